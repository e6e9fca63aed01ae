package turbofix.internal.model.simd;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Tables;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.FixedDemapper;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.modulation.MomentSpec;
import turbofix.internal.model.modulation.PointSpec;

/** The bit-true mapper and demapper on 32-bit lanes, in the terms of {@link FixedDemapper}. */
final class FixedMappingArithmetic implements MappingArithmetic {
  private final PointSpec points;
  private final Modulation modulation;
  private final Format metric;
  private final Supplier<MomentSpec> moments;
  private final @Nullable DemapperSpec demapper;

  FixedMappingArithmetic(MapperSpec spec) {
    this(spec.points(), spec::moments, null);
  }

  FixedMappingArithmetic(DemapperSpec spec) {
    this(spec.points(), spec::moments, spec);
  }

  private FixedMappingArithmetic(
      PointSpec points, Supplier<MomentSpec> moments, @Nullable DemapperSpec demapper) {
    this.points = points;
    this.moments = moments;
    this.demapper = demapper;
    modulation = points.modulation();
    metric = points.metric();
  }

  @Override
  public LaneType type() {
    return LaneType.INT;
  }

  @Override
  public Modulation modulation() {
    return modulation;
  }

  @Override
  public List<Value> metrics(int part, List<Value> priors, Evidence evidence) {
    DemapperSpec spec = Objects.requireNonNull(demapper);
    int point = points.point().fraction();
    return eachLabel(
        label -> {
          Value real = evidence.real();
          Value correlation =
              Products.of(coordinate(real, part, label, 0), real)
                  .plus(coordinate(real, part, label, 1), evidence.imaginary())
                  .cast(point + spec.statistic().fraction() - 1, metric);
          Value sum = priorMetric(priors, label).plus(correlation);
          if (!modulation.hasConstantEnergy()) {
            Value energy = real.loop().integer(type(), points.energy(part, label));
            sum =
                sum.minus(
                    Products.of(energy, evidence.precision())
                        .cast(2 * point + spec.precision().fraction(), metric));
          }
          return Casts.fit(sum, metric);
        });
  }

  private Value priorMetric(List<Value> priors, int label) {
    Value sum = priors.get(0).constant(0);
    for (int position = 0; position < priors.size(); position++) {
      sum = modulation.bit(label, position) == 1 ? sum.minus(priors.get(position)) : sum;
    }
    return Casts.cast(sum, points.prior().fraction(), metric);
  }

  @Override
  public List<Value> probabilities(List<Value> metrics) {
    MomentSpec spec = moments.get();
    Format format = spec.weight();
    Value largest = Trees.reduce(metrics, Value::max);
    List<Long> table = spec.weightTable().entries();
    List<Value> weights =
        eachLabel(label -> Tables.lookUp(atLeast(largest.minus(metrics.get(label)), 0), table));
    // The likeliest label has the table's first weight.
    Value total = atLeast(Trees.reduce(weights, Value::plus), table.get(0));
    Value scale = Reciprocals.of(total, spec.total(), spec.reciprocalTable(), format);
    return eachLabel(label -> Casts.multiply(weights.get(label), format, scale, format, format));
  }

  @Override
  public List<Value> priorProbabilities(List<Value> priors) {
    return probabilities(eachLabel(label -> priorMetric(priors, label)));
  }

  @Override
  public Value mean(int part, int axis, List<Value> probabilities) {
    Products sum = Products.NONE;
    for (int label = 0; label < probabilities.size(); label++) {
      Value probability = probabilities.get(label);
      sum = sum.plus(probability, coordinate(probability, part, label, axis));
    }
    MomentSpec spec = moments.get();
    return sum.cast(spec.weight().fraction() + points.point().fraction(), spec.soft());
  }

  @Override
  public List<Value> distances(int part, List<Value> mean) {
    MomentSpec spec = moments.get();
    return eachLabel(
        label -> {
          Products square = Products.NONE;
          for (int i = 0; i < mean.size(); i++) {
            Value centre = Casts.cast(mean.get(i), spec.soft().fraction(), points.point());
            Value offset = coordinate(centre, part, label, part + i).minus(centre);
            square = square.plus(offset, offset);
          }
          return square.cast(2 * points.point().fraction(), spec.variance());
        });
  }

  @Override
  public Value variance(Products distances) {
    MomentSpec spec = moments.get();
    return distances.cast(spec.weight().fraction() + spec.variance().fraction(), spec.variance());
  }

  @Override
  public Value extrinsic(List<Value> zeros, List<Value> ones, Value prior) {
    int priorFraction = points.prior().fraction();
    int common = Math.max(metric.fraction(), priorFraction);
    Value posterior = logSum(zeros).minus(logSum(ones)).shiftLeft(common - metric.fraction());
    return Casts.cast(
        posterior.minus(prior.shiftLeft(common - priorFraction)),
        common,
        Objects.requireNonNull(demapper).extrinsic());
  }

  private Value logSum(List<Value> metrics) {
    List<Long> correction = Objects.requireNonNull(demapper).correction().entries();
    Value sum = metrics.get(0);
    for (Value other : metrics.subList(1, metrics.size())) {
      Value larger = sum.max(other);
      sum = Tables.addTo(larger, atLeast(larger.minus(sum.min(other)), 0), correction);
    }
    return sum;
  }

  private Value coordinate(Value like, int part, int label, int axis) {
    return like.constant((double) points.coordinate(part, label, axis));
  }

  private static Value atLeast(Value value, long least) {
    return value.assume(new Range(least, value.range().high()));
  }

  private List<Value> eachLabel(IntFunction<Value> value) {
    return IntStream.range(0, modulation.labels()).mapToObj(value).toList();
  }
}
