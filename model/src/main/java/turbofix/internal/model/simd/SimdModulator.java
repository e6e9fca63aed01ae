package turbofix.internal.model.simd;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.modulation.Modulation;

/**
 * The transmitter's mapping for one frame in each lane. A loop's arguments are its first symbol and
 * its first lane.
 */
final class SimdModulator {
  private final Modulation modulation;
  private final Labelling labelling;
  private final int[] sent;

  SimdModulator(Modulation modulation, Labelling labelling, int[] sent) {
    this.modulation = modulation;
    this.labelling = labelling;
    this.sent = sent;
  }

  int symbols() {
    return sent.length / modulation.bits();
  }

  /** Each bit halves the labels that are left. Products with 0 and 1 choose exactly. */
  Value coordinate(Loop loop, int axis) {
    int part = axis % modulation.parts();
    double[] points = modulation.points();
    List<Value> left =
        IntStream.range(0, modulation.labels())
            .mapToObj(
                label ->
                    loop.constant(
                        LaneType.DOUBLE, points[2 * (part * modulation.labels() + label) + axis]))
            .toList();
    for (int position = 0; position < modulation.partBits(); position++) {
      Value one = sent(loop, labelling.places(modulation)[part * modulation.partBits() + position]);
      Value zero = one.constant(1).minus(one);
      boolean inverted = labelling.bit(modulation, 0, position) == 1;
      List<Value> both = left;
      int half = both.size() / 2;
      left =
          IntStream.range(0, half)
              .mapToObj(
                  at ->
                      both.get(at)
                          .times(inverted ? one : zero)
                          .plus(both.get(half + at).times(inverted ? zero : one)))
              .toList();
    }
    return left.get(0);
  }

  private Value sent(Loop loop, int place) {
    Index symbol = Index.argument(0).plus(Index.counter());
    return SentBits.inSigns(
            loop, symbol.times(modulation.bits()).plus(place).in(sent), Index.argument(1))
        .shiftRightUnsigned(Integer.SIZE - 1)
        .as(LaneType.FLOAT)
        .as(LaneType.DOUBLE);
  }
}
