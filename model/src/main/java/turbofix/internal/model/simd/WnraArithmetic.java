package turbofix.internal.model.simd;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Value;

/** The operations of a WNRA decoder on messages, each a list with a vector for each element. */
interface WnraArithmetic {
  /** The lanes at the decoder's ports. */
  LaneType type();

  /** Each value of a message that says nothing. */
  double neutral();

  /** Narrows the range of a value that was kept: a message, or two of them joined. */
  Value kept(Value value);

  Value times(Value a, Value b);

  Value plus(Value a, Value b);

  /** The message of the input's log-likelihoods. */
  List<Value> channel(List<Value> llr);

  /** The share of it that is fed back. */
  List<Value> scaled(List<Value> llr);

  /** From the port that keeps repeat messages between iterations. */
  List<Value> fromPort(List<Value> stored);

  Value toPort(Value repeat);

  /** What two independent messages say together. */
  List<Value> join(List<Value> a, List<Value> b);

  /** A node's result, as it is stored. */
  List<Value> settle(List<Value> sums);

  /** A bit's LLR, from the sums over the elements with a 0 there and with a 1. */
  Value llr(Value zero, Value one, Format format);
}
