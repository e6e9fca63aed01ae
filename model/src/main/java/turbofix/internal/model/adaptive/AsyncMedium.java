package turbofix.internal.model.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.UserLoops.Reply;

/**
 * Asynchronous CDMA. A frame opens with training symbols, from which a filter for each user learns
 * what the receiver is not told: signatures, delays, amplitudes, phases and the noise.
 *
 * @param training each user's known symbols
 * @param learner null for the single-user bound, which is told the channel and all interference
 * @param weighting the formats of the block that gives the LLRs
 * @param interleaver between each user's code and the channel; null for none
 */
public record AsyncMedium(
    AsyncChannel channel,
    int training,
    @Nullable Learner learner,
    Map<String, FormatChoice> weighting,
    @Nullable InterleaverSpec interleaver)
    implements Medium {
  /** A small design with its blocks. */
  static final String EXAMPLE =
      "system.medium=async-cdma system.users=2 adaptive.length=2 adaptive.training=8";

  private static final int MAX_TRAINING = 100_000;

  /** The symbols from which later iterations estimate the filters' gain and noise. */
  public enum Statistics {
    DATA,
    TRAINING
  }

  /** A design's choices for the adaptive receiver. */
  public record Learner(
      Adaptation rule,
      FilterTaps.Feedback feedback,
      Reply reply,
      Statistics statistics,
      MappingSettings mapper,
      Map<String, FormatChoice> reliability) {}

  public AsyncMedium {
    if (learner != null && training == 0) {
      throw new DesignException(
          "adaptive.training",
          "the filters start from zero and know no signature, so they need training symbols;"
              + " raise adaptive.training");
    }
    DesignException.requireRange(
        "adaptive.training", training, learner == null ? 0 : 1, MAX_TRAINING);
  }

  @Override
  public int users() {
    return channel.users();
  }

  @Override
  public Wired wire(Assembly assembly) {
    AsyncWiring wiring = new AsyncWiring(this, assembly);
    return learner == null ? wiring.bound() : wiring.adaptive(learner);
  }

  /** The variance of the noise in each part of a sample. */
  static double noiseVariance(double ebn0Db, double rate) {
    return 1 / (2 * rate * Decibels.ratio(ebn0Db));
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    double gain = bitTrue ? design.quantizer().gain() : 1;
    double[] samples = new double[channel.samples(design.netlist().sent().length / users())];
    return (point, frame, bits, inlets) -> {
      double variance = noiseVariance(point.ebn0Db(), design.rate());
      List<AsyncChannel.Arrival> arrivals = channel.arrivals(point, frame);
      AsyncChannel.fillWithNoise(point, frame, variance, samples);
      if (learner == null) {
        Arrays.setAll(
            inlets[0], at -> gain * alone(arrivals, training * users() + at, bits, samples));
        Arrays.setAll(
            inlets[1], user -> 2 * Math.pow(arrivals.get(user).amplitude(), 2) / variance);
      } else {
        channel.send(arrivals, bits, samples);
        Arrays.setAll(inlets[0], at -> gain * samples[at]);
        Arrays.setAll(inlets[1], at -> 1 - 2 * bits[at]);
      }
    };
  }

  /** The output of a matched filter of unit gain, on one bit's symbol and the noise alone. */
  private double alone(List<AsyncChannel.Arrival> arrivals, int bit, int[] bits, double[] noise) {
    AsyncChannel.Arrival arrival = arrivals.get(bit % users());
    int start = channel.start(arrival, bit / users());
    double filtered = 0;
    for (int i = 0; i < arrival.waveform().length; i++) {
      filtered += arrival.waveform()[i] * noise[start + i];
    }
    return 1 - 2 * bits[bit] + filtered / arrival.amplitude();
  }

  @Override
  public boolean takesPriors() {
    return learner != null;
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of(
        learner == null
            ? "the single-user bound takes no priors"
            : "the adaptive filters learn from a whole frame and from the decoders' own decisions,"
                + " so their output does not follow from the information in their priors");
  }

  /** Its samples are never scaled by an estimate of the noise. */
  @Override
  public double scaleLimitDb(QuantizerSpec quantizer) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Facts facts() {
    return new Facts(
        1,
        false,
        "Eb/N0 per data bit of a user of amplitude 1, with its training symbols' energy counted",
        "N0/2 = 1 / (2 rate Eb/N0) in each real sample of a chip, for signatures of unit energy",
        Optional.of("the users' signatures differ, and the curves are averages over all users")
            .filter(it -> users() > 1));
  }
}
