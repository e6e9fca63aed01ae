package turbofix.internal.testbench.subjects;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.Patterns;

/** A block as its vectors see it: its ports, its bit-true model, and its corner cases. */
public interface Subject {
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

  /** Whether it does something else for each user, even in a frame that starts afresh. */
  default boolean differsByUser() {
    return !permutations().isEmpty();
  }

  /** An interleaver's, by user. */
  default List<Permutation> permutations() {
    return List.of();
  }

  /** Whether it is the block that does this encoder's work. */
  default boolean serves(Encoder encoder) {
    return false;
  }

  /** What it takes of a batch's first frame, if it is the transmitter. */
  default Optional<int[]> dataOf(FrameBatch batch) {
    return Optional.empty();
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
  default @Nullable FloatBlock inFloat(Design design, double ebn0Db) {
    return null;
  }
}
