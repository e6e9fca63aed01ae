package turbofix.internal.model.step;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.step.Patterns.Pattern;

/**
 * A block whose arithmetic is a {@link Graph}: it gives one word for each input word. It gets its
 * models, kernels, Verilog, C, vectors and area with no code outside its own package.
 */
public interface StepBlock extends BlockSpec {
  /** The step that its hardware takes, with all of its ports. */
  Step step();

  /** What that step comes to in a frame with this flag, where its graph reads the flag. */
  default Step step(boolean flag) {
    return step();
  }

  /** Opens its Verilog and its C header: what it is, and then what it computes, line by line. */
  List<String> description();

  /** The pipeline stages that it has at most, unless the design sets their number. */
  int usualStages();

  /** The constants of its C header. */
  default Map<String, Integer> constants() {
    return Map.of();
  }

  /** Frames for its vectors that come from no channel. Once released, they may never change. */
  default List<Words> corners(Frames frames) {
    return Stream.of(Pattern.values())
        .map(pattern -> frames.fill(pattern, pattern.description(), Frames.SHORT, false))
        .toList();
  }

  /** Finds words that expose the entries of its tables, if they are too long for its corners. */
  default Optional<Function<Frames, List<Words>>> tableWords() {
    return Optional.empty();
  }

  @Override
  default List<SignalSpec> probedSignals() {
    return step().signals();
  }
}
