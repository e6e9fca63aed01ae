package turbofix.internal.testbench.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.Columns;
import turbofix.internal.files.numbers.Heading;
import turbofix.internal.files.numbers.NumberFile;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.NumberReader;
import turbofix.internal.files.numbers.Sampling;
import turbofix.internal.files.numbers.SharedRows;
import turbofix.internal.files.vcd.Tap;
import turbofix.internal.files.vcd.VcdReader;
import turbofix.internal.testbench.mismatch.Difference;
import turbofix.internal.testbench.mismatch.StreamComparison;
import turbofix.internal.testbench.mismatch.Words;

/** An open dump. However many signals a table or a waveform holds, it is read once. */
final class DumpFile implements AutoCloseable {
  private final Path path;
  private final NumberOptions options;
  private final NumberFile file;
  private final @Nullable VcdReader waves;
  private @Nullable Heading heading;

  /** Takes every name that may be asked of a waveform. */
  DumpFile(Path path, NumberOptions options, Collection<String> names) {
    this.path = path;
    this.options = options;
    file = NumberFile.open(path, options);
    try {
      boolean isVcd = VcdReader.isVcd(file.lines());
      if (isVcd && names.isEmpty()) {
        throw new InputException(path + " is a VCD; name what to sample with --signal");
      }
      waves = isVcd ? new VcdReader(file.lines(), options.sampling(), names) : null;
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  /** Compares a file that holds one signal. A waveform's may have the name that a column would. */
  static Outcome compare(Task task) {
    List<String> names =
        Stream.concat(task.reading().chosen().stream(), Stream.of(task.columns().name()))
            .filter(it -> !it.isEmpty())
            .toList();
    try (DumpFile dump = new DumpFile(task.dump(), task.reading(), names)) {
      return dump.compare(List.of(task)).get(0);
    }
  }

  /** Whether a handshake picks the words, which an input then needs one of its own for. */
  boolean isSampled() {
    return waves != null || !options.sampling().conditions().isEmpty();
  }

  /** The columns or waveform signals that have this name. */
  List<String> sourcesCalled(String name) {
    if (waves != null) {
      return waves.has(name) ? List.of(name) : List.of();
    }
    heading = heading == null ? file.heading(options.withSampling(Sampling.ALWAYS)) : heading;
    return Columns.named(name, heading);
  }

  /** Compares these signals, once. */
  List<Outcome> compare(List<Task> tasks) {
    if (waves != null) {
      return together(
          tasks, tasks.stream().map(it -> sampled(waves, it)).toList(), waves::nextWord);
    }
    if (tasks.size() > 1 && file.isTable()) {
      return ofTable(tasks);
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Task task : tasks) {
      // Each array of a C header is found from the top.
      NumberFile own = outcomes.isEmpty() || file.isHeld() ? file : NumberFile.open(path, options);
      try (Words words =
          words(task, own.reader(task.reading(), task.shape().format(), task.columns()))) {
        outcomes.addAll(together(List.of(task), List.of(words), () -> false));
      }
    }
    return outcomes;
  }

  private Words words(Task task, NumberReader reader) {
    return new FileWords(path.toString(), reader, task.reading(), task.shape().format(), true);
  }

  private Words sampled(VcdReader reader, Task task) {
    List<String> chosen = task.reading().chosen();
    List<String> names = chosen.isEmpty() ? List.of(task.columns().name()) : chosen;
    Tap tap = reader.tap(names, options, task.shape().format(), task.shape().count());
    return new VcdWords(file.lines(), reader, tap, names);
  }

  private List<Outcome> ofTable(List<Task> tasks) {
    List<List<String>> columns = tasks.stream().map(this::columns).toList();
    SharedRows rows =
        file.share(options.withColumns(columns.stream().flatMap(List::stream).toList()));
    List<Words> words = new ArrayList<>();
    for (Task task : tasks) {
      NumberOptions reading = task.reading().withColumns(columns.get(words.size()));
      words.add(words(task, file.reader(rows, reading, task.shape().format(), task.columns())));
    }
    return together(tasks, words, rows::next);
  }

  private List<String> columns(Task task) {
    List<String> columns = file.columns(task.reading(), task.columns());
    if (columns.isEmpty()) {
      throw new InputException(
          "%s holds several signals; give the columns of %s, as --signal %s=COLUMNS"
              .formatted(path, task.name(), task.name()));
    }
    return columns;
  }

  /** Takes what each signal has, and then moves the file on, until no signal needs more. */
  private static List<Outcome> together(
      List<Task> tasks, List<Words> actual, BooleanSupplier advance) {
    List<Words> expected = new ArrayList<>();
    try {
      List<StreamComparison> streams = new ArrayList<>();
      for (Task task : tasks) {
        int i = streams.size();
        expected.add(task.expected().get());
        streams.add(
            new StreamComparison(
                expected.get(i), actual.get(i), task.shape(), task.rules(), tasks.size()));
      }
      boolean wanted = true;
      while (wanted) {
        wanted = false;
        for (StreamComparison stream : streams) {
          wanted |= stream.feed();
        }
        wanted = wanted && advance.getAsBoolean();
      }
      List<Outcome> outcomes = new ArrayList<>();
      for (int i = 0; i < tasks.size(); i++) {
        Difference difference = streams.get(i).finish();
        // Words that all match are values, whatever they look like.
        if (!difference.passed()) {
          actual.get(i).requireOnlyValues();
        }
        outcomes.add(Outcome.of(tasks.get(i), difference, expected.get(i), actual.get(i)));
      }
      return outcomes;
    } catch (InputException e) {
      // A time among the words is soon out of range, and is then the better explanation.
      actual.forEach(Words::requireOnlyValues);
      throw e;
    } finally {
      expected.forEach(Words::close);
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
