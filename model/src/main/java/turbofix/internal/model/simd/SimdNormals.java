package turbofix.internal.model.simd;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/**
 * Draws all of a frame's complex normal values into their places, one frame in each lane. They are
 * drawn as floats, so one draw serves two vectors of doubles.
 */
final class SimdNormals {
  private final SimdNoise noise;
  private final int count;
  private final int lanes;
  private final LaneArray scale = LaneArray.of(LaneType.DOUBLE, 1);
  private final Kernel place;

  SimdNormals(LaneArray into, int count, IntUnaryOperator placeOf, int lanes) {
    this.count = count;
    this.lanes = lanes;
    noise = new SimdNoise(2 * lanes, 2 * count);
    int[] places =
        IntStream.range(0, count).map(at -> 2 * lanes * placeOf.applyAsInt(at)).toArray();
    Loop loop = new Loop(lanes);
    for (int part = 0; part < 2; part++) {
      Value drawn = noise.load(loop, Index.counter().times(2).plus(part), Index.argument(0));
      Index at = Index.counter().in(places).plus(part * lanes);
      loop.store(into, at, loop.broadcast(scale, Index.of(0)).times(drawn.as(LaneType.DOUBLE)));
    }
    place = loop.compile();
  }

  /** A batch's lanes must come in order. */
  void draw(FrameBatch frames, int firstLane, OperatingPoint.Draw draw, double deviation) {
    scale.set(0, deviation);
    if (firstLane % (2 * lanes) == 0) {
      noise.start(frames, firstLane, draw);
      noise.draw(2 * count);
    }
    place.run(count, firstLane % (2 * lanes), 0, 0);
  }
}
