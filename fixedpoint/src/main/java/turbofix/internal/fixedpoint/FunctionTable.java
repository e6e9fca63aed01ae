package turbofix.internal.fixedpoint;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A monotonic function of a magnitude, as a look-up table. The table ends where the function has
 * settled, and its last entry serves every larger input.
 */
public final class FunctionTable {
  public static final int MAX_ENTRIES = 1 << 16;

  private final long[] entries;
  private final @Nullable LongBinaryOperator tamper;

  FunctionTable(long[] entries, @Nullable LongBinaryOperator tamper) {
    this.entries = entries;
    this.tamper = tamper;
  }

  /**
   * Tabulates {@code function(i * 2^-inputFraction)} for i from 0 to {@code largestInput}. Build
   * the function from {@link StrictMath}, so that every machine gets the same table.
   */
  public static FunctionTable of(
      DoubleUnaryOperator function, int inputFraction, long largestInput, Format output) {
    long settled =
        output.quantize(function.applyAsDouble(Math.scalb((double) largestInput, -inputFraction)));
    long[] entries = new long[(int) Math.min(largestInput + 1, MAX_ENTRIES)];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = output.quantize(function.applyAsDouble(Math.scalb((double) i, -inputFraction)));
      if (entries[i] == settled) {
        return new FunctionTable(Arrays.copyOf(entries, i + 1), null);
      }
    }
    throw new IllegalArgumentException(
        "the table would need more than " + MAX_ENTRIES + " entries; use fewer fraction bits");
  }

  /** A table of these stored integers, which need not be monotonic. */
  public static FunctionTable of(long[] entries) {
    return new FunctionTable(entries.clone(), null);
  }

  /** Looks up a magnitude, which is zero or more. */
  public long apply(long magnitude) {
    int index = (int) Math.min(magnitude, entries.length - 1);
    return tamper == null ? entries[index] : tamper.applyAsLong(index, entries[index]);
  }

  /** Returns the table as one block reads it, whose probe knows it by this name. */
  public FunctionTable under(Probe probe, String name) {
    return new FunctionTable(entries, probe.tamper(name, entries.length));
  }

  /** The stored integers, from input 0 on. */
  public List<Long> entries() {
    return Arrays.stream(entries).boxed().toList();
  }
}
