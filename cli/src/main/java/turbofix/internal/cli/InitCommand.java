package turbofix.internal.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.files.InputException;
import turbofix.internal.files.ShellWords;
import turbofix.internal.language.StartingDesign;

@Command(name = "init", description = "Writes a commented design file to start from.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InitCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The file to write, which must be new (default: ${DEFAULT-VALUE}).")
  private Path file = Path.of("design.tfx");

  @Option(
      names = "--receiver",
      paramLabel = "NAME",
      completionCandidates = Receivers.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: turbo-mud).")
  private @Nullable String receiver;

  @Override
  public void run() {
    String text = StartingDesign.text(receiver);
    reserveFile();
    try {
      AtomicFiles.write(file, text);
    } catch (InputException e) {
      // An empty file would pass for a design.
      try (AtomicFiles.Batch files = new AtomicFiles.Batch()) {
        files.remove(file);
        files.commit();
      }
      throw e;
    }
    command.commandLine().getOut().print(nextSteps());
    command.commandLine().getOut().flush();
  }

  private String nextSteps() {
    return """
      Wrote %1$s. Edit it, and then run:
        turbofix describe %1$s   # what it resolves to
        turbofix sim %1$s        # error rates, and the loss in dB
        turbofix flow %1$s       # the loss, checked Verilog and C, and a report
      """
        .formatted(ShellWords.join(List.of(file.toString())));
  }

  /** Creating the file is the one test for its absence that no other process can overtake. */
  private void reserveFile() {
    try {
      Files.createFile(file);
    } catch (FileAlreadyExistsException e) {
      throw new InputException(file + " exists, and init overwrites nothing; give another name");
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }

  static final class Receivers implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return StartingDesign.receivers().iterator();
    }
  }
}
