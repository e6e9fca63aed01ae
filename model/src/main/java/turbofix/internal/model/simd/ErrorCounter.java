package turbofix.internal.model.simd;

import java.util.List;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/** Counts, in each frame, the values whose sign is not the bit that was sent. */
final class ErrorCounter {
  private final int frames;
  private final int lanes;
  private final LaneArray counts;
  private final Kernel kernel;

  /** Position i of the place decides bit i. */
  ErrorCounter(SoftMemory.Place place, int vectorBits) {
    frames = place.frames();
    int vectorLanes =
        Math.min(frames, vectorBits / Math.max(Integer.SIZE, place.bank().type().bits()));
    lanes = Math.min(frames, 2 * vectorLanes);
    counts = Loop.newState(LaneType.INT, 1, lanes);
    Loop loop = new Loop(lanes, vectorLanes);
    Index bit = Index.argument(0).plus(Index.counter());
    Index lane = Index.argument(1);
    Value soft = loop.load(place.bank(), bit.in(place.starts()).plus(lane));
    Value signed = soft.type() == LaneType.DOUBLE ? Floats.sign(soft) : soft.as(LaneType.INT);
    Value wrong = signed.xor(SentBits.inSigns(loop, bit, lane)).signMask();
    kernel = loop.carry(List.of(loop.state(counts).get(0).minus(wrong).wrapped())).compile();
  }

  int[] count(long[] sent, int from, int to) {
    Kernel bound = SentBits.bind(kernel, sent);
    int[] errors = new int[frames];
    for (int lane = 0; lane < frames; lane += lanes) {
      counts.fill(0, lanes, 0);
      bound.run(to - from, from, lane, 0);
      counts.copy(0, LaneArray.of(errors), lane, lanes);
    }
    return errors;
  }
}
