package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Trace;
import turbofix.internal.model.trellis.Fan;
import turbofix.internal.model.trellis.Trellis;

/**
 * A Viterbi decoder with one frame in each lane. It keeps each comparison's difference, whose sign
 * is the survivor. Integer metrics wrap in their lanes, as the model's do in their format.
 */
final class SimdViterbi implements Runnable {
  /** An unreachable state starts a quarter of the lanes' range down, which takes these bits. */
  private static final int SPARE_BITS = 3;

  private static final double FAR_BELOW = -1e200;
  private static final int MOST_DIFFERENCES = 1 << 25;

  private final Trace run;
  private final Trellis trellis;
  private final SoftMemory memory;
  private final LaneType type;
  private final int lanes;
  private final int steps;
  private final int depth;
  private final LaneArray metrics;

  /** By step, state and lane. The steps go round in it. */
  private final LaneArray differences;

  private final Kernel advance;

  /** By state and way, the state before and the sign of the data bit. */
  private final int[] earlier;

  private final int[] signs;
  private final int[] states;

  /** Throws {@link LaneOverflow} unless it is exact, and its survivors fit. */
  SimdViterbi(Trace run, SoftMemory memory, int vectorBits) {
    this.run = run;
    this.memory = memory;
    ViterbiSpec spec = run.spec();
    trellis = spec.code().trellis();
    steps = spec.steps();
    depth = spec.traceback() == 0 ? steps : Math.min(steps, spec.traceback());
    int needed = spec.metric().width() + SPARE_BITS;
    LaneType stored =
        Stream.of(run.llr(), run.decision())
            .map(memory::typeOf)
            .max(Comparator.comparingInt(LaneType::bits))
            .orElseThrow();
    boolean narrow =
        needed <= Short.SIZE
            && stored != LaneType.INT
            && memory.frames() * Short.SIZE >= vectorBits;
    type = stored == LaneType.DOUBLE ? stored : narrow ? LaneType.SHORT : LaneType.INT;
    lanes = vectorBits / type.bits();
    long kept = Math.min(steps, 2L * depth) * trellis.states() * lanes;
    if (needed > type.bits() || kept > MOST_DIFFERENCES) {
      throw new LaneOverflow();
    }
    metrics = Loop.newState(type, trellis.states(), lanes);
    differences = LaneArray.of(type, (int) kept);
    advance = addCompareSelect().compile();
    Fan ways = trellis.forward();
    int branches = 2 * trellis.states();
    earlier = IntStream.range(0, branches).map(it -> ways.left(it / 2)[it % 2]).toArray();
    signs =
        IntStream.range(0, branches)
            .map(it -> 1 - 2 * trellis.bit(ways.right(it / 2)[it % 2], 0))
            .toArray();
    states = new int[lanes];
  }

  /**
   * Its arguments are the first step, that step's place among the differences, and the first lane.
   */
  private Loop addCompareSelect() {
    Loop loop = new Loop(lanes);
    List<Value> before = loop.state(metrics);
    Index slot = Index.argument(1).plus(Index.counter()).times(trellis.states() * lanes);
    List<Value> after = new ArrayList<>();
    for (int state = 0; state < trellis.states(); state++) {
      int[] from = trellis.forward().left(state);
      int[] label = trellis.forward().right(state);
      Value first = before.get(from[0]).plus(branch(loop, label[0]));
      Value second = before.get(from[1]).plus(branch(loop, label[1]));
      Value difference = first.minus(second).wrapped();
      loop.store(differences, slot.plus(state * lanes), difference);
      after.add(
          type == LaneType.DOUBLE
              ? first.max(second)
              : first.minus(difference.min(difference.constant(0))).wrapped());
    }
    return loop.carry(after);
  }

  private Value branch(Loop loop, int label) {
    int outputs = run.spec().code().outputs();
    Index step = Index.argument(0).plus(Index.counter());
    Value sum = loop.constant(type, 0);
    for (int j = 0; j < outputs; j++) {
      Value llr =
          memory.load(loop, run.llr(), step.times(outputs).plus(j), Index.argument(2)).as(type);
      sum =
          trellis.bit(label, 1 + j) == 1
              ? sum.minus(llr)
              : type == LaneType.DOUBLE ? sum.plus(llr) : sum;
    }
    return sum;
  }

  @Override
  public void run() {
    for (int lane = 0; lane < memory.frames(); lane += lanes) {
      double unreachable = type == LaneType.DOUBLE ? FAR_BELOW : -Math.scalb(1.0, type.bits() - 2);
      for (int state = 0; state < trellis.states(); state++) {
        metrics.fill(state * lanes, lanes, trellis.canStartIn(state) ? 0 : unreachable);
      }
      for (int start = 0; start < steps; start += depth) {
        int end = Math.min(steps, start + depth);
        advance.run(end - start, start, start % (2 * depth), lane);
        int released = Math.max(0, start - depth);
        if (end == steps) {
          trace(trellis::canEndIn, end, end, released, lane);
        } else if (start > 0) {
          trace(Trellis.ANY_STATE, end, start, released, lane);
        }
      }
    }
  }

  /** Goes back from the best allowed state after a step, and writes the decisions of a range. */
  private void trace(IntPredicate allowed, int after, int to, int from, int firstLane) {
    int[] ends = IntStream.range(0, trellis.states()).filter(allowed).toArray();
    for (int lane = 0; lane < lanes; lane++) {
      states[lane] = ends[0];
      for (int state : ends) {
        states[lane] = isBetter(state, states[lane], lane) ? state : states[lane];
      }
    }
    SoftMemory.Place place = memory.placeOf(run.decision());
    for (int step = after - 1; step >= from; step--) {
      int row = step % (2 * depth) * trellis.states();
      for (int lane = 0; lane < lanes; lane++) {
        int way = 2 * states[lane] + differences.signBit((row + states[lane]) * lanes + lane);
        states[lane] = earlier[way];
        if (step < to) {
          place.bank().set(place.starts()[step] + firstLane + lane, signs[way]);
        }
      }
    }
  }

  private boolean isBetter(int state, int other, int lane) {
    double lead = metrics.get(state * lanes + lane) - metrics.get(other * lanes + lane);
    return (type == LaneType.DOUBLE ? lead : (double) ((long) lead << -type.bits())) > 0;
  }
}
