package turbofix.internal.model.step;

import java.util.function.LongToDoubleFunction;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.SignalSpec;

/** What a {@link Node} is computed by. Each printer and each model handles these, and no block. */
public sealed interface Op {
  /** Exact operations. */
  enum Basic implements Op {
    ADD,
    SUBTRACT,
    MULTIPLY,
    MAX,
    MIN,
    ABS,
    /** 1 for a value below zero, and otherwise 0. */
    NEGATIVE,
    /** The second operand where the first is 1, and the third where it is 0. */
    SELECT
  }

  /** The operations that a float graph has besides. {@link Node} says what each gives. */
  enum Real implements Op {
    DIVIDE,
    DIVIDE_OR_ZERO,
    POSITIVE,
    LIMIT,
    EXP,
    LOG,
    SQRT,
    SIN,
    COS,
    ATAN2
  }

  /** What {@link Invert} becomes in hardware. */
  enum Scaling implements Op {
    /** The zeros above the leading one, among the bits of the operand's format. */
    LEADING_ZEROS,
    /** By as many places as the second operand says. */
    SHIFT_LEFT
  }

  /** One of a step's values at an input port: any code of the port's width. */
  record Input(String port, int index) implements Op {}

  /** One value of the row that a ROM gives this step. */
  record Column(Rom rom, int index) implements Op {}

  /** What the step before left in one value of a signal; zero in a frame's first step. */
  record State(String signal, int index) implements Op {}

  /** Leaves its operand for the next step. These are a graph's last nodes. */
  record Carry(State state) implements Op {}

  /** One of a unit's arguments. */
  record Parameter(int index) implements Op {}

  /** A stored integer; in a float graph, the bits of a double. */
  record Constant(long bits) implements Op {}

  /** Rounds a value that has {@code fraction} fraction bits into a signal. */
  record Store(SignalSpec signal, int fraction) implements Op {}

  /** Makes a table's entry a signal, which approximates {@code exact} of the second operand. */
  record Entry(SignalSpec signal, LongToDoubleFunction exact) implements Op {}

  record Lookup(String name, FunctionTable table) implements Op {}

  /** 1/x, for a stored x of at least {@code smallest}. */
  record Invert(
      Reciprocal table, SignalSpec mantissa, SignalSpec signal, long smallest, String name)
      implements Op {}

  /** Runs a unit. It has no value of its own: each {@link Result} takes it as its operand. */
  record Call(Graph unit) implements Op {}

  record Result(int index) implements Op {}
}
