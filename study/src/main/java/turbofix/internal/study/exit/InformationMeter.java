package turbofix.internal.study.exit;

import java.util.Arrays;

/** Gathers soft values with their true bits, to estimate how much the one says of the other. */
final class InformationMeter {
  /**
   * Bins are the leading bits of a float, 16 to an octave, so that they suit values of any scale.
   * The offset makes them even near zero.
   */
  private static final float OFFSET = 0.125f;

  private static final int DROPPED_BITS = 19;
  private static final int BINS_EACH_SIDE = 256;
  private static final double LN_2 = Math.log(2);

  /** A bin of one or two values looks certain, however doubtful they are. */
  private static final int LEAST_IN_BIN = 16;

  private final long[][] counts = new long[2][2 * BINS_EACH_SIDE + 1];
  private double surprises;

  /** What is still to be learnt, in bits, when a 0 that had this LLR is revealed. */
  static double surprise(double llr) {
    return (Math.max(0, -llr) + Math.log(1 + Math.exp(-Math.abs(llr)))) / LN_2;
  }

  void add(int bit, double llr) {
    counts[bit][bin(llr)]++;
    surprises += surprise(bit == 0 ? llr : -llr);
  }

  void addAll(InformationMeter other) {
    for (int bit = 0; bit < 2; bit++) {
      for (int bin = 0; bin < counts[bit].length; bin++) {
        counts[bit][bin] += other.counts[bit][bin];
      }
    }
    surprises += other.surprises;
  }

  Information information() {
    long total = Arrays.stream(counts).flatMapToLong(Arrays::stream).sum();
    double doubt =
        doubtOfSide(-1)
            + doubt(counts[0][BINS_EACH_SIDE], counts[1][BINS_EACH_SIDE])
            + doubtOfSide(1);
    return new Information(Math.max(0, 1 - doubt / LN_2 / total), 1 - surprises / total);
  }

  /** Joins sparse bins from the outside in, so that no doubtful value drowns among certain ones. */
  private double doubtOfSide(int sign) {
    double doubt = 0;
    long zeros = 0;
    long ones = 0;
    for (int size = BINS_EACH_SIDE; size > 0; size--) {
      zeros += counts[0][BINS_EACH_SIDE + sign * size];
      ones += counts[1][BINS_EACH_SIDE + sign * size];
      if (zeros + ones >= LEAST_IN_BIN || size == 1) {
        doubt += doubt(zeros, ones);
        zeros = 0;
        ones = 0;
      }
    }
    return doubt;
  }

  /** In nats. The half is Miller and Madow's: a sample looks more certain than its source. */
  private static double doubt(long zeros, long ones) {
    if (zeros == 0 || ones == 0) {
      return 0;
    }
    double odds = (double) ones / zeros;
    return zeros * Math.log1p(odds) + ones * Math.log1p(1 / odds) + 0.5;
  }

  private static int bin(double llr) {
    int bits = Float.floatToRawIntBits((float) Math.abs(llr) + OFFSET);
    int size = 1 + ((bits - Float.floatToRawIntBits(OFFSET)) >> DROPPED_BITS);
    return BINS_EACH_SIDE + (int) Math.signum(llr) * Math.min(size, BINS_EACH_SIDE);
  }
}
