package turbofix.internal.model.simd;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Tables;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.wnra.WnraSettings;
import turbofix.internal.model.wnra.WnraSpec;

/** The arithmetic of {@link turbofix.internal.model.wnra.FixedWnraDecoder}. */
record FixedWnraArithmetic(WnraSpec spec) implements WnraArithmetic {
  @Override
  public LaneType type() {
    return LaneType.INT;
  }

  @Override
  public double neutral() {
    return 0;
  }

  /** Whatever is kept was proven to fit its lanes when it was stored. */
  @Override
  public Value kept(Value value) {
    return value.assume(new Range(2 * spec.metric().min(), 2 * spec.metric().max()));
  }

  @Override
  public Value times(Value a, Value b) {
    return a.plus(b);
  }

  @Override
  public Value plus(Value a, Value b) {
    Value larger = a.max(b);
    if (spec.correction().entries().stream().allMatch(it -> it == 0)) {
      return larger;
    }
    Value difference = larger.minus(a.min(b));
    return Tables.addTo(
        larger,
        difference.assume(new Range(0, difference.range().high())),
        spec.correction().entries());
  }

  @Override
  public List<Value> channel(List<Value> llr) {
    int fraction = spec.settings().llr().fraction();
    return llr.stream().map(it -> Casts.cast(it, fraction, spec.metric())).toList();
  }

  @Override
  public List<Value> scaled(List<Value> llr) {
    int q = (int) spec.storedQ();
    int fraction = spec.metric().fraction() + WnraSettings.Q_FRACTION;
    return channel(llr).stream().map(it -> Casts.scale(it, q, fraction, spec.metric())).toList();
  }

  @Override
  public List<Value> fromPort(List<Value> stored) {
    return stored;
  }

  @Override
  public Value toPort(Value repeat) {
    return repeat;
  }

  @Override
  public List<Value> join(List<Value> a, List<Value> b) {
    return IntStream.range(0, a.size()).mapToObj(n -> a.get(n).plus(b.get(n))).toList();
  }

  @Override
  public List<Value> settle(List<Value> sums) {
    return lessLargest(sums).stream().map(it -> Casts.fit(it, spec.metric())).toList();
  }

  static List<Value> lessLargest(List<Value> values) {
    Value largest = Trees.reduce(values, Value::max);
    return values.stream()
        .map(it -> it.minus(largest))
        .map(it -> it.assume(new Range(it.range().low(), 0)))
        .toList();
  }

  @Override
  public Value llr(Value zero, Value one, Format format) {
    return Casts.cast(zero.minus(one), spec.metric().fraction(), format);
  }
}
