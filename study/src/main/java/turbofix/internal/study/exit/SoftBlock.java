package turbofix.internal.study.exit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Blocks;
import turbofix.internal.model.netlist.Port;

/**
 * A soft-in soft-out block, with all users' instances taken together.
 *
 * @param opening its first run in a frame
 * @param inputs the signals whose information is swept
 * @param outputs the values on which each output signal is measured
 * @param readsChannel whether it also reads real channel samples, and so depends on Eb/N0
 */
record SoftBlock(
    String name,
    List<Activation> opening,
    List<Activation> activations,
    List<Port> inputs,
    List<Port> outputs,
    boolean readsChannel) {

  void runOn(Blocks blocks, boolean first) {
    (first ? opening : activations).forEach(activation -> activation.runOn(blocks));
  }

  /**
   * Whether a run depends on those before it in a way that no curve shows: the first differs, or it
   * reads an output of its own that is not among the swept inputs.
   */
  boolean hasHistory() {
    Set<String> writtenLater = new HashSet<>();
    for (int i = activations.size() - 1; i >= 0; i--) {
      Activation run = activations.get(i);
      if (run.inputs().values().stream().map(Port::signal).anyMatch(writtenLater::contains)) {
        return true;
      }
      run.outputs().values().stream()
          .map(Port::signal)
          .filter(signal -> !reads(signal))
          .forEach(writtenLater::add);
    }
    return !opening.equals(activations);
  }

  boolean reads(String signal) {
    return inputs.stream().anyMatch(port -> port.signal().equals(signal));
  }

  /** The position of a signal among the outputs, or -1. */
  int outputIndex(String signal) {
    return outputs.stream().map(Port::signal).toList().indexOf(signal);
  }
}
