package turbofix.internal.model.runner;

/**
 * How one frame went. Arrays have an entry for each of {@link Design#reportedIterations}; after an
 * early stop they repeat the count at which the frame stopped.
 *
 * @param bitErrors wrong bits among those of {@link Design#counted}
 * @param codewordErrors users with any such bit
 * @param iterations how many were run
 * @param measures the gauge's values for each report in turn; empty if the design has none
 */
public record FrameResult(
    long frame, int[] bitErrors, int[] codewordErrors, double iterations, float[] measures) {
  static final float[] NO_MEASURES = {};

  public FrameResult(long frame, int[] bitErrors, int[] codewordErrors, double iterations) {
    this(frame, bitErrors, codewordErrors, iterations, NO_MEASURES);
  }
}
