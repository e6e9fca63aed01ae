package turbofix.internal.model.simd;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.detector.FixedDetector;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Value;

/**
 * The arithmetic of the detector's kernels, in the terms of {@link FixedDetector}. A real or
 * complex value is the list of its parts.
 */
interface DetectorArithmetic {
  LaneType type();

  Value residual(Value input);

  /** A symbol's mean, as {@link #pivot} takes it. */
  Value mean(Value soft);

  /** The same from a BPSK symbol's prior. */
  Value soft(Value prior);

  Value variance(Value prior);

  /** Takes note that a row holds a part of an entry of P. */
  Value entry(Value stored);

  /** An entry on the diagonal, as no less than zero. */
  Value diagonal(Value stored);

  /** Takes note that a row holds a part of u. */
  Value statistic(Value stored);

  /** Returns the two values that an elimination's updates are made from: m, then v d. */
  List<Value> pivot(List<Value> mean, Value variance, List<Value> residual, Value diagonal);

  /** The same for zero forcing. */
  List<Value> forcingPivot(List<Value> residual, Value diagonal);

  /** Returns {@code u - P m}. */
  List<Value> cancel(List<Value> residual, List<Value> coupling, List<Value> estimate);

  /** Returns {@code P (v d)}. */
  List<Value> gain(List<Value> coupling, Value weight);

  /** Returns {@code P - g P}, in as many parts as the entry has. */
  List<Value> reduce(List<Value> entry, List<Value> gain, List<Value> coupling);

  /** A BPSK symbol's LLR. */
  Value output(Value residual);

  /** What maximal-ratio combining keeps of the wanted symbol's diagonal for {@link #add}. */
  Value own(Value diagonal);

  /** Returns the combiner's first sums: u, then the disturbance. */
  List<Value> open(List<Value> residual, Value diagonal);

  /**
   * Takes one interferer into the sums.
   *
   * @param symbol its mean, then its variance
   * @param averaged whether {@code own} is instead the value that stands for every |P[k][j]|^2
   */
  List<Value> add(
      List<Value> sums, List<Value> coupling, List<Value> symbol, Value own, boolean averaged);

  /** Returns the wanted symbol's u, then its P. */
  List<Value> close(List<Value> sums, Value diagonal);

  /** Lists a value's parts, and after them any further values. */
  static List<Value> parts(int count, IntFunction<Value> part, Value... further) {
    return Stream.concat(IntStream.range(0, count).mapToObj(part), Stream.of(further)).toList();
  }
}
