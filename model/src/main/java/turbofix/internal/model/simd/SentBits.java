package turbofix.internal.model.simd;

import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/** How kernels read a batch's sliced bits. */
final class SentBits {
  /** Stands for the words of any batch. */
  private static final LaneArray ANY = LaneArray.of(new long[0]);

  private SentBits() {}

  /** Ints whose signs are a numbered bit of each lane's frame. Their other bits mean nothing. */
  static Value inSigns(Loop loop, Index number, Index firstLane) {
    int[] toSign = IntStream.range(0, loop.lanes()).map(it -> Integer.MIN_VALUE >>> it).toArray();
    return loop.word(ANY, number, firstLane)
        .times(loop.load(LaneArray.of(toSign), Index.of(0)))
        .wrapped();
  }

  /** The kernel for a batch with these words. */
  static Kernel bind(Kernel kernel, long[] words) {
    return kernel.replacing(Map.of(ANY, LaneArray.of(words)));
  }
}
