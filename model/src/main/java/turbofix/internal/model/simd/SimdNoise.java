package turbofix.internal.model.simd;

import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/** {@link GaussianNoise} for one frame in each lane, operation for operation. */
final class SimdNoise {
  private static final int STATE_WORDS = 4;
  private static final int BLOCK_PAIRS = 32;

  private final int lanes;
  private final int vectorLanes;
  private final LaneArray state;
  private final LaneArray draws;
  private final LaneArray values;

  /** In short loops, of which a CPU overlaps many steps. */
  private final List<Kernel> stages;

  /** Holds up to {@code capacity} values of each lane at once. */
  SimdNoise(int lanes, int capacity) {
    this(lanes, lanes, capacity);
  }

  /** The same on several vectors of fewer lanes, whose generators then run side by side. */
  SimdNoise(int lanes, int vectorLanes, int capacity) {
    this.lanes = lanes;
    this.vectorLanes = vectorLanes;
    state = Loop.newState(LaneType.INT, STATE_WORDS, lanes);
    draws = LaneArray.of(LaneType.INT, BLOCK_PAIRS * 2 * lanes);
    values = LaneArray.of(LaneType.FLOAT, (capacity + 1) * lanes);
    stages = Stream.of(drawing(), squaredRadii(), pairs()).map(Loop::compile).toList();
  }

  /** Starts the streams of a batch's frames from a lane on. */
  void start(FrameBatch frames, int firstLane, OperatingPoint.Draw draw) {
    for (int lane = 0; lane < lanes; lane++) {
      int[] words = frames.point().streamState(frames.frame(firstLane + lane), draw);
      for (int word = 0; word < STATE_WORDS; word++) {
        state.set(word * lanes + lane, words[word]);
      }
    }
  }

  /** Draws the next values. Only a frame's last count may be odd. */
  void draw(int count) {
    int pairs = (count + 1) / 2;
    for (int done = 0; done < pairs; done += BLOCK_PAIRS) {
      for (Kernel stage : stages) {
        stage.run(Math.min(BLOCK_PAIRS, pairs - done), done, 0, 0);
      }
    }
  }

  /** Loads one of the values last drawn. */
  Value load(Loop loop, Index position) {
    return loop.load(values, position.times(lanes));
  }

  /** The same for a loop with fewer lanes. */
  Value load(Loop loop, Index position, Index firstLane) {
    return loop.load(values, position.times(lanes).plus(firstLane));
  }

  /** One step of Blackman and Vigna's xoshiro128++, which moves the state on. */
  private static Value next(Value[] s) {
    Value result = rotateLeft(s[0].plus(s[3]), 7).plus(s[0]);
    Value third = s[2].xor(s[0]);
    Value fourth = s[3].xor(s[1]);
    s[0] = s[0].xor(fourth);
    s[2] = third.xor(s[1].shiftLeft(9));
    s[1] = s[1].xor(third);
    s[3] = rotateLeft(fourth, 11);
    return result.wrapped();
  }

  private static Value rotateLeft(Value word, int places) {
    return word.shiftLeft(places).xor(word.shiftRightUnsigned(Integer.SIZE - places));
  }

  /** Where a step keeps the bits of its pair's size, at 0, and of its angle, at 1. */
  private Index drawn(int which) {
    return Index.counter().times(2).plus(which).times(lanes);
  }

  private Loop drawing() {
    Loop loop = new Loop(lanes, vectorLanes);
    Value[] s = loop.state(state).toArray(Value[]::new);
    Value high = next(s).shiftRightUnsigned(1).as(LaneType.FLOAT).times(0x1p-31);
    Value low = next(s).shiftRightUnsigned(1).as(LaneType.FLOAT).plus(0.5).times(0x1p-62);
    loop.store(draws, drawn(0), high.plus(low).reinterpret());
    loop.store(draws, drawn(1), next(s));
    return loop.carry(List.of(s));
  }

  private Loop squaredRadii() {
    Loop loop = new Loop(lanes, vectorLanes);
    Value bits = loop.load(draws, drawn(0)).plus(-GaussianNoise.SPLIT).wrapped();
    Value mantissa = bits.and(0x7FFFFF).plus(GaussianNoise.SPLIT).reinterpret();
    Value z = mantissa.plus(-1).over(mantissa.plus(1));
    Value series = z.times(Doubles.polynomial(z.times(z), 2, 2f / 3, 2f / 5, 2f / 7, 2f / 9));
    Value exponent = bits.shiftRight(23).as(LaneType.FLOAT);
    Value log = exponent.times(GaussianNoise.LN_2).plus(series);
    loop.store(draws, drawn(0), log.times(-2).reinterpret());
    return loop;
  }

  private Loop pairs() {
    Loop loop = new Loop(lanes, vectorLanes);
    Value radius = loop.load(draws, drawn(0)).reinterpret().sqrt();
    Value turn = loop.load(draws, drawn(1));
    Value x = turn.and(~3).as(LaneType.FLOAT).times(GaussianNoise.ANGLE_STEP);
    Value xx = x.times(x);
    Value sin =
        x.times(Doubles.polynomial(xx, 1, -1f / 6, 1f / 120, -1f / 5040, 1f / 362880))
            .reinterpret();
    Value cos = Doubles.polynomial(xx, 1, -1f / 2, 1f / 24, -1f / 720, 1f / 40320).reinterpret();
    Value signed = radius.reinterpret().xor(turn.and(2).shiftLeft(30)).reinterpret();
    Value swapped = turn.shiftLeft(31).wrapped().signMask();
    Index pair = Index.argument(0).plus(Index.counter()).times(2 * lanes);
    loop.store(values, pair, signed.times(swapped.choose(sin, cos).reinterpret()));
    loop.store(values, pair.plus(lanes), signed.times(swapped.choose(cos, sin).reinterpret()));
    return loop;
  }
}
