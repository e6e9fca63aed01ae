package turbofix.internal.model.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.decoder.FixedDecoder;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;

/** The plain bit-true receiver: the specification. After its input quantiser it is all integers. */
public final class FixedDatapath implements PlainDatapath {
  private record Instance(String block, int user) {}

  private final Design design;
  private final int[] memory;
  private final Map<Instance, FixedDecoder> decoders = new HashMap<>();
  private final ReceiverProbe probe;
  private final InputQuantizer quantizer;
  private final Intake intake;
  private final PlainRuns.Copy<int[]> scatter = (port, lane, raw) -> write(port, raw);
  private final PlainRuns<int[]> plainRuns;

  private int[] matrix = {};

  public FixedDatapath(Design design) {
    this(design, ReceiverProbe.OFF);
  }

  /** {@link ProbedReceiver} also tells the probe which run it sees. */
  public FixedDatapath(Design design, ReceiverProbe probe) {
    if (!design.hasFixedModel()) {
      throw new DesignException("detector.type", design.floatParts() + "; use the float model");
    }
    this.design = design;
    this.probe = probe;
    quantizer = new InputQuantizer(design, probe.block(InputQuantizer.BLOCK));
    memory = new int[design.netlist().memorySize()];
    intake = new Intake(design, Model.FIXED);
    plainRuns = PlainRuns.fixed(probe, this::gather, scatter);
  }

  @Override
  public Model model() {
    return Model.FIXED;
  }

  @Override
  public void load(FrameBatch frames) {
    Arrays.fill(memory, 0);
    decoders.values().forEach(FixedDecoder::reset);

    quantizer.load(intake.receive(frames, 0), 0, scatter);
    design
        .netlist()
        .detection()
        .ifPresent(run -> matrix = quantizer.matrix(run, frames.point().ebn0Db()));
  }

  @Override
  public void run(PlainRun run) {
    plainRuns.run(run, 1);
  }

  @Override
  public void decode(Decode run) {
    FixedDecoder decoder =
        decoders.computeIfAbsent(
            new Instance(run.block(), run.user()),
            it -> new FixedDecoder(run.spec(), probe.block(run.block())));
    run.apply(decoder::decode, int[]::new, this::read, this::write);
  }

  @Override
  public void detect(Detect run) {

    write(
        run.extrinsic(),
        run.respond(matrix, read(run.input()), read(run.prior()), probe.block(run.block())));
  }

  /** Gives CDMA's detector any stored integers as its matrix, until the next frame is loaded. */
  public void setMatrix(int[] stored) {
    matrix = stored;
  }

  @Override
  public void decide(int[] addresses, long[] decisions) {
    for (int i = 0; i < addresses.length; i++) {
      decisions[i] = memory[addresses[i]] < 0 ? 1 : 0;
    }
  }

  /** Returns a port's stored integers. */
  public int[] read(Port port) {
    return Arrays.stream(port.addresses()).map(address -> memory[address]).toArray();
  }

  private void gather(Port port, int unusedLane, int[] raw) {
    for (int i = 0; i < raw.length; i++) {
      raw[i] = memory[port.addresses()[i]];
    }
  }

  /** Sets a port's stored integers. */
  public void write(Port port, int[] raw) {
    for (int i = 0; i < raw.length; i++) {
      memory[port.addresses()[i]] = raw[i];
    }
    memory[Port.ZERO] = 0;
  }

  @Override
  public double[] values(Port port) {
    return Arrays.stream(read(port)).mapToDouble(port.format()::toReal).toArray();
  }

  @Override
  public void setValues(Port port, double[] values) {
    write(port, Arrays.stream(values).mapToInt(it -> (int) port.format().quantize(it)).toArray());
  }
}
