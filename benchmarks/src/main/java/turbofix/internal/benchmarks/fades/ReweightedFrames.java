package turbofix.internal.benchmarks.fades;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The BER at any Eb/N0, from frames that ran at a few. A float receiver that knows the channel sees
 * only the gains over the noise, so a usual frame at a low Eb/N0 is also a deep fade at a high one.
 * Each frame is weighted by how likely its gains are there, over how likely they were among all
 * that ran: importance sampling, with Veach and Guibas's balance heuristic.
 */
final class ReweightedFrames {
  private static final double Z_95 = 1.96;
  private static final double DB = 10 / Math.log(10);
  private static final double PRECISION_DB = 0.001;
  private static final double REACH_DB = 20;

  /**
   * With fewer frames' worth of errors the heaviest ones are often missing, and the interval does
   * not show it: at 32, two users came out ahead of one.
   */
  private static final double LEAST_EFFECTIVE = 100;

  /**
   * Where the BER passes a target. Margins are half of a 95% interval.
   *
   * @param slope in decades for 10 dB
   * @param effectiveFrames how many equally weighted wrong frames would be as precise
   */
  record Crossing(
      double ebn0Db, double marginDb, double slope, double slopeMargin, double effectiveFrames) {}

  /** The strength is the gains' energy times Eb/N0. */
  private record WrongFrame(double strength, double ber) {}

  private final int gains;
  private final Map<Double, Long> framesByDb = new TreeMap<>();
  private final List<WrongFrame> wrong = new ArrayList<>();

  /** A frame has this many independent Rayleigh gains. */
  ReweightedFrames(int gains) {
    this.gains = gains;
  }

  /** The energy is the sum over the frame's gains, each scaled to a mean of 1. */
  void add(double ebn0Db, double energy, double ber) {
    framesByDb.merge(ebn0Db, 1L, Long::sum);
    if (ber > 0) {
      wrong.add(new WrongFrame(energy * Math.exp(ebn0Db / DB), ber));
    }
  }

  /** Empty if the target is passed below the lowest point, or too few frames bear on it. */
  Optional<Crossing> crossing(double target) {
    double[] drawn = wrong.stream().mapToDouble(this::drawnDensity).toArray();
    double low = framesByDb.keySet().iterator().next();
    double high = low + REACH_DB;
    if (sum(terms(low, drawn)) < target || sum(terms(high, drawn)) > target) {
      return Optional.empty();
    }
    while (high - low > PRECISION_DB) {
      double middle = (low + high) / 2;
      if (sum(terms(middle, drawn)) > target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Optional.of(at(low, terms(low, drawn)))
        .filter(it -> it.effectiveFrames() >= LEAST_EFFECTIVE);
  }

  /** The weights can be differentiated: the slope is the gains less the errors' mean energy. */
  private Crossing at(double ebn0Db, double[] terms) {
    double total = sum(terms);
    double scale = Math.exp(-ebn0Db / DB);
    double meanEnergy = 0;
    for (int i = 0; i < terms.length; i++) {
      meanEnergy += terms[i] / total * wrong.get(i).strength() * scale;
    }
    double squares = 0;
    double spread = 0;
    for (int i = 0; i < terms.length; i++) {
      double share = terms[i] / total;
      squares += share * share;
      spread += Math.pow(share * (wrong.get(i).strength() * scale - meanEnergy), 2);
    }
    double slope = gains - meanEnergy;
    return new Crossing(
        ebn0Db,
        Z_95 * DB * Math.sqrt(squares) / slope,
        slope,
        Z_95 * Math.sqrt(spread),
        1 / squares);
  }

  private double[] terms(double ebn0Db, double[] drawn) {
    double[] terms = new double[drawn.length];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = wrong.get(i).ber() * density(wrong.get(i), ebn0Db) / drawn[i];
    }
    return terms;
  }

  private double drawnDensity(WrongFrame frame) {
    return framesByDb.entrySet().stream()
        .mapToDouble(point -> point.getValue() * density(frame, point.getKey()))
        .sum();
  }

  /** Of the frame's strength at an Eb/N0, but for a factor that is the same at all. */
  private double density(WrongFrame frame, double ebn0Db) {
    double mean = frame.strength() * Math.exp(-ebn0Db / DB) / gains;
    return Math.exp(gains * (Math.log(mean) + 1 - mean));
  }

  private static double sum(double[] terms) {
    return Arrays.stream(terms).sum();
  }
}
