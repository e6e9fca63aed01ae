package turbofix.internal.model.filter;

import java.util.function.DoubleUnaryOperator;
import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.channel.QuantizerSpec;

/**
 * What a frame brings to a matched filter. Its vectors take the matrices H in turn.
 *
 * @param advance the samples that are new in each vector; fewer than the rows, if vectors overlap
 * @param real whether samples and H are real; N0 then stands for the variance of a sample
 */
public record FilterShape(
    int rows,
    int columns,
    int matrices,
    int vectors,
    int advance,
    Strength strength,
    boolean real) {
  /** For complex values. */
  public FilterShape(
      int rows, int columns, int matrices, int vectors, int advance, Strength strength) {
    this(rows, columns, matrices, vectors, advance, strength, false);
  }

  /** The numbers that make up one value. */
  public int parts() {
    return real ? 1 : 2;
  }

  /**
   * What formats are sized for.
   *
   * @param leastGain the squared norm of the weakest column that need reach the ceiling, or 0
   * @param peakGain one that a column seldom passes
   * @param ceiling the most that a bit-true P's diagonal may be
   * @param noise N0 at an Eb/N0 in dB
   */
  public record Strength(
      double leastGain, double peakGain, double ceiling, DoubleUnaryOperator noise) {
    /** The N0 that a bit-true receiver believes in. */
    public double believedNoise(QuantizerSpec quantizer, double ebn0Db) {
      return noise.applyAsDouble(quantizer.believedDb(ebn0Db));
    }
  }

  /** For filters that are a channel's own columns. */
  public static FilterShape of(
      LinearChannel channel, int vectors, int advance, double ceiling, DoubleUnaryOperator noise) {
    Strength strength = new Strength(0, channel.peakGain(), ceiling, noise);
    return new FilterShape(
        channel.observations(),
        channel.symbols(),
        channel.matrices(vectors),
        vectors,
        advance,
        strength);
  }
}
