package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import turbofix.internal.codegen.ReceiverPorts;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.receiver.Design;

/** The bit-true receiver of one frame size, on any samples and with its run-time inputs. */
final class ReceiverModel {
  /** What the receiver gives: a decision for each position and user, and the stages that ran. */
  record Response(int[] decisions, int stages) {}

  private record Choice(int stages, boolean stop) {}

  private final ReceiverPorts ports;
  private final Map<Choice, Design> designs = new HashMap<>();

  ReceiverModel(ReceiverPorts ports) {
    this.ports = ports;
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

  Response respond(int[] input, int[] matrix, int stages, boolean stop) {
    Design design =
        designs.computeIfAbsent(new Choice(stages, stop), it -> ports.runFor(stages, stop));
    GivenFrame.Outcome outcome =
        GivenFrame.runFixed(
            design,
            new FixedDatapath(design),
            Map.of("input", input, "matrix", matrix),
            run -> {},
            addresses -> {});
    int users = design.users();
    int[] decisions = new int[outcome.decisions().length];
    Arrays.setAll(decisions, at -> outcome.decisions()[at % users * ports.frame() + at / users]);
    return new Response(
        decisions, (int) Math.round(outcome.iterations() * ports.stagesPerIteration()));
  }
}
