package turbofix.internal.testbench.subjects;

import java.util.Arrays;
import java.util.Map;
import turbofix.internal.files.InputException;
import turbofix.internal.model.receiver.Design;

/** The float form of a block, with the signals of the bit-true one. */
public interface FloatBlock {
  /** Takes a frame's inputs by name, and returns its outputs. */
  Map<String, double[]> respond(FrameInfo frame, Map<String, double[]> inputs);

  static FloatBlock of(Design design, String name, Subject subject, double ebn0Db) {
    FloatBlock block = subject.inFloat(design, ebn0Db);
    if (block == null) {
      throw new InputException(
          name + " does no arithmetic, so it has no float form; use --model fixed");
    }
    return block;
  }

  /** Every comparison with a NaN is false, so a user's check of a tolerance could pass on one. */
  static void requireNumbers(String source, Map<String, double[]> outputs) {
    if (outputs.values().stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      throw new InputException(
          source
              + ": the float model has no answer for these inputs; a channel's matrix is positive"
              + " semidefinite");
    }
  }
}
