package turbofix.internal.fixedpoint;

/**
 * The constants of a CORDIC, which turns a vector with shifts and additions. Angles are in turns,
 * so that they wrap as two's complement does. Stage 0 turns by an exact quarter, and stage i by
 * atan(2^(1-i)), one way or the other.
 *
 * @param stages all of them, the quarter turn included
 * @param fraction the fraction bits of its angles
 */
public record Cordic(int stages, int fraction) {
  /** With fewer, the stages could not add up to half a turn. */
  public static final int MIN_STAGES = 5;

  public Cordic {
    if (stages < MIN_STAGES || stages > fraction || fraction >= Format.MAX_WIDTH) {
      throw new IllegalArgumentException(
          "a CORDIC has from %s stages to as many as its angles have fraction bits, which are at most %s"
              .formatted(MIN_STAGES, Format.MAX_WIDTH - 1));
    }
  }

  /** It holds the sum of all stages' angles. */
  public Format angle() {
    return Format.signed(fraction + 1, fraction).with(Rounding.HALF_UP);
  }

  /** The stored angle that a stage turns by. */
  public long turn(int stage) {
    return angle().quantize(stage == 0 ? 0.25 : StrictMath.atan(tangent(stage)) / (2 * Math.PI));
  }

  /** The factor by which every vector grows: about 1.647. */
  public double gain() {
    double square = 1;
    for (int stage = 1; stage < stages; stage++) {
      square *= 1 + tangent(stage) * tangent(stage);
    }
    return Math.sqrt(square);
  }

  private static double tangent(int stage) {
    return Math.scalb(1.0, 1 - stage);
  }
}
