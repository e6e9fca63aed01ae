package turbofix.internal.testbench.mismatch;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Looks for one of the usual causes behind a mismatch. */
final class Diagnosis {
  private Diagnosis() {}

  static List<Cause> of(Evidence evidence) {
    ValueFaults values = new ValueFaults(evidence, false);
    OrderFaults order = new OrderFaults(evidence);
    // Where two causes fit the same words, the earlier one here is the narrower.
    Optional<Cause> ofValues =
        firstOf(
            List.of(
                values::asymmetricLimit,
                values::flippedSign,
                values::inverted,
                values::signExtension,
                values::rounding,
                values::wrap,
                values::stepOffset));
    Optional<Cause> ofOrder = firstOf(List.of(order::repeats, order::shift, order::reversal));
    return Stream.concat(ofOrder.stream(), ofValues.stream()).toList();
  }

  /** A fault that fits every wrong word, for when they are too few to rule out chance. */
  static Optional<Cause> hint(Evidence evidence) {
    ValueFaults values = new ValueFaults(evidence, true);
    return firstOf(
        List.of(values::asymmetricLimit, values::rounding, values::signExtension, values::wrap));
  }

  private static Optional<Cause> firstOf(List<Supplier<Optional<Cause>>> tests) {
    return tests.stream().map(Supplier::get).flatMap(Optional::stream).findFirst();
  }
}
