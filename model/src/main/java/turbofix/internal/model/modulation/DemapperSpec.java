package turbofix.internal.model.modulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.decoder.MaxStar;

/**
 * The bit-true demapper. It takes a symbol's log-likelihood as {@code 2 Re(conj(x) u) - |x|^2 P},
 * from a detector's statistic u and precision P.
 */
public final class DemapperSpec implements BlockSpec {
  public static final String BLOCK = "demapper";

  /** The formats of the blocks on either side. */
  public record Surroundings(Format statistic, Format precision, Format prior, Format extrinsic) {}

  /** Asks for the Bayesian estimate, in a detector's formats. */
  public record Bayesian(Spread spread, Format soft, Format variance) {}

  private final Surroundings formats;
  private final PointSpec points;
  private final FunctionTable correction;
  private final @Nullable MomentSpec moments;
  private final Spread spread;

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
    points = new PointSpec(BLOCK, modulation, settings, formats.prior(), evidence, fraction);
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
    try {
      correction = maxStar.correction(points.metric().fraction());
    } catch (IllegalArgumentException e) {
      throw new DesignException(
          BLOCK + ".metric", "for max* in " + points.metric().shape() + ", " + e.getMessage());
    }
    spread = bayesian == null ? Spread.POSTERIOR : bayesian.spread();
    moments =
        bayesian == null
            ? null
            : new MomentSpec(
                BLOCK, points, settings.weight(), bayesian.soft(), bayesian.variance());
  }

  private static double largest(Format format) {
    return format.toReal(format.magnitude());
  }

  public PointSpec points() {
    return points;
  }

  public Format statistic() {
    return formats.statistic();
  }

  public Format precision() {
    return formats.precision();
  }

  public Format extrinsic() {
    return formats.extrinsic();
  }

  /** The max* correction, by the stored difference of two metrics. */
  public FunctionTable correction() {
    return correction;
  }

  /** Whether it also gives the Bayesian estimate. */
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
    signals.put("statistic", statistic());
    signals.put("precision", precision());
    signals.put("prior", points.prior());
    signals.put("point", points.point());
    signals.put("metric", points.metric());
    signals.put("extrinsic", extrinsic());
    if (moments != null) {
      moments.addSignals(signals);
    }
    return signals;
  }

  @Override
  public List<SignalSpec> probedSignals() {
    return MappingSignals.ofDemapper(this);
  }

  @Override
  public long memoryBits() {
    return 0;
  }
}
