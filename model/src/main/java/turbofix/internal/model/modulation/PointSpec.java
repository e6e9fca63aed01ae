package turbofix.internal.model.modulation;

import java.util.Arrays;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;

/** A constellation in stored integers, with the format of its points' log-likelihoods. */
public final class PointSpec {
  /** Finer metrics would only lengthen the tables that they index. */
  private static final int MAX_METRIC_FRACTION = 8;

  private static final int POINT_FRACTION = 10;

  private final Modulation modulation;
  private final Format prior;
  private final Format point;
  private final Format metric;
  private final long[] points;

  /**
   * Derives the formats of one block.
   *
   * @param evidence the most that anything but the priors adds to a metric
   * @param fraction the fraction bits that a metric needs
   */
  PointSpec(
      String block,
      Modulation modulation,
      MappingSettings settings,
      Format prior,
      double evidence,
      int fraction) {
    this.modulation = modulation;
    this.prior = prior;
    point = signed(block + ".point", settings.point(), modulation.peak(), POINT_FRACTION);
    double priors = modulation.partBits() * prior.toReal(prior.magnitude());
    metric =
        signed(
            block + ".metric",
            settings.metric(),
            evidence + priors,
            Math.min(MAX_METRIC_FRACTION, fraction));
    points = Arrays.stream(modulation.points()).mapToLong(point::quantize).toArray();
  }

  private static Format signed(String setting, FormatChoice choice, double largest, int fraction) {

    int width = Math.min(FormatChoice.MAX_WIDTH, 1 + FormatChoice.integerBits(largest) + fraction);
    return FormatChoice.requireSaturating(setting, choice.resolveSigned(setting, width, fraction));
  }

  public Modulation modulation() {
    return modulation;
  }

  public Format prior() {
    return prior;
  }

  /** Of a point's real and imaginary value. */
  public Format point() {
    return point;
  }

  /** Of a point's log-likelihood. */
  public Format metric() {
    return metric;
  }

  /** A stored point's real value on axis 0, and its imaginary value on axis 1. */
  public long coordinate(int part, int label, int axis) {
    return points[2 * (part * modulation.labels() + label) + axis];
  }

  /** A stored point's exact squared magnitude, with twice a point's fraction bits. */
  public long energy(int part, int label) {
    long real = coordinate(part, label, 0);
    long imaginary = coordinate(part, label, 1);
    return real * real + imaginary * imaginary;
  }
}
