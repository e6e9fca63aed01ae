package turbofix.internal.testbench.vectors;

import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.model.Seeds;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.vectors.Selection.Stimuli;

/**
 * The frames of a block that come from no channel. Each set of stimuli adds to the one before it,
 * so a frame has the same number in all of them.
 */
public record Corners(List<Stimulus> frames, Reach reach) {
  /**
   * The subject must be a spare one, since the search leaves its state there. A replay needs no
   * more than the first {@code wanted} frames.
   */
  public static Corners of(Subject subject, String block, long seed, Stimuli stimuli, int wanted) {
    Patterns patterns = new Patterns(seed, block);
    List<Stimulus> cases = subject.corners(patterns);
    List<Stimulus> words =
        stimuli.hasTableWords() && subject.hasLongTables() && cases.size() < wanted
            ? subject.tableWords(patterns)
            : List.of();
    Corners corners =
        new Corners(Stream.concat(cases.stream(), words.stream()).toList(), Reach.NONE);
    if (!stimuli.hasBoundaries()
        || subject.signals().isEmpty()
        || corners.frames.size() >= wanted) {
      return corners;
    }
    BlockBoundaries search =
        new BlockBoundaries(subject, Seeds.generator(seed, block.hashCode(), 1));
    corners = search.addShort(corners, cases);
    if (stimuli != Stimuli.FULL_BOUNDARIES || subject.searchSteps() == subject.ports().steps()) {
      return corners;
    }
    return subject.searchSteps() == 1
        ? new PackedWords(subject.ports(), corners).added()
        : search.addFull(corners);
  }
}
