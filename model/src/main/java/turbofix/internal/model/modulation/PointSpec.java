package turbofix.internal.model.modulation;

import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;

/**
 * A constellation in stored integers.
 *
 * @param point the format of a point's real and imaginary value
 * @param metric that of its log-likelihood
 */
public record PointSpec(Modulation modulation, Format prior, Format point, Format metric) {
  /** Finer metrics would only lengthen the tables that they index. */
  private static final int MAX_METRIC_FRACTION = 8;

  private static final int POINT_FRACTION = 10;

  /**
   * Derives the formats of one block.
   *
   * @param evidence the most that anything but the priors adds to a metric
   * @param fraction the fraction bits that a metric needs
   */
  static PointSpec of(
      String block,
      Modulation modulation,
      MappingSettings settings,
      Format prior,
      double evidence,
      int fraction) {
    Format point = signed(block + ".point", settings.point(), modulation.peak(), POINT_FRACTION);
    double priors = modulation.partBits() * prior.toReal(prior.magnitude());
    Format metric =
        signed(
            block + ".metric",
            settings.metric(),
            evidence + priors,
            Math.min(MAX_METRIC_FRACTION, fraction));
    return new PointSpec(modulation, prior, point, metric);
  }

  private static Format signed(String setting, FormatChoice choice, double largest, int fraction) {

    int width = Math.min(FormatChoice.MAX_WIDTH, 1 + FormatChoice.integerBits(largest) + fraction);
    return FormatChoice.requireSaturating(setting, choice.resolveSigned(setting, width, fraction));
  }

  /** A stored point's real value on axis 0, and its imaginary value on axis 1. */
  public long coordinate(int part, int label, int axis) {
    return point.quantize(modulation.points()[2 * (part * modulation.labels() + label) + axis]);
  }

  /** A stored point's exact squared magnitude, with twice a point's fraction bits. */
  public long energy(int part, int label) {
    long real = coordinate(part, label, 0);
    long imaginary = coordinate(part, label, 1);
    return real * real + imaginary * imaginary;
  }
}
