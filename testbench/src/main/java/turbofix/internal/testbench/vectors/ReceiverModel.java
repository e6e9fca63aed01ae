package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import turbofix.internal.codegen.ReceiverPorts;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;

/** The bit-true receiver of one frame size, on any samples and with its run-time inputs. */
final class ReceiverModel {
  /**
   * What the receiver gives: a decision for each position and user, and the stages that ran.
   *
   * @param posteriors the stored values behind the decisions, by user and then position
   */
  record Response(int[] decisions, int stages, int[] posteriors) {}

  private record Choice(int stages, boolean stop) {}

  private final ReceiverPorts ports;
  private final Map<Choice, Design> designs = new HashMap<>();

  ReceiverModel(ReceiverPorts ports) {
    this.ports = ports;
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

  /** The quantised samples of one of the simulator's frames. */
  int[] samples(OperatingPoint point, long frame) {
    FrameBatch batch = new FrameBatch(design());
    batch.generate(point, frame, 1);
    return FixedDatapath.quantizedInput(design(), batch, 0);
  }

  /** The same, with one bit inverted between the CRC and the encoders. */
  int[] samplesWithFlip(OperatingPoint point, int frame, int bit) {
    FrameBatch batch = new FrameBatch(design());
    batch.generate(point, frame, 1);
    batch.flip(bit, 0);
    return FixedDatapath.quantizedInput(design(), batch, 0);
  }

  /** P as the receiver believes it to be; nothing without a detector. */
  int[] matrix(double ebn0Db) {
    return new ChannelSamples(design(), ebn0Db).matrix();
  }

  /** As at the core's port, 0 stages stands for the design's own count. */
  Response respond(int[] input, int[] matrix, int count, boolean stop, ReceiverProbe probe) {
    int stages = count == 0 ? ports.designStages() : count;
    Design design =
        designs.computeIfAbsent(new Choice(stages, stop), it -> ports.runFor(stages, stop));
    FixedDatapath datapath = new FixedDatapath(design, probe);
    GivenFrame.Outcome outcome =
        GivenFrame.runFixed(
            design, datapath, Map.of("input", input, "matrix", matrix), run -> {}, addresses -> {});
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
