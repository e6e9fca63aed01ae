package turbofix.internal.model.simd;

import java.util.List;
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
  private static final int BLOCK_PAIRS = 64;

  private final int lanes;
  private final LaneArray state;
  private final LaneArray draws;
  private final LaneArray values;
  private final Kernel generate;
  private final Kernel transform;

  /** Holds up to {@code capacity} values of each lane at once. */
  SimdNoise(int lanes, int capacity) {
    this.lanes = lanes;
    state = Loop.newState(LaneType.INT, STATE_WORDS, lanes);
    draws = LaneArray.of(LaneType.INT, BLOCK_PAIRS * 2 * lanes);
    values = LaneArray.of(LaneType.FLOAT, (capacity + 1) * lanes);
    generate = drawing();
    transform = boxMuller();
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
      int more = Math.min(BLOCK_PAIRS, pairs - done);
      generate.run(more);
      transform.run(more, done, 0, 0);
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

  /** The generator waits on itself, and a pair's radius fills the gaps. */
  private Kernel drawing() {
    Loop loop = new Loop(lanes);
    Value[] s = loop.state(state).toArray(Value[]::new);
    Index first = Index.counter().times(2 * lanes);
    loop.store(draws, first, radius(next(s), next(s)).reinterpret());
    loop.store(draws, first.plus(lanes), next(s));
    return loop.carry(List.of(s)).compile();
  }

  private static Value rotateLeft(Value word, int places) {
    return word.shiftLeft(places).xor(word.shiftRightUnsigned(Integer.SIZE - places));
  }

  private Kernel boxMuller() {
    Loop loop = new Loop(lanes);
    Index first = Index.counter().times(2 * lanes);
    Value radius = loop.load(draws, first).reinterpret();
    Value turn = loop.load(draws, first.plus(lanes));
    Value x = turn.and(~3).as(LaneType.FLOAT).times(GaussianNoise.ANGLE_STEP);
    Value xx = x.times(x);
    Value sin =
        x.times(Doubles.polynomial(xx, 1, -1f / 6, 1f / 120, -1f / 5040, 1f / 362880))
            .reinterpret();
    Value cos = Doubles.polynomial(xx, 1, -1f / 2, 1f / 24, -1f / 720, 1f / 40320).reinterpret();
    Value signed = radius.sqrt().reinterpret().xor(turn.and(2).shiftLeft(30)).reinterpret();
    Value swapped = turn.shiftLeft(31).wrapped().signMask();
    Index pair = Index.argument(0).plus(Index.counter()).times(2 * lanes);
    loop.store(values, pair, signed.times(swapped.choose(sin, cos).reinterpret()));
    loop.store(values, pair.plus(lanes), signed.times(swapped.choose(cos, sin).reinterpret()));
    return loop.compile();
  }

  private static Value radius(Value coarse, Value fine) {
    Value high = coarse.shiftRightUnsigned(1).as(LaneType.FLOAT).times(0x1p-31);
    Value low = fine.shiftRightUnsigned(1).as(LaneType.FLOAT).plus(0.5).times(0x1p-62);
    Value bits = high.plus(low).reinterpret().plus(-GaussianNoise.SPLIT).wrapped();
    Value mantissa = bits.and(0x7FFFFF).plus(GaussianNoise.SPLIT).reinterpret();
    Value z = mantissa.plus(-1).over(mantissa.plus(1));
    Value series = z.times(Doubles.polynomial(z.times(z), 2, 2f / 3, 2f / 5, 2f / 7, 2f / 9));
    Value exponent = bits.shiftRight(23).as(LaneType.FLOAT);
    return exponent.times(GaussianNoise.LN_2).plus(series).times(-2);
  }
}
