package turbofix.internal.model.step;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.step.Op.Basic;
import turbofix.internal.model.step.Op.Scaling;

/** Rewrites a graph into what hardware is built from. */
public final class Lowering extends Rewrite {
  private static final Comparator<Node> WIDER_FIRST =
      Comparator.comparingLong(it -> -it.range().magnitude());

  private final Map<Op.Invert, Graph> reciprocals = new HashMap<>();

  private @Nullable Node opening;

  private Lowering() {
    super(unit -> false);
  }

  /** Each reciprocal becomes a unit, so that a scheduler can cut it and folding can share it. */
  public static Graph forHardware(Graph graph) {
    return new Lowering().of(graph);
  }

  /**
   * Returns a graph from {@link #forHardware} in which every product is in a unit, so that {@code
   * fold} of them can take turns on one.
   *
   * @param open whether to take apart the units that would be idle for half of the time
   */
  public static Graph forFolding(Graph graph, int fold, boolean open) {
    Map<Graph, Integer> calls = new HashMap<>();
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Call call) {
        calls.merge(call.unit(), 1, Integer::sum);
      }
    }
    Predicate<Graph> idle =
        unit ->
            open
                && 2 * calls.getOrDefault(unit, fold) <= fold
                && unit.nodes().stream().anyMatch(Lowering::isProduct);
    Graph flat = new Rewrite(idle).of(graph);
    Map<Node, Graph> multipliers = multipliers(flat, fold);
    return new Rewrite(unit -> false) {
      @Override
      Node copy(Graph into, Node old, List<Node> operands) {
        Graph unit = multipliers.get(old);
        if (unit == null) {
          return super.copy(into, old, operands);
        }
        List<Node> factors = operands.stream().sorted(WIDER_FIRST).toList();
        Node product = into.callUnchecked(unit, factors, null).get(0);
        product.label = old.label;
        return product;
      }
    }.of(flat);
  }

  /** A product with a power of two is only a shift. */
  public static boolean isProduct(Node node) {
    return node.op() == Basic.MULTIPLY
        && node.operands().stream()
            .noneMatch(it -> it.isConstant() && Long.bitCount(it.range().low()) == 1);
  }

  /**
   * Products of much the same size share a multiplier that is wide enough for each. One alone
   * stays.
   */
  private static Map<Node, Graph> multipliers(Graph graph, int fold) {
    List<Node> products =
        graph.nodes().stream().filter(Lowering::isProduct).sorted(WIDER_FIRST).toList();
    Map<Node, Graph> units = new HashMap<>();
    for (int first = 0; first < products.size(); first += fold) {
      List<Node> group = products.subList(first, Math.min(products.size(), first + fold));
      if (group.size() == 1) {
        continue;
      }
      int wide = widest(group, 0);
      int narrow = widest(group, 1);
      Graph unit =
          graph.unit(
              "multiply_%sx%s".formatted(wide, narrow),
              "an exact product, wherever its binary point lies",
              it -> it.result("product", factor(it, "a", wide).times(factor(it, "b", narrow))));
      group.forEach(product -> units.put(product, unit));
    }
    return units;
  }

  private static int widest(List<Node> products, int rank) {
    return products.stream()
        .map(it -> it.operands().stream().sorted(WIDER_FIRST).toList().get(rank))
        .mapToInt(it -> Math.max(2, it.range().signedBits()))
        .max()
        .orElseThrow();
  }

  private static Node factor(Graph unit, String name, int bits) {
    return unit.parameter(name, null, new Range(-1L << (bits - 1), ~(-1L << (bits - 1))), 0);
  }

  @Override
  Node copy(Graph into, Node old, List<Node> operands) {
    if (old.isState()) {
      // The register needs no reset, since a frame's first step does not look at it.
      opening =
          opening != null
              ? opening
              : into.add(new Op.Input(Graph.OPENING, 0), List.of(), new Range(0, 1), 0)
                  .named(Graph.OPENING);
      Node register =
          into.like(old, old.op(), operands).named(((Op.State) old.op()).signal() + "_kept");
      List<Node> choice = List.of(opening, into.constant(0, old.fraction()), register);
      return into.like(old, Basic.SELECT, choice).named(String.valueOf(old.label));
    }
    if (!(old.op() instanceof Op.Invert invert)) {
      return super.copy(into, old, operands);
    }
    Graph unit =
        reciprocals.computeIfAbsent(invert, unused -> reciprocal(nameFor(invert), invert, old));
    Node result = into.callUnchecked(unit, operands, null).get(0);
    result.label = old.label;
    return result;
  }

  private String nameFor(Op.Invert op) {
    String signal = op.signal().name();
    long earlier =
        reciprocals.keySet().stream().filter(it -> it.signal().name().equals(signal)).count();
    return (signal.endsWith("reciprocal") ? signal : signal + "_reciprocal")
        + (earlier == 0 ? "" : earlier + 1);
  }

  private static Graph reciprocal(String name, Op.Invert op, Node model) {
    Reciprocal table = op.table();
    Format input = table.input();
    Graph unit =
        new Graph(
            name,
            "1 / divisor. It shifts the leading one to the top, looks up the %s bits after it, and shifts back"
                .formatted(table.indexBits()),
            false);
    Node divisor = unit.parameter("divisor", input, new Range(op.smallest(), input.max()));
    int top = Long.SIZE - 1 - Long.numberOfLeadingZeros(input.max());
    int most = Long.numberOfLeadingZeros(op.smallest()) - Long.numberOfLeadingZeros(input.max());
    Node zeros =
        most == 0
            ? unit.constant(0, 0)
            : unit.add(Scaling.LEADING_ZEROS, List.of(divisor), new Range(0, most), 0)
                .named("zeros");
    Node mantissa =
        unit.add(
                Scaling.SHIFT_LEFT, List.of(divisor, zeros), new Range(1L << top, input.max()), top)
            .store(op.mantissa());
    Node entry =
        mantissa
            .minus(unit.constant(1L << table.indexBits(), table.indexBits()))
            .lookUp("reciprocal", table.table(), model.fraction());
    Range shifted = new Range(0, entry.range().high() << most);
    int fraction = model.fraction() + top - input.fraction();
    Node result =
        unit.add(Scaling.SHIFT_LEFT, List.of(entry, zeros), shifted, fraction).store(op.signal());
    unit.result("reciprocal", unit.like(model, result.op(), result.operands()));
    unit.dropDead();
    return unit;
  }
}
