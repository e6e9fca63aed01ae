package turbofix.internal.testbench.mismatch;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;

/**
 * What is known of a stream of words. The more is known, the more causes can be recognised.
 *
 * @param count the values in a step
 * @param frameEnds the words up to each frame's end; empty if frames have one length or none
 * @param frameLength the words of every frame, or 0
 * @param rank orders a frame's indices by dataflow: a value depends on none of a higher rank
 */
public record Shape(
    @Nullable Format format,
    int count,
    long[] frameEnds,
    long frameLength,
    LongUnaryOperator rank) {
  /** Takes words that lie in frames of one length, or for 0 in no frames. */
  public static Shape of(@Nullable Format format, int count, long frameLength) {
    return new Shape(format, count, new long[0], frameLength, index -> 0);
  }

  public boolean hasFrames() {
    return frameEnds.length > 0 || frameLength > 0;
  }

  /** The frame that holds a word. One beyond the end counts to the last frame. */
  public long frameOf(long word) {
    if (frameEnds.length == 0) {
      return frameLength == 0 ? 0 : word / frameLength;
    }
    int found = Arrays.binarySearch(frameEnds, word);
    int frame = found < 0 ? -found - 1 : found;
    while (frame < frameEnds.length && frameEnds[frame] == word) {
      frame++;
    }
    return Math.min(frame, frameEnds.length - 1);
  }

  public long start(long frame) {
    return frame == 0 ? 0 : end(frame - 1);
  }

  public long end(long frame) {
    if (frameEnds.length == 0) {
      return frameLength == 0 ? Long.MAX_VALUE : (frame + 1) * frameLength;
    }
    return frameEnds[(int) Math.min(frame, frameEnds.length - 1L)];
  }
}
