package turbofix.internal.model.channel;

/**
 * One antenna at each end: {@code r = h x + n}, where h has unit mean power. The operations here,
 * in this order, define a frame's samples.
 */
public enum FlatChannel {
  /** h is 1. */
  AWGN,
  /** A new Rayleigh gain for each symbol. */
  FAST_FADING,
  /** A new Rayleigh gain for each frame. */
  BLOCK_FADING;

  private static final double GAIN_DEVIATION = Math.sqrt(0.5);

  /** A power gain that is passed about once in 10,000 draws. Formats are sized for it. */
  public double peakGain() {
    return this == AWGN ? 1 : 9;
  }

  /** Fills a frame's gains, one matrix for each symbol, and what is received of its symbols. */
  public void send(OperatingPoint point, long index, double noiseDensity, LinearFrame frame) {
    send(point, index, noiseDensity, frame, 1);
  }

  /** The same for a frame that is sent in equal parts, each of which is a block of its own. */
  public void send(
      OperatingPoint point, long index, double noiseDensity, LinearFrame frame, int parts) {
    GaussianNoise fading = point.normal(index, OperatingPoint.Draw.FADING);
    GaussianNoise noise = point.normal(index, OperatingPoint.Draw.NOISE);
    double deviation = Math.sqrt(noiseDensity / 2);
    double[] x = frame.symbols();
    double[] r = frame.received();
    double real = 1;
    double imaginary = 0;
    for (int at = 0; at < x.length; at += 2) {
      if (this == FAST_FADING || (this == BLOCK_FADING && at % (x.length / parts) == 0)) {
        real = GAIN_DEVIATION * fading.next();
        imaginary = GAIN_DEVIATION * fading.next();
      }
      frame.matrices()[at / 2][0] = real;
      frame.matrices()[at / 2][1] = imaginary;
      r[at] = real * x[at] - imaginary * x[at + 1] + deviation * noise.next();
      r[at + 1] = real * x[at + 1] + imaginary * x[at] + deviation * noise.next();
    }
  }

  /** Returns room for a frame of this many symbols. */
  public static LinearFrame newFrame(int symbols) {
    return new LinearFrame(
        symbols,
        new double[2 * symbols],
        new double[symbols][2],
        new double[2 * symbols],
        new double[0]);
  }
}
