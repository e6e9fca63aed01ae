package turbofix.internal.testbench.vectors;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;

/**
 * The part of a design's vectors that is wanted.
 *
 * @param picked channel frames in place of the first ones; empty for those
 * @param blocks the blocks to write; empty for all
 */
public record Selection(
    Stimuli stimuli, List<ChannelFrame> picked, List<String> blocks, @Nullable Replay replay) {
  public static final Selection ALL = new Selection(Stimuli.BOTH, List.of(), List.of(), null);

  /** Where frames come from. */
  public enum Stimuli {
    NOISE,
    CORNERS,
    BOTH,
    /** Both, and then words that expose single entries of the antenna blocks' long tables. */
    THOROUGH,
    /** Those, and then frames that take each cast and table to its boundaries. */
    BOUNDARIES,
    /** Those, and then the same boundaries in frames of full length. */
    FULL_BOUNDARIES;

    public boolean hasTableWords() {
      return compareTo(THOROUGH) >= 0;
    }

    public boolean hasBoundaries() {
      return compareTo(BOUNDARIES) >= 0;
    }
  }

  /** One frame of one block, as the full set numbers it. */
  public record Replay(String block, int frame) {
    InputException notAmong(int frames) {
      return new InputException(
          "--replay: %s has frames 0 to %s with these options, and no frame %s; regress numbers those of --stimuli boundaries"
              .formatted(block, frames - 1, frame));
    }
  }

  public Selection {
    if (stimuli == Stimuli.CORNERS && !picked.isEmpty()) {
      throw new InputException(
          "--stimuli corners would leave out the channel frames that you chose");
    }
    if (replay != null && replay.frame() < 0) {
      throw new InputException("--replay must be at least 0, not " + replay.frame());
    }
  }

  boolean hasNoise() {
    return stimuli != Stimuli.CORNERS;
  }

  boolean hasCorners() {
    return stimuli != Stimuli.NOISE;
  }

  Selection with(Stimuli others, List<String> otherBlocks) {
    return new Selection(others, picked, otherBlocks, replay);
  }

  boolean includes(String block) {
    return blocks.isEmpty() || blocks.contains(block);
  }

  @Nullable Replay replayOf(String block) {
    return replay != null && replay.block().equals(block) ? replay : null;
  }
}
