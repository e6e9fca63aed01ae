package turbofix.internal.codegen.step;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Lowering;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Op.Basic;
import turbofix.internal.model.step.Op.Scaling;

/** The width and the delay of each node of a graph in hardware, whatever its pipeline. */
public final class Sizes {
  /** A wire's sign and bits. */
  public record BitType(boolean signed, int width) {
    static BitType of(Format format) {
      return new BitType(format.signed(), format.width());
    }

    static BitType of(Range range, boolean signed) {
      return new BitType(signed, Math.max(1, range.signedBits() - (signed ? 0 : 1)));
    }

    /** Its bits within an expression of this sign. */
    int widthIf(boolean inSigned) {
      return inSigned && !signed ? width + 1 : width;
    }

    /** As Verilog declares it. */
    @Override
    public String toString() {
      return (signed ? "signed [" : "[") + (width - 1) + ":0]";
    }
  }

  // Delays are in about nanoseconds of a 180 nm library. Only their ratios matter.
  static final double CHOICE = 0.3;
  private static final double LIMITER = 0.7;
  private static final double MULTIPLIER_LEVEL = 0.39;
  private static final double ADDER_LEVEL = 0.25;

  final Graph graph;
  final int[] readers;
  private final BitType[] types;
  private final Map<Graph, Sizes> units;

  Sizes(Graph graph, Map<Graph, Sizes> units) {
    this.graph = graph;
    this.units = units;
    readers = graph.readers();
    types = new BitType[readers.length];
    graph.nodes().forEach(node -> types[node.id()] = derive(node));
  }

  public BitType of(Node node) {
    return types[node.id()];
  }

  Sizes ofUnit(Graph unit) {
    if (!units.containsKey(unit)) {
      units.put(unit, new Sizes(unit, units));
    }
    return Objects.requireNonNull(units.get(unit));
  }

  /** An exact value is never narrower than its operands, so no expression has to drop bits. */
  private BitType derive(Node node) {
    Op op = node.op();
    Format format = node.format();
    if (op instanceof Op.Result result && node.operand(0).op() instanceof Op.Call call) {
      return ofUnit(call.unit()).of(call.unit().results().get(result.index()));
    }
    if (format != null) {
      return BitType.of(format);
    }
    List<BitType> data = data(node).stream().map(this::of).toList();
    boolean signed = node.range().low() < 0 || data.stream().anyMatch(BitType::signed);
    int own = BitType.of(node.range(), signed).width();
    return new BitType(
        signed, data.stream().mapToInt(it -> it.widthIf(signed)).reduce(own, Math::max));
  }

  private static List<Node> data(Node node) {
    Op op = node.op();
    if (op == Basic.SELECT) {
      return node.operands().subList(1, 3);
    }
    if (op == Scaling.SHIFT_LEFT) {
      return node.operands().subList(0, 1);
    }
    return op instanceof Basic && op != Basic.NEGATIVE ? node.operands() : List.of();
  }

  /** Whether it stores a value that is in its format already, and so is only wires. */
  public boolean isPlainStore(Node node) {
    if (!(node.op() instanceof Op.Store store)) {
      return false;
    }
    Format format = store.signal().format();
    BitType given = of(node.operand(0));
    return store.fraction() == format.fraction()
        && Range.of(format).contains(node.operand(0).range())
        && (format.signed() || !given.signed())
        && given.widthIf(format.signed()) <= format.width();
  }

  /** Whether it is a part of its one reader's expression, rather than a signal. */
  boolean isAnonymous(Node node) {
    return readers[node.id()] == 1
        && node.signal() == null
        && node.label() == null
        && (node.op() instanceof Basic
            || node.op() instanceof Scaling
            || node.op() instanceof Op.Lookup);
  }

  double delay(Node node) {
    Op op = node.op();
    if (op instanceof Op.Store store) {
      Format format = store.signal().format();
      boolean rounds = store.fraction() > format.fraction() && format.rounding() != Rounding.FLOOR;
      return isPlainStore(node) ? 0 : LIMITER + (rounds ? adder(node.operand(0)) : 0);
    }
    if (op instanceof Op.Lookup lookup) {
      return CHOICE + CHOICE / 2 * log2(lookup.table().entries().size());
    }
    if (op instanceof Scaling) {
      return CHOICE
          * log2((double) (op == Scaling.SHIFT_LEFT ? node.operand(1) : node).range().high() + 2);
    }
    if (!(op instanceof Basic basic)) {
      return op instanceof Op.Input || op instanceof Op.Column ? CHOICE : 0;
    }
    return switch (basic) {
      case ADD, SUBTRACT -> adder(node);
      case MULTIPLY ->
          Lowering.isProduct(node) ? MULTIPLIER_LEVEL * log2(rows(node, 0) * rows(node, 1)) : 0;
      case MAX, MIN -> CHOICE + (node.operand(1).isZero() ? 0 : adder(node));
      case ABS -> CHOICE + adder(node);
      case NEGATIVE -> 0;
      case SELECT -> CHOICE;
    };
  }

  /** The partial products that a factor makes: a constant has one for each of its ones. */
  public double rows(Node product, int factor) {
    Node node = product.operand(factor);
    return node.isConstant() ? Long.bitCount(Math.abs(node.range().low())) : of(node).width();
  }

  private double adder(Node node) {
    return ADDER_LEVEL * log2(of(node).width() + 1.0);
  }

  private static double log2(double value) {
    return StrictMath.log(value) / StrictMath.log(2);
  }
}
