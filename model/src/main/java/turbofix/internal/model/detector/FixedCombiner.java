package turbofix.internal.model.detector;

import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;

/**
 * The maximal-ratio form of {@link FixedDetector}. It cancels every interferer's mean from u[k],
 * then divides u[k] and P[k][k] by the ratio of all that disturbs symbol k to the noise alone.
 */
final class FixedCombiner {
  static final int[] ONLY_SYMBOL = {0};

  private final DetectorSpec spec;
  private final int parts;
  private final long one;
  private final Reciprocal table;
  private final FixedSystem result = new FixedSystem(1);
  private final long[] gain = new long[2];
  private final Tap interference;
  private final Tap residual;
  private final Tap diagonal;
  private final Tap diagonalMantissa;
  private final Tap inverse;
  private final Tap weight;
  private final Tap coupling;
  private final Tap leak;
  private final Tap pivot;
  private final Tap mantissa;
  private final Tap reciprocal;
  private final Tap statistic;
  private final Tap precision;

  FixedCombiner(DetectorSpec spec, Taps taps, Probe probe) {
    table = spec.reciprocalTable().under(probe, "mrc_reciprocal");
    this.spec = spec;
    parts = spec.shape().parts();
    one = spec.pivot().quantize(1);
    interference = taps.get("mrc_interference");
    residual = taps.get("mrc_residual");
    diagonal = taps.get("mrc_diagonal");
    diagonalMantissa = taps.get("mrc_diagonal_mantissa");
    inverse = taps.get("mrc_inverse");
    weight = taps.get("mrc_weight");
    coupling = taps.get("mrc_gain");
    leak = taps.get("mrc_leak");
    pivot = taps.get("mrc_pivot");
    mantissa = taps.get("mrc_mantissa");
    reciprocal = taps.get("mrc_reciprocal");
    statistic = taps.get("mrc_statistic");
    precision = taps.get("mrc_precision");
  }

  /** Returns the system of symbol k alone, which the next call overwrites. */
  FixedSystem combine(FixedSystem from, int k, long[] soft, long[] variance) {
    Format matrix = spec.matrix();
    Format fraction = spec.reciprocal();
    long own = Math.max(spec.smallestPivot(), diagonal.cast(from.diagonal(k), matrix.fraction()));
    long c = table.apply(own, diagonalMantissa, inverse);

    System.arraycopy(from.u, 2 * k, result.u, 0, 2);
    long disturbance = one;
    for (int j = 0; j < variance.length; j++) {
      if (j == k) {
        continue;
      }
      long w = weight.multiply(variance[j], spec.variance(), c, fraction);
      for (int part = 0; part < parts; part++) {
        long exact = FixedSystem.product(from.p, from.at(k, j), soft, 2 * j, part);
        result.u[part] -= interference.cast(exact, matrix.fraction() + spec.soft().fraction());
        gain[part] = coupling.multiply(from.p[from.at(k, j) + part], matrix, w, fraction);
      }
      // g has the phase of P[k][j], so this is |P[k][j]|^2 v / P[k][k].
      long exact = Math.max(0, FixedSystem.product(gain, 0, from.p, from.at(j, k), 0));
      disturbance += leak.cast(exact, spec.gain().fraction() + matrix.fraction());
    }

    long d = table.apply(pivot.fit(disturbance), mantissa, reciprocal);
    for (int part = 0; part < parts; part++) {
      result.u[part] =
          statistic.multiply(residual.fit(result.u[part]), spec.residual(), d, fraction);
    }
    result.p[0] = precision.multiply(from.diagonal(k), matrix, d, fraction);
    return result;
  }
}
