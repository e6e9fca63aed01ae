package turbofix.internal.model.signature;

import java.util.Arrays;
import java.util.OptionalInt;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.theory.LargeSystem;

/**
 * Real signatures of unit energy that are new in each frame, and the receiver's estimate of them.
 * The operations here, in this order, define a frame's channel.
 *
 * @param paths the taps through which a binary code passes; empty for independent normal chips
 * @param error the variance of the estimate's error, over the signature's own
 * @param compensated whether the receiver allows for that error, as Li and Poor (2005) propose
 */
public record Signatures(
    int users,
    int chips,
    OptionalInt paths,
    double error,
    Estimator estimator,
    boolean compensated) {
  public static final int MAX_CHIPS = 256;

  /** What the estimate's error is uncorrelated with. */
  public enum Estimator {
    /** The truth. */
    ML,
    /** The estimate. */
    MMSE
  }

  public Signatures {
    DesignException.requireRange("system.users", users, 1, ChannelSpec.MAX_USERS);
    DesignException.requireRange("signature.length", chips, 2, MAX_CHIPS);
    if (!(error >= 0 && error <= 0.9)) {
      throw new DesignException("signature.error", "signature.error must be from 0 to 0.9");
    }
  }

  /** Fills the true signatures and those that the receiver uses, each user after user. */
  void draw(OperatingPoint point, long frame, double[] truth, double[] belief) {
    UniformRandomProvider random = point.stream(frame, OperatingPoint.Draw.FADING);
    GaussianNoise normal = new GaussianNoise(random);
    for (int user = 0; user < users; user++) {
      double[] signature = new double[chips];
      if (paths.isEmpty()) {
        Arrays.setAll(signature, chip -> normal.next());
      } else {
        convolve(random, normal, signature);
      }
      double energy = 0;
      for (double chip : signature) {
        energy += chip * chip;
      }
      for (int chip = 0; chip < chips; chip++) {
        truth[user * chips + chip] = signature[chip] / Math.sqrt(energy);
      }
    }
    double deviation = Math.sqrt(disturbance() / chips);
    Arrays.setAll(belief, at -> shrink() * (truth[at] + deviation * normal.next()));
  }

  /** Only the chips that every tap reaches are kept, so no other symbol interferes. */
  private void convolve(UniformRandomProvider random, GaussianNoise normal, double[] signature) {
    double[] code = new double[chips + paths.getAsInt() - 1];
    Arrays.setAll(code, chip -> random.nextInt() < 0 ? -1 : 1);
    for (int path = 0; path < paths.getAsInt(); path++) {
      double gain = normal.next();
      for (int chip = 0; chip < chips; chip++) {
        signature[chip] += gain * code[chip + path];
      }
    }
  }

  /** Either estimate is the truth plus noise of this energy, times {@link #shrink}. */
  private double disturbance() {
    return estimator == Estimator.ML ? error : error / (1 - error);
  }

  /** An MMSE estimate has this factor already, and compensation gives it to an ML one. */
  private double shrink() {
    return estimator == Estimator.MMSE || compensated ? 1 / (1 + disturbance()) : 1;
  }

  /** Compensation counts what the estimate misses of all users as noise. */
  double believedNoise(double noise) {
    return noise + (compensated ? load() * (1 - shrink()) : 0);
  }

  double load() {
    return (double) users / chips;
  }

  /** An energy that a believed signature seldom passes. */
  double peakEnergy() {
    double cross = 8 * Math.sqrt(disturbance() / chips);
    double own = disturbance() * LinearChannel.seldomPassed(chips / 2.0);
    return shrink() * shrink() * (1 + cross + own);
  }

  LargeSystem inTheLimit(double noise) {
    double energy = shrink() * shrink() * (1 + disturbance());
    return new LargeSystem(load(), noise, believedNoise(noise), shrink(), energy);
  }
}
