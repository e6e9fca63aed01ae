package turbofix.internal.model.channel;

/**
 * The truth about one frame on a linear channel, in arrays that the next frame reuses. A complex
 * value is its real part, then its imaginary.
 *
 * @param symbols vector by vector
 * @param matrices each column by column
 * @param received vector by vector
 * @param paths room for the channel to work in
 */
public record LinearFrame(
    int vectors, double[] symbols, double[][] matrices, double[] received, double[] paths) {
  public static LinearFrame of(LinearChannel channel, int vectors) {
    return new LinearFrame(
        vectors,
        new double[2 * vectors * channel.symbols()],
        new double[channel.matrices(vectors)][2 * channel.observations() * channel.symbols()],
        new double[2 * vectors * channel.observations()],
        new double[channel.pathValues()]);
  }

  /** Draws the channel and the noise of a frame whose symbols are in place. */
  public void send(LinearChannel channel, OperatingPoint point, long index, double noiseDensity) {
    channel.draw(point, index, this);
    GaussianNoise noise = point.normal(index, OperatingPoint.Draw.NOISE);
    channel.transmit(this, noise, Math.sqrt(noiseDensity / 2));
  }
}
