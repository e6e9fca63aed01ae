package turbofix.internal.model.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.FloatDecoder;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.detector.FloatDetector;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;

/** The float receiver. It knows the true channel. */
public final class FloatDatapath implements PlainDatapath {
  private final Design design;
  private final double[] memory;
  private final Intake intake;
  private final PlainRuns.Copy<double[]> write = (port, lane, values) -> setValues(port, values);
  private final PlainRuns<double[]> plainRuns;
  private final Map<String, FloatDecoder> decoders = new HashMap<>();
  private FrameBatch loaded;

  public FloatDatapath(Design design) {
    this.design = design;
    memory = new double[design.netlist().memorySize()];
    intake = new Intake(design, Model.FLOAT);
    plainRuns = PlainRuns.floating(this::gather, write);
    loaded = new FrameBatch(design);
  }

  @Override
  public Model model() {
    return Model.FLOAT;
  }

  @Override
  public void load(FrameBatch frames) {
    Arrays.fill(memory, 0);
    loaded = frames;
    intake.load(frames, 0, write);
  }

  @Override
  public void run(PlainRun run) {
    plainRuns.run(run, 1);
  }

  @Override
  public void decode(Decode run) {
    FloatDecoder decoder =
        decoders.computeIfAbsent(run.block(), it -> newDecoder(design, run.spec()));
    run.apply(decoder::decode, double[]::new, this::values, this::setValues);
  }

  public static FloatDecoder newDecoder(Design design, DecoderSpec spec) {
    return new FloatDecoder(
        spec.code(), spec.steps(), spec.excludesSystematic(), design.floatSettings());
  }

  @Override
  public void detect(Detect run) {
    setValues(run.extrinsic(), detect(design, run, loaded, 0, this::values));
  }

  @Override
  public void decide(int[] addresses, long[] decisions) {
    for (int i = 0; i < addresses.length; i++) {
      decisions[i] = memory[addresses[i]] < 0 ? 1 : 0;
    }
  }

  @Override
  public double[] values(Port port) {
    double[] values = new double[port.addresses().length];
    gather(port, 0, values);
    return values;
  }

  private void gather(Port port, int unusedLane, double[] values) {
    int[] addresses = port.addresses();
    for (int i = 0; i < addresses.length; i++) {
      values[i] = memory[addresses[i]];
    }
  }

  @Override
  public void setValues(Port port, double[] values) {
    int[] addresses = port.addresses();
    for (int i = 0; i < addresses.length; i++) {
      memory[addresses[i]] = values[i];
    }
    memory[Port.ZERO] = 0;
  }

  /** Runs CDMA's float detector, which knows the true channel, on the frame in one lane. */
  public static double[] detect(
      Design design, Detect run, FrameBatch frames, int lane, Function<Port, double[]> read) {
    double[] input = read.apply(run.input());
    double[] prior = read.apply(run.prior());
    if (run.type() == DetectorType.SINGLE_USER) {
      int[] sent = design.netlist().sent();
      Arrays.setAll(prior, at -> (1 - 2 * frames.bit(sent[at], lane)) * Double.POSITIVE_INFINITY);
    }
    double[] extrinsic = new double[input.length];
    ChannelState truth = design.trueChannel(frames.point().ebn0Db());
    FloatDetector.of(run.type()).detect(truth, input, prior, extrinsic);
    return extrinsic;
  }
}
