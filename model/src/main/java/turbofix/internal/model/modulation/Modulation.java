package turbofix.internal.model.modulation;

/**
 * Gray-labelled constellations of unit mean energy.
 *
 * <p>A symbol is the sum of its parts, and each part has bits of its own: QPSK and QAM have one on
 * each axis, so that no block ever sums over more than 16 points. A part's label has its first bit
 * on top.
 */
public enum Modulation {
  BPSK(1, 1),
  QPSK(2, 1),
  PSK8(1, 3),
  QAM16(2, 2),
  QAM64(2, 3),
  QAM256(2, 4);

  private final int parts;
  private final int partBits;

  Modulation(int parts, int partBits) {
    this.parts = parts;
    this.partBits = partBits;
  }

  public int bits() {
    return parts * partBits;
  }

  public int parts() {
    return parts;
  }

  public int partBits() {
    return partBits;
  }

  /** The points of one part. */
  public int labels() {
    return 1 << partBits;
  }

  /** One of a label's bits, counted in the order in which they are sent. */
  public int bit(int label, int position) {
    return label >> (partBits - 1 - position) & 1;
  }

  /** Whether all points have one energy, which then drops out of every likelihood. */
  public boolean hasConstantEnergy() {
    return this == PSK8 || partBits == 1;
  }

  /** The largest magnitude of a symbol. */
  public double peak() {
    return hasConstantEnergy() ? 1 : Math.sqrt(2) * level(0);
  }

  /** The distance between the two nearest points. */
  public double spacing() {
    return this == PSK8 ? 2 * StrictMath.sin(Math.PI / 8) : level(0) - level(1);
  }

  /** Returns every point's real and imaginary value in turn, label by label and part by part. */
  public double[] points() {
    double[] points = new double[2 * parts * labels()];
    for (int part = 0; part < parts; part++) {
      for (int label = 0; label < labels(); label++) {
        int at = 2 * (part * labels() + label);
        if (this == PSK8) {
          double angle = Math.PI / 8 * (2 * rank(label) + 1);
          points[at] = StrictMath.cos(angle);
          points[at + 1] = StrictMath.sin(angle);
        } else {
          points[at + part] = level(label);
        }
      }
    }
    return points;
  }

  private double level(int label) {
    double meanSquare = (labels() * labels() - 1) / 3.0;
    return (labels() - 1 - 2 * rank(label)) / Math.sqrt(parts * meanSquare);
  }

  /** A label's place in the Gray sequence. */
  private static int rank(int label) {
    return label ^ label >> 1 ^ label >> 2 ^ label >> 3;
  }
}
