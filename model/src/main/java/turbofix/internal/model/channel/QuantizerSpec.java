package turbofix.internal.model.channel;

import java.util.stream.IntStream;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;

/**
 * The scaling ahead of the bit-true receiver's input quantiser.
 *
 * @param gain multiplies the samples alone: a detector's matrix does not follow it
 * @param noiseErrorDb how far the receiver's estimate of the noise power lies above the truth; the
 *     samples' scale and a detector's matrix both follow the estimate
 * @param maxEbn0Db the estimate gives the weakest user at most this Eb/N0, so that a clean signal
 *     cannot drive every value into saturation; automatic formats are sized for it
 */
public record QuantizerSpec(double gain, double noiseErrorDb, double maxEbn0Db) {
  public static final QuantizerSpec DEFAULT = new QuantizerSpec(1, 0, 10);
  private static final double MAX_NOISE_ERROR_DB = 30;

  public QuantizerSpec {
    if (!(gain >= 0.001 && gain <= 1000)) {
      throw new DesignException("quantizer.gain", "the gain must be from 0.001 to 1000");
    }
    if (!(Math.abs(noiseErrorDb) <= MAX_NOISE_ERROR_DB)) {
      throw new DesignException("quantizer.noise_error", "noise_error must be from -30 to 30 dB");
    }
    if (!(maxEbn0Db >= OperatingPoint.MIN_EBN0_DB && maxEbn0Db <= OperatingPoint.MAX_EBN0_DB)) {
      throw new DesignException("quantizer.max_ebn0", "max_ebn0 must be from -50 to 100 dB");
    }
  }

  /** Returns the channel that the bit-true receiver believes in. */
  public ChannelState belief(ChannelSpec channel, double ebn0Db, double rate) {
    return ChannelState.at(channel, Math.min(ebn0Db - noiseErrorDb, limitDb(channel)), rate);
  }

  /** The highest Eb/N0 that it believes of a user with amplitude 1. */
  public double limitDb(ChannelSpec channel) {
    double weakest =
        IntStream.range(0, channel.users()).mapToDouble(channel::amplitude).min().orElse(1);
    return maxEbn0Db - 20 * StrictMath.log10(weakest);
  }

  /** The Eb/N0 that it believes where all users are equal. */
  public double believedDb(double ebn0Db) {
    return Math.min(ebn0Db - noiseErrorDb, maxEbn0Db);
  }

  /** The same for either model. The float one knows the truth. */
  public double believedDb(OperatingPoint point, boolean bitTrue) {
    return bitTrue ? believedDb(point.ebn0Db()) : point.ebn0Db();
  }

  /** The gain of either model. */
  public double gain(boolean bitTrue) {
    return bitTrue ? gain : 1;
  }

  /** Returns the channel whose observations, gain included, are what the quantiser rounds. */
  public ChannelState amplified(ChannelState belief) {
    return new ChannelState(belief.spec(), belief.noiseVariance() / gain);
  }

  /** The quantiser's input over its ideal value, while {@code maxEbn0Db} does not hold it back. */
  public double scale() {
    return gain * Decibels.ratio(-noiseErrorDb);
  }

  /** Returns the cleanest channel that the bit-true receiver ever believes in. */
  public ChannelState peak(ChannelSpec channel, double rate) {
    return belief(channel, Double.POSITIVE_INFINITY, rate);
  }
}
