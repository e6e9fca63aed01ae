package turbofix.internal.model.simd;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.modulation.FloatDemapper;
import turbofix.internal.model.modulation.Modulation;

/** {@link FloatDemapper} on double lanes. */
final class FloatMappingArithmetic implements MappingArithmetic {
  /** Odds beyond this many nats change no sum, and their products stay normal numbers. */
  private static final double NEGLIGIBLE = 50;

  private final Modulation modulation;
  private final double[] points;

  FloatMappingArithmetic(Modulation modulation) {
    this.modulation = modulation;
    points = modulation.points();
  }

  @Override
  public LaneType type() {
    return LaneType.DOUBLE;
  }

  @Override
  public Modulation modulation() {
    return modulation;
  }

  @Override
  public List<Value> metrics(int part, List<Value> priors, Evidence evidence) {
    return eachLabel(
        label -> {
          double real = coordinate(part, label, 0);
          double imaginary = coordinate(part, label, 1);
          Value sum = plusProduct(evidence.real().constant(0), evidence.real(), 2 * real);
          sum = plusProduct(sum, evidence.imaginary(), 2 * imaginary);
          if (!modulation.hasConstantEnergy()) {
            sum = plusProduct(sum, evidence.precision(), -(real * real + imaginary * imaginary));
          }
          for (int position = 0; position < priors.size(); position++) {
            sum =
                plusProduct(
                    sum, limited(priors.get(position)), 0.5 - modulation.bit(label, position));
          }
          return sum;
        });
  }

  @Override
  public List<Value> probabilities(List<Value> metrics) {
    if (metrics.size() == 2) {
      return ofBit(metrics.get(0).minus(metrics.get(1)));
    }
    List<Value> weights = weights(metrics);
    Value scale = weights.get(0).constant(1).over(Trees.reduce(weights, Value::plus));
    return weights.stream().map(scale::times).toList();
  }

  @Override
  public List<Value> priorProbabilities(List<Value> priors) {
    return eachLabel(
        label ->
            Trees.reduce(
                0,
                priors.size(),
                position -> ofBit(priors.get(position)).get(modulation.bit(label, position)),
                Value::times));
  }

  private static List<Value> ofBit(Value llr) {
    Value odds = Doubles.exp(Doubles.limit(llr, NEGLIGIBLE));
    Value ofOne = llr.constant(1).over(odds.plus(1));
    return List.of(odds.times(ofOne), ofOne);
  }

  @Override
  public Value mean(int part, int axis, List<Value> probabilities) {
    Value sum = probabilities.get(0).constant(0);
    for (int label = 0; label < probabilities.size(); label++) {
      sum = plusProduct(sum, probabilities.get(label), coordinate(part, label, axis));
    }
    return sum;
  }

  @Override
  public List<Value> distances(int part, List<Value> mean) {
    return eachLabel(
        label ->
            Trees.reduce(
                0,
                mean.size(),
                i -> {
                  Value offset = mean.get(i).plus(-coordinate(part, label, part + i));
                  return offset.times(offset);
                },
                Value::plus));
  }

  @Override
  public Value variance(Products distances) {
    return distances.sum();
  }

  @Override
  public Value extrinsic(List<Value> zeros, List<Value> ones, Value prior) {
    Value llr = largest(zeros).minus(largest(ones));
    if (zeros.size() > 1) {
      Value ratio =
          Trees.reduce(weights(zeros), Value::plus).over(Trees.reduce(weights(ones), Value::plus));
      llr = llr.plus(Doubles.log(ratio));
    }
    return llr.minus(limited(prior));
  }

  private static List<Value> weights(List<Value> metrics) {
    Value largest = largest(metrics);
    return metrics.stream()
        .map(it -> Doubles.exp(Doubles.limit(it.minus(largest), NEGLIGIBLE)))
        .toList();
  }

  private static Value largest(List<Value> metrics) {
    return Trees.reduce(metrics, Value::max);
  }

  private static Value limited(Value prior) {
    return Doubles.limit(prior, FloatDemapper.CERTAIN);
  }

  private static Value plusProduct(Value sum, Value value, double factor) {
    return factor == 0 ? sum : sum.plus(value.times(factor));
  }

  private double coordinate(int part, int label, int axis) {
    return points[2 * (part * modulation.labels() + label) + axis];
  }

  private List<Value> eachLabel(IntFunction<Value> value) {
    return IntStream.range(0, modulation.labels()).mapToObj(value).toList();
  }
}
