package turbofix.internal.model.simd;

import static turbofix.internal.model.simd.DetectorArithmetic.parts;

import java.util.Collections;
import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Tables;
import turbofix.internal.model.lanes.Value;

/** The bit-true detector on 32-bit lanes. */
record FixedDetectorArithmetic(DetectorSpec spec) implements DetectorArithmetic {
  @Override
  public LaneType type() {
    return LaneType.INT;
  }

  @Override
  public Value residual(Value input) {
    return Casts.cast(input, spec.input().fraction(), spec.residual());
  }

  /** The mean is kept in the residual's format, in which alone it is used. */
  @Override
  public Value mean(Value soft) {
    return Casts.cast(soft, spec.soft().fraction(), spec.residual());
  }

  @Override
  public Value soft(Value prior) {
    Value sign = prior.signMask();
    Value size = Tables.lookUp(magnitude(prior), spec.softTable().entries());
    // A prior of zero has size zero, so it needs no case of its own.
    return mean(size.xor(sign).minus(sign).assume(Range.around(size.range().high())));
  }

  @Override
  public Value variance(Value prior) {
    return Tables.lookUp(magnitude(prior), spec.varianceTable().entries());
  }

  private static Value magnitude(Value value) {
    return value
        .max(value.constant(0).minus(value))
        .assume(new Range(0, value.range().magnitude()));
  }

  @Override
  public Value entry(Value stored) {
    return of(stored, spec.matrix());
  }

  @Override
  public Value diagonal(Value stored) {
    return entry(stored).max(stored.constant(0));
  }

  @Override
  public Value statistic(Value stored) {
    return of(stored, spec.residual());
  }

  @Override
  public List<Value> pivot(List<Value> mean, Value variance, List<Value> residual, Value diagonal) {
    long largest = spec.takesLlrs() ? spec.varianceTable().apply(0) : spec.variance().max();
    return pivot(one(), mean, variance.assume(new Range(0, largest)), residual, diagonal);
  }

  private List<Value> pivot(
      long noise, List<Value> mean, Value v, List<Value> residual, Value diagonal) {
    Format wide = spec.residual();
    Value product =
        Casts.multiply(v, spec.variance(), diagonal(diagonal), spec.matrix(), spec.pivot());
    Value d = reciprocal(Casts.fit(floored(product.plus((double) noise)), spec.pivot()));
    return parts(
        residual.size(),
        part -> {
          Value u = statistic(residual.get(part));
          Value scaled = Casts.multiply(v, spec.variance(), u, wide, wide);
          Value numerator = Casts.fit(of(mean.get(part), wide).plus(scaled), wide);
          return Casts.multiply(numerator, wide, d, spec.reciprocal(), spec.estimate());
        },
        weight(v, d));
  }

  @Override
  public List<Value> forcingPivot(List<Value> residual, Value diagonal) {
    List<Value> mean = Collections.nCopies(residual.size(), diagonal.constant(0));
    return pivot(0, mean, diagonal.constant((double) spec.unitVariance()), residual, diagonal);
  }

  @Override
  public List<Value> cancel(List<Value> residual, List<Value> coupling, List<Value> estimate) {
    return lessProduct(residual, spec.residual(), coupling, estimate, spec.estimate());
  }

  @Override
  public List<Value> gain(List<Value> coupling, Value weight) {
    Value w = of(weight, spec.reciprocal());
    return coupling.stream()
        .map(it -> Casts.multiply(it, spec.matrix(), w, spec.reciprocal(), spec.gain()))
        .toList();
  }

  @Override
  public List<Value> reduce(List<Value> entry, List<Value> gain, List<Value> coupling) {
    return lessProduct(entry, spec.matrix(), coupling, gain, spec.gain());
  }

  @Override
  public Value output(Value residual) {
    return Casts.cast(statistic(residual), spec.residual().fraction() - 1, spec.extrinsic());
  }

  /** It is c = 1 / P[k][k]. */
  @Override
  public Value own(Value diagonal) {
    return reciprocal(
        floored(Casts.cast(diagonal(diagonal), spec.matrix().fraction(), spec.pivot())));
  }

  @Override
  public List<Value> open(List<Value> residual, Value diagonal) {
    return parts(residual.size(), residual::get, diagonal.constant((double) one()));
  }

  @Override
  public List<Value> add(
      List<Value> sums, List<Value> coupling, List<Value> symbol, Value own, boolean averaged) {
    int parts = coupling.size();
    Value w = weight(of(symbol.get(parts), spec.variance()), of(own, spec.reciprocal()));
    List<Value> gain = gain(coupling, w);
    Products power = Products.NONE;
    for (int part = 0; part < parts; part++) {
      power = power.plus(gain.get(part), coupling.get(part));
    }
    Value leak =
        power.castPositive(spec.gain().fraction() + spec.matrix().fraction(), spec.pivot());
    List<Value> soft = symbol.subList(0, parts);
    return parts(
        parts,
        part ->
            residualSum(sums.get(part))
                .minus(product(part, coupling, soft, spec.soft(), spec.residual())),
        disturbance(sums.get(parts)).plus(leak));
  }

  @Override
  public List<Value> close(List<Value> sums, Value diagonal) {
    int parts = sums.size() - 1;
    Format wide = spec.residual();
    Value d = reciprocal(Casts.fit(disturbance(sums.get(parts)), spec.pivot()));
    return parts(
        parts,
        part ->
            Casts.multiply(
                Casts.fit(residualSum(sums.get(part)), wide), wide, d, spec.reciprocal(), wide),
        Casts.multiply(diagonal(diagonal), spec.matrix(), d, spec.reciprocal(), spec.matrix()));
  }

  /** A sum has a term for each symbol. If that passes the lanes, storing the next sum refuses. */
  private Value residualSum(Value stored) {
    return stored.assume(Range.around(spec.users() * spec.residual().magnitude()));
  }

  private Value disturbance(Value stored) {
    return stored.assume(new Range(one(), spec.users() * spec.pivot().max()));
  }

  private long one() {
    return spec.pivot().quantize(1);
  }

  private Value floored(Value pivot) {
    return pivot.max(pivot.constant((double) spec.smallestPivot()));
  }

  private Value reciprocal(Value pivot) {
    return Reciprocals.of(pivot, spec.pivot(), spec.reciprocalTable(), spec.reciprocal());
  }

  private Value weight(Value variance, Value reciprocal) {
    return Casts.multiply(
        variance, spec.variance(), reciprocal, spec.reciprocal(), spec.reciprocal());
  }

  private List<Value> lessProduct(
      List<Value> value, Format format, List<Value> coupling, List<Value> factor, Format its) {
    return parts(
        value.size(),
        part ->
            Casts.fit(
                of(value.get(part), format).minus(product(part, coupling, factor, its, format)),
                format));
  }

  private Value product(
      int part, List<Value> coupling, List<Value> factor, Format its, Format result) {
    return Products.part(part, coupling, factor.stream().map(it -> of(it, its)).toList())
        .cast(spec.matrix().fraction() + its.fraction(), result);
  }

  private static Value of(Value stored, Format format) {
    return stored.assume(Range.of(format));
  }
}
