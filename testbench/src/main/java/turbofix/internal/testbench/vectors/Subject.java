package turbofix.internal.testbench.vectors;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import turbofix.internal.codegen.BlockView;
import turbofix.internal.codegen.EncoderView;
import turbofix.internal.codegen.Ports;
import turbofix.internal.codegen.WnraView;
import turbofix.internal.codegen.step.StepView;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.Patterns;

/** A block as its vectors see it: its ports, its bit-true model, and its corner cases. */
interface Subject {
  Ports ports();

  /** Runs the model, and returns its outputs by name. Frames come in the order of the vectors. */
  Map<String, int[]> respond(Stimulus stimulus, Probe probe);

  /** What the model reports to that probe, in dataflow order. */
  default List<SignalSpec> signals() {
    return List.of();
  }

  /** The steps of the shortest frame that the block takes. */
  default int fewestSteps() {
    return 1;
  }

  /**
   * The steps in which every signal can reach its limits. It is 1 only where no word affects
   * another.
   */
  default int searchSteps() {
    return fewestSteps();
  }

  /** Whether a frame starts from what its user's frame before it has left in the block. */
  default boolean dependsOnEarlier(FrameInfo frame) {
    return false;
  }

  /** Whether a frame makes the model report a signal. A trace of one that is idle holds zeros. */
  default boolean computes(SignalSpec signal, FrameInfo frame) {
    return true;
  }

  /** The flag of a receiver's run, given whether it is the first of its block and user. */
  default boolean flagOf(Activation run, boolean first) {
    return first && ports().hasTuser();
  }

  /** What a receiver's run gives the block, by input, when {@code read} fetches a port's values. */
  default Map<String, int[]> inputsOf(Activation run, Function<Port, int[]> read) {
    Map<String, int[]> inputs = new HashMap<>();
    run.inputs().forEach((name, port) -> inputs.put(name, read.apply(port)));
    return inputs;
  }

  List<Stimulus> corners(Patterns patterns);

  /** Whether it has tables that are too long for the corner cases to expose each entry. */
  default boolean hasLongTables() {
    return false;
  }

  /** Words that expose the entries, if it {@link #hasLongTables}. */
  default List<Stimulus> tableWords(Patterns patterns) {
    return List.of();
  }

  /** Its float form, unless it does no arithmetic. */
  default Optional<FloatBlock> inFloat(Design design, double ebn0Db) {
    return Optional.empty();
  }

  /** The receiver's blocks from the channel inward, then the encoders. */
  static Map<String, Subject> allOf(Design design) {
    Map<String, Subject> subjects = new LinkedHashMap<>();
    design.blocks().forEach((name, spec) -> subjects.put(name, of(design, spec)));
    EncoderView.allOf(design).forEach((name, view) -> subjects.put(name, new EncoderSubject(view)));
    return subjects;
  }

  static Subject of(Design design, BlockSpec spec) {
    BlockView view = BlockView.of(design, spec).orElseThrow();
    Ports ports = view.ports();
    if (view instanceof WnraView decoder) {
      return new WnraSubject(decoder);
    }
    if (view instanceof StepView steps) {
      return new StepSubject(steps.block(), ports);
    }
    if (spec instanceof ViterbiSpec viterbi) {
      return new ViterbiSubject(viterbi, ports);
    }
    if (spec instanceof DecoderSpec decoder) {
      return new DecoderSubject(decoder, ports);
    }

    if (spec instanceof InterleaverBlock interleaver) {
      return new InterleaverSubject(interleaver, ports);
    }
    throw new IllegalStateException("the templates of kind " + view.kind() + " have no vectors");
  }
}
