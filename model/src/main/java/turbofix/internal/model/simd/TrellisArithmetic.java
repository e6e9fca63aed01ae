package turbofix.internal.model.simd;

import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/** The arithmetic with which {@link TrellisKernels} walks a trellis; by default, on logarithms. */
interface TrellisArithmetic {
  LaneType type();

  /** The metric of a state that is as likely as any. */
  default double likely() {
    return 0;
  }

  /** The metric of a state that cannot be reached. */
  double unreachable();

  /** How many steps metrics may go without {@link #recenter}; 0 for any number. */
  default int driftSteps() {
    return 0;
  }

  /** Whether {@link #normalize} leaves state 0 at zero, as every first set of metrics has it. */
  default boolean isCentered() {
    return false;
  }

  /** Converts an input from the soft memory. */
  Value input(Value stored, Format format);

  /** Marks a metric from memory with what is known of it. */
  default Value metric(Value stored) {
    return stored;
  }

  /** Turns the LLR of one of a step's bits into its part of a branch's weight. */
  default Value part(Value llr) {
    return llr;
  }

  /** Returns a branch's weight from the parts of the bits that it sets. */
  Value weight(Loop loop, List<Value> parts);

  /** Takes a path along a branch. */
  default Value extend(Value metric, Value weight) {
    return metric.minus(weight);
  }

  /** Puts a forward and a backward metric together. */
  default Value join(Value alpha, Value beta) {
    return alpha.plus(beta);
  }

  /** Combines two alternative paths. */
  Value merge(Value a, Value b);

  /** Ends every step. */
  List<Value> normalize(List<Value> metrics);

  /**
   * Sees each label's total, beside the backward metrics that the step gives before normalising.
   */
  default List<Value> labelTotals(List<Value> totals, List<Value> beta) {
    return totals;
  }

  Value llr(Value zero, Value one);

  Value posterior(Value llr);

  Value extrinsic(Value llrLessInputs);

  /** Subtracts state 0's metric from all. */
  static List<Value> recenter(List<Value> metrics) {
    Value first = metrics.get(0);
    return Stream.concat(
            Stream.of(first.constant(0)), metrics.stream().skip(1).map(it -> it.minus(first)))
        .toList();
  }
}
