package turbofix.internal.model.simd;

import java.util.List;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.modulation.Modulation;

/** The arithmetic of the mapper's and demapper's kernels, on one part of a symbol at a time. */
interface MappingArithmetic {
  /** What the detector says of a symbol: u and P. */
  record Evidence(Value real, Value imaginary, Value precision) {}

  LaneType type();

  Modulation modulation();

  /** Each label's log-likelihood, under the priors and the evidence. */
  List<Value> metrics(int part, List<Value> priors, Evidence evidence);

  /** Each label's probability. */
  List<Value> probabilities(List<Value> metrics);

  /** The same under the priors alone. */
  List<Value> priorProbabilities(List<Value> priors);

  Value mean(int part, int axis, List<Value> probabilities);

  /** Each label's squared distance from a mean, which is given for the axes that the part spans. */
  List<Value> distances(int part, List<Value> mean);

  /** Takes each label's probability times its distance, for all parts. */
  Value variance(Products distances);

  /** Takes the metrics of the labels with a 0 and with a 1 at a bit, from the lowest label up. */
  Value extrinsic(List<Value> zeros, List<Value> ones, Value prior);
}
