package turbofix.internal.model.modulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.step.StepBlock;
import turbofix.internal.model.step.TableSearch;
import turbofix.internal.model.step.Words;

/**
 * What the mapper and the demapper share: their settings, their templates and their test frames.
 */
public interface MappingBlock extends StepBlock {
  /** The settings of either. */
  List<FormatSetting> FORMATS =
      List.of(
          new FormatSetting("point", "The constellation's coordinates."),
          new FormatSetting("metric", "A point's log-likelihood."),
          new FormatSetting(
              "weight", "A point's probability, for the mean and variance. Unsigned."));

  String EXAMPLE = "system.receiver=mimo mimo.transmit=2 mimo.receive=2 mimo.modulation=qam16";

  /** Words for each size of input at which no point is certain, which walk through the tables. */
  int DOUBTFUL_WORDS = 256;

  int LARGEST_DOUBTFUL = 8;

  PointSpec points();

  /** Whether it gives a mean and a variance. */
  boolean estimates();

  @Override
  default List<Words> corners(Frames frames) {
    List<Words> corners = new ArrayList<>();
    for (Pattern pattern : Pattern.values()) {
      corners.add(frames.fill(pattern, pattern.description(), Frames.SHORT, false));
      Words mixed =
          frames.fill(Pattern.ANY_SIZE, "priors: " + pattern.description(), Frames.SHORT, false);
      int length = mixed.input("prior").length;
      mixed.inputs().put("prior", frames.patterns().values(pattern, points().prior(), length));
      corners.add(mixed);
    }
    for (int largest = 1; largest <= LARGEST_DOUBTFUL; largest *= 2) {
      double size = largest;
      for (int done = 0; done < DOUBTFUL_WORDS; done += frames.steps()) {
        corners.add(frames.spread("random values up to " + largest, DOUBTFUL_WORDS, () -> size));
      }
    }
    return corners;
  }

  @Override
  default Optional<Function<Frames, List<Words>>> tableWords() {
    return estimates() ? Optional.of(this::exposeWeights) : Optional.empty();
  }

  private List<Words> exposeWeights(Frames frames) {
    Patterns patterns = frames.patterns();
    return new TableSearch(this, Set.of("weight", "scale"), patterns)
        .find(() -> frames.forSearch().spread("", TableSearch.WORDS, () -> 1 << patterns.below(4)));
  }
}
