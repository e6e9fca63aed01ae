package turbofix.internal.model.simd;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/** Draws all of a frame's complex normal values into their places, one frame in each lane. */
final class SimdNormals {
  private static final int BLOCK = 64;

  private final SimdNoise noise;
  private final int count;
  private final LaneArray scale = LaneArray.of(LaneType.DOUBLE, 1);
  private final Kernel place;

  SimdNormals(LaneArray into, int count, IntUnaryOperator placeOf, int lanes) {
    this.count = count;
    noise = new SimdNoise(lanes, 2 * BLOCK);
    int[] places =
        IntStream.range(0, count).map(at -> 2 * lanes * placeOf.applyAsInt(at)).toArray();
    Loop loop = new Loop(lanes);
    for (int part = 0; part < 2; part++) {
      Value drawn = noise.load(loop, Index.counter().times(2).plus(part)).as(LaneType.DOUBLE);
      Index at = Index.argument(0).plus(Index.counter()).in(places).plus(part * lanes);
      loop.store(into, at, loop.broadcast(scale, Index.of(0)).times(drawn));
    }
    place = loop.compile();
  }

  void draw(OperatingPoint point, long firstFrame, OperatingPoint.Draw draw, double deviation) {
    scale.set(0, deviation);
    noise.start(point, firstFrame, draw);
    for (int done = 0; done < count; done += BLOCK) {
      int more = Math.min(BLOCK, count - done);
      noise.draw(2 * more);
      place.run(more, done, 0, 0);
    }
  }
}
