package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Optional;
import turbofix.internal.model.DesignException;

/**
 * How the turbo core moves its frames. No decision depends on it.
 *
 * @param overlap whether it loads one frame and unloads another while it decodes a third
 * @param inputSteps the data steps in an input word; 0 for one sample
 * @param outputBits the positions in an output word
 * @param soft whether each position comes with its posterior LLR
 * @param bytes whether every block, in any design, also gets a module with ports of whole bytes
 */
public record CoreSettings(
    boolean overlap, int inputSteps, int outputBits, boolean soft, boolean bytes) {
  public static final CoreSettings USUAL = new CoreSettings(false, 0, 1, false, false);

  private static final String INPUT = "core.input_steps";
  private static final String OUTPUT = "core.output_bits";

  public CoreSettings {
    if (!List.of(0, 1, 2, 4, 8).contains(inputSteps)) {
      throw new DesignException(INPUT, INPUT + " must be 0, 1, 2, 4 or 8, not " + inputSteps);
    }
    if (!List.of(1, 2, 4, 8).contains(outputBits)) {
      throw new DesignException(OUTPUT, OUTPUT + " must be 1, 2, 4 or 8, not " + outputBits);
    }
  }

  /** The name of a setting for the turbo core alone that is not as usual. */
  Optional<String> firstChoice() {
    return Optional.ofNullable(
        overlap
            ? "core.overlap"
            : inputSteps > 0 ? INPUT : outputBits > 1 ? OUTPUT : soft ? "core.soft" : null);
  }

  /** A word lies within one bank, and a bank holds at least two. */
  void requireWholeWords(int size, int segment) {
    int widest = Math.max(inputSteps, outputBits);
    if (widest > 1 && (segment % widest != 0 || segment < 2 * widest)) {
      String setting = inputSteps == widest ? INPUT : OUTPUT;
      throw new DesignException(
          setting,
          "in a frame of %s bits each engine takes %s steps, which are not two or more whole words of %s; lower %s, or raise decoder.segment"
              .formatted(size, segment, widest, setting));
    }
  }
}
