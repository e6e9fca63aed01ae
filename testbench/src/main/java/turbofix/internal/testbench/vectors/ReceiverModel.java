package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.testbench.boundaries.Candidate;
import turbofix.internal.testbench.boundaries.Device;

/** The bit-true receiver of one frame size, as its core's ports show it. */
public final class ReceiverModel implements Device {
  /** A decision as a cast, so that the search can tell how near one is to turning. */
  private static final SignalSpec SIGN =
      SignalSpec.input(
          "sign",
          "a decision",
          new Format(true, 1, -Format.MAX_WIDTH, Rounding.FLOOR, Overflow.SATURATE),
          Layout.UNTRACED);

  private record Choice(int stages, boolean stop) {}

  final ReceiverPorts ports;
  private final Map<Choice, Design> designs = new HashMap<>();

  public ReceiverModel(Design design) {
    ports = new ReceiverPorts(design, List.of());
  }

  /** What a frame brings: the inlets, samples first, then any matrix in tuser. */
  @Override
  public List<Field> inputs() {
    Stream<Field> matrix = ports.controls().stream().filter(it -> it.name().equals("matrix"));
    return Stream.concat(ports.streams().inputs().stream(), matrix).toList();
  }

  Field samples() {
    return inputs().get(0);
  }

  /** Replaces all but the samples, which is what the receiver believes of the channel. */
  void replaceBelief(Map<String, int[]> inputs, Patterns patterns, Patterns.Pattern pattern) {
    for (Field input : inputs().stream().skip(1).toList()) {
      Format format = input.format();
      int[] values = Objects.requireNonNull(inputs.get(input.name()));
      int[] drawn = patterns.values(pattern, format, values.length);
      Arrays.setAll(values, at -> format.signed() ? drawn[at] : drawn[at] & (int) format.max());
    }
  }

  /** A mode is a count of stages: 0 runs the design as it is, and any other has no early stop. */
  boolean stops(Candidate frame) {
    return frame.mode() == 0 && ports.design().schedule().stop() != EarlyStop.NONE;
  }

  @Override
  public Map<String, int[]> run(Candidate frame, ReceiverProbe probe) {
    return respond(frame.inputs(), frame.mode(), stops(frame), probe);
  }

  /** Gives a decision for each position and user, the stages that ran, and what is passed on. */
  Map<String, int[]> respond(
      Map<String, int[]> inputs, int count, boolean stop, ReceiverProbe probe) {
    int stages = count == 0 ? ports.designStages() : count;
    Design design =
        designs.computeIfAbsent(new Choice(stages, stop), it -> ports.runFor(stages, stop));
    BlockOutputs<int[]> outputs = new WholeReceiver(design).runFixed(inputs, probe);
    Tap sign = new Taps(List.of(SIGN), probe.block("decisions")).get(SIGN.name());
    Arrays.stream(outputs.get(WholeReceiver.POSTERIOR)).forEach(it -> sign.cast(it, 0));
    int[] byUser = outputs.get(WholeReceiver.DECISIONS);
    int[] decisions = new int[byUser.length];
    Arrays.setAll(
        decisions, at -> byUser[at % design.users() * ports.frame() + at / design.users()]);
    long ran = Math.round(outputs.iterations().orElseThrow() * ports.stagesPerIteration());
    Map<String, int[]> words =
        new HashMap<>(Map.of("decision", decisions, "stages_run", new int[] {(int) ran}));
    if (ports.isSoft()) {
      words.put("posterior", outputs.get(WholeReceiver.POSTERIOR));
    }
    ports.carried().forEach(it -> words.put(it.name(), outputs.get(it.name())));
    return words;
  }
}
