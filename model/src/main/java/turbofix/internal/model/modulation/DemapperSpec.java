package turbofix.internal.model.modulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Step;

/**
 * The bit-true demapper. It takes a symbol's log-likelihood as {@code 2 Re(conj(x) u) - |x|^2 P},
 * from a detector's statistic u and precision P.
 */
public final class DemapperSpec implements MappingBlock {
  public static final String BLOCK = "demapper";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, FORMATS, EXAMPLE);
    }

    @Override
    public String templates() {
      return "mapping";
    }
  }

  /**
   * The formats of the blocks on either side.
   *
   * @param setting the one that gives the format of {@code extrinsic}
   */
  public record Surroundings(
      Format statistic,
      Format precision,
      Format prior,
      Format extrinsic,
      String setting,
      Labelling labelling) {
    public Surroundings(Format statistic, Format precision, Format prior, Format extrinsic) {
      this(statistic, precision, prior, extrinsic, "decoder.llr", Labelling.GRAY);
    }
  }

  /** Asks for the Bayesian estimate, in the formats of the block that reads it. */
  public record Bayesian(Spread spread, Format soft, Format variance, String reader) {
    /** For a detector. Any other reader takes the means alone. */
    public Bayesian(Spread spread, Format soft, Format variance) {
      this(spread, soft, variance, MappingSignals.DETECTOR);
    }
  }

  private final Surroundings formats;
  private final PointSpec points;
  private final FunctionTable correction;
  private final @Nullable MomentSpec moments;
  private final Spread spread;
  private final Step extrinsics;
  private final Step estimate;
  private final Step both;

  public DemapperSpec(
      Modulation modulation,
      MappingSettings settings,
      MaxStar maxStar,
      Surroundings formats,
      @Nullable Bayesian bayesian) {
    this.formats = formats;
    double peak = modulation.peak();
    double evidence =
        2 * Math.sqrt(2) * peak * largest(formats.statistic())
            + (modulation.hasConstantEnergy() ? 0 : peak * peak * largest(formats.precision()));
    int fraction = 1 + Math.max(formats.prior().fraction(), formats.extrinsic().fraction());
    points = PointSpec.of(BLOCK, modulation, settings, formats.prior(), evidence, fraction);
    if (2 * points.point().width() + formats.precision().width() > Long.SIZE - 2) {
      throw new DesignException(
          BLOCK + ".point",
          "a point's energy times the precision would pass 62 bits; narrow %s.point from %s"
              .formatted(BLOCK, points.point().shape()));
    }
    int dropped =
        2 * points.point().fraction() + formats.precision().fraction() - points.metric().fraction();
    if (!modulation.hasConstantEnergy() && dropped > Long.SIZE - 2) {
      throw new DesignException(
          BLOCK + ".point",
          "a point's energy times the precision would lose %s fraction bits in %s.metric, and can lose 62; give %2$s.point fewer"
              .formatted(dropped, BLOCK));
    }
    correction = maxStar.correction(BLOCK + ".metric", points.metric());
    spread = bayesian == null ? Spread.POSTERIOR : bayesian.spread();
    moments =
        bayesian == null
            ? null
            : MomentSpec.of(BLOCK, points, settings.weight(), bayesian.soft(), bayesian.variance());
    List<SignalSpec> table =
        MappingSignals.ofDemapper(
            this, bayesian == null ? MappingSignals.DETECTOR : bayesian.reader());
    extrinsics = new Demapping(table, true, null);
    estimate = new Demapping(table, false, moments);
    both = moments == null ? extrinsics : new Demapping(table, true, moments);
  }

  private final class Demapping extends Step {
    private final boolean givesLlrs;

    Demapping(List<SignalSpec> table, boolean givesLlrs, @Nullable MomentSpec wanted) {
      super(
          BLOCK,
          table,
          new FixedMapping(table, points, DemapperSpec.this, givesLlrs, wanted)::record,
          new FloatMapping(
                  table,
                  points.modulation(),
                  formats.labelling(),
                  true,
                  givesLlrs,
                  wanted == null ? null : spread)
              ::record);
      this.givesLlrs = givesLlrs;
    }

    @Override
    public String purpose() {
      return givesLlrs ? "" : "for the estimate";
    }
  }

  /** Each bit's LLR from u, P and the priors of the symbol's other bits. */
  public Step extrinsics() {
    return extrinsics;
  }

  /** The Bayesian estimate: each symbol's mean under u, P and its priors. */
  public Step estimate() {
    return estimate;
  }

  /** The hardware gives all of its outputs for every word. */
  @Override
  public Step step() {
    return both;
  }

  @Override
  public List<String> description() {
    List<String> lines = new ArrayList<>();
    Collections.addAll(
        lines,
        "the %s demapper".formatted(Keywords.of(points.modulation())),
        "A point x has the log-likelihood 2 Re(conj(x) statistic) - |x|^2 precision, plus what the priors",
        "say of its bits. `extrinsic` is each bit's posterior LLR less its prior. A step is one symbol,",
        formats.labelling() == Labelling.GRAY
            ? "with its bits in the order in which they are sent."
            : "with LTE's labels: the sent bits 0, 2 and so on, and then 1, 3 and so on.");
    if (estimates()) {
      lines.add(
          "`soft` and `variance` are the Bayesian estimate: the symbol's mean under those likelihoods, and");
      lines.add(
          "its mean squared distance from the points under "
              + (spread == Spread.PRIOR ? "the priors alone." : "the same."));
    }
    return lines;
  }

  @Override
  public Map<String, String> idleSettings() {
    Modulation modulation = points.modulation();
    return modulation.partBits() == 1
        ? Map.of("max_star", "with " + Keywords.of(modulation) + ", whose LLRs need no max*")
        : Map.of();
  }

  @Override
  public int usualStages() {
    return estimates() ? 10 : 5;
  }

  private static double largest(Format format) {
    return format.toReal(format.magnitude());
  }

  @Override
  public PointSpec points() {
    return points;
  }

  public Surroundings formats() {
    return formats;
  }

  /** The max* correction, by the stored difference of two metrics. */
  public FunctionTable correction() {
    return correction;
  }

  @Override
  public boolean estimates() {
    return moments != null;
  }

  /** Only where it {@link #estimates}. */
  public MomentSpec moments() {
    return Objects.requireNonNull(moments, "this demapper gives no estimate");
  }

  public Spread spread() {
    return spread;
  }

  @Override
  public Map<String, Format> signals() {
    Map<String, Format> signals = new LinkedHashMap<>();
    signals.put("statistic", formats.statistic());
    signals.put("precision", formats.precision());
    signals.put("prior", points.prior());
    signals.put("point", points.point());
    signals.put("metric", points.metric());
    signals.put("extrinsic", formats.extrinsic());
    if (moments != null) {
      moments.addSignals(signals);
    }
    return signals;
  }
}
