package turbofix.internal.model.lanes;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Objects;

/**
 * A primitive array that kernels load vectors from and store them to.
 *
 * @param origin where element 0 lies in {@code data}
 */
public record LaneArray(LaneType type, Object data, int origin, int length) {
  public static final int MAX_LENGTH = 1 << 30;

  /**
   * With an array's 16-byte header, this makes up a cache line. Where objects start on cache lines,
   * as the launcher arranges, no vector then straddles two.
   */
  private static final int PADDING_BYTES = 48;

  public static LaneArray of(LaneType type, int length) {
    Objects.checkIndex(length, MAX_LENGTH);
    int origin = PADDING_BYTES * Byte.SIZE / type.bits();
    return new LaneArray(type, Array.newInstance(type.element, origin + length), origin, length);
  }

  public static LaneArray of(int[] values) {
    return new LaneArray(LaneType.INT, values, 0, values.length);
  }

  public static LaneArray of(long[] values) {
    return new LaneArray(LaneType.LONG, values, 0, values.length);
  }

  /** Reads an element; every type but long fits a double exactly. */
  public double get(int index) {
    return switch (type) {
      case BYTE -> ((byte[]) data)[origin + index];
      case SHORT -> ((short[]) data)[origin + index];
      case INT -> ((int[]) data)[origin + index];
      case LONG -> (double) ((long[]) data)[origin + index];
      case FLOAT -> ((float[]) data)[origin + index];
      case DOUBLE -> ((double[]) data)[origin + index];
    };
  }

  /** 1 if an element is negative, with no branch on its value. */
  public int signBit(int index) {
    return data instanceof short[] shorts
        ? shorts[origin + index] >>> 31
        : (int) (Double.doubleToRawLongBits(get(index) + 0.0) >>> 63);
  }

  public void set(int index, double value) {
    switch (type) {
      case BYTE -> ((byte[]) data)[origin + index] = (byte) value;
      case SHORT -> ((short[]) data)[origin + index] = (short) value;
      case INT -> ((int[]) data)[origin + index] = (int) value;
      case LONG -> ((long[]) data)[origin + index] = (long) value;
      case FLOAT -> ((float[]) data)[origin + index] = (float) value;
      case DOUBLE -> ((double[]) data)[origin + index] = value;
    }
  }

  /** Sets {@code count} elements, by copying ever longer runs. */
  public void fill(int from, int count, double value) {
    if (count > 0) {
      set(from, value);
    }
    for (int done = 1; done < count; ) {
      int run = Math.min(Math.min(done, 1 << 12), count - done);
      copy(from, this, from + done, run);
      done += run;
    }
  }

  /** Whether two runs of elements have the same bits. */
  public boolean areEqual(int one, int other, int count) {
    int a = origin + one;
    int b = origin + other;
    return switch (type) {
      case BYTE -> Arrays.equals((byte[]) data, a, a + count, (byte[]) data, b, b + count);
      case SHORT -> Arrays.equals((short[]) data, a, a + count, (short[]) data, b, b + count);
      case INT -> Arrays.equals((int[]) data, a, a + count, (int[]) data, b, b + count);
      case LONG -> Arrays.equals((long[]) data, a, a + count, (long[]) data, b, b + count);
      case FLOAT -> Arrays.equals((float[]) data, a, a + count, (float[]) data, b, b + count);
      case DOUBLE -> Arrays.equals((double[]) data, a, a + count, (double[]) data, b, b + count);
    };
  }

  public void copy(int from, LaneArray target, int to, int count) {
    System.arraycopy(data, origin + from, target.data, target.origin + to, count);
  }
}
