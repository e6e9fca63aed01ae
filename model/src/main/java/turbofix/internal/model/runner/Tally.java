package turbofix.internal.model.runner;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.engine.FrameBatch;

/** The error counts and measures of one batch, as its iterations go by. */
final class Tally {
  private final int[][] bitErrors;
  private final int[][] codewordErrors;
  private final double[] iterations;
  private final @Nullable Readings readings;
  private int reported;

  Tally(int frames, int reports, @Nullable Readings readings) {
    this.readings = readings;
    bitErrors = new int[frames][reports];
    codewordErrors = new int[frames][reports];
    iterations = new double[frames];
  }

  /** Sets some lanes' counts for the next report and all later ones, until they are set again. */
  void update(long lanes, int[][] errorsByUser, double iteration) {
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      int bits = 0;
      int codewords = 0;
      for (int[] errors : errorsByUser) {
        bits += errors[lane];
        codewords += errors[lane] > 0 ? 1 : 0;
      }
      Arrays.fill(bitErrors[lane], reported, bitErrors[lane].length, bits);
      Arrays.fill(codewordErrors[lane], reported, codewordErrors[lane].length, codewords);
      iterations[lane] = iteration;
      if (readings != null) {
        readings.update(lane, reported);
      }
    }
  }

  void report() {
    reported++;
  }

  List<FrameResult> results(FrameBatch frames) {
    return IntStream.range(0, iterations.length)
        .mapToObj(
            i ->
                new FrameResult(
                    frames.frame(i),
                    bitErrors[i],
                    codewordErrors[i],
                    iterations[i],
                    readings == null ? FrameResult.NO_MEASURES : readings.of(i)))
        .toList();
  }
}
