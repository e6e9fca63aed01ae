package turbofix.internal.model.simd;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.wnra.FloatWnraDecoder;

/** The arithmetic of {@link FloatWnraDecoder}, on probabilities. */
record FloatWnraArithmetic(double qFactor) implements WnraArithmetic {
  /** The exponential of minus this is lost beside the floor, and is still a normal number. */
  private static final double NEGLIGIBLE = 300;

  @Override
  public LaneType type() {
    return LaneType.DOUBLE;
  }

  @Override
  public double neutral() {
    return 1;
  }

  @Override
  public Value kept(Value value) {
    return value;
  }

  @Override
  public Value times(Value a, Value b) {
    return a.times(b);
  }

  @Override
  public Value plus(Value a, Value b) {
    return a.plus(b);
  }

  @Override
  public List<Value> channel(List<Value> llr) {
    return exponentiate(llr, 1);
  }

  @Override
  public List<Value> scaled(List<Value> llr) {
    return exponentiate(llr, qFactor);
  }

  @Override
  public List<Value> fromPort(List<Value> stored) {
    return exponentiate(stored, 1);
  }

  private static List<Value> exponentiate(List<Value> logs, double power) {
    Value largest = Trees.reduce(logs, Value::max);
    return logs.stream()
        .map(it -> Doubles.limit(it.minus(largest).times(power), NEGLIGIBLE))
        .map(it -> Doubles.exp(it).plus(FloatWnraDecoder.FLOOR))
        .toList();
  }

  @Override
  public Value toPort(Value repeat) {
    return Doubles.log(repeat);
  }

  @Override
  public List<Value> join(List<Value> a, List<Value> b) {
    List<Value> products =
        IntStream.range(0, a.size()).mapToObj(n -> a.get(n).times(b.get(n))).toList();
    // Positive numbers are in the order of their bits, whose maximum need not heed NaN.
    Value largest =
        Trees.reduce(products.stream().map(Value::reinterpret).toList(), Value::max).reinterpret();
    Value scale = largest.constant(1).over(largest);
    return products.stream().map(it -> it.times(scale).plus(FloatWnraDecoder.FLOOR)).toList();
  }

  @Override
  public List<Value> settle(List<Value> sums) {
    return sums;
  }

  @Override
  public Value llr(Value zero, Value one, Format format) {
    return Doubles.log(zero.over(one));
  }
}
