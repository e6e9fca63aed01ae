package turbofix.internal.model.step;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tanh;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.step.Op.Basic;
import turbofix.internal.model.step.Op.Real;

/**
 * A value in a {@link Graph}. In a bit-true graph it is an integer with a binary point and an exact
 * range. Sums and products are exact, and only {@link #store} rounds or overflows.
 */
public final class Node {
  private final Graph graph;
  private final Op op;
  private final List<Node> operands;
  private final Range range;
  private final int fraction;

  int id;
  @Nullable SignalSpec signal;
  @Nullable Format format;
  @Nullable String label;
  @Nullable String note;

  Node(Graph graph, Op op, List<Node> operands, Range range, int fraction) {
    this.graph = graph;
    this.op = op;
    this.operands = operands;
    this.range = range;
    this.fraction = fraction;
  }

  public Op op() {
    return op;
  }

  public List<Node> operands() {
    return operands;
  }

  public Node operand(int position) {
    return operands.get(position);
  }

  /** The stored integers that it can be. */
  public Range range() {
    return range;
  }

  public int fraction() {
    return fraction;
  }

  /** Its place among its graph's nodes. */
  public int id() {
    return id;
  }

  /** The signal that it is a value of, if any. */
  public @Nullable SignalSpec signal() {
    return signal;
  }

  /** Null for an exact value on its way to a signal. */
  public @Nullable Format format() {
    return format;
  }

  public @Nullable String label() {
    return label;
  }

  public @Nullable String note() {
    return note;
  }

  public boolean isConstant() {
    return op instanceof Op.Constant;
  }

  public boolean isState() {
    return op instanceof Op.State;
  }

  /** Gives it a name of its own in generated code, in place of its signal's and a number. */
  public Node named(String name) {
    label = name;
    return this;
  }

  public Node plus(Node other) {
    return isZero() ? other : other.isZero() ? this : aligned(Basic.ADD, other, Range::plus);
  }

  public Node minus(Node other) {
    return other.isZero() ? this : aligned(Basic.SUBTRACT, other, (a, b) -> a.plus(b.negated()));
  }

  public Node negated() {
    return graph.constant(0, fraction).minus(this);
  }

  public Node times(Node other) {
    int places = fraction + other.fraction;
    return isZero() || other.isZero()
        ? graph.constant(0, places)
        : graph.add(Basic.MULTIPLY, List.of(this, other), range.times(other.range), places);
  }

  /** Multiplies by {@code 2^places}, which only moves the binary point. */
  public Node scaled(int places) {
    return times(graph.constant(1, -places));
  }

  public Node max(Node other) {
    return aligned(Basic.MAX, other, Range::max);
  }

  public Node min(Node other) {
    return aligned(Basic.MIN, other, Range::min);
  }

  /** Raises it to a stored integer. */
  public Node atLeast(long stored) {
    return max(graph.constant(stored, fraction));
  }

  public Node abs() {
    return graph.add(Basic.ABS, List.of(this), new Range(0, range.magnitude()), fraction);
  }

  /** A condition, for {@link #select}. */
  public Node isNegative() {
    return graph.add(Basic.NEGATIVE, List.of(this), new Range(0, 1), 0);
  }

  /** Chooses by this condition. */
  public Node select(Node ifSet, Node ifClear) {
    if (isConstant()) {
      return isZero() ? ifClear : ifSet;
    }
    int common = Math.max(ifSet.fraction, ifClear.fraction);
    Node set = ifSet.at(common);
    Node clear = ifClear.at(common);
    return graph.add(Basic.SELECT, List.of(this, set, clear), set.range.or(clear.range), common);
  }

  /** Says that a sum is never below a stored integer, for a reason that ranges cannot show. */
  public Node knownAtLeast(long stored) {
    return known(new Range(Math.max(stored, range.low()), range.high()));
  }

  public Node knownAtMost(long stored) {
    return known(new Range(range.low(), Math.min(stored, range.high())));
  }

  /** Rounds it into a signal's format, and applies that format's overflow rule. */
  public Node store(SignalSpec into) {
    Format target = into.format();
    double reach = Math.scalb((double) range.magnitude(), target.fraction() - fraction) + 1;
    boolean mayOverflow = reach > (double) target.max() || (range.low() < 0 && !target.signed());
    Range stored =
        mayOverflow && target.overflow() == Overflow.WRAP
            ? Range.of(target)
            : new Range(target.cast(range.low(), fraction), target.cast(range.high(), fraction));
    return graph.add(new Op.Store(into, fraction), List.of(this), stored, into);
  }

  /** Looks up a value that is not negative. The entries have {@code places} fraction bits. */
  public Node lookUp(String name, FunctionTable table, int places) {
    Range entries = Range.of(table.entries());
    if (range.low() < 0 || entries.low() < 0) {
      throw new IllegalArgumentException("the table " + name + " may meet a negative value");
    }
    return graph.add(new Op.Lookup(name, table), List.of(this), entries, places);
  }

  /**
   * Makes a table's entry a signal. A probe sees it beside {@code exact} of the stored argument.
   */
  public Node entryOf(SignalSpec into, LongToDoubleFunction exact, Node argument) {
    if (!Range.of(into.format()).contains(range) || fraction != into.format().fraction()) {
      throw new IllegalArgumentException(into.name() + " cannot hold its table's entries");
    }
    return graph.add(new Op.Entry(into, exact), List.of(this, argument), range, into);
  }

  /** 1/x of a positive value in the table's input format. Probes know the table by its name. */
  public Node invert(String name, Reciprocal table, SignalSpec mantissa, SignalSpec into) {
    if (range.low() < 1
        || range.high() > table.input().max()
        || fraction != table.input().fraction()
        || !into.format().equals(table.output())) {
      throw new IllegalArgumentException(
          into.name() + " must be the " + table.output() + " of a positive " + table.input());
    }
    Range result = new Range(0, table.apply(Long.highestOneBit(range.low())));
    Op invert = new Op.Invert(table, mantissa, into, range.low(), name);
    return graph.add(invert, List.of(this), result, into);
  }

  /** tanh of a value with the table's fraction bits. Probes know the table by the signal's name. */
  public Node tanh(Tanh table, SignalSpec into) {
    if (fraction != table.inputFraction() || !into.format().equals(table.output())) {
      throw new IllegalArgumentException(into.name() + " has another format than its table");
    }
    Node size = abs().lookUp(into.name(), table.table(), table.output().fraction());
    return isNegative().select(size.negated(), size).store(into);
  }

  /** In a float graph, as are the methods below. */
  public Node over(Node divisor) {
    return real(Real.DIVIDE, this, divisor);
  }

  /** Zero where the divisor is not positive. */
  public Node overPositive(Node divisor) {
    return real(Real.DIVIDE_OR_ZERO, this, divisor);
  }

  /** The larger of itself and zero. */
  public Node positive() {
    return real(Real.POSITIVE, this);
  }

  /** Keeps its sign, and no more than this magnitude. */
  public Node limit(double magnitude) {
    return real(Real.LIMIT, this, graph.real(magnitude));
  }

  /** For magnitudes under 700. */
  public Node exp() {
    return real(Real.EXP, this);
  }

  public Node log() {
    return real(Real.LOG, this);
  }

  public Node sqrt() {
    return real(Real.SQRT, this);
  }

  public Node sin() {
    return real(Real.SIN, this);
  }

  public Node cos() {
    return real(Real.COS, this);
  }

  /** The angle in radians of the point that has this height. */
  public Node atan2(Node x) {
    return real(Real.ATAN2, this, x);
  }

  public Node times(double factor) {
    return factor == 1 ? this : times(graph.real(factor));
  }

  public Node plus(double term) {
    return plus(graph.real(term));
  }

  /** Joins values by pairs of neighbours, which is shallower in hardware than a chain. */
  public static Node tree(List<Node> values, BinaryOperator<Node> join) {
    int half = values.size() / 2;
    return half == 0
        ? values.get(0)
        : join.apply(
            tree(values.subList(0, half), join), tree(values.subList(half, values.size()), join));
  }

  public static Node sum(List<Node> terms) {
    return tree(terms, Node::plus);
  }

  /** Lists a value for each index from 0 up. */
  public static List<Node> each(int count, IntFunction<Node> value) {
    return IntStream.range(0, count).mapToObj(value).toList();
  }

  private Node known(Range narrower) {
    return op instanceof Basic ? graph.add(op, operands, narrower, fraction) : this;
  }

  private Node real(Real operation, Node... arguments) {
    if (!graph.isFloat()) {
      throw new IllegalArgumentException(operation + " has no bit-true form");
    }
    return graph.add(operation, List.of(arguments), range, 0);
  }

  /** Whether it is the constant 0. */
  public boolean isZero() {
    return op instanceof Op.Constant constant && constant.bits() == 0;
  }

  private Node aligned(Basic operation, Node other, BinaryOperator<Range> result) {
    int common = Math.max(fraction, other.fraction);
    Node a = at(common);
    Node b = other.at(common);
    return graph.add(operation, List.of(a, b), result.apply(a.range, b.range), common);
  }

  /** The same number with more fraction bits. */
  private Node at(int places) {
    int more = places - fraction;
    return more == 0 ? this : times(graph.constant(1L << more, more));
  }
}
