package turbofix.internal.model.lanes;

import java.util.List;

/**
 * A vector in a loop body.
 *
 * <p>An integer value carries its exact range. Sums and products may leave their lanes, since their
 * low bits stay right. Whatever depends on the high bits throws {@link LaneOverflow} unless the
 * range fits, so a kernel that can be built is exact.
 */
public final class Value {
  final Operation operation;
  final List<Value> operands;
  private final Loop loop;
  private final LaneType type;
  private final Range range;

  Value(Loop loop, LaneType type, Operation operation, List<Value> operands, Range range) {
    this.loop = loop;
    this.type = type;
    this.operation = operation;
    this.operands = operands;
    this.range = range;
  }

  public Loop loop() {
    return loop;
  }

  public LaneType type() {
    return type;
  }

  public Range range() {
    return range;
  }

  /** Whether the lanes are proven to hold the exact value. */
  public boolean fits() {
    return !type.isRanged() || type.range().contains(range);
  }

  /** The value that really is computed, behind any assumptions about its range. */
  Value origin() {
    return operation instanceof Operation.Assume ? operands.get(0).origin() : this;
  }

  Value exact() {
    if (!fits()) {
      throw new LaneOverflow();
    }
    return this;
  }

  /** Returns a constant of this value's type. */
  public Value constant(double number) {
    return loop.constant(type, number);
  }

  /** Narrows the range by knowledge from outside the loop. The caller must have a proof. */
  public Value assume(Range known) {
    Range both =
        new Range(Math.max(range.low(), known.low()), Math.min(range.high(), known.high()));
    return loop.add(type, new Operation.Assume(both), List.of(this), both);
  }

  public Value plus(Value other) {
    if (is(0) || other.is(0)) {
      return is(0) ? other : this;
    }
    return binary("ADD", other, range.plus(other.range));
  }

  public Value plus(double number) {
    return plus(constant(number));
  }

  public Value minus(Value other) {
    return other.is(0) ? this : binary("SUB", other, range.plus(other.range.negated()));
  }

  public Value times(Value other) {
    if (type.isRanged() && (is(0) || other.is(0))) {
      return constant(0);
    }
    if (is(1) || other.is(1)) {
      return is(1) ? other : this;
    }
    return binary("MUL", other, range.times(other.range));
  }

  public Value times(double number) {
    return times(constant(number));
  }

  /** For floating lanes. */
  public Value over(Value other) {
    return binary("DIV", other, Range.UNKNOWN);
  }

  /** For floating lanes. */
  public Value sqrt() {
    return loop.add(type, new Operation.Lanewise("SQRT"), List.of(this), Range.UNKNOWN);
  }

  public Value max(Value other) {
    if (type.isRanged() && range.low() >= other.range.high()) {
      return this;
    }
    return exact().binary("MAX", other.exact(), range.max(other.range));
  }

  public Value min(Value other) {
    if (type.isRanged() && range.high() <= other.range.low()) {
      return this;
    }
    return exact().binary("MIN", other.exact(), range.min(other.range));
  }

  public Value clamp(Range limits) {
    return max(constant((double) limits.low())).min(constant((double) limits.high()));
  }

  public Value and(Value mask) {
    Range result = mask.exact().range.low() >= 0 ? new Range(0, mask.range.high()) : pattern();
    return binary("AND", mask, result);
  }

  public Value and(long mask) {
    return and(loop.integer(type, mask));
  }

  public Value or(long bits) {
    return binary("OR", loop.integer(type, bits), pattern());
  }

  public Value xor(Value other) {
    return binary("XOR", other, pattern());
  }

  /** Reads the lanes as they are, whatever has overflowed them. */
  public Value wrapped() {
    return loop.add(type, new Operation.Assume(pattern()), List.of(this), pattern());
  }

  /** Counts are constant: JDK 17 sometimes boxes the vectors of a shift by a vector. */
  public Value shiftLeft(int places) {
    if (places >= type.bits()) {
      throw new LaneOverflow();
    }
    return shift("LSHL", places, range.times(new Range(1L << places, 1L << places)));
  }

  /** Rounds toward minus infinity. */
  public Value shiftRight(int places) {
    int bits = Math.min(places, type.bits() - 1);
    return exact().shift("ASHR", bits, new Range(range.low() >> bits, range.high() >> bits));
  }

  /** Shifts zeros in from the left. */
  public Value shiftRightUnsigned(int places) {
    return shift("LSHR", places, new Range(0, -1L >>> (Long.SIZE - type.bits() + places)));
  }

  /** All ones where the value is negative, and zero elsewhere. */
  public Value signMask() {
    return type.isRanged() && range.low() >= 0 ? constant(0) : shiftRight(type.bits() - 1);
  }

  /**
   * Takes the bits of {@code set} where this mask has ones, and those of {@code clear} elsewhere.
   */
  public Value choose(Value set, Value clear) {
    return clear.xor(set.xor(clear).and(this));
  }

  /** The same numbers in other lanes; not from floating to integer, which JDK 17 does slowly. */
  public Value as(LaneType target) {
    if (target == type) {
      return exact();
    }
    return loop.add(target, new Operation.Convert(), List.of(exact()), range).exact();
  }

  /** Ints as they are, and the low half of longs. */
  public Value lowBits() {
    LaneType target = LaneType.INT;
    return type == target
        ? this
        : loop.add(target, new Operation.Convert(), List.of(this), target.range());
  }

  /** The same bits, as a floating value if this is an integer, and the reverse. */
  public Value reinterpret() {
    LaneType twin = type.twin();
    Range all = twin.isRanged() ? twin.range() : Range.UNKNOWN;
    return loop.add(twin, new Operation.Reinterpret(), List.of(this), all);
  }

  private Range pattern() {
    return type.isRanged() ? type.range() : Range.UNKNOWN;
  }

  private boolean is(int number) {
    long bits = type.isFloating() ? Double.doubleToLongBits(number) : number;
    return operation instanceof Operation.Constant constant && constant.bits() == bits;
  }

  private Value shift(String operator, int places, Range result) {
    return places == 0
        ? this
        : loop.add(type, new Operation.Shift(operator, places), List.of(this), result);
  }

  private Value binary(String operator, Value other, Range result) {
    if (other.type != type) {
      throw new IllegalArgumentException(operator + " of " + type + " and " + other.type);
    }
    return loop.add(type, new Operation.Lanewise(operator), List.of(this, other), result);
  }
}
