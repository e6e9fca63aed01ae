package turbofix.internal.model.step;

import java.util.List;
import java.util.Set;
import turbofix.internal.model.lanes.Range;

/**
 * Copies a bit-true graph for frames in which some inputs are zero. It drops each call that would
 * then give only zeros and its own arguments.
 */
public final class WithZeros extends Rewrite {
  private final Set<Op> zeros;

  public WithZeros(Set<Op> zeros) {
    super(unit -> false);
    this.zeros = zeros;
  }

  @Override
  Node copy(Graph into, Node old, List<Node> operands) {
    Op op = old.op();
    boolean keepsZero = op == Op.Basic.MULTIPLY || op instanceof Op.Store;
    if (!into.isFloat()
        && (zeros.contains(op) || (keepsZero && operands.stream().anyMatch(Node::isZero)))) {
      return into.constant(0, old.fraction());
    }
    if (op instanceof Op.Store store
        && store.fraction() == old.fraction()
        && Range.of(store.signal().format()).contains(operands.get(0).range())) {
      return operands.get(0);
    }
    return super.copy(into, old, operands);
  }

  /** A unit stays the same object, by which its kernel is known. */
  @Override
  List<Node> call(Graph into, Node old, Graph unit, List<Node> arguments) {
    if (!into.isFloat() && arguments.stream().anyMatch(Node::isZero)) {
      List<Node> results = copyInto(into, unit, arguments);
      if (results.stream().allMatch(it -> it.isZero() || arguments.contains(it))) {
        return results;
      }
    }
    return into.callUnchecked(unit, arguments, old.note);
  }
}
