package turbofix.internal.codegen.area;

import java.util.Arrays;
import java.util.List;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.arithmetic.Lookup;
import turbofix.internal.codegen.arithmetic.MaxStarUnit;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;

/** A count of structures, registers and memory bits. Each method adds some, and returns this. */
public final class Circuit {
  public static final int ROM_PAGE_ROWS = 2048;

  /** Yosys makes a ROM of a case statement with this many values, and gates of a smaller one. */
  private static final int ROM_VALUES = 8;

  /** A stack's or queue's flags. */
  private static final int BUFFER_FLAGS = 4;

  private final double[] terms = new double[Term.values().length];
  private double registers;
  private long memoryBits;

  /** What its memories, tables and products take. */
  private Fpga cells = Fpga.NONE;

  public double count(Term term) {
    return terms[term.ordinal()];
  }

  public Area area() {
    double gates = Arrays.stream(Term.values()).mapToDouble(it -> it.gates() * count(it)).sum();
    double luts = Arrays.stream(Term.values()).mapToDouble(it -> it.luts() * count(it)).sum();
    // Some fitted rates are negative.
    return new Area(gates, registers, memoryBits, cells.plus(1, new Fpga(Math.max(0, luts), 0, 0)));
  }

  public Circuit add(Term term, double count) {
    terms[term.ordinal()] += count;
    return this;
  }

  public Circuit add(long copies, Circuit part) {
    Arrays.setAll(terms, i -> terms[i] + copies * part.terms[i]);
    registers += copies * part.registers;
    memoryBits += copies * part.memoryBits;
    cells = cells.plus(copies, part.cells);
    return this;
  }

  public Circuit registers(double bits) {
    registers += bits;
    return this;
  }

  /** Registers that count or steer, with the gates that do so. */
  public Circuit control(double bits) {
    return registers(bits).add(Term.CONTROL, bits);
  }

  /** A memory's read register is part of it. */
  public Circuit memory(long words, long width) {
    return memories(1, words, width);
  }

  public Circuit memories(long count, long words, long width) {
    memoryBits += count * words * width;
    cells = cells.plus(count, Fpga.ofRam(words, width));
    return this;
  }

  /** Yosys rounds the last page of a ROM's case table up to a power of two. */
  public Circuit rom(long words, long width) {
    long last = (words - 1) % ROM_PAGE_ROWS;
    return memory(words - 1 - last + (1L << Bits.toHold(last)), width);
  }

  /** A multiplier of two widths, whose partial products have so many bits. */
  public Circuit product(int a, int b, double partialBits) {
    cells = cells.plus(1, Fpga.ofProduct(Math.max(a, b), Math.min(a, b)));
    return add(Term.MULTIPLIER, partialBits);
  }

  /** A stack or a queue: a memory with two pointers. */
  public Circuit buffer(int words, int width) {
    return memory(words, width).control(2.0 * Bits.toIndex(words) + BUFFER_FLAGS);
  }

  /** A port's output register and its spare. */
  public Circuit skid(int width) {
    return registers(2.0 * width).add(Term.MULTIPLEXER, width).control(2);
  }

  /** Reads a format's unused most negative code as its neighbour. */
  public Circuit fit(Format format, int bits) {
    return format.overflow() == Overflow.SATURATE_SYMMETRIC
        ? add(Term.LIMIT, bits).add(Term.MULTIPLEXER, bits)
        : this;
  }

  /** Casts of a value that is already there. */
  public Circuit casts(int copies, Operation cast) {
    return add(copies, new Circuit().cast(cast.a().width(), cast));
  }

  /** The rounding and the overflow rule alone, on an exact result of so many bits. */
  public Circuit cast(int exact, Operation operation) {
    int shift = operation.shiftRight();
    int kept = Math.max(1, exact - shift);
    if (shift > 0 && operation.biasIfSet() != operation.biasIfClear()) {
      add(Term.INCREMENT, exact + 1.0);
    } else if (shift > 0 && operation.biasIfSet() != 0) {
      add(Term.INCREMENT, Long.bitCount(operation.biasIfSet()) + (double) kept);
    }
    if (!operation.wraps()) {
      add(Term.LIMIT, 2.0 * kept).add(Term.MULTIPLEXER, 2.0 * operation.result().width());
    }
    return this;
  }

  /** A max* of two words, of which only so many low bits are not copies of the sign. */
  public Circuit maxStar(long copies, MaxStarUnit unit, int bits) {
    Circuit one = new Circuit().add(Term.MULTIPLEXER, bits);
    int difference = bits + unit.differenceBits() - unit.bits();
    if (unit.reach() == 0) {
      return add(copies, one.add(Term.COMPARATOR, difference));
    }
    int correction = Bits.toHold(unit.correction().rows().get(0).value());
    one.add(Term.ADDER, difference + (double) correction)
        .add(Term.INCREMENT, difference + (double) bits - correction)
        .add(Term.LIMIT, difference)
        .add(Term.MULTIPLEXER, difference + (double) bits)
        .table(unit.correction());
    return add(copies, one);
  }

  public Circuit table(Lookup table) {
    List<Long> inputs = table.rows().stream().flatMap(row -> row.inputs().stream()).toList();
    long largest = table.rows().stream().mapToLong(Lookup.Row::value).max().orElse(0);
    int width = Bits.toHold(Math.max(largest, table.otherwise()));
    if (inputs.size() < ROM_VALUES) {
      return add(Term.TABLE, inputs.size() * table.inputBits() + table.rows().size() * width);
    }
    long words = 1L << Bits.toHold(inputs.get(inputs.size() - 1));
    memoryBits += words * width;
    cells = cells.plus(1, Fpga.ofTable(words, width));
    return add(Term.LIMIT, table.inputBits()).add(Term.MULTIPLEXER, width);
  }
}
