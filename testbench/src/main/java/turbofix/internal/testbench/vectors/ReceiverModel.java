package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.step.Patterns;

/** The bit-true receiver of one frame size, on any samples and with its run-time inputs. */
public final class ReceiverModel {
  /**
   * What the receiver gives: a decision for each position and user, and the stages that ran.
   *
   * @param posteriors the stored values behind the decisions, by user and then position
   */
  record Response(int[] decisions, int stages, int[] posteriors) {}

  private record Choice(int stages, boolean stop) {}

  private final ReceiverPorts ports;
  private final FixedDatapath receiving;
  private final Map<Choice, Design> designs = new HashMap<>();

  public ReceiverModel(ReceiverPorts ports) {
    this.ports = ports;
    receiving = new FixedDatapath(ports.design());
  }

  ReceiverPorts ports() {
    return ports;
  }

  /** Whether the design has a stop rule. */
  boolean mayStop() {
    return design().schedule().stop() != EarlyStop.NONE;
  }

  Design design() {
    return ports.design();
  }

  /** The formats of what a frame brings: the inlets, samples first, then any matrix in tuser. */
  Map<String, Format> inputs() {
    Map<String, Format> formats = new LinkedHashMap<>();
    ports.streams().inputs().forEach(it -> formats.put(it.name(), it.format()));
    if (ports.hasMatrix()) {
      formats.put("matrix", ports.control("matrix").format());
    }
    return formats;
  }

  /** The name of the samples among them. */
  String samples() {
    return design().netlist().inlets().get(0).name();
  }

  /** Those inputs for one of the simulator's frames, with some bits inverted after the CRC. */
  Map<String, int[]> receive(OperatingPoint point, long frame, int... flipped) {
    FrameBatch batch = new FrameBatch(design());
    batch.generate(point, frame, 1);
    Arrays.stream(flipped).forEach(bit -> batch.flip(bit, 0));
    receiving.load(batch);
    Map<String, int[]> inputs = new LinkedHashMap<>();
    design().netlist().inlets().forEach(it -> inputs.put(it.name(), receiving.read(it.port())));
    if (ports.hasMatrix()) {
      inputs.put("matrix", new ChannelSamples(design(), point.ebn0Db()).matrix());
    }
    return inputs;
  }

  /** Replaces all but the samples, which is what the receiver believes of the channel. */
  void replaceBelief(Map<String, int[]> inputs, Patterns patterns, Patterns.Pattern pattern) {
    for (Map.Entry<String, Format> input : inputs().entrySet().stream().skip(1).toList()) {
      Format format = input.getValue();
      int[] values = Objects.requireNonNull(inputs.get(input.getKey()));
      int[] drawn = patterns.values(pattern, format, values.length);
      Arrays.setAll(values, at -> format.signed() ? drawn[at] : drawn[at] & (int) format.max());
    }
  }

  /** As at the core's port, 0 stages stands for the design's own count. */
  Response respond(Map<String, int[]> inputs, int count, boolean stop, ReceiverProbe probe) {
    int stages = count == 0 ? ports.designStages() : count;
    Design design =
        designs.computeIfAbsent(new Choice(stages, stop), it -> ports.runFor(stages, stop));
    FixedDatapath datapath = new FixedDatapath(design, probe);
    GivenFrame.Outcome outcome =
        GivenFrame.runFixed(design, datapath, inputs, run -> {}, addresses -> {});
    int users = design.users();
    int[] decisions = new int[outcome.decisions().length];
    Arrays.setAll(decisions, at -> outcome.decisions()[at % users * ports.frame() + at / users]);
    return new Response(
        decisions,
        (int) Math.round(outcome.iterations() * ports.stagesPerIteration()),
        datapath.read(
            new Port("posterior", design.netlist().input().format(), outcome.addresses())));
  }
}
