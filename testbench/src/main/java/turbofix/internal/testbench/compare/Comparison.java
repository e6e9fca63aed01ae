package turbofix.internal.testbench.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.Columns;
import turbofix.internal.files.InputException;
import turbofix.internal.files.NumberOptions;
import turbofix.internal.files.Radix;
import turbofix.internal.files.TextFile;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.testbench.compare.Difference.Mismatch;
import turbofix.internal.testbench.compare.StreamComparison.Rules;

/** Compares a simulation's dumps with a set of vectors, or one file with another. */
public final class Comparison {
  private final Path expected;
  private final Path actual;
  private final CompareOptions options;
  private final CompareOptions.Part part;

  private Comparison(Path expected, Path actual, CompareOptions options) {
    this.expected = expected;
    this.actual = actual;
    this.options = options;
    part = options.part();
  }

  public static Findings run(Path expected, Path actual, CompareOptions options) {
    Comparison comparison = new Comparison(expected, actual, options);
    Optional<Path> manifest = VectorSet.manifestOf(expected);
    return manifest.isPresent()
        ? comparison.ofSet(new VectorSet(manifest.get()))
        : comparison.ofFile();
  }

  private Findings ofSet(VectorSet set) {
    requireNoLayout();
    Choice choice = Choice.of(set, part);
    DumpFinder finder = new DumpFinder(actual, choice, options.actual());
    List<Outcome> outcomes = new ArrayList<>();
    List<Signal> missing = new ArrayList<>();
    for (Signal signal : choice.signals()) {
      Optional<Dump> dump = finder.find(signal);
      if (dump.isPresent()) {
        outcomes.add(compare(set, signal, dump.get()));
      } else if (choice.requires(signal)) {
        missing.add(signal);
      }
    }
    return new Findings(set, outcomes, missing, set.signals(), part);
  }

  private Findings ofFile() {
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
          return new Findings(
              set, List.of(compare(set, signal, dump)), List.of(), List.of(signal), part);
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
        || given.skipLines() != null) {
      throw new InputException(
          "the manifest describes the expected words, so leave out --word-format, --step-length,"
              + " --frame-length and --expected-*");
    }
  }

  private Outcome compare(VectorSet set, Signal signal, Dump dump) {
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
    Columns columns = new Columns(signal.name(), shape.count(), signal.labels());
    try (Words wanted = signal.open();
        Words got = dump.open(options, reading, shape, columns)) {
      Outcome outcome = Outcome.of(signal.fullName(), signal, shape, rules, wanted, got);
      if (outcome.difference().expectedWords() != Math.min(signal.words(), rules.limit())) {
        throw new InputException(
            "%s has %s words, and its manifest says %s; write the vectors again"
                .formatted(signal.file(), outcome.difference().expectedWords(), signal.words()));
      }
      return outcome;
    }
  }

  private long limit(Shape shape) {
    Integer frames = part.frames();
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
    try (FileWords wanted = FileWords.expected(expected, options.expected(), format)) {
      if (!Columns.areApart(
          options.expected().columns(), dump.chosen(options.actual()), wanted.header())) {
        dump.requireOtherThan(expected);
      }
      List<String> header =
          options.expected().columns().isEmpty() ? wanted.header() : options.expected().columns();
      String name = header.size() == 1 ? header.get(0) : "";
      Columns columns = new Columns(name, Math.max(header.size(), count), header);
      try (Words got = dump.open(options, options.actual(), shape, columns)) {
        Outcome outcome = Outcome.of(expected.toString(), null, shape, rules, wanted, got);
        Mismatch first = outcome.difference().first();
        if (format == null && first != null && hangsOnSign(first, wanted, got)) {
          throw new InputException(
              ("%s: one file has signed numbers and the other has bits, and nothing gives the words'"
                      + " width; give their format, such as --word-format 's(6,2)'")
                  .formatted(first.place()));
        }
        return outcome;
      }
    }
  }

  /** Whether the two words could be one negative word, once with its sign and once as bits. */
  private static boolean hangsOnSign(Mismatch first, Words wanted, Words got) {
    long gap = Math.abs(first.expected() - first.actual());
    return first.actual() != Words.UNKNOWN
        && Math.min(first.expected(), first.actual()) < 0
        && Long.bitCount(gap) == 1
        && (first.expected() < 0 ? got : wanted).spellsBits();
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
