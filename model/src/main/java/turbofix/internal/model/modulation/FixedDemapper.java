package turbofix.internal.model.modulation;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;

/**
 * The bit-true demapper. Arrays hold stored integers, symbol by symbol, and a complex value is its
 * real part, then its imaginary. Inputs pass through their format's overflow rule first.
 */
public final class FixedDemapper {
  private final DemapperSpec spec;
  private final PointSpec points;
  private final Modulation modulation;
  private final Taps taps;
  private final FixedPriors priors;
  private final @Nullable FixedMoments moments;
  private final FunctionTable correction;
  private final long[] metrics;
  private final Tap statistic;
  private final Tap precision;
  private final Tap correlation;
  private final @Nullable Tap energy;
  private final Tap metric;
  private final Tap extrinsic;
  private long real;
  private long imaginary;
  private long strength;

  public FixedDemapper(DemapperSpec spec, Probe probe) {
    this.spec = spec;
    points = spec.points();
    modulation = points.modulation();
    taps = new Taps(spec.probedSignals(), probe);
    priors = new FixedPriors(points, taps);
    moments = spec.estimates() ? new FixedMoments(spec.moments(), taps, probe) : null;
    correction = spec.correction().under(probe, "correction");
    metrics = new long[modulation.labels()];
    statistic = taps.get("statistic");
    precision = taps.get("precision");
    correlation = taps.get("correlation");
    energy = modulation.hasConstantEnergy() ? null : taps.get("energy");
    metric = taps.get("metric");
    extrinsic = taps.get("extrinsic");
  }

  /** Gives each bit's LLR from u, P and the priors of the symbol's other bits. */
  public void demap(int[] u, int[] p, int[] prior, int[] llrs) {
    int metricFraction = points.metric().fraction();
    int priorFraction = points.prior().fraction();
    int common = Math.max(metricFraction, priorFraction);
    int at = 0;
    for (int symbol = 0; symbol < p.length; symbol++) {
      start(u, p, symbol);
      for (int part = 0; part < modulation.parts(); part++) {
        measure(prior, symbol, part);
        for (int position = 0; position < modulation.partBits(); position++) {
          long posterior = (logSum(position, 0) - logSum(position, 1)) << (common - metricFraction);
          long known = priors.llrs[position] << (common - priorFraction);
          llrs[at++] = (int) extrinsic.cast(posterior - known, common);
        }
      }
    }
  }

  /** Gives the Bayesian estimate: each symbol's mean under u, P and its priors. */
  public void estimate(int[] u, int[] p, int[] prior, int[] soft, int[] variance) {
    FixedMoments sums = Objects.requireNonNull(moments, "this demapper gives no estimate");
    for (int symbol = 0; symbol < p.length; symbol++) {
      start(u, p, symbol);
      for (int part = 0; part < modulation.parts(); part++) {
        measure(prior, symbol, part);
        sums.weigh(metrics);
        sums.writeMean(symbol, part, soft);
        if (spec.spread() == Spread.PRIOR) {
          sums.weigh(priors.metrics);
        }
        sums.addDistances(part);
      }
      variance[symbol] = sums.takeVariance();
    }
  }

  private void start(int[] u, int[] p, int symbol) {
    taps.at(symbol);
    real = statistic.fit(u[2 * symbol]);
    imaginary = statistic.fit(u[2 * symbol + 1]);
    strength = precision.fit(p[symbol]);
  }

  /** Sets each point's metric: what the priors say, plus 2 Re(conj(x) u), less |x|^2 P. */
  private void measure(int[] prior, int symbol, int part) {
    priors.read(prior, symbol, part);
    int point = points.point().fraction();
    for (int label = 0; label < metrics.length; label++) {
      long product =
          points.coordinate(part, label, 0) * real + points.coordinate(part, label, 1) * imaginary;
      long sum =
          priors.metrics[label]
              + correlation.cast(product, point + spec.statistic().fraction() - 1);
      if (energy != null) {
        sum -=
            energy.cast(
                points.energy(part, label) * strength, 2 * point + spec.precision().fraction());
      }
      metrics[label] = metric.fit(sum);
    }
  }

  /** max* over the labels with a given bit, from the lowest label up. It never saturates. */
  private long logSum(int position, int bit) {
    int first = bit << (modulation.partBits() - 1 - position);
    long sum = metrics[first];
    for (int label = first + 1; label < metrics.length; label++) {
      if (modulation.bit(label, position) == bit) {
        long other = metrics[label];
        sum = Math.max(sum, other) + correction.apply(Math.abs(sum - other));
      }
    }
    return sum;
  }
}
