package turbofix.internal.testbench.mismatch;

import java.util.stream.IntStream;

/**
 * The words of both streams around their first mismatch.
 *
 * @param start the index in the streams of the arrays' first word
 * @param first the index in the arrays of the first mismatch
 */
record Evidence(Shape shape, long start, long[] expected, long[] actual, int first) {
  /** A cause is named only if random damage would look like it less often than this. */
  private static final double COINCIDENCE = 1e-4;

  /** Takes the chance that one damaged word fits, and how many variants of the cause were tried. */
  static boolean convinces(double chance, long words, long tries) {
    return (double) tries * Math.pow(chance, (double) words) < COINCIDENCE;
  }

  /** The words that both arrays have. */
  int shared() {
    return Math.min(expected.length, actual.length);
  }

  IntStream mismatches() {
    return IntStream.range(first, shared())
        .filter(i -> expected[i] != actual[i] || actual[i] == Words.UNKNOWN);
  }

  /** Where the first mismatch's frame starts, as an index in the arrays; it may lie before them. */
  long frameStart() {
    return shape.start(shape.frameOf(start + first)) - start;
  }

  /** Where that frame ends. Without frames, it ends with the expected words. */
  long frameEnd() {
    return shape.hasFrames() ? shape.end(shape.frameOf(start + first)) - start : expected.length;
  }
}
