package turbofix.internal.model.simd;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/**
 * A trellis's metrics in one direction. They are recentred before they drift out of their lanes.
 */
final class Recursion {
  final LaneArray metrics;
  private final int direction;
  private final int length;
  private final int driftSteps;
  private final Kernel recenter;
  private final Kernel known;
  private final Kernel unknown;
  private int drifted;

  /** The direction is +1 or -1. */
  Recursion(TrellisArithmetic arithmetic, int states, int lanes, int direction) {
    this.direction = direction;
    length = states * lanes;
    driftSteps = arithmetic.driftSteps();
    metrics = Loop.newState(arithmetic.type(), states, lanes);
    recenter = setting(lanes, TrellisArithmetic::recenter);
    known = starting(lanes, arithmetic.likely(), arithmetic.unreachable());
    unknown = starting(lanes, arithmetic.likely(), arithmetic.likely());
  }

  private Kernel setting(int lanes, UnaryOperator<List<Value>> change) {
    Loop loop = new Loop(lanes);
    return loop.carry(change.apply(loop.state(metrics)).stream().map(Value::wrapped).toList())
        .compile();
  }

  private Kernel starting(int lanes, double first, double others) {
    return setting(
        lanes,
        old ->
            IntStream.range(0, old.size())
                .mapToObj(it -> old.get(it).constant(it == 0 ? first : others))
                .toList());
  }

  /** Starts in state 0, or else in any state. */
  void start(boolean isKnown) {
    (isKnown ? known : unknown).run(1);
    drifted = 0;
  }

  void save(LaneArray into, int at) {
    metrics.copy(0, into, at, length);
  }

  void restore(LaneArray from, int at) {
    from.copy(at, metrics, 0, length);
    drifted = driftSteps;
  }

  /** Runs a kernel of {@link TrellisKernels} through a block of a window, in this direction. */
  void run(Kernel kernel, int from, int to, int lane, int windowStart) {
    for (int left = to - from; left > 0; ) {
      int count = driftSteps == 0 ? left : Math.min(left, driftSteps);
      if (driftSteps > 0 && drifted + count > driftSteps) {
        recenter.run(1);
        drifted = 0;
      }
      int step = direction > 0 ? to - left : from + left - 1;
      kernel.run(count, step, step - from, lane, step - windowStart);
      drifted += count;
      left -= count;
    }
  }
}
