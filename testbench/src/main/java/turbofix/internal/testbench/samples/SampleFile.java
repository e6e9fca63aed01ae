package turbofix.internal.testbench.samples;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.Columns;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.NumberReader;
import turbofix.internal.files.numbers.Radix;
import turbofix.internal.files.vcd.VcdNumbers;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.testbench.signals.Encoding;
import turbofix.internal.testbench.signals.FileSpec;

/** A user's file of values for one input, read a frame at a time, in turbofix's own sign. */
final class SampleFile implements AutoCloseable {
  /** Far beyond any sample, and small enough that no scaling makes it infinite. */
  static final double LARGEST = 1e15;

  private static final Map<String, Radix> WORD_FILES =
      Stream.of(Encoding.HEX, Encoding.BINARY, Encoding.C, Encoding.COE, Encoding.MIF)
          .collect(Collectors.toMap(it -> it.extension, it -> it.radix));

  private final Path path;
  private final String signal;
  private final Format format;
  private final RunRequest request;
  private final boolean flipped;
  private final boolean real;
  private final NumberReader reader;
  private boolean pending;
  private long count;
  private long lastLine;
  private long clipped;
  private boolean sawFraction;
  private boolean sawNonzero;

  /**
   * With no radix given, the values are real unless the file or its name says that it holds words.
   */
  SampleFile(Path path, FileSpec spec, Columns columns, RunRequest request) {
    this.path = path;
    this.request = request;
    signal = spec.signal();
    format = spec.format();
    flipped = request.export().flipSign() && spec.odd();
    NumberOptions options = request.numbers();
    Radix byName =
        WORD_FILES.get(path.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", ""));
    boolean isRaw = options.raw() != null && byName == Radix.BINARY;
    reader =
        VcdNumbers.open(
            path,
            options.withLikelyRadix(byName == null || isRaw ? Radix.REAL : byName),
            format,
            columns);
    // A .coe or .mif file declares its own radix, whatever is given for the other inputs.
    real = reader.radix() == Radix.REAL;
  }

  /** Whether it holds real values, and not stored integers. */
  boolean isReal() {
    return real;
  }

  boolean hasMore() {
    reader.requireOnlyValues();
    pending = pending || reader.next();
    return pending;
  }

  /** Returns stored integers. Real values are rounded as the format says. */
  int[] stored(int length) {
    int[] values = new int[length];
    for (int i = 0; i < length; i++) {
      advance(i, length);
      values[i] = (int) (real ? quantized(realValue()) : word());
    }
    return values;
  }

  double[] reals(int length) {
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      advance(i, length);
      values[i] = real ? realValue() : format.toReal(format.fit(word()));
    }
    return values;
  }

  private void advance(int done, int length) {
    if (!hasMore()) {
      String fault =
          count == 0
              ? path + " holds no values"
              : "%s:%s: the file ends after %s values, with %s of the %s that this frame's %s needs"
                  .formatted(path, lastLine, count, done, length, signal);
      // A damaged first row passes for a title, and would be the cause.
      throw new InputException(
          fault + reader.notes().stream().map(note -> "; " + note).collect(Collectors.joining()));
    }
    pending = false;
    lastLine = reader.line();
    count++;
  }

  private double realValue() {
    double value = reader.real();
    if (Math.abs(value) > LARGEST) {
      throw reader.fault("'" + reader.text() + "' is out of range" + reader.packingHint());
    }
    sawFraction |= value != Math.rint(value);
    sawNonzero |= value != 0;
    return flipped ? -value : value;
  }

  private long word() {
    long word = reader.stored();
    if (!isCode((double) word)) {
      throw reader.fault(
          "'%s' is out of range: %s holds the stored integers %s to %s; see --radix%s"
              .formatted(
                  reader.text(),
                  signal + " in " + format.shape(),
                  format.min(),
                  format.max(),
                  reader.packingHint()));
    }
    if (flipped && !isCode((double) -word) && format.min() == word) {
      throw reader.fault("--flip-sign: the negative of " + word + " does not fit " + format);
    }
    return flipped ? Math.min(-word, format.max()) : word;
  }

  /** The code that saturate-symmetric leaves unused may arrive at a port too. */
  private boolean isCode(double scaled) {
    return scaled == Math.rint(scaled)
        && scaled <= format.max()
        && scaled >= (format.signed() ? -format.max() - 1 : 0);
  }

  private long quantized(double value) {
    double scaled = Math.scalb(value, format.fraction());
    if (isCode(scaled)) {
      return (long) scaled;
    }
    if (!format.holds(value)) {
      if (!request.clip()) {
        throw reader.fault(
            ("'%s' is out of range: %s in %s holds %s to %s. Give --clip to apply its overflow rule,"
                    + " or --radix decimal if these are stored integers%s")
                .formatted(
                    reader.text(),
                    signal,
                    format.shape(),
                    format.toReal(format.min()),
                    format.toReal(format.max()),
                    reader.packingHint()));
      }
      clipped++;
    }
    return format.quantize(value);
  }

  /** Refuses values that no frame took, and returns what the user should know of the file. */
  List<String> finish() {
    if (hasMore()) {
      throw reader.fault("values are left over: the frames take " + count + " for " + signal);
    }
    List<String> notes = new ArrayList<>(reader.notes());
    boolean mayBeEither = request.numbers().radix() == null && format.fraction() != 0;
    if (mayBeEither && real && sawNonzero && !sawFraction) {
      if (!reader.isTyped()) {
        throw new InputException(
            "%s has only whole numbers, which may be real values or the stored integers of %s; give --radix real or --radix decimal"
                .formatted(path, format.shape()));
      }
      notes.add(
          path
              + " holds floats, which were read as real values; for stored integers, give --radix decimal");
    } else if (mayBeEither && !real && reader.isTyped()) {
      notes.add(
          "%s holds integers, which were read as the stored integers of %s"
              .formatted(path, format.shape()));
    }
    if (clipped > 0) {
      notes.add(
          "%s of the %s values in %s overflowed %s"
              .formatted(clipped, count, path, format.shape()));
    }
    return notes;
  }

  @Override
  public void close() {
    reader.close();
  }
}
