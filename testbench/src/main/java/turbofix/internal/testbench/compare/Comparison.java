package turbofix.internal.testbench.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.numbers.Columns;
import turbofix.internal.files.numbers.Heading;
import turbofix.internal.files.numbers.NumberFile;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.NumberReader;
import turbofix.internal.files.numbers.Radix;
import turbofix.internal.files.vcd.VcdReader;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.testbench.mismatch.Shape;
import turbofix.internal.testbench.mismatch.StreamComparison.Rules;
import turbofix.internal.testbench.mismatch.Words;

/** Compares a simulation's dumps with a set of vectors, or one file with another. */
public record Comparison(Path expected, Path actual, CompareOptions options) {
  public static Findings run(Path expected, Path actual, CompareOptions options) {
    Comparison it = new Comparison(expected, actual, options);
    return VectorSet.manifestOf(expected).map(VectorSet::new).map(it::ofSet).orElseGet(it::ofFile);
  }

  private Findings ofSet(VectorSet set) {
    requireNoLayout();
    CompareOptions.Part part = options.part();
    Choice choice = Choice.of(set, part, actual);

    List<Task> tasks = new ArrayList<>();
    List<Signal> missing = new ArrayList<>();
    try (DumpFinder finder = new DumpFinder(actual, choice, options.actual())) {
      for (Signal signal : choice.signals()) {
        Optional<Dump> dump = finder.find(signal);
        if (dump.isPresent()) {

          tasks.add(task(set, signal, dump.get()));
        } else if (choice.requires(signal)) {
          missing.add(signal);
        }
      }
      List<Outcome> outcomes = finder.compare(tasks);
      outcomes.forEach(Comparison::requireAllExpected);
      return new Findings(set, outcomes, missing, set.signals(), part);
    }
  }

  private Findings ofFile() {
    CompareOptions.Part part = options.part();
    if (Files.isDirectory(actual) || !part.blocks().isEmpty()) {
      throw new InputException(
          "a folder of dumps, and --block, need a folder of vectors; " + expected + " is a file");
    }
    Dump dump =
        new Dump(actual, part.signals().stream().flatMap(it -> Choice.split(it).stream()).toList());
    Path manifest = expected.resolveSibling("../" + ManifestFile.NAME).normalize();
    if (Files.isRegularFile(manifest)) {
      VectorSet set = new VectorSet(manifest);
      Path file = expected.toAbsolutePath().normalize();
      for (Signal signal : set.signals()) {
        if (signal.file().toAbsolutePath().normalize().equals(file)) {
          requireNoLayout();
          Outcome outcome = DumpFile.compare(task(set, signal, dump));
          requireAllExpected(outcome);
          return new Findings(set, List.of(outcome), List.of(), List.of(signal), part);
        }
      }
    }
    return new Findings(null, List.of(compareAlone(dump)), List.of(), List.of(), part);
  }

  private void requireNoLayout() {
    NumberOptions given = options.expected();
    if (options.layout().isGiven()
        || given.radix() != null
        || !given.columns().isEmpty()
        || given.raw() != null
        || given.pack() != null
        || given.skipLines() != null) {
      throw new InputException(
          "the manifest describes the expected words, so leave out --word-format, --step-length,"
              + " --frame-length and --expected-*");
    }
  }

  private Task task(VectorSet set, Signal signal, Dump dump) {
    dump.requireOtherThan(signal.file());
    Shape shape = signal.shape();
    Rules rules =
        new Rules(
            options.flipSign() && set.followsLlrSign(signal),
            options.metricOffsets() && signal.isStateMetric(),
            limit(shape));
    NumberOptions reading =
        signal.radix() == Radix.REAL
            ? options.actual()
            : options.actual().withLikelyRadix(signal.radix());
    // Without labels, nothing says that the signal is real.
    Columns columns =
        signal.labels().isEmpty()
            ? new Columns(signal.name(), shape.count(), List.of(), true)
            : new Columns(signal.name(), shape.count(), signal.labels());
    NumberOptions chosen = reading.withColumns(dump.chosen(reading));
    return new Task(
        signal.fullName(), signal, shape, rules, signal::open, dump.file(), chosen, columns);
  }

  private static void requireAllExpected(Outcome outcome) {
    Signal signal = Objects.requireNonNull(outcome.signal());
    long words = outcome.difference().expectedWords();
    if (words != Math.min(signal.words(), outcome.rules().limit())) {
      throw new InputException(
          "%s has %s words, and its manifest says %s; write the vectors again"
              .formatted(signal.file(), words, signal.words()));
    }
  }

  private long limit(Shape shape) {
    Integer frames = options.part().frames();
    if (frames != null && !shape.hasFrames()) {
      throw new InputException(
          "--frames needs --frame-length, since " + expected + " has no manifest");
    }
    boolean all =
        frames == null || (shape.frameLength() == 0 && frames >= shape.frameEnds().length);
    return all ? Long.MAX_VALUE : shape.start(Objects.requireNonNull(frames));
  }

  private Outcome compareAlone(Dump dump) {
    CompareOptions.Layout layout = options.layout();
    int count = Objects.requireNonNullElse(layout.stepLength(), 1);
    if (options.metricOffsets() && count < 2) {
      throw new InputException("--metric-offsets needs the number of states, as --step-length");
    }
    Format format = givenFormat();
    Shape shape = Shape.of(format, count, Objects.requireNonNullElse(layout.frameLength(), 0));
    Rules rules = new Rules(options.flipSign(), options.metricOffsets(), limit(shape));
    NumberOptions given = options.expected();
    NumberOptions reading = options.actual().withColumns(dump.chosen(options.actual()));
    try (NumberFile file = NumberFile.open(expected, given)) {
      if (VcdReader.isVcd(file.lines())) {
        throw new InputException(
            expected + " is a VCD; give the expected words first, and the waveform second");
      }
      Heading heading = file.heading(given);
      // A number picks a column within a MATLAB variable, and not another variable.
      boolean sameVariable =
          file.isHeld()
              && Stream.concat(given.chosen().stream(), reading.chosen().stream())
                  .anyMatch(it -> it.matches("\\d+"));
      if (sameVariable || !Columns.areApart(given.chosen(), reading.chosen(), heading)) {
        dump.requireOtherThan(expected);
      }
      NumberReader reader = file.reader(given, format, Columns.ANY);
      reader.requireOnlyValues();
      Words wanted = new FileWords(expected.toString(), reader, given, format, false);
      List<String> header =
          (given.chosen().isEmpty() ? heading.names() : given.chosen())
              .stream().filter(it -> !it.isEmpty() && !it.matches("\\d+")).toList();
      String name = header.size() == 1 ? header.get(0) : "";
      int columnCount = Math.max(Math.max(header.size(), given.chosen().size()), count);
      Columns columns = new Columns(name, columnCount, header, true);
      return DumpFile.compare(
          new Task(
              expected.toString(), null, shape, rules, () -> wanted, actual, reading, columns));
    }
  }

  private @Nullable Format givenFormat() {
    String text = options.layout().format();
    if (text == null) {
      return null;
    }
    Format format =
        Formats.parse(text)
            .orElseThrow(
                () ->
                    new InputException(
                        "--word-format: write s(6,2) or u(6,2) for 6 bits of which 2 are fraction bits, with up to 32 bits, not "
                            + TextFile.excerpt(text)));
    return options.metricOffsets() ? format.with(Overflow.WRAP) : format;
  }
}
