package turbofix.internal.testbench.vectors;

import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.subjects.FrameInfo;

/**
 * What one block's vector files hold.
 *
 * @param quickFrames how many of the first frames its testbench takes under {@code +quick}
 * @param coverage what the frames do to each signal, in dataflow order
 * @param reach what they do at its boundaries, if those were sought
 */
public record BlockVectors(
    Ports ports, List<FrameInfo> frames, int quickFrames, List<Coverage> coverage, Reach reach) {
  /** The part that a run under {@code +quick} checks: the first frames, and later flagged ones. */
  public BlockVectors quick() {
    return only(at -> at < quickFrames || frames.get(at).flag());
  }

  /** The same for a testbench that knows no flag. */
  public BlockVectors first() {
    return only(at -> at < quickFrames);
  }

  private BlockVectors only(IntPredicate kept) {
    List<Integer> numbers = IntStream.range(0, frames.size()).filter(kept).boxed().toList();
    List<FrameInfo> some = numbers.stream().map(frames::get).toList();
    Reach theirs = reach.renumbered(at -> Collections.binarySearch(numbers, at));
    return new BlockVectors(ports, some, some.size(), List.of(), theirs);
  }

  /** The words that come out: as many as go in, and any tails. */
  public long words() {
    return frames.stream().mapToLong(it -> it.steps() + ports.tail()).sum();
  }
}
