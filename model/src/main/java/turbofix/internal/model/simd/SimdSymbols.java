package turbofix.internal.model.simd;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.channel.FlatChannel;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FlatMedium;

/**
 * The bit-true front end of a {@link FlatMedium} for one frame in each lane, operation for
 * operation, into the soft memory.
 */
final class SimdSymbols {
  private static final int BLOCK_SYMBOLS = 64;
  private static final int SHORTEST_VECTOR = 64;

  /** Adding this rounds a double to a whole number. */
  private static final double ROUNDER = 0x1.8p52;

  private final Design design;
  private final FlatMedium medium;
  private final FilterShape.Strength strength;
  private final SoftMemory memory;
  private final int lanes;
  private final int bits;
  private final SimdNoise noise;
  private final SimdNoise fading;

  /** For each sent bit of a block, its value in each lane's frame. */
  private final int[] words;

  /** The noise's deviation, and the believed 1 / N0. */
  private final LaneArray levels = LaneArray.of(LaneType.DOUBLE, 2);

  private final Kernel receive;

  private SimdSymbols(Design design, FlatMedium medium, SoftMemory memory, int lanes) {
    this.design = design;
    this.medium = medium;
    this.memory = memory;
    this.lanes = lanes;
    strength = Objects.requireNonNull(design.filter()).strength();
    bits = medium.modulation().bits();
    noise = new SimdNoise(lanes, 2 * BLOCK_SYMBOLS);
    fading = new SimdNoise(lanes, 2 * BLOCK_SYMBOLS);
    words = new int[BLOCK_SYMBOLS * bits];
    receive = compile(new Loop(lanes));
  }

  /** Null for any other front end, and where the kernel would not be exact. */
  static @Nullable SimdSymbols of(Design design, SoftMemory memory, int vectorBits) {
    int lanes = vectorBits / Double.SIZE;
    return design.link().medium() instanceof FlatMedium flat
            && design.link().filtering() == null
            && lanes * memory.array().type().bits() >= SHORTEST_VECTOR
        ? LaneOverflow.orNull(() -> new SimdSymbols(design, flat, memory, lanes))
        : null;
  }

  /** The arguments are the block's first symbol, and the first lane. */
  private Kernel compile(Loop loop) {
    Value real = gain(loop, 0);
    Value imaginary = gain(loop, 1);
    Value[] x = {coordinate(loop, 0), coordinate(loop, 1)};
    Value first = real.times(x[0]).minus(imaginary.times(x[1])).plus(disturbance(loop, 0));
    Value second = real.times(x[1]).plus(imaginary.times(x[0])).plus(disturbance(loop, 1));
    Value energy = real.times(real).plus(imaginary.times(imaginary));
    Value scale =
        loop.broadcast(levels, Index.of(1)).min(energy.constant(strength.ceiling()).over(energy));
    Index symbol = Index.argument(0).plus(Index.counter());
    double amplified = design.quantizer().gain();
    store(
        0,
        symbol.times(2),
        scale.times(real.times(first).plus(imaginary.times(second))).times(amplified));
    store(
        0,
        symbol.times(2).plus(1),
        scale.times(real.times(second).minus(imaginary.times(first))).times(amplified));
    store(1, symbol, scale.times(energy));
    return loop.compile();
  }

  private Value gain(Loop loop, int axis) {
    Index at =
        medium.channel() == FlatChannel.FAST_FADING
            ? Index.counter().times(2).plus(axis)
            : Index.of(axis);
    return medium.channel() == FlatChannel.AWGN
        ? loop.constant(LaneType.DOUBLE, 1 - axis)
        : fading.load(loop, at).as(LaneType.DOUBLE).times(Math.sqrt(0.5));
  }

  private Value disturbance(Loop loop, int axis) {
    return loop.broadcast(levels, Index.of(0))
        .times(noise.load(loop, Index.counter().times(2).plus(axis)).as(LaneType.DOUBLE));
  }

  /** Each bit halves the labels that are left. Products with 0 and 1 choose exactly. */
  private Value coordinate(Loop loop, int axis) {
    Modulation modulation = medium.modulation();
    Labelling labelling = design.link().scheme().labelling();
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
    int[] factors = IntStream.range(0, lanes).map(lane -> Integer.MIN_VALUE >>> lane).toArray();
    return loop.broadcast(LaneArray.of(words), Index.counter().times(bits).plus(place))
        .times(loop.load(LaneArray.of(factors), Index.of(0)))
        .shiftRightUnsigned(Integer.SIZE - 1)
        .as(LaneType.FLOAT)
        .as(LaneType.DOUBLE);
  }

  /**
   * All that rounding needs fits a float: the nearest count of half steps, and on which side of it
   * the value lies.
   */
  private void store(int inlet, Index position, Value real) {
    Port port = design.netlist().inlets().get(inlet).port();
    Format format = port.format();
    Value halves =
        real.times(Math.scalb(2.0, format.fraction()))
            .clamp(Range.around(2 * format.magnitude() + 4));
    Value nearest = halves.plus(ROUNDER).plus(-ROUNDER);
    Value side = halves.minus(nearest).times(0x1p1000).clamp(Range.around(1));
    Value marked = nearest.plus(side.times(0.25)).times(Math.scalb(0.5, -format.fraction()));
    memory.store(
        port, position, Index.argument(1), Floats.quantize(marked.as(LaneType.FLOAT), format));
  }

  void receive(FrameBatch frames) {
    double db = frames.point().ebn0Db();
    levels.set(0, Math.sqrt(strength.noise().applyAsDouble(db) / 2));
    levels.set(1, 1 / strength.noise().applyAsDouble(design.quantizer().believedDb(db)));
    int parts = design.link().scheme().transmissions();
    int symbols = design.netlist().sent().length / bits / parts;
    for (int lane = 0; lane < Math.min(frames.count(), memory.frames()); lane += lanes) {
      noise.start(frames.point(), frames.frame(lane), OperatingPoint.Draw.NOISE);
      fading.start(frames.point(), frames.frame(lane), OperatingPoint.Draw.FADING);
      for (int part = 0; part < parts; part++) {
        if (medium.channel() == FlatChannel.BLOCK_FADING) {
          fading.draw(2);
        }
        for (int done = 0; done < symbols; done += BLOCK_SYMBOLS) {
          receiveBlock(
              frames.words(), part * symbols + done, Math.min(BLOCK_SYMBOLS, symbols - done), lane);
        }
      }
    }
  }

  private void receiveBlock(long[] all, int first, int count, int lane) {
    int[] sent = design.netlist().sent();
    for (int i = 0; i < count * bits; i++) {
      words[i] = (int) (all[sent[first * bits + i]] >>> lane);
    }
    noise.draw(2 * count);
    if (medium.channel() == FlatChannel.FAST_FADING) {
      fading.draw(2 * count);
    }
    receive.run(count, first, lane, 0);
  }
}
