package turbofix.internal.testbench.samples;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.testbench.samples.BlockShape.Signal;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;

/** A frame that a program gives to a block, as yet unchecked. */
public record BlockInputs(Map<String, int[]> values, int user, Map<String, Boolean> flags) {
  private static final String PRIOR = "prior";
  private static final String FIRST = "first";

  /** Returns a copy with all that was left out filled in, or refuses it. */
  Stimulus checkedFor(BlockShape block) {
    List<String> names = block.inputs().stream().map(Signal::name).toList();
    requireKnown(block, "input", values.keySet(), names);
    requireKnown(block, "flag", flags.keySet(), block.flags());
    if (user < 0 || user >= block.users()) {
      throw new InputException(
          "%s: the user must be from 0 to %s, not %s"
              .formatted(block.name(), block.users() - 1, user));
    }
    for (String name : names) {
      if (!values.containsKey(name) && (!name.equals(PRIOR) || values.isEmpty())) {
        throw new InputException("%s needs the input '%s'".formatted(block.name(), name));
      }
    }
    int steps = steps(block);
    Map<String, int[]> complete = new LinkedHashMap<>();
    for (Signal signal : block.inputs()) {
      int length = signal.perStep() == 0 ? signal.length() : signal.perStep() * steps;
      int[] given = values.get(signal.name());
      int[] words = given == null ? new int[length] : given.clone();
      requireWords(block.name() + "." + signal.name(), words, length, signal.format());
      complete.put(signal.name(), words);
    }
    boolean flag = block.flags().stream().anyMatch(it -> flags.getOrDefault(it, it.equals(FIRST)));
    return new Stimulus(new FrameInfo("a given frame", steps, user, flag, true), complete);
  }

  private static void requireKnown(
      BlockShape block, String kind, Set<String> given, List<String> known) {
    for (String name : given) {
      if (!known.contains(name)) {
        throw new InputException(
            "%s has no %s '%s'; it has %s"
                .formatted(
                    block.name(), kind, name, known.isEmpty() ? "none" : String.join(", ", known)));
      }
    }
  }

  /** The first input that comes step by step decides. */
  private int steps(BlockShape block) {
    for (Signal signal : block.inputs()) {
      int[] words = values.get(signal.name());
      if (words == null || signal.perStep() == 0) {
        continue;
      }
      int steps = words.length / signal.perStep();
      if (words.length % signal.perStep() != 0
          || steps < block.fewestSteps()
          || steps > block.steps()) {
        String least = block.fewestSteps() == block.steps() ? "" : block.fewestSteps() + " to ";
        throw new InputException(
            "%s.%s has %s values, and needs %s for each of %s steps"
                .formatted(
                    block.name(),
                    signal.name(),
                    words.length,
                    signal.perStep(),
                    least + block.steps()));
      }
      return steps;
    }
    return block.steps();
  }

  /** The code that saturate-symmetric leaves unused may arrive at a port too. */
  private static void requireWords(String name, int[] words, int length, Format format) {
    if (words.length != length) {
      throw new InputException(
          "%s has %s values, and this frame needs %s".formatted(name, words.length, length));
    }
    long least = format.signed() ? -format.max() - 1 : 0;
    for (int i = 0; i < length; i++) {
      if (words[i] < least || words[i] > format.max()) {
        throw new InputException(
            "%s[%s] is %s, and %s holds the stored integers %s to %s"
                .formatted(name, i, words[i], format.shape(), least, format.max()));
      }
    }
  }
}
