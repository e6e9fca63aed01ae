package turbofix.internal.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.files.InputException;
import turbofix.internal.files.ShellWords;
import turbofix.internal.language.StartingDesign;

@Command(name = "init", description = "Writes a commented design file to start from.")
final class InitCommand extends CommandPart implements Runnable {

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
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && Files.notExists(folder)) {
      throw InputException.cannot("write", file, new NoSuchFileException(folder.toString()));
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) || !AtomicFiles.create(file, text)) {
      throw new InputException(file + " exists, and init overwrites nothing; give another name");
    }
    print(nextSteps());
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

  static final class Receivers implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return StartingDesign.receivers().iterator();
    }
  }
}
