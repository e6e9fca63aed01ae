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
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.subjects.FloatBlock;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.vectors.Vectors;
import turbofix.internal.testbench.vectors.WholeReceiver;

/** What {@link SampleRun} does with files, on arrays: one instance of a block, or the receiver. */
public final class BlockModel {
  private final Design design;
  private final BlockShape shape;

  /** One of these two is null. */
  private final @Nullable Subject subject;

  private final @Nullable WholeReceiver receiver;

  /** By user: the steps of the last frame, in each arithmetic. */
  private final Map<Integer, Integer> fixedSteps = new HashMap<>();

  private final Map<Integer, Integer> floatSteps = new HashMap<>();
  private @Nullable FloatBlock floats;

  /** Starts as after a reset. */
  public BlockModel(Design design, String name) {
    this.design = design;
    Map<String, Subject> subjects = subjects(design);
    subject = subjects.get(name);
    if (subject != null) {
      receiver = null;
      shape = BlockShape.of(name, subject);
    } else if (name.equals(Vectors.RECEIVER)) {
      receiver = new WholeReceiver(design);
      shape = BlockShape.of(design, receiver);
    } else {
      List<String> names = new ArrayList<>(subjects.keySet());
      names.add(Vectors.RECEIVER);
      throw new InputException(
          "this design has no block '%s'; it has %s".formatted(name, String.join(", ", names)));
    }
  }

  /** The blocks, without the whole receiver. */
  public static List<String> names(Design design) {
    return List.copyOf(subjects(design).keySet());
  }

  private static Map<String, Subject> subjects(Design design) {
    if (!design.hasFixedModel()) {
      throw new InputException(
          "this design's detector is a baseline in float only, so it has no bit-true blocks");
    }
    return Subjects.of(design);
  }

  public BlockShape shape() {
    return shape;
  }

  Design design() {
    return design;
  }

  /** A frame that is refused leaves the block as it was. */
  public BlockOutputs<int[]> run(BlockInputs inputs) {
    Stimulus stimulus = checked(inputs, fixedSteps);
    return inOrder(
        subject == null
            ? BlockOutputs.of(receiver().runFixed(stimulus.inputs(), datapath -> run -> {}))
            : new BlockOutputs<>(subject.respond(stimulus, Probe.OFF), OptionalDouble.empty()));
  }

  /** Runs the float model on the values that the integers stand for. */
  public BlockOutputs<double[]> runFloat(BlockInputs inputs) {
    boolean detects =
        design
            .netlist()
            .detection()
            .filter(it -> subject == null || it.block().equals(shape.name()))
            .isPresent();
    if (detects) {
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
                ? BlockOutputs.of(receiver().runFloat(reals, 0))
                : new BlockOutputs<>(
                    floats.respond(stimulus.frame(), reals), OptionalDouble.empty()));
    FloatBlock.requireNumbers(shape.name(), outputs.values());
    return outputs;
  }

  private WholeReceiver receiver() {
    return Objects.requireNonNull(receiver);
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
    for (BlockShape.Signal signal : shape.outputs()) {
      ports.put(signal.name(), Objects.requireNonNull(all.values().get(signal.name())));
    }
    return new BlockOutputs<>(ports, all.iterations());
  }
}
