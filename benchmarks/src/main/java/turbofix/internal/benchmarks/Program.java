package turbofix.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.report.ResultFolder;

/** One of the commands of benchmarks/run. */
public abstract class Program implements Callable<Integer> {
  /** The checkout, as benchmarks/run passes it. */
  public static final Path ROOT = Path.of(System.getProperty("turbofix.root", "."));

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  /** Returns the exit code. */
  protected abstract int perform() throws IOException;

  @Override
  public final Integer call() {
    try {
      return perform();
    } catch (InputException | IOException e) {
      System.err.println("error: " + e.getMessage());
      return 2;
    }
  }

  protected final void exit(String[] args) {
    System.exit(new CommandLine(this).execute(args));
  }

  protected static ResultFolder folder(Path out) {
    return new ResultFolder(out, text -> System.err.println("warning: " + text));
  }

  /** One of the checkout's designs. */
  public static Design shipped(Path root, String name, List<String> overrides) {
    return DesignFile.load(root.resolve("designs/" + name + ".tfx"), overrides).design();
  }
}
