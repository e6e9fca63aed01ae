package turbofix.internal.model.channel;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source32.XoShiRo128PlusPlus;
import org.apache.commons.rng.core.source64.SplitMix64;
import turbofix.internal.model.Seeds;

/** The seed and Eb/N0 of a run. With a frame's index, they fix all that is random in that frame. */
public record OperatingPoint(long seed, double ebn0Db) {
  public static final double MIN_EBN0_DB = -50;
  public static final double MAX_EBN0_DB = 100;

  /** The independent random streams of a frame. Their order is part of every stored result. */
  public enum Draw {
    DATA,
    NOISE,
    FADING,
    /** Priors made up for a measurement, such as a transfer curve. */
    PRIORS,
    /** The noise on a preamble. */
    TRAINING,
    /** What a Monte-Carlo receiver draws. */
    SAMPLING
  }

  /** Rounds Eb/N0 to a millionth of a dB, so that 0.1 + 0.2 and 0.3 are one point. */
  public OperatingPoint {
    if (!(ebn0Db >= MIN_EBN0_DB && ebn0Db <= MAX_EBN0_DB)) {
      throw new IllegalArgumentException("Eb/N0 must be from -50 to 100 dB, not " + ebn0Db);
    }
    ebn0Db = Math.round(ebn0Db * 1e6) / 1e6;
  }

  /** Returns the four words of xoshiro128++ state that start one stream of one frame. */
  public int[] streamState(long frame, Draw draw) {
    SplitMix64 mixer = Seeds.generator(seed, Math.round(ebn0Db * 1e6), frame, draw.ordinal());
    long first = mixer.nextLong();
    long second = mixer.nextLong();
    return new int[] {(int) first, (int) (first >> 32), (int) second, (int) (second >> 32)};
  }

  public UniformRandomProvider stream(long frame, Draw draw) {
    return new XoShiRo128PlusPlus(streamState(frame, draw));
  }

  /** The unit normal values of one stream. */
  public GaussianNoise normal(long frame, Draw draw) {
    return new GaussianNoise(stream(frame, draw));
  }
}
