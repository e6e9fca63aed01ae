package turbofix.api;

import java.util.List;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.report.Models;

/**
 * What a {@link Simulation} counted at one Eb/N0, over all users or those of the design's {@code
 * count} block. It is immutable.
 */
public final class ErrorRates {
  private final List<Double> iterations;
  private final ModelCounts counts;
  private final List<String> warnings;

  ErrorRates(Curves curves, Model model) {
    Design design = curves.design();
    PointCounts point = curves.points().get(0);
    iterations = design.reportedIterations();
    counts = point.of(model);
    warnings = Models.quantizerWarning(design, List.of(model), point.ebn0Db()).stream().toList();
  }

  /** {@return the frames that ran, each with a codeword of every user} */
  public long frames() {
    return counts.frames();
  }

  /** {@return the errors among the data bits after the last iteration: the BER} */
  public ErrorCount bits() {
    return new ErrorCount(counts.finalBits());
  }

  /**
   * Gives the BER after an iteration. A frame that stopped early keeps its last count.
   *
   * @param iteration one of {@link #iterations()}
   * @return the errors among the data bits
   * @throws BadInputException if nothing is counted there
   */
  public ErrorCount bits(double iteration) {
    return new ErrorCount(counts.bits(indexOf(iteration)));
  }

  /** {@return the errors among the codewords after the last iteration: the FER} */
  public ErrorCount codewords() {
    return new ErrorCount(counts.finalCodewords());
  }

  /**
   * Gives the FER after an iteration. A codeword is wrong if any of its data bits is.
   *
   * @param iteration one of {@link #iterations()}
   * @return the errors among the codewords
   * @throws BadInputException if nothing is counted there
   */
  public ErrorCount codewords(double iteration) {
    return new ErrorCount(counts.codewords(indexOf(iteration)));
  }

  private int indexOf(double iteration) {
    int index = iterations.indexOf(iteration);
    if (index < 0) {
      throw new BadInputException(
          "errors are counted after the iterations " + iterations + ", and not " + iteration);
    }
    return index;
  }

  /** {@return the iterations after which errors are counted: from 1, and the last may be a half} */
  public List<Double> iterations() {
    return iterations;
  }

  /** {@return the iterations that a frame took on average, which an early stop lowers} */
  public double meanIterations() {
    return counts.meanIterations();
  }

  /** {@return the indices of the first 100 wrong frames, for {@link Block#noiseVectors}} */
  public List<Long> failedFrames() {
    return counts.failedFrames();
  }

  /** {@return what a reader must know before trusting these rates, in sentences} */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "%s frames; bits: %s; codewords: %s".formatted(frames(), bits(), codewords());
  }
}
