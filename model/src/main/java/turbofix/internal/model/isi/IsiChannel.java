package turbofix.internal.model.isi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.modulation.Modulation;

/**
 * A channel with intersymbol interference: a sample is the sum of h[l] x[t - l] and noise. Nothing
 * is sent outside a frame. Each receive antenna gets unit mean energy from all senders together.
 * The operations here, in this order, define a frame's samples.
 *
 * @param taps by delay, the gains or their root mean squares, at any scale
 * @param tail whether the receiver also hears the echoes after the last symbol
 */
public record IsiChannel(
    List<Double> taps,
    Gains gains,
    boolean tail,
    int transmit,
    int receive,
    Modulation modulation) {
  public static final int MAX_TAPS = 256;

  /** A Rayleigh gain passes so many times its root mean square once in ten million draws. */
  private static final double RAYLEIGH_PEAK = 4;

  /** Where a frame's gains come from. */
  public enum Gains {
    /** They are the taps. */
    FIXED,
    /** Complex Gaussian, and new for each frame. */
    RAYLEIGH,
    /** Real Gaussian, new for each frame, and then scaled to unit energy. */
    UNIT_NORM
  }

  public IsiChannel {
    taps = List.copyOf(taps);
    double energy = taps.stream().mapToDouble(it -> it * it).sum();
    if (taps.size() > MAX_TAPS || !(energy > 1e-100 && energy < 1e100)) {
      throw new DesignException(
          "isi.taps",
          "isi.taps needs 1 to %s values of ordinary size, not all of them zero"
              .formatted(MAX_TAPS));
    }
    if (modulation.partBits() > 1) {
      throw new DesignException(
          "channel.modulation", "the equalisers take bpsk or qpsk, not " + Keywords.of(modulation));
    }
    if (gains == Gains.FIXED && transmit > 1) {
      throw new DesignException(
          "isi.transmit",
          "antennas with the same fixed gains cannot be told apart; set isi.gains = rayleigh");
    }
  }

  /** The largest delay. */
  public int memory() {
    return taps.size() - 1;
  }

  /** The delays of its paths: the first, the last, and all that have a gain. */
  public List<Integer> delays() {
    return IntStream.rangeClosed(0, memory())
        .filter(delay -> delay == 0 || delay == memory() || taps.get(delay) != 0)
        .boxed()
        .toList();
  }

  /** The bits that all antennas send at one time. */
  public int bits() {
    return transmit * modulation.bits();
  }

  /** The real values in a sample or a gain: 1 for BPSK on real gains, and else 2. */
  public int parts() {
    return modulation == Modulation.BPSK && gains != Gains.RAYLEIGH ? 1 : 2;
  }

  /** The times at which the receiver takes samples of so many symbols. */
  public int times(int symbols) {
    return symbols + (tail ? memory() : 0);
  }

  /** N0, where a sent bit carries {@code rate} data bits. Each part has half of it. */
  public double noiseDensity(double ebn0Db, double rate) {
    return 1 / (bits() * rate * Decibels.ratio(ebn0Db));
  }

  /** The magnitude of one gain that formats are sized for. */
  public double peakGain() {
    double largest = Arrays.stream(profile()).map(Math::abs).max().orElseThrow();
    return gains == Gains.UNIT_NORM ? 1 : largest * (gains == Gains.FIXED ? 1 : RAYLEIGH_PEAK);
  }

  /** The same for a sample with no noise. */
  public double peakSample() {
    return Math.sqrt(delays().size() * transmit) * (gains == Gains.RAYLEIGH ? RAYLEIGH_PEAK : 1);
  }

  private double[] profile() {
    double norm = Math.sqrt(transmit * taps.stream().mapToDouble(it -> it * it).sum());
    return delays().stream().mapToDouble(delay -> taps.get(delay) / norm).toArray();
  }

  /** A frame's gains: by receive antenna, then path, then transmit antenna, then part. */
  public double[] draw(OperatingPoint point, long frame) {
    GaussianNoise normal = new GaussianNoise(point.stream(frame, OperatingPoint.Draw.FADING));
    double[] profile = profile();
    int each = profile.length * transmit * parts();
    double[] drawn = new double[receive * each];
    for (int at = 0; at < drawn.length; at += parts()) {
      double size = profile[at % each / parts() / transmit];
      if (gains == Gains.RAYLEIGH) {
        drawn[at] = size * Math.sqrt(0.5) * normal.next();
        drawn[at + 1] = size * Math.sqrt(0.5) * normal.next();
      } else {
        drawn[at] = gains == Gains.FIXED ? size : size * normal.next();
      }
    }
    for (int start = 0; gains == Gains.UNIT_NORM && start < drawn.length; start += each) {
      double norm = Math.sqrt(Arrays.stream(drawn, start, start + each).map(it -> it * it).sum());
      for (int at = start; at < start + each; at++) {
        drawn[at] /= norm;
      }
    }
    return drawn;
  }

  /**
   * Fills a frame's samples, by time, then antenna, then part, and returns its gains.
   *
   * @param symbols by time, then antenna, each with two parts
   */
  public double[] send(
      OperatingPoint point, long frame, double noiseDensity, double[] symbols, double[] samples) {
    double[] drawn = draw(point, frame);
    GaussianNoise noise = new GaussianNoise(point.stream(frame, OperatingPoint.Draw.NOISE));
    double deviation = Math.sqrt(noiseDensity / 2);
    Arrays.setAll(samples, at -> deviation * noise.next());
    List<Integer> delays = delays();
    int parts = parts();
    for (int gain = 0; gain < drawn.length / parts; gain++) {
      double real = drawn[gain * parts];
      double imaginary = parts == 1 ? 0 : drawn[gain * parts + 1];
      int delay = delays.get(gain / transmit % delays.size());
      int to = (delay * receive + gain / transmit / delays.size()) * parts;
      int from = 2 * (gain % transmit);
      for (; from < symbols.length && to < samples.length; from += 2 * transmit) {
        samples[to] += real * symbols[from] - imaginary * symbols[from + 1];
        if (parts == 2) {
          samples[to + 1] += real * symbols[from + 1] + imaginary * symbols[from];
        }
        to += receive * parts;
      }
    }
    return drawn;
  }
}
