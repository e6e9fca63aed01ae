package turbofix.internal.codegen;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.modulation.MomentSpec;
import turbofix.internal.model.modulation.PointSpec;
import turbofix.internal.model.modulation.Spread;

/**
 * The soft mapper or the demapper, at one symbol per clock. A mapper is a demapper that hears
 * nothing and gives only the estimate, so they share their templates.
 *
 * @param demapper null for the mapper
 * @param moments null for a demapper with no Bayesian estimate
 */
public record MappingView(
    PointSpec points, @Nullable DemapperSpec demapper, @Nullable MomentSpec moments, int steps)
    implements BlockView {
  private static final int EXTRINSIC_STAGES = 2;
  private static final int MOMENT_STAGES = 7;

  static MappingView of(MapperSpec spec, int steps) {
    return new MappingView(spec.points(), null, spec.moments(), steps);
  }

  static MappingView of(DemapperSpec spec, int steps) {
    return new MappingView(spec.points(), spec, spec.estimates() ? spec.moments() : null, steps);
  }

  @Override
  public String kind() {
    return "mapping";
  }

  @Override
  public Ports ports() {
    int bits = points.modulation().bits();
    Ports.Word in = new Ports.Word();
    Ports.Word out = new Ports.Word();
    if (demapper != null) {
      in.addEven("statistic", demapper.statistic(), 2);
      in.addEven("precision", demapper.precision(), 1);
      out.add("extrinsic", demapper.extrinsic(), bits);
    }
    in.add("prior", points.prior(), bits);
    if (moments != null) {
      out.addEven("soft", moments.soft(), 2).add("variance", moments.variance(), 1);
    }
    return new Ports(in.fields(), out.fields(), steps, 1, "");
  }

  @Override
  public List<String> parts() {
    return estimates() ? List.of("part", "weigh", "reciprocal") : List.of("part");
  }

  @Override
  public List<String> commonParts() {
    return List.of("delay", "skid");
  }

  @Override
  public boolean wordByWord() {
    return true;
  }

  @Override
  public int latency() {
    return stages() + 1;
  }

  @Override
  public String latencyFormula() {
    return "%s stages of arithmetic, and the output register".formatted(stages());
  }

  /** Those of a part, and one that joins the parts. */
  public int stages() {
    return metricStages() + (estimates() ? MOMENT_STAGES : EXTRINSIC_STAGES) + 1;
  }

  /** The stages up to each point's metric. */
  public int metricStages() {
    return demaps() ? 2 : 1;
  }

  public boolean demaps() {
    return demapper != null;
  }

  public boolean estimates() {
    return moments != null;
  }

  /** Whether the points' energies differ, so that the precision matters. */
  public boolean weighsEnergy() {
    return demaps() && !points.modulation().hasConstantEnergy();
  }

  /** Whether the variance is taken under other probabilities than the mean. */
  public boolean spreadsByPrior() {
    return demapper != null && estimates() && demapper.spread() == Spread.PRIOR;
  }

  /** The axes that a part spans. Where there are two parts, they have the same points. */
  public int axes() {
    return 2 / points.modulation().parts();
  }

  /** A part's labels that have a given bit, ascending. */
  public List<Integer> labelsWith(int position, int bit) {
    Modulation modulation = points.modulation();
    return IntStream.range(0, modulation.labels())
        .filter(label -> modulation.bit(label, position) == bit)
        .boxed()
        .toList();
  }

  public ReciprocalUnit reciprocal() {
    MomentSpec spec = Objects.requireNonNull(moments);
    // The likeliest point has a weight of 1.
    long smallest = spec.total().quantize(1);
    return new ReciprocalUnit(spec.reciprocalTable(), spec.total(), spec.weight(), smallest);
  }

  public Operation toPriorMetric() {
    Format prior = points.prior();
    return Operation.ofExact(
        "to_prior_metric", prior.width() + 2, prior.fraction(), points.metric());
  }

  public DemapperArithmetic demapping() {
    return new DemapperArithmetic(Objects.requireNonNull(demapper));
  }

  public MomentArithmetic estimating() {
    return new MomentArithmetic(Objects.requireNonNull(moments));
  }
}
