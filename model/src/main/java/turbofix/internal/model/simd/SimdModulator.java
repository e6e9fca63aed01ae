package turbofix.internal.model.simd;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.modulation.Modulation;

/** The transmitter's mapping for one frame in each lane, a block of symbols at a time. */
final class SimdModulator {
  static final int BLOCK_SYMBOLS = 64;

  private final Modulation modulation;
  private final Labelling labelling;
  private final int[] sent;

  /** For each sent bit of a block, its value in each lane's frame. */
  private final int[] words;

  SimdModulator(Modulation modulation, Labelling labelling, int[] sent) {
    this.modulation = modulation;
    this.labelling = labelling;
    this.sent = sent;
    words = new int[BLOCK_SYMBOLS * modulation.bits()];
  }

  int symbols() {
    return sent.length / modulation.bits();
  }

  /** Takes the bits of a block, whose symbols a loop's counter then goes through. */
  void take(long[] all, int first, int count, int lane) {
    for (int i = 0; i < count * modulation.bits(); i++) {
      words[i] = (int) (all[sent[first * modulation.bits() + i]] >>> lane);
    }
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
    // A product with these moves each lane's own bit of a word to the top.
    int[] factors =
        IntStream.range(0, loop.lanes()).map(lane -> Integer.MIN_VALUE >>> lane).toArray();
    return loop.broadcast(LaneArray.of(words), Index.counter().times(modulation.bits()).plus(place))
        .times(loop.load(LaneArray.of(factors), Index.of(0)))
        .shiftRightUnsigned(Integer.SIZE - 1)
        .as(LaneType.FLOAT)
        .as(LaneType.DOUBLE);
  }
}
