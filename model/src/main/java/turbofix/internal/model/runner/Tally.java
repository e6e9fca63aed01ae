package turbofix.internal.model.runner;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The error counts of one batch, as its iterations go by. */
final class Tally {
  private final int[][] bitErrors;
  private final int[][] codewordErrors;
  private final double[] iterations;
  private int reported;

  Tally(int frames, int reports) {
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
    }
  }

  void report() {
    reported++;
  }

  List<FrameResult> results(long firstFrame) {
    return IntStream.range(0, iterations.length)
        .mapToObj(
            i -> new FrameResult(firstFrame + i, bitErrors[i], codewordErrors[i], iterations[i]))
        .toList();
  }
}
