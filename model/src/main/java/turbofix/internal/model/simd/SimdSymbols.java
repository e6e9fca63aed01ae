package turbofix.internal.model.simd;

import java.util.Objects;
import java.util.function.Consumer;
import turbofix.internal.model.channel.FlatChannel;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FlatMedium;

/**
 * The bit-true front end of a {@link FlatMedium} for one frame in each lane, operation for
 * operation, into the soft memory.
 */
final class SimdSymbols implements Consumer<FrameBatch> {
  private static final int BLOCK_SYMBOLS = 64;

  private final Design design;
  private final FlatMedium medium;
  private final FilterShape.Strength strength;
  private final SoftMemory memory;
  private final int lanes;
  private final SimdModulator modulator;
  private final SimdNoise noise;
  private final SimdNoise fading;

  /** The noise's deviation, and the believed 1 / N0. */
  private final LaneArray levels = LaneArray.of(LaneType.DOUBLE, 2);

  private final Kernel receive;

  SimdSymbols(Design design, FlatMedium medium, SoftMemory memory, int lanes) {
    this.design = design;
    this.medium = medium;
    this.memory = memory;
    this.lanes = lanes;
    strength = Objects.requireNonNull(design.filter()).strength();
    modulator =
        new SimdModulator(
            medium.modulation(), design.link().scheme().labelling(), design.netlist().sent());
    noise = new SimdNoise(lanes, 2 * BLOCK_SYMBOLS);
    fading = new SimdNoise(lanes, 2 * BLOCK_SYMBOLS);

    receive = compile(new Loop(lanes));
  }

  /** The arguments are the block's first symbol, and the first lane. */
  private Kernel compile(Loop loop) {
    Value real = gain(loop, 0);
    Value imaginary = gain(loop, 1);
    Value[] x = {modulator.coordinate(loop, 0), modulator.coordinate(loop, 1)};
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

  private void store(int inlet, Index position, Value real) {
    Port port = design.netlist().inlets().get(inlet).port();
    memory.store(port, position, Index.argument(1), Floats.quantize(real, port.format()));
  }

  @Override
  public void accept(FrameBatch frames) {
    double db = frames.point().ebn0Db();
    levels.set(0, Math.sqrt(strength.noise().applyAsDouble(db) / 2));
    levels.set(1, 1 / strength.believedNoise(design.quantizer(), db));
    Kernel bound = SentBits.bind(receive, frames.words());
    int parts = design.link().scheme().transmissions();
    int symbols = modulator.symbols() / parts;
    for (int lane = 0; lane < Math.min(frames.count(), memory.frames()); lane += lanes) {
      noise.start(frames, lane, OperatingPoint.Draw.NOISE);
      fading.start(frames, lane, OperatingPoint.Draw.FADING);
      for (int part = 0; part < parts; part++) {
        if (medium.channel() == FlatChannel.BLOCK_FADING) {
          fading.draw(2);
        }
        for (int done = 0; done < symbols; done += BLOCK_SYMBOLS) {
          receiveBlock(bound, part * symbols + done, Math.min(BLOCK_SYMBOLS, symbols - done), lane);
        }
      }
    }
  }

  private void receiveBlock(Kernel kernel, int first, int count, int lane) {
    noise.draw(2 * count);
    if (medium.channel() == FlatChannel.FAST_FADING) {
      fading.draw(2 * count);
    }
    kernel.run(count, first, lane, 0);
  }
}
