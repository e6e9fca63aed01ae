package turbofix.internal.model.detector;

import static turbofix.internal.model.FormatChoice.integerBits;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.ChannelState;

/**
 * The bit-true soft-cancellation detector, with every width and table derived. For BPSK on a real
 * channel it takes and gives LLRs. Otherwise a mapper and a demapper stand on either side.
 *
 * @param largestDiagonal the most that P's diagonal may be for the automatic formats to hold what
 *     follows from it
 * @param eliminations the steps, each after the one that it starts from; one user needs none
 */
public record DetectorSpec(
    DetectorShape shape,
    Set<Filter> filters,
    Format input,
    Format matrix,
    Format soft,
    Format variance,
    Format residual,
    Format pivot,
    Format reciprocal,
    Format estimate,
    Format gain,
    Reciprocal reciprocalTable,
    double largestDiagonal,
    List<Elimination> eliminations,
    @Nullable Llrs ends) {
  private static final int INPUT_FRACTION = 4;
  private static final int INNER_FRACTION = DetectorSizes.INNER_FRACTION;

  /** The ends of a detector of LLRs. Its tables give b and v by a prior's magnitude. */
  public record Llrs(Format prior, Format extrinsic, FunctionTable soft, FunctionTable variance) {}

  /** Automatic formats hold every value of the {@code peak} channel, the cleanest one believed. */
  public static DetectorSpec forLlrs(
      DetectorSettings settings, ChannelState peak, Format prior, Format extrinsic) {
    return derive(
        settings,
        DetectorShape.singles(peak.spec().users(), false),
        Set.of(Filter.MMSE),
        DetectorSizes.of(peak),
        prior,
        extrinsic);
  }

  /**
   * Returns a detector that takes a matrix, means and variances with each step.
   *
   * @param filters those that it is to run
   * @param peakDiagonal the most that P's diagonal should hold
   * @param peakSymbol the largest magnitude of a symbol
   */
  public static DetectorSpec forFading(
      DetectorSettings settings,
      DetectorShape shape,
      Set<Filter> filters,
      double peakDiagonal,
      double peakSymbol) {
    if (filters.contains(Filter.MRC) && shape.groups().stream().anyMatch(it -> it.size() > 1)) {
      throw new IllegalArgumentException("maximal-ratio combining takes one symbol at a time");
    }
    DetectorSizes sizes =
        DetectorSizes.ofFading(shape.symbols(), filters, peakDiagonal, peakSymbol);
    return derive(settings, shape, filters, sizes, null, null);
  }

  private static DetectorSpec derive(
      DetectorSettings settings,
      DetectorShape shape,
      Set<Filter> filters,
      DetectorSizes sizes,
      @Nullable Format prior,
      @Nullable Format extrinsic) {

    // Whatever P later multiplies needs as many more fraction bits as P has integer bits.
    int rangeOfP = integerBits(sizes.matrix());
    int fine = sizes.softFraction();
    Format input = settings.signed("input", integerBits(sizes.input()), INPUT_FRACTION);
    Format matrix = settings.signed("matrix", rangeOfP, INNER_FRACTION);
    Format soft = FormatChoice.requireSaturating("detector.soft", settings.signed("soft", 1, fine));
    Format variance =
        settings.unsigned("variance", integerBits(sizes.variance()), sizes.varianceFraction());
    Format residual = settings.signed("residual", integerBits(sizes.residual()), INNER_FRACTION);
    Format pivot =
        settings.unsigned("pivot", integerBits(1 + sizes.variance() * sizes.matrix()), fine);
    Format reciprocal =
        settings.unsigned("reciprocal", integerBits(sizes.reciprocal()), INNER_FRACTION + rangeOfP);
    Format estimate = multiplierOfP(settings, "estimate", sizes.estimate(), rangeOfP);
    Format gain = multiplierOfP(settings, "gain", sizes.gain(), rangeOfP);

    FormatChoice.requireOne("detector.pivot", pivot);
    FormatChoice.requireOne("detector.reciprocal", reciprocal);
    requireProductFits("pivot", pivot, variance, matrix);
    requireProductFits("residual", residual, variance, residual);
    requireProductFits("estimate", estimate, residual, reciprocal);
    requireProductFits("reciprocal", reciprocal, variance, reciprocal);
    requireProductFits("residual", residual, matrix, estimate);
    requireProductFits("gain", gain, matrix, reciprocal);
    requireProductFits("matrix", matrix, gain, matrix);
    if (filters.contains(Filter.MRC)) {
      requireProductFits("residual", residual, matrix, soft);
      requireProductFits("pivot", pivot, gain, matrix);
    }
    Reciprocal table = new Reciprocal(pivot, settings.reciprocalBits(), reciprocal);
    Llrs ends =
        prior == null || extrinsic == null
            ? null
            : new Llrs(
                prior,
                extrinsic,
                table(DetectorSpec::meanOf, prior, soft),
                table(DetectorSpec::varianceOf, prior, variance));
    return new DetectorSpec(
        shape,
        Set.copyOf(filters),
        input,
        matrix,
        soft,
        variance,
        residual,
        pivot,
        reciprocal,
        estimate,
        gain,
        table,
        Math.min(sizes.matrix(), matrix.toReal(matrix.max())),
        Elimination.plan(shape),
        ends);
  }

  static double meanOf(double llr) {
    return StrictMath.tanh(llr / 2);
  }

  static double varianceOf(double llr) {
    return StrictMath.pow(StrictMath.cosh(llr / 2), -2);
  }

  /** With users 40 dB apart, the last fraction bits give way to the limit on a signal's width. */
  private static Format multiplierOfP(
      DetectorSettings settings, String signal, double largest, int rangeOfP) {
    int integerBits = integerBits(largest);
    int room = Math.max(rangeOfP, FormatChoice.MAX_WIDTH - 1 - integerBits);
    return settings.signed(signal, integerBits, Math.min(INPUT_FRACTION + rangeOfP, room));
  }

  /** A product, once moved to its result's binary point, must fit 62 bits and a sign. */
  private static void requireProductFits(String signal, Format result, Format a, Format b) {
    int shiftLeft = Math.max(0, result.fraction() - a.fraction() - b.fraction());
    if (a.width() + b.width() + shiftLeft > Long.SIZE - 2) {
      throw new DesignException(
          "detector." + signal,
          "detector.%s has far more fraction bits than the product of %s and %s that it holds"
              .formatted(signal, a.shape(), b.shape()));
    }
  }

  private static FunctionTable table(DoubleUnaryOperator function, Format prior, Format output) {
    return DesignException.about(
        "decoder.extrinsic",
        "for the detector's priors in " + prior.shape(),
        () -> FunctionTable.of(function, prior.fraction(), prior.magnitude(), output));
  }

  /** Whether it maps and demaps BPSK itself. Only then has it priors, tables and an extrinsic. */
  public boolean takesLlrs() {
    return ends != null;
  }

  public Llrs llrs() {
    return Objects.requireNonNull(ends, "this detector works on symbols, not on LLRs");
  }

  /** The symbols of a step; in CDMA, one for each user. */
  public int users() {
    return shape.symbols();
  }

  /** The stored pivot that stands in for any smaller one. */
  public long smallestPivot() {
    return Math.max(1, pivot.quantize(DetectorSizes.SMALLEST_PIVOT));
  }

  /** The stored variance that zero forcing gives every symbol. */
  public long unitVariance() {
    return variance.quantize(1);
  }

  /** Names each value of a step's u. */
  public List<String> inputLabels() {
    DetectorLayouts layouts = new DetectorLayouts(this);
    return layouts.parts(layouts.eachSymbol());
  }

  /** Names each value of the matrix. */
  public List<String> matrixLabels() {
    DetectorLayouts layouts = new DetectorLayouts(this);
    return layouts.triangle(layouts.symbols);
  }

  /** Entries in P's upper triangle, the diagonal included. */
  public int matrixEntries() {
    return users() * (users() + 1) / 2;
  }

  /** Where P[i][j], which equals P[j][i], lies in the upper triangle, stored row by row. */
  public int matrixIndex(int i, int j) {
    int row = Math.min(i, j);
    return row * users() - row * (row + 1) / 2 + Math.max(i, j);
  }

  /** Returns P's upper triangle for a channel, as stored integers. */
  public int[] quantizeMatrix(ChannelState belief) {
    return quantizeMatrix(belief, Tap.off(matrix));
  }

  /** The same, through a tap in the matrix's format. */
  public int[] quantizeMatrix(ChannelState belief, Tap tap) {
    int[] entries = new int[matrixEntries()];
    for (int i = 0; i < users(); i++) {
      for (int j = i; j < users(); j++) {
        entries[matrixIndex(i, j)] = (int) tap.quantize(belief.precision(i, j));
      }
    }
    return entries;
  }

  /**
   * Of a part of an entry or of its conjugate. The most negative code's opposite needs a bit more.
   */
  Format coupling() {
    return !shape.complex() || matrix.min() == -matrix.max()
        ? matrix
        : Format.signed(matrix.width() + 1, matrix.fraction());
  }

  /** The format of each named signal, in dataflow order. */
  public Map<String, Format> signals() {
    Map<String, Format> signals = new LinkedHashMap<>();
    signals.put("input", input);
    signals.put("matrix", matrix);
    if (takesLlrs()) {
      signals.put("prior", llrs().prior());
    }
    signals.put("soft", soft);
    signals.put("variance", variance);
    signals.put("residual", residual);
    signals.put("pivot", pivot);
    signals.put("reciprocal", reciprocal);
    signals.put("estimate", estimate);
    signals.put("gain", gain);
    if (takesLlrs()) {
      signals.put("extrinsic", llrs().extrinsic());
    } else {
      signals.put("statistic", residual);
      signals.put("precision", matrix);
    }
    return signals;
  }
}
