package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.MetricBounds;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Tables;
import turbofix.internal.model.lanes.Value;

/**
 * The bit-true decoder's arithmetic. Modulo metrics are not wrapped here: max* ignores a common
 * offset, so plain numbers that are recentred now and then give the same outputs in fewer
 * operations.
 *
 * @param driftSteps 0 recentres at every step, for lanes with no room to drift
 */
record FixedTrellisArithmetic(DecoderSpec spec, LaneType type, int driftSteps)
    implements TrellisArithmetic {
  private static final int[] DRIFTS = {256, 128, 64, 0};

  /** Returns the ways to run a decoder, the cheapest first. Only some may be provably exact. */
  static List<FixedTrellisArithmetic> candidates(DecoderSpec spec) {
    List<FixedTrellisArithmetic> candidates = new ArrayList<>();
    for (LaneType type : List.of(LaneType.BYTE, LaneType.SHORT, LaneType.INT)) {
      for (int drift : spec.isModulo() ? DRIFTS : new int[] {0}) {
        candidates.add(new FixedTrellisArithmetic(spec, type, drift));
      }
    }
    return candidates;
  }

  @Override
  public double unreachable() {
    return spec.unreachable();
  }

  @Override
  public Value input(Value stored, Format format) {
    return stored.as(type).shiftLeft(spec.metric().fraction() - format.fraction());
  }

  /** The largest difference between two metrics of one step. */
  private long spread() {
    MetricBounds bounds = spec.bounds();
    if (!spec.isModulo()) {
      return -spec.metric().min();
    }
    long growth = bounds.branchSpread() + bounds.correction();
    return Math.max(bounds.stateSpread(), (bounds.memory() - 1) * growth - spec.unreachable());
  }

  /** The largest difference between any two terms of one step's output stage. */
  private long span() {
    MetricBounds bounds = spec.bounds();
    return 2 * spread() + bounds.branchSpread() + bounds.memory() * bounds.correction();
  }

  @Override
  public Value metric(Value stored) {
    // One branch of each step has metric 0, so no branch is larger than the branches' spread.
    long drift = driftSteps * (spec.bounds().branchSpread() + spec.bounds().correction());
    Range range = spec.isModulo() ? Range.around(spread() + drift) : new Range(-spread(), 0);
    if (!stored.range().contains(range)) {
      throw new LaneOverflow();
    }
    return stored.assume(range);
  }

  /** The weight is minus the branch metric, which saves a negation. */
  @Override
  public Value weight(Loop loop, List<Value> parts) {
    Value cost = parts.stream().reduce(loop.constant(type, 0), Value::plus);
    return cost.clamp(new Range(-spec.branch().max(), -spec.branch().min()));
  }

  /**
   * Gives max* less its largest correction, which saves an addition. The trellis is linear, so
   * whatever is compared or subtracted has been through equally many merges.
   */
  @Override
  public Value merge(Value a, Value b) {
    Value larger = a.max(b);
    if (spec.bounds().correction() == 0) {
      return larger;
    }
    Value difference = larger.minus(a.min(b)).assume(new Range(0, span()));
    List<Long> entries = spec.correction().entries();
    return Tables.addTo(
        larger, difference, entries.stream().map(it -> it - entries.get(0)).toList());
  }

  @Override
  public boolean isCentered() {
    return spec.isModulo() && driftSteps == 0;
  }

  @Override
  public List<Value> normalize(List<Value> metrics) {
    if (spec.isModulo()) {
      return driftSteps > 0 ? metrics : recentered(metrics);
    }
    Value largest = Trees.reduce(metrics, Value::max);
    Value floor = largest.constant((double) spec.metric().min());
    return metrics.stream().map(metric -> metric.minus(largest).max(floor)).toList();
  }

  List<Value> recentered(List<Value> metrics) {
    return TrellisArithmetic.recenter(metrics).stream()
        .map(metric -> metric.assume(Range.around(spread())))
        .toList();
  }

  @Override
  public Value llr(Value zero, Value one) {
    return zero.minus(one).assume(Range.around(span()));
  }

  @Override
  public Value posterior(Value llr) {
    return Casts.cast(llr, spec.sum().fraction(), spec.settings().posterior());
  }

  @Override
  public Value extrinsic(Value llrLessInputs) {
    int fraction = spec.sum().fraction() + spec.scaleShift();
    return Casts.scale(llrLessInputs, spec.scaleFactor(), fraction, spec.settings().extrinsic());
  }
}
