package turbofix.internal.model.step;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.Op.Basic;
import turbofix.internal.model.step.Terms.Term;

/**
 * A graph as instructions on slots, for the scalar models. A sum of products is one instruction.
 */
final class Program {
  /** What an instruction does: an {@link Op}, in a form that a switch can take. */
  enum Kind {
    SUM,
    STORE,
    READ,
    CALL,
    OTHER
  }

  /**
   * One instruction.
   *
   * @param from the operands' slots; for a sum, two factors and a sign for each term
   * @param link the number of its signal or port in the whole step, or of its unit
   */
  record Instruction(Kind kind, Op op, int[] from, int[] into, int link, int index) {}

  /** Numbers what the programs of one step refer to. */
  static final class Links {
    final List<SignalSpec> signals = new ArrayList<>();
    final List<Op> tables = new ArrayList<>();
    final List<Program> units = new ArrayList<>();
  }

  final Graph graph;

  /** Those that read the inputs which a frame has once, and then those of each step. */
  final Instruction[] opening;

  final Instruction[] body;
  final int[] parameters;
  final int[] results;

  /** The slots as they start: constants, as stored integers or as the bits of doubles. */
  final long[] start;

  private final Links links;
  private final Slots slots;
  private final int one;

  Program(Graph graph, Links links) {
    this.graph = graph;
    this.links = links;
    int[] readers = graph.readers();
    boolean[] fused = new boolean[readers.length];
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Store || (Terms.isSum(node) && node.op() != Basic.MULTIPLY)) {
        node.operands().forEach(it -> fused[it.id] = Terms.isSum(it) && readers[it.id] == 1);
      }
    }
    Set<String> once = new HashSet<>();
    graph.inputs().stream().filter(Graph.Pin::once).forEach(pin -> once.add(pin.name()));
    List<Node> early = new ArrayList<>();
    List<Node> computed = new ArrayList<>();
    for (Node node : graph.nodes()) {
      Node source = node.op() instanceof Op.Store ? node.operand(0) : node;
      if (source.op() instanceof Op.Input input && once.contains(input.port())) {
        early.add(node);
      } else if (!fused[node.id]
          && (!node.operands().isEmpty() || node.op() instanceof Op.Input)
          && !(node.op() instanceof Op.Result)) {
        computed.add(node);
      }
    }
    List<Slots.Task> tasks = new ArrayList<>();
    tasks.add(
        new Slots.Task(
            Stream.concat(early.stream(), graph.parameters().stream()).toList(), List.of()));
    computed.forEach(node -> tasks.add(new Slots.Task(reads(node, fused), writes(node))));
    tasks.add(new Slots.Task(graph.results(), List.of()));
    slots = new Slots(graph, tasks);
    one = slots.count();
    opening = early.stream().map(it -> instruction(it, fused)).toArray(Instruction[]::new);
    body = computed.stream().map(it -> instruction(it, fused)).toArray(Instruction[]::new);
    parameters = slotsOf(graph.parameters());
    results = slotsOf(graph.results());
    start = new long[one + 1];
    start[one] = graph.isFloat() ? Double.doubleToLongBits(1) : 1;
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Constant constant && slots.of(node) >= 0) {
        start[slots.of(node)] = constant.bits();
      }
    }
  }

  private static List<Term> terms(Node node, boolean[] fused) {
    return node.op() instanceof Op.Store
        ? Terms.of(node.operand(0), it -> fused[it.id])
        : Terms.of(node, it -> it.equals(node) || fused[it.id]);
  }

  private static List<Node> reads(Node node, boolean[] fused) {
    return node.op() instanceof Op.Store || Terms.isSum(node)
        ? terms(node, fused).stream()
            .flatMap(it -> Stream.concat(Stream.of(it.a()), Stream.ofNullable(it.b())))
            .toList()
        : node.operands();
  }

  private List<Node> writes(Node node) {
    return node.op() instanceof Op.Call ? Slots.resultsOf(graph, node) : List.of(node);
  }

  private int[] slotsOf(List<Node> nodes) {
    return nodes.stream().mapToInt(slots::of).toArray();
  }

  private Instruction instruction(Node node, boolean[] fused) {
    Op op = node.op();
    int[] into = slotsOf(writes(node));
    if (op instanceof Op.Store || Terms.isSum(node)) {
      int[] terms =
          terms(node, fused).stream()
              .flatMapToInt(
                  it -> {
                    Node b = it.b();
                    return IntStream.of(
                        slots.of(it.a()), b == null ? one : slots.of(b), it.subtracted() ? -1 : 1);
                  })
              .toArray();
      return op instanceof Op.Store store
          ? new Instruction(Kind.STORE, op, terms, into, link(store.signal()), store.fraction())
          : new Instruction(Kind.SUM, op, terms, into, 0, 0);
    }
    int[] from = slotsOf(node.operands());
    if (op instanceof Op.Input input) {
      int port = graph.inputs().stream().map(Graph.Pin::name).toList().indexOf(input.port());
      return new Instruction(Kind.READ, op, from, into, port, input.index());
    }
    if (op instanceof Op.Call call) {
      return new Instruction(Kind.CALL, op, from, into, link(call.unit()), 0);
    }
    int table = op instanceof Op.Lookup || op instanceof Op.Invert ? number(links.tables, op) : 0;
    int signal = node.signal == null ? 0 : link(node.signal);
    if (op instanceof Op.Invert invert) {
      from = new int[] {from[0], link(invert.mantissa())};
    }
    return new Instruction(Kind.OTHER, op, from, into, signal, table);
  }

  private int link(SignalSpec signal) {
    return number(links.signals, signal);
  }

  private int link(Graph unit) {
    for (int number = 0; number < links.units.size(); number++) {
      if (links.units.get(number).graph.equals(unit)) {
        return number;
      }
    }
    Program program = new Program(unit, links);
    links.units.add(program);
    return links.units.size() - 1;
  }

  private static <T> int number(List<T> known, T item) {
    if (!known.contains(item)) {
      known.add(item);
    }
    return known.indexOf(item);
  }
}
