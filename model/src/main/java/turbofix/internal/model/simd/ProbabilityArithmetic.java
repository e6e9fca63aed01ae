package turbofix.internal.model.simd;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.decoder.FloatDecoder;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/**
 * Exact MAP on probabilities.
 *
 * @param smallestTotal the bits of each lane's smallest total, by which underflow is found
 */
record ProbabilityArithmetic(double scale, LaneArray smallestTotal)
    implements FloatTrellisArithmetic {
  @Override
  public double likely() {
    return 1;
  }

  @Override
  public double unreachable() {
    return 0;
  }

  @Override
  public Value input(Value stored, Format format) {
    return Doubles.limit(stored, FloatDecoder.CERTAIN_PROBABILITY);
  }

  @Override
  public Value part(Value llr) {
    return Doubles.exp(llr.times(-1));
  }

  @Override
  public Value weight(Loop loop, List<Value> parts) {
    return parts.stream().reduce(loop.constant(type(), 1), Value::times);
  }

  @Override
  public Value extend(Value metric, Value weight) {
    return metric.times(weight);
  }

  @Override
  public Value join(Value alpha, Value beta) {
    return alpha.times(beta);
  }

  @Override
  public Value merge(Value a, Value b) {
    return a.plus(b);
  }

  @Override
  public List<Value> normalize(List<Value> metrics) {
    return scaled(metrics, metrics);
  }

  /** Scaled as beta is, the totals add up to about the sum over states of alpha times beta. */
  @Override
  public List<Value> labelTotals(List<Value> totals, List<Value> beta) {
    List<Value> scaled = scaled(totals, beta);
    Value bits = Trees.reduce(scaled, Value::plus).reinterpret();
    Loop loop = bits.loop();
    loop.store(smallestTotal, Index.of(0), loop.load(smallestTotal, Index.of(0)).min(bits));
    return scaled;
  }

  private static List<Value> scaled(List<Value> values, List<Value> summed) {
    Value factor = Doubles.roughReciprocal(Trees.reduce(summed, Value::plus));
    return values.stream().map(value -> value.times(factor)).toList();
  }

  @Override
  public Value llr(Value zero, Value one) {
    return Doubles.log(zero.plus(FloatDecoder.IMPOSSIBLE).over(one.plus(FloatDecoder.IMPOSSIBLE)));
  }
}
