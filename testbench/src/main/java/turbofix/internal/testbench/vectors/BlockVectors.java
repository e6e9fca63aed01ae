package turbofix.internal.testbench.vectors;

import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.codegen.Ports;
import turbofix.internal.testbench.boundaries.Reach;

/**
 * What one block's vector files hold.
 *
 * @param quickFrames how many of the first frames its testbench takes under {@code +quick}
 * @param coverage what the frames do to each signal, in dataflow order
 * @param reach what they do at its boundaries, if those were sought
 */
public record BlockVectors(
    Ports ports, List<FrameInfo> frames, int quickFrames, List<Coverage> coverage, Reach reach) {
  public BlockVectors(Ports ports, List<FrameInfo> frames, int quickFrames) {
    this(ports, frames, quickFrames, List.of(), Reach.NONE);
  }

  public BlockVectors(Ports ports, List<FrameInfo> frames) {
    this(ports, frames, frames.size());
  }

  /** The part that a run under {@code +quick} checks: the first frames, and later flagged ones. */
  public BlockVectors quick() {
    Stream<FrameInfo> flagged = frames.stream().skip(quickFrames).filter(FrameInfo::flag);
    return new BlockVectors(
        ports, Stream.concat(frames.stream().limit(quickFrames), flagged).toList());
  }

  /** The words that come out: as many as go in, and any tails. */
  public long words() {
    return inputWords() + (long) frames.size() * ports.tail();
  }

  long inputWords() {
    return frames.stream().mapToLong(FrameInfo::steps).sum();
  }
}
