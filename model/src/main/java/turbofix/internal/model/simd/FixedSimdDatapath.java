package turbofix.internal.model.simd;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.InputQuantizer;
import turbofix.internal.model.engine.Intake;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainRuns;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FlatMedium;
import turbofix.internal.model.receiver.LinearFrontEnd;

/**
 * The bit-true receiver with one frame in each lane. Where a quantiser or a detector is too wide
 * for 32-bit lanes, and for any block or medium with no kernels, the plain one runs on each frame
 * in turn.
 */
public final class FixedSimdDatapath extends BatchDatapath {

  private final FixedLayout layout;

  private final @Nullable Consumer<FrameBatch> frontEnd;
  private final @Nullable Runnable detector;
  private final int[] matrix;

  private final Intake intake;
  private final InputQuantizer quantizer;

  FixedSimdDatapath(Design design, FixedLayout layout) {
    this(design, layout, layout.newMemory(design.netlist()));
  }

  private FixedSimdDatapath(Design design, FixedLayout layout, SoftMemory memory) {
    super(
        design,
        memory,
        layout.vectorBits(),
        new RunKernels(memory, layout.vectorBits())::fixed,
        PlainRuns.fixed(ReceiverProbe.OFF, memory::readStored, memory::writeStored));
    this.layout = layout;

    intake = new Intake(design, Model.FIXED);
    quantizer = new InputQuantizer(design, Probe.OFF);
    RunKernels kernels = new RunKernels(memory, layout.vectorBits());

    frontEnd =
        LaneOverflow.orNull(
            () ->
                design.netlist().takesSymbols()
                    ? complexFrontEnd(layout.vectorBits() / Double.SIZE)
                    : realFrontEnd(layout.vectorBits() / Float.SIZE));
    Detect run = design.netlist().detection().orElse(null);
    matrix = new int[run == null ? 0 : run.spec().matrixEntries()];
    detector =
        run == null
            ? null
            : LaneOverflow.orNull(
                () ->
                    kernels.kernels(
                        run.detector().step().graph(),
                        run,
                        Map.of("matrix", LaneArray.of(matrix))));
  }

  private Consumer<FrameBatch> realFrontEnd(int lanes) {
    SimdChannel channel = new SimdChannel(design, memory, lanes, LaneType.FLOAT, this::quantize);
    return batch -> {
      ChannelState belief = design.fixedBelief(batch.point().ebn0Db());
      channel.receive(batch, user -> design.quantizerGain(belief, user));
    };
  }

  private @Nullable Consumer<FrameBatch> complexFrontEnd(int lanes) {
    if (design.link().filtering() != null
        || design.netlist().inlets().stream()
            .limit(SimdLinear.FILTER_INLETS)
            .anyMatch(
                it -> lanes * memory.typeOf(it.port()).bits() < FixedLayout.SHORTEST_VECTOR)) {
      return null;
    }
    if (design.link().medium() instanceof FlatMedium flat) {
      return new SimdSymbols(design, flat, memory, lanes);
    }
    return intake.frontEnd() instanceof LinearFrontEnd linear && SimdLinear.suits(design, linear)
        ? new SimdLinear(design, intake, quantizer, memory, lanes)
        : null;
  }

  private Value quantize(Value received, Value gain) {
    if (design.link().scheme().hardInput()) {
      return Floats.sign(received).shiftLeft(1).plus(1);
    }
    return Floats.quantize(received.times(gain), design.netlist().input().format());
  }

  @Override
  public Model model() {
    return Model.FIXED;
  }

  @Override
  public double[] values(Port port, int lane) {
    double[] values = memory.read(port, lane);
    double step = port.format().toReal(1);
    Arrays.setAll(values, i -> values[i] * step);
    return values;
  }

  @Override
  String describe() {
    StringJoiner parts = new StringJoiner(", ");
    int channelBits = design.netlist().takesSymbols() ? Double.SIZE : Float.SIZE;
    parts.add(frontEnd == null ? "plain quantiser" : "channel on " + channelBits + "-bit lanes");
    if (design.netlist().detection().isPresent()) {
      parts.add(
          detector == null ? "plain detector (products pass 32 bits)" : "detector on 32-bit lanes");
    }
    ways().forEach(parts::add);
    layout
        .decoders()
        .forEach((block, it) -> parts.add(block + " on " + it.type().bits() + "-bit lanes"));

    return parts.toString();
  }

  @Override
  void receive() {
    decoders.values().forEach(SimdDecoder::reset);

    if (frontEnd != null) {
      frontEnd.accept(frames);
      return;
    }
    for (int lane = 0; lane < frames.count(); lane++) {
      quantizer.load(intake.receive(frames, lane), lane, memory::writeStored);
    }
  }

  @Override
  public void decode(Decode run) {
    decoders
        .computeIfAbsent(
            run.block(),
            block ->
                new SimdDecoder(
                    run.spec(),
                    Objects.requireNonNull(layout.decoders().get(block)),
                    Windows.of(run.spec()),
                    memory,
                    layout.vectorBits()))
        .decode(run);
  }

  @Override
  public void detect(Detect run) {
    System.arraycopy(
        run.spec().quantizeMatrix(design.fixedBelief(frames.point().ebn0Db())),
        0,
        matrix,
        0,
        matrix.length);
    if (detector != null) {
      detector.run();
      return;
    }
    for (int lane = 0; lane < frames.count(); lane++) {
      write(
          run.extrinsic(),
          lane,
          run.respond(matrix, read(run.input(), lane), read(run.prior(), lane), Probe.OFF));
    }
  }

  /** Returns one frame's stored integers at a port. */
  int[] read(Port port, int lane) {
    int[] raw = new int[port.addresses().length];
    memory.readStored(port, lane, raw);
    return raw;
  }

  void write(Port port, int lane, int[] raw) {
    memory.writeStored(port, lane, raw);
  }
}
