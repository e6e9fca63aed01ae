package turbofix.internal.testbench.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.transmitter.TransmitterView;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.subjects.FloatBlock;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.vectors.BlockOutputs;
import turbofix.internal.testbench.vectors.Vectors;
import turbofix.internal.testbench.vectors.WholeReceiver;

/** What {@link SampleRun} does with files, on arrays: one instance of a block, or the receiver. */
public final class BlockModel {
  final Design design;
  private final BlockShape shape;

  /** Null for the whole receiver. */
  final @Nullable Subject subject;

  /** By user: the steps of the last frame, in each arithmetic. */
  private final Map<Integer, Integer> fixedSteps = new HashMap<>();

  private final Map<Integer, Integer> floatSteps = new HashMap<>();
  private @Nullable FloatBlock floats;

  /** Starts as after a reset. */
  public BlockModel(Design design, String name) {
    this.design = design;
    Map<String, Subject> subjects = subjects(design);
    Vectors.requireBlock("", name, withCores(subjects));
    subject = subjects.get(name);
    shape = subject == null ? BlockShape.ofReceiver(design) : BlockShape.of(name, subject);
  }

  /** The blocks, without the whole receiver and transmitter. */
  public static List<String> names(Design design) {
    return subjects(design).keySet().stream()
        .filter(it -> !it.equals(TransmitterView.BLOCK))
        .toList();
  }

  static List<String> withCores(Map<String, Subject> subjects) {
    List<String> names = new ArrayList<>(subjects.keySet());
    int at = names.indexOf(TransmitterView.BLOCK);
    names.add(at < 0 ? names.size() : at, Vectors.RECEIVER);
    return names;
  }

  private static Map<String, Subject> subjects(Design design) {
    if (!design.hasFixedModel()) {
      throw new InputException(
          design.floatParts() + ", so it is in float only, with no bit-true blocks");
    }
    return Subjects.of(design);
  }

  public BlockShape shape() {
    return shape;
  }

  BlockModel afterReset() {
    return new BlockModel(design, shape.name());
  }

  /** A frame that is refused leaves the block as it was. */
  public BlockOutputs<int[]> run(BlockInputs inputs) {
    Stimulus stimulus = checked(inputs, fixedSteps);
    return inOrder(
        subject == null
            ? new WholeReceiver(design).runFixed(stimulus.inputs(), ReceiverProbe.OFF)
            : new BlockOutputs<>(subject.respond(stimulus, Probe.OFF), OptionalDouble.empty()));
  }

  /** Runs the float model on the values that the integers stand for. */
  public BlockOutputs<double[]> runFloat(BlockInputs inputs) {
    String detector = design.netlist().detection().map(Detect::block).orElse(null);
    if (detector != null && (subject == null || detector.equals(shape.name()))) {
      throw new InputException(
          "the float CDMA detector takes the channel's samples and their Eb/N0, not stored integers");
    }
    if (subject != null && floats == null) {
      floats = FloatBlock.of(design, shape.name(), subject, 0);
    }
    Stimulus stimulus = checked(inputs, floatSteps);
    Map<String, double[]> reals = new HashMap<>();
    for (BlockShape.Signal signal : shape.inputs()) {
      Format format = signal.format();
      reals.put(
          signal.name(),
          Arrays.stream(stimulus.input(signal.name()))
              .mapToDouble(it -> format.toReal(format.fit(it)))
              .toArray());
    }
    BlockOutputs<double[]> outputs =
        inOrder(
            floats == null
                ? new WholeReceiver(design).runFloat(reals, 0)
                : new BlockOutputs<>(
                    floats.respond(stimulus.frame(), reals), OptionalDouble.empty()));
    FloatBlock.requireNumbers(shape.name(), outputs.values());
    return outputs;
  }

  private Stimulus checked(BlockInputs inputs, Map<Integer, Integer> lastSteps) {
    Stimulus stimulus = inputs.checkedFor(shape);
    FrameInfo frame = stimulus.frame();
    if (subject != null
        && subject.dependsOnEarlier(frame)
        && !Objects.equals(lastSteps.get(frame.user()), frame.steps())) {
      throw new InputException(
          "%s: this frame continues a codeword, and user %s has none of %s steps"
              .formatted(shape.name(), frame.user(), frame.steps()));
    }
    lastSteps.put(frame.user(), frame.steps());
    return stimulus;
  }

  /** A model may compute more than its block has ports for. */
  private <T> BlockOutputs<T> inOrder(BlockOutputs<T> all) {
    Map<String, T> ports = new LinkedHashMap<>();
    shape.outputs().forEach(it -> ports.put(it.name(), all.get(it.name())));
    return new BlockOutputs<>(ports, all.iterations());
  }
}
