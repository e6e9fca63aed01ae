package turbofix.internal.model.simd;

import java.util.HashMap;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Tables;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Op.Basic;
import turbofix.internal.model.step.Op.Real;
import turbofix.internal.model.step.Terms;
import turbofix.internal.model.step.Terms.Term;

/**
 * Records a graph's nodes in a kernel's loop. It throws {@link LaneOverflow} unless that is exact.
 */
final class LaneValues {
  private final Loop loop;
  private final LaneType type;
  private final Map<Node, Value> values = new HashMap<>();

  LaneValues(Loop loop, LaneType type) {
    this.loop = loop;
    this.type = type;
  }

  /** Takes a node's value from outside, as it must every input's and parameter's. */
  void bind(Node node, Value value) {
    values.put(node, ranged(node, value.as(type)));
  }

  Value of(Node node) {
    Value value = values.get(node);
    if (value == null) {
      value = node.op() instanceof Op.Constant it ? constant(it) : ranged(node, compute(node));
      values.put(node, value);
    }
    return value;
  }

  private Value constant(Op.Constant constant) {
    return type == LaneType.DOUBLE
        ? loop.constant(type, Double.longBitsToDouble(constant.bits()))
        : loop.integer(type, constant.bits());
  }

  private Value ranged(Node node, Value value) {
    return type == LaneType.DOUBLE || node.range().contains(value.range())
        ? value
        : value.assume(node.range());
  }

  private Value compute(Node node) {
    Op op = node.op();
    if (op instanceof Op.Store store) {
      return store(node.operand(0), store.fraction(), store.signal().format());
    }
    if (op == Basic.SELECT && type == LaneType.DOUBLE) {
      return Doubles.choose(of(node.operand(0)), of(node.operand(1)), of(node.operand(2)));
    }
    if (op == Basic.SELECT) {
      Node condition = node.operand(0);
      Value mask =
          condition.op() == Basic.NEGATIVE
              ? of(condition.operand(0)).signMask()
              : negated(of(condition));
      return mask.choose(of(node.operand(1)), of(node.operand(2)));
    }
    Value a = of(node.operand(0));
    if (op instanceof Op.Carry) {
      return a;
    }
    if (op instanceof Op.Lookup lookup) {
      return Tables.lookUp(a, lookup.table().entries());
    }
    if (op instanceof Op.Invert invert) {
      return Reciprocals.of(a, invert.table());
    }
    Node last = node.operand(node.operands().size() - 1);
    return op instanceof Real real ? real(real, a, last) : basic((Basic) op, a, of(last));
  }

  private Value basic(Basic op, Value a, Value b) {
    return switch (op) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case MAX -> a.max(b);
      case MIN -> a.min(b);
      case ABS -> a.max(negated(a));
      case NEGATIVE ->
          type == LaneType.DOUBLE
              ? Doubles.choose(negated(a), a.constant(1), a.constant(0))
              : negated(a.signMask());
      case SELECT -> throw new IllegalStateException("a choice has three operands");
    };
  }

  private Value real(Real op, Value a, Node b) {
    return switch (op) {
      case DIVIDE -> a.over(of(b));
      case DIVIDE_OR_ZERO -> Doubles.overPositive(a, of(b));
      case POSITIVE -> Doubles.positive(a);
      case LIMIT -> Doubles.limit(a, Double.longBitsToDouble(((Op.Constant) b.op()).bits()));
      case EXP -> Doubles.exp(a);
      case LOG -> Doubles.log(a);
      case SQRT -> a.sqrt();
      case SIN -> Doubles.sin(a);
      case COS -> Doubles.sin(a.plus(Math.PI / 2));
      case ATAN2 -> Doubles.atan2(a, of(b));
    };
  }

  private static Value negated(Value value) {
    return value.constant(0).minus(value);
  }

  /** {@link Products} rounds a sum exactly even where it passes the lanes. */
  private Value store(Node exact, int fraction, Format format) {
    boolean positive = exact.op() == Basic.MAX && exact.operand(1).range().magnitude() == 0;
    Products sum = Products.NONE;
    for (Term term : Terms.of(positive ? exact.operand(0) : exact, it -> !values.containsKey(it))) {
      Node b = term.b();
      sum = sum.with(of(term.a()), b == null ? loop.integer(type, 1) : of(b), term.subtracted());
    }
    return positive ? sum.castPositive(fraction, format) : sum.cast(fraction, format);
  }
}
