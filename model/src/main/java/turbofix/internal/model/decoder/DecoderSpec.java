package turbofix.internal.model.decoder;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.trellis.MetricArithmetic;
import turbofix.internal.model.trellis.Trellis;

/**
 * One SISO decoder, with every width and table derived.
 *
 * @param prior the format of the data bits' priors, or null for a decoder that takes none
 * @param excludesSystematic whether the data extrinsic also leaves out the systematic LLR, as it
 *     must when another decoder sees that LLR too
 * @param correction that of max*, by a stored difference; it never rises, and ends in zero
 * @param branch of branch metrics: minus the sum of the inputs whose bit is 1
 * @param metric of forward and backward state metrics
 * @param sum of the output stage's sums and differences, which never overflow it
 */
public record DecoderSpec(
    ConvolutionalCode code,
    Trellis trellis,
    int dataBits,
    DecoderSettings settings,
    Format llr,
    @Nullable Format prior,
    boolean excludesSystematic,
    FunctionTable correction,
    MetricBounds bounds,
    Format branch,
    Format metric,
    Format sum)
    implements BlockSpec {
  private static final int MAX_CORRECTED_FRACTION = 12;

  /** Derives a decoder for one place in a receiver. */
  public static DecoderSpec of(
      ConvolutionalCode code,
      int dataBits,
      DecoderSettings settings,
      Format llr,
      @Nullable Format prior,
      boolean excludesSystematic) {
    requireEvenSegments(settings, dataBits, code.steps(0));
    int fraction = metricFraction(settings, llr, prior);
    FunctionTable correction = settings.maxStar().correction(fraction);
    long inputSpread = code.outputs() * aligned(llr, fraction) + aligned(prior, fraction);
    Format branch =
        FormatChoice.requireSaturating(
            "decoder.branch",
            settings
                .branch()
                .resolveSigned("decoder.branch", Format.signedWidthFor(inputSpread), fraction));
    long spread = Math.min(inputSpread, branch.max() - branch.min());
    MetricBounds bounds = new MetricBounds(code.memory(), spread, correction.apply(0));
    Format metric = deriveMetric(settings, bounds, fraction);

    // Two metric spreads, a branch, the corrections of a tree m deep, and the inputs taken out.
    long largestSum =
        (1L << metric.width()) + 2 * inputSpread + code.memory() * bounds.correction();
    if (Format.signedWidthFor(largestSum) > Format.MAX_WIDTH) {
      throw new DesignException(
          "decoder.llr", "the decoder's sums would pass 32 bits; narrow its input formats");
    }
    Format sum = Format.signed(Format.signedWidthFor(largestSum), fraction);
    boolean excludes = excludesSystematic && code.systematic();
    return new DecoderSpec(
        code,
        code.trellis(),
        dataBits,
        settings,
        llr,
        prior,
        excludes,
        correction,
        bounds,
        branch,
        metric,
        sum);
  }

  private static void requireEvenSegments(DecoderSettings settings, int dataBits, int tailSteps) {
    int engines = settings.frameMultiple();
    if (dataBits % engines != 0) {
      throw new DesignException(
          "decoder.engines",
          "%s engines take equal shares of a frame, so its %s bits must be a multiple of %s"
              .formatted(settings.engines(), dataBits, engines));
    }
    if (settings.engines() > 1 && settings.window() > 0 && settings.window() < tailSteps) {
      throw new DesignException(
          "decoder.window",
          "with several engines the tail is one window, so a window needs at least %s steps"
              .formatted(tailSteps));
    }
  }

  private static int metricFraction(DecoderSettings settings, Format llr, @Nullable Format prior) {
    int needed = Math.max(llr.fraction(), prior == null ? llr.fraction() : prior.fraction());
    Integer ofMetric = settings.metric().fraction();
    Integer ofBranch = settings.branch().fraction();
    String setting = ofMetric == null && ofBranch != null ? "decoder.branch" : "decoder.metric";
    int fraction =
        Objects.requireNonNullElse(ofMetric, Objects.requireNonNullElse(ofBranch, needed));
    if (ofBranch != null && ofBranch != fraction) {
      throw new DesignException(
          "decoder.branch", "branch and state metrics must have the same fraction bits");
    }
    if (fraction < needed || fraction > FormatChoice.MAX_FRACTION) {
      throw new DesignException(
          setting,
          "metrics add the inputs without rounding, so they need %s to %s fraction bits, not %s"
              .formatted(needed, FormatChoice.MAX_FRACTION, fraction));
    }
    if (settings.maxStar() != MaxStar.MAX && fraction > MAX_CORRECTED_FRACTION) {
      throw new DesignException(
          "decoder.max_star",
          "a max* correction works with at most %s fraction bits, and the metrics have %s"
              .formatted(MAX_CORRECTED_FRACTION, fraction));
    }
    return fraction;
  }

  private static long aligned(@Nullable Format input, int fraction) {
    // Capped far above any legal width, so that absurd formats fail a width check, not overflow.
    return input == null
        ? 0
        : Math.min(1L << 40, input.magnitude() << (fraction - input.fraction()));
  }

  private static Format deriveMetric(DecoderSettings settings, MetricBounds bounds, int fraction) {
    boolean modulo = settings.normalization() == Normalization.MODULO;
    Overflow overflow = modulo ? Overflow.WRAP : Overflow.SATURATE;
    int safe = modulo ? bounds.moduloWidth() : bounds.subtractiveWidth();
    Overflow asked = settings.metric().overflow();
    if (asked != null && asked != overflow) {
      throw new DesignException(
          "decoder.metric",
          "with normalization = %s, metrics %s; leave out '%s' or change the normalization"
              .formatted(
                  Keywords.of(settings.normalization()),
                  Keywords.of(overflow),
                  Keywords.of(asked)));
    }
    Format format =
        settings.metric().resolveSigned("decoder.metric", safe, fraction).with(overflow);
    if (modulo && format.width() < safe) {
      throw new DesignException(
          "decoder.metric",
          ("%s is too narrow to wrap safely: with memory %s and branch metrics up to %s apart, two"
                  + " paths can differ by %s, which needs %s bits. Use s(%s,%s) or auto, or set"
                  + " normalization = subtract to let narrow metrics saturate")
              .formatted(
                  format.shape(),
                  bounds.memory(),
                  format.toReal(bounds.branchSpread()),
                  format.toReal(bounds.stateSpread() + bounds.branchSpread()),
                  safe,
                  safe,
                  fraction));
    }
    return format;
  }

  /** Trellis steps in a frame, the tail included. */
  public int steps() {
    return code.steps(dataBits);
  }

  public int tailSteps() {
    return code.steps(0);
  }

  /** Those that run on a frame of this size. */
  public int engines() {
    return settings.enginesFor(dataBits);
  }

  /** Whether the design has several engines. The tail is then apart, even where only one runs. */
  public boolean isSplit() {
    return settings.engines() > 1;
  }

  /** The same decoder for another frame size, or other settings with the same formats. */
  public DecoderSpec with(int otherBits, DecoderSettings others) {
    return of(code, otherBits, others, llr, prior, excludesSystematic);
  }

  /** The steps that each engine takes. A lone engine takes the tail too. */
  public int segmentSteps() {
    return isSplit() ? dataBits / engines() : steps();
  }

  /** A segment for each engine; with several engines, any tail is one more. */
  public List<Segment> segments() {
    List<Segment> segments = new ArrayList<>();
    for (int engine = 0; engine < engines(); engine++) {
      int start = engine * segmentSteps();
      int first = engine * windowCount();
      segments.add(new Segment(start, start + segmentSteps(), first, first + windowCount()));
    }
    if (isSplit() && tailSteps() > 0) {
      int first = engines() * windowCount();
      segments.add(new Segment(dataBits, steps(), first, first + 1));
    }
    return List.copyOf(segments);
  }

  /** Steps in each window but a segment's last; the longest segment's, if there are no windows. */
  public int window() {
    int longest = Math.max(segmentSteps(), tailSteps());
    return settings.window() == 0 ? longest : Math.min(settings.window(), longest);
  }

  /** The windows of each engine. */
  public int windowCount() {
    return (segmentSteps() + window() - 1) / window();
  }

  /** How many windows' first backward metrics a model remembers: all the frame's, or none. */
  public int keptWindows() {
    List<Segment> segments = segments();
    return keepsBoundaries() || isSplit() ? segments.get(segments.size() - 1).endWindow() : 0;
  }

  /** Whether windows start from backward metrics kept from one iteration to the next. */
  public boolean keepsBoundaries() {
    return windowCount() > 1 && settings.windowStart() == WindowStart.PREVIOUS;
  }

  /** Steps of a training run, where the segment has that many left; 0 if there are no such runs. */
  public int training() {
    return windowCount() > 1 ? settings.training() : 0;
  }

  public boolean isModulo() {
    return settings.normalization() == Normalization.MODULO;
  }

  public Format format(DecoderOutput output) {
    return settings.format(output);
  }

  /** The arithmetic of one unit, which has its own copy of that table under this name. */
  MetricArithmetic arithmetic(Probe probe, String table) {
    return new MetricArithmetic(metric, correction.under(probe, table));
  }

  /** The stored metric of every state but 0 where the state is known; state 0 then has 0. */
  public int unreachable() {
    return (int) (isModulo() ? bounds.moduloUnreachable(metric) : metric.min());
  }

  /** The extrinsic scale is {@code scaleFactor / 2^scaleShift}, in lowest terms. */
  public int scaleFactor() {
    return (int) Math.scalb(settings.scale(), scaleShift());
  }

  public int scaleShift() {
    int steps = (int) (settings.scale() * DecoderSettings.SCALE_STEPS);
    return Integer.numberOfTrailingZeros(DecoderSettings.SCALE_STEPS)
        - Integer.numberOfTrailingZeros(steps);
  }

  @Override
  public Map<String, Format> signals() {
    Map<String, Format> signals = new LinkedHashMap<>();
    signals.put("llr", llr);
    if (prior != null) {
      signals.put("prior", prior);
    }
    signals.put("branch", branch);
    signals.put("metric", metric);
    signals.put("sum", sum);
    for (DecoderOutput output : DecoderOutput.values()) {
      signals.put(output.signal(), format(output));
    }
    return signals;
  }

  @Override
  public List<SignalSpec> probedSignals() {
    return DecoderSignals.of(this);
  }

  /**
   * For each engine: a window of metrics, the inputs of a window and its training run, and kept
   * boundaries.
   */
  @Override
  public long memoryBits() {
    long inputs = (long) code.outputs() * llr.width() + (prior == null ? 0 : prior.width());
    long metricSets = window() + (keepsBoundaries() ? windowCount() - 1L : 0);
    long cuts = segments().size() - 1L;
    return (engines() * metricSets + 2 * cuts) * code.states() * metric.width()
        + engines() * inputs * Math.min(segmentSteps(), window() + training());
  }

  @Override
  public List<List<String>> facts() {
    List<List<String>> rows = code().facts(steps());
    if (settings.enginesVary()) {
      rows.add(List.of("engines", engines() + " of " + settings.engines() + " run at this size"));
    }
    rows.add(List.of("windows", windowCount() + " of up to " + window() + " steps"));
    return rows;
  }

  /** The SISO decoders among some blocks. */
  public static Stream<DecoderSpec> among(Collection<BlockSpec> blocks) {
    return blocks.stream().filter(DecoderSpec.class::isInstance).map(DecoderSpec.class::cast);
  }
}
