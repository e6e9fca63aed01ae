package turbofix.internal.model.simd;

import static turbofix.internal.model.simd.DetectorArithmetic.parts;

import java.util.List;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Value;

/** The soft-cancellation detector on double lanes, by the same eliminations. */
record FloatDetectorArithmetic() implements DetectorArithmetic {
  private static final double CERTAIN = 200;

  @Override
  public LaneType type() {
    return LaneType.DOUBLE;
  }

  @Override
  public Value residual(Value input) {
    return input;
  }

  @Override
  public Value mean(Value soft) {
    return soft;
  }

  @Override
  public Value soft(Value prior) {
    return prior.constant(1).minus(odds(prior)).times(chanceOfZero(prior));
  }

  @Override
  public Value variance(Value prior) {
    return odds(prior).times(chanceOfZero(prior)).times(chanceOfZero(prior)).times(4);
  }

  private static Value odds(Value prior) {
    return Doubles.exp(Doubles.limit(prior, CERTAIN).times(-1));
  }

  private static Value chanceOfZero(Value prior) {
    return prior.constant(1).over(odds(prior).plus(1));
  }

  @Override
  public Value entry(Value stored) {
    return stored;
  }

  @Override
  public Value diagonal(Value stored) {
    return Doubles.positive(stored);
  }

  @Override
  public Value statistic(Value stored) {
    return stored;
  }

  @Override
  public List<Value> pivot(List<Value> mean, Value variance, List<Value> residual, Value diagonal) {
    Value d = variance.constant(1).over(variance.times(diagonal(diagonal)).plus(1));
    return parts(
        mean.size(),
        part -> mean.get(part).plus(variance.times(residual.get(part))).times(d),
        variance.times(d));
  }

  @Override
  public List<Value> forcingPivot(List<Value> residual, Value diagonal) {
    Value weight = Doubles.overPositive(diagonal.constant(1), diagonal);
    return parts(residual.size(), part -> residual.get(part).times(weight), weight);
  }

  @Override
  public List<Value> cancel(List<Value> residual, List<Value> coupling, List<Value> estimate) {
    return parts(
        residual.size(),
        part -> residual.get(part).minus(Products.part(part, coupling, estimate).sum()));
  }

  @Override
  public List<Value> gain(List<Value> coupling, Value weight) {
    return coupling.stream().map(weight::times).toList();
  }

  @Override
  public List<Value> reduce(List<Value> entry, List<Value> gain, List<Value> coupling) {
    return cancel(entry, gain, coupling);
  }

  @Override
  public Value output(Value residual) {
    return residual.times(2);
  }

  /** The sums here need nothing of it. */
  @Override
  public Value own(Value diagonal) {
    return diagonal;
  }

  @Override
  public List<Value> open(List<Value> residual, Value diagonal) {
    return parts(residual.size(), residual::get, diagonal);
  }

  @Override
  public List<Value> add(
      List<Value> sums, List<Value> coupling, List<Value> symbol, Value own, boolean averaged) {
    int parts = coupling.size();
    Value power =
        averaged
            ? own
            : Trees.reduce(0, parts, it -> coupling.get(it).times(coupling.get(it)), Value::plus);
    List<Value> residual = cancel(sums.subList(0, parts), coupling, symbol.subList(0, parts));
    return parts(parts, residual::get, sums.get(parts).plus(power.times(symbol.get(parts))));
  }

  @Override
  public List<Value> close(List<Value> sums, Value diagonal) {
    int parts = sums.size() - 1;
    Value d = Doubles.overPositive(diagonal, sums.get(parts));
    return parts(parts, part -> sums.get(part).times(d), diagonal.times(d));
  }
}
