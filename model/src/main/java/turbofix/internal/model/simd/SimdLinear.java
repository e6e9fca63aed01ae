package turbofix.internal.model.simd;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.MimoChannel;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.InputQuantizer;
import turbofix.internal.model.engine.Intake;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.LinearFrontEnd;
import turbofix.internal.model.simd.Dots.Side;
import turbofix.internal.model.simd.Dots.Sums;

/**
 * The bit-true {@link LinearFrontEnd} for one frame in each lane, operation for operation, into the
 * soft memory. A channel with one matrix in a frame draws it lane by lane.
 */
final class SimdLinear implements Consumer<FrameBatch> {
  /** Of one frame's matrices or samples. More would take too much of the heap. */
  private static final long MOST_VALUES = 1 << 17;

  /** The first inlets are u and P. */
  static final int FILTER_INLETS = 2;

  private final LinearFrontEnd plain;
  private final LinearChannel channel;
  private final FilterShape shape;
  private final SoftMemory memory;
  private final int lanes;
  private final LinearFrame truth;
  private final double[][] inlets;
  private final InputQuantizer quantizer;
  private final LaneArray matrices;
  private final LaneArray believed;
  private final @Nullable SimdMimo fading;
  private final SimdModulator modulator;
  private final Kernel modulate;
  private final SimdNormals noise;
  private final Dots transmit;
  private final SimdMatchedFilter filter;

  SimdLinear(Design design, Intake intake, InputQuantizer quantizer, SoftMemory memory, int lanes) {
    plain = (LinearFrontEnd) intake.frontEnd();
    inlets = intake.values();
    this.quantizer = quantizer;
    this.memory = memory;
    this.lanes = lanes;
    channel = plain.channel();
    shape = Objects.requireNonNull(design.filter());
    modulator = new SimdModulator(plain.modulation(), Labelling.GRAY, design.netlist().sent());
    int vectors = modulator.symbols() / channel.width();
    int rows = channel.observations();
    int size = rows * channel.symbols();
    truth = LinearFrame.of(channel, vectors);
    matrices = Dots.room(truth.matrices().length * size, lanes);
    fading =
        channel instanceof MimoChannel mimo && mimo.fades()
            ? new SimdMimo(mimo, truth.matrices().length, matrices, lanes)
            : null;
    believed =
        fading != null
            ? matrices
            : Dots.room(shape.matrices() * shape.rows() * shape.columns(), lanes);

    LaneArray symbols = Dots.room(modulator.symbols() + 2 * channel.lead(), lanes);
    Loop loop = new Loop(lanes);
    Index symbol = Index.counter().plus(channel.lead()).times(2 * lanes);
    loop.store(symbols, symbol, modulator.coordinate(loop, 0));
    loop.store(symbols, symbol.plus(lanes), modulator.coordinate(loop, 1));
    modulate = loop.compile();

    // Where windows overlap, a sample is the first window's, and the others' noise is dropped.
    int advance = channel.advance();
    int samples = (vectors - 1) * advance + rows;
    IntPredicate isFresh = at -> at < rows || at % rows >= rows - advance;
    int[] fresh = IntStream.range(0, vectors * rows).filter(isFresh).toArray();
    LaneArray received = Dots.room(samples + 1, lanes);
    noise =
        new SimdNormals(
            received,
            vectors * rows,
            at -> isFresh.test(at) ? at / rows * advance + at % rows : samples,
            lanes);
    Side row =
        new Side(
            matrices, at -> channel.matrixOf(fresh[at] / rows) * size + fresh[at] % rows, rows);
    Side window = new Side(symbols, at -> fresh[at] / rows * channel.width(), 1);
    transmit =
        new Dots(
            lanes, new Sums(received, samples, at -> at), channel.symbols(), row, false, window);
    filter = new SimdMatchedFilter(design, believed, received, memory, lanes);
  }

  static boolean suits(Design design, LinearFrontEnd plain) {
    FilterShape shape = Objects.requireNonNull(design.filter());
    long columns = shape.columns();
    long matrices = shape.matrices() * columns * Math.max(columns, shape.rows());
    return !plain.isTold()
        && Math.max(matrices, shape.vectors() * (columns + shape.rows())) <= MOST_VALUES;
  }

  @Override
  public void accept(FrameBatch frames) {
    OperatingPoint point = frames.point();
    double deviation = Math.sqrt(shape.strength().noise().applyAsDouble(point.ebn0Db()) / 2);
    for (int firstLane = 0; firstLane < frames.count(); firstLane += lanes) {
      if (fading != null) {
        fading.draw(frames, firstLane);
      }
      for (int lane = firstLane; lane < Math.min(frames.count(), firstLane + lanes); lane++) {
        know(point, frames.frame(lane), lane);
      }
      SentBits.bind(modulate, frames.words()).run(modulator.symbols(), 0, firstLane, 0);
      noise.draw(frames, firstLane, OperatingPoint.Draw.NOISE, deviation);
      transmit.add();
      filter.filter(point.ebn0Db(), firstLane);
    }
  }

  private void know(OperatingPoint point, long frame, int lane) {
    if (fading == null) {
      channel.draw(point, frame, truth);
    }
    double[][] known = plain.knowledge().of(point, frame, truth, inlets);
    quantizer.load(inlets, FILTER_INLETS, lane, memory::writeStored);
    if (fading == null) {
      spread(truth.matrices(), matrices, lane % lanes);
      spread(known, believed, lane % lanes);
    }
  }

  private void spread(double[][] values, LaneArray into, int lane) {
    int at = lane;
    for (double[] matrix : values) {
      for (double value : matrix) {
        into.set(at, value);
        at += lanes;
      }
    }
  }
}
