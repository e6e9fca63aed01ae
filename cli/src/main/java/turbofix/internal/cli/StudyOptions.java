package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;

/** The options of every command that simulates. */
final class StudyOptions extends CommandPart {
  private static final int MAX_THREADS = 1024;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the data and the noise (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Worker threads (default: all cores). Results do not depend on it.")
  private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  @Mixin private OutOption out = new OutOption();

  long seed() {
    return seed;
  }

  ThreadPool newPool() {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    return new ThreadPool(threads);
  }

  Path out(LoadedDesign design) {
    return out.folder(design);
  }

  /** The same, for a design that has not been read. */
  Path out(String designName) {
    return out.folder(designName);
  }

  ResultFolder folder(LoadedDesign design) {
    return new ResultFolder(out(design), this::warn);
  }

  /** Records a run. {@code options} are the command's own, with every default spelled out. */
  RunRecord record(DesignOptions source, LoadedDesign design, List<String> options) {
    List<String> arguments = new ArrayList<>(List.of(command().getCommandName()));
    arguments.addAll(source.arguments());
    arguments.addAll(options);
    arguments.addAll(List.of("--seed", Long.toString(seed)));
    return new RunRecord(design, seed, arguments);
  }

  /** Returns a count, if it is positive. */
  static long requirePositive(String option, long value) {
    if (value < 1) {
      throw new InputException(option + " must be at least 1, not " + value);
    }
    return value;
  }
}
