package turbofix.internal.model.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;

/**
 * BPSK users whose short signatures arrive whole chips apart, sampled once a chip in white noise.
 *
 * @param amplitudes of each user, whose signature has unit energy
 * @param chips in a symbol
 * @param signatures each user's chips; empty for random signs in each frame
 * @param delays each user's, in chips; empty for random ones in each frame
 * @param complex whether each user has a random carrier phase in each frame
 */
public record AsyncChannel(
    List<Double> amplitudes,
    int chips,
    List<List<Double>> signatures,
    List<Integer> delays,
    boolean complex) {
  public static final int MAX_CHIPS = 64;

  /** One user in one frame. Its waveform has unit energy, and each chip's parts side by side. */
  record Arrival(double amplitude, int delay, double[] waveform) {}

  public AsyncChannel {
    String source = signatures.isEmpty() ? "adaptive.length" : "channel.chips";
    if (chips < 1 || chips > MAX_CHIPS) {
      throw new DesignException(
          source, "a signature has 1 to %s chips, not %s".formatted(MAX_CHIPS, chips));
    }
    if (!amplitudes.stream().allMatch(it -> it >= 0.01 && it <= 100)) {
      throw new DesignException("channel.amplitudes", "each amplitude must be from 0.01 to 100");
    }
    signatures = forUsers("channel.chips", signatures, amplitudes.size());
    delays = forUsers("adaptive.delays", delays, amplitudes.size());
    if (!signatures.stream().allMatch(it -> energy(it) > 0 && Double.isFinite(energy(it)))) {
      throw new DesignException(
          "channel.chips", "no signature may be all zero, or endlessly large");
    }
    if (delays.stream().anyMatch(it -> it < 0 || it >= chips)) {
      throw new DesignException(
          "adaptive.delays",
          "with %s chips in a symbol, each delay must be from 0 to %s".formatted(chips, chips - 1));
    }
  }

  /** The users take the entries in order. */
  private static <T> List<T> forUsers(String setting, List<T> entries, int users) {
    if (!entries.isEmpty() && entries.size() < users) {
      throw new DesignException(
          setting,
          "%s serves %s users, and system.users is %s; give one entry for each"
              .formatted(setting, entries.size(), users));
    }
    return entries.stream().limit(users).toList();
  }

  private static double energy(List<Double> values) {
    return values.stream().mapToDouble(it -> it * it).sum();
  }

  int users() {
    return amplitudes.size();
  }

  int parts() {
    return complex ? 2 : 1;
  }

  /** A chip's mean power, where each of its parts has noise of this variance. */
  double power(double noiseVariance) {
    return energy(amplitudes) / chips + parts() * noiseVariance;
  }

  /** The true channel of a frame. */
  List<Arrival> arrivals(OperatingPoint point, long frame) {
    UniformRandomProvider random = point.stream(frame, OperatingPoint.Draw.FADING);
    List<Arrival> arrivals = new ArrayList<>();
    for (int user = 0; user < users(); user++) {
      List<Double> signature =
          signatures.isEmpty()
              ? Stream.generate(() -> random.nextInt() < 0 ? -1.0 : 1.0).limit(chips).toList()
              : signatures.get(user);
      int delay = delays.isEmpty() ? (int) (random.nextDouble() * chips) : delays.get(user);
      double phase = complex ? 2 * Math.PI * random.nextDouble() : 0;
      double[] carrier = {StrictMath.cos(phase), StrictMath.sin(phase)};
      double length = Math.sqrt(energy(signature));
      double[] waveform = new double[chips * parts()];
      Arrays.setAll(waveform, i -> signature.get(i / parts()) / length * carrier[i % parts()]);
      arrivals.add(new Arrival(amplitudes.get(user), delay, waveform));
    }
    return arrivals;
  }

  /** The samples of so many symbols. The delays make them last one symbol longer. */
  int samples(int symbols) {
    return (symbols + 1) * chips * parts();
  }

  /** Where a user's symbol starts among the samples. */
  int start(Arrival arrival, int symbol) {
    return (symbol * chips + arrival.delay) * parts();
  }

  static void fillWithNoise(OperatingPoint point, long frame, double variance, double[] samples) {
    GaussianNoise noise = new GaussianNoise(point.stream(frame, OperatingPoint.Draw.NOISE));
    double deviation = Math.sqrt(variance);
    Arrays.setAll(samples, i -> deviation * noise.next());
  }

  /** Adds the users' signals. Their bits go by symbol, then by user. */
  void send(List<Arrival> arrivals, int[] bits, double[] samples) {
    for (int at = 0; at < bits.length; at++) {
      Arrival arrival = arrivals.get(at % users());
      double symbol = arrival.amplitude * (1 - 2 * bits[at]);
      int start = start(arrival, at / users());
      for (int i = 0; i < arrival.waveform.length; i++) {
        samples[start + i] += symbol * arrival.waveform[i];
      }
    }
  }
}
