package turbofix.internal.codegen.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.area.Term;
import turbofix.internal.codegen.view.CoreBlock;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Lowering;
import turbofix.internal.model.step.Needs;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Op.Basic;
import turbofix.internal.model.step.Op.Scaling;

/** Counts the Verilog of a step graph, node by node. */
public final class StepCircuit {
  private final Needs needs = new Needs();

  private StepCircuit() {}

  /** A whole block, with its control and its output register. */
  static Circuit of(StepView view, CoreBlock.Surroundings core) {
    Predicate<Op> live =
        op ->
            op instanceof Op.Input input
                && (Set.of(Graph.FLAG, Graph.OPENING).contains(input.port())
                    || core.gets().test(input.port()));
    Graph graph = view.pipeline().graph;
    List<Node> wanted = new ArrayList<>();
    for (Graph.Pin pin : graph.outputs()) {
      IntStream.range(0, pin.count())
          .filter(it -> core.isRead().test(pin, it))
          .forEach(it -> wanted.add(graph.results(pin.name()).get(it)));
    }
    StepCircuit counter = new StepCircuit();
    return counter
        .count(view.pipeline(), live, counter.needs.of(graph, wanted))
        .registers(view.stages() + (double) view.sideStages() * view.sideBits())
        .skid(view.sideBits() + view.ports().outputBits());
  }

  public static Circuit of(Pipeline pipeline) {
    return new StepCircuit()
        .count(
            pipeline,
            op -> op instanceof Op.Input || op instanceof Op.Parameter,
            Set.copyOf(pipeline.graph.nodes()));
  }

  /** Synthesis drops what is not needed, and what follows from inputs that are not live. */
  private Circuit count(Pipeline pipeline, Predicate<Op> live, Set<Node> needed) {
    Set<Node> varying = new LinkedHashSet<>();
    for (Node node : pipeline.graph.nodes()) {
      if (live.test(node.op())
          || node.isState()
          || node.op() instanceof Op.Column
          || node.operands().stream().anyMatch(varying::contains)) {
        varying.add(node);
      }
    }
    varying.retainAll(needed);
    Sizes sizes = pipeline.sizes;
    Registers registers = new Registers(pipeline);
    Functions functions = new Functions(sizes);
    Circuit circuit = new Circuit();
    pipeline.graph.roms().forEach(rom -> new RomView(rom).count(circuit));
    for (Node node : withoutCopies(pipeline, varying)) {
      int width = sizes.of(node).width();
      if (node.op() instanceof Op.Store store && !sizes.isPlainStore(node)) {
        circuit.cast(sizes.of(node.operand(0)).width(), functions.operation(store));
      } else if (node.op() instanceof Op.Lookup lookup) {
        circuit.table(functions.table(lookup));
      } else if (node.op() instanceof Basic basic) {
        // An operand that is tied off is mostly 0 or 1, and leaves only wires.
        if (node.operands().stream().allMatch(it -> it.isConstant() || varying.contains(it))) {
          count(circuit, basic, node, sizes);
        }
      } else if (node.op() instanceof Scaling scaling) {
        Node zeros = scaling == Scaling.SHIFT_LEFT ? node.operand(1) : node;
        double chosen = scaling == Scaling.SHIFT_LEFT ? width : (double) zeros.range().high();
        circuit.add(Term.MULTIPLEXER, sizes.of(zeros).width() * chosen);
      } else if (node.op() instanceof Op.Call call && pipeline.fold() > 1) {
        circuit.add(Term.MULTIPLEXER, 2 * argumentBits(pipeline.unit(call.unit())));
      }
      circuit.registers(registers.isRegister(node) || node.isState() ? width : 0);
    }
    registers.carries().stream()
        .filter(it -> varying.contains(it.node()))
        .forEach(
            it -> circuit.registers((double) (it.to() - it.from()) * sizes.of(it.node()).width()));
    for (Graph unit : pipeline.called()) {
      Pipeline inner = pipeline.unit(unit);
      boolean folded = pipeline.fold() > 1;
      Map<Use, Integer> uses = new LinkedHashMap<>();
      for (Node call : varying) {
        if (call.op().equals(new Op.Call(unit))) {
          // A shared unit chooses between its calls' arguments, so even a constant one varies.
          Set<Op> parameters =
              IntStream.range(0, call.operands().size())
                  .filter(
                      it ->
                          (folded && call.operand(it).isConstant())
                              || varying.contains(call.operand(it)))
                  .mapToObj(Op.Parameter::new)
                  .collect(Collectors.toSet());
          uses.merge(
              new Use(parameters, needs.within(pipeline.graph, call, needed)), 1, Integer::sum);
        }
      }
      if (folded && !uses.isEmpty()) {
        Use any = uses.keySet().stream().reduce(Use::or).orElseThrow();
        circuit.add(pipeline.instances(unit), count(inner, any).registers(argumentBits(inner)));
      } else {
        uses.forEach((use, count) -> circuit.add(count, count(inner, use)));
      }
    }
    return circuit;
  }

  /** Which of a unit's parameters vary, and which of its nodes are needed. */
  private record Use(Set<Op> parameters, Set<Node> needed) {
    Use or(Use other) {
      return new Use(union(parameters, other.parameters), union(needed, other.needed));
    }

    private static <T> Set<T> union(Set<T> one, Set<T> other) {
      return Stream.concat(one.stream(), other.stream()).collect(Collectors.toSet());
    }
  }

  private Circuit count(Pipeline unit, Use use) {
    return count(unit, use.parameters::contains, use.needed);
  }

  /** Synthesis merges equal operations on equal operands, such as two points' equal energies. */
  private static List<Node> withoutCopies(Pipeline pipeline, Set<Node> nodes) {
    Map<List<Object>, Node> originals = new HashMap<>();
    Map<Node, Node> originalOf = new HashMap<>();
    for (Node node : pipeline.graph.nodes()) {
      List<Node> operands = node.operands().stream().map(originalOf::get).toList();
      List<Object> work = List.of(node.op(), pipeline.stageOf(node), operands);
      originalOf.put(node, originals.computeIfAbsent(work, unused -> node));
    }
    return nodes.stream().filter(it -> it.equals(originalOf.get(it))).toList();
  }

  private static double argumentBits(Pipeline unit) {
    return unit.graph.parameters().stream().mapToInt(it -> unit.sizes.of(it).width()).sum();
  }

  private static void count(Circuit circuit, Basic op, Node node, Sizes sizes) {
    int width = sizes.of(node).width();
    boolean withConstant = node.operands().stream().anyMatch(Node::isConstant);
    switch (op) {
      case ADD, SUBTRACT -> circuit.add(withConstant ? Term.INCREMENT : Term.ADDER, width - 1.0);
      case MULTIPLY -> {
        int wider = sizes.rows(node, 0) >= sizes.rows(node, 1) ? 0 : 1;
        double rows = sizes.rows(node, 1 - wider);
        // Each row of a signed factor is extended to the product's top bit.
        double extension = sizes.of(node.operand(wider)).signed() ? rows / 2.0 : 0;
        if (Lowering.isProduct(node)) {
          circuit.product(
              sizes.of(node.operand(wider)).width(),
              sizes.of(node.operand(1 - wider)).width(),
              rows * (sizes.rows(node, wider) + extension));
        }
      }
      case MAX, MIN ->
          circuit
              .add(withConstant ? Term.LIMIT : Term.COMPARATOR, width)
              .add(Term.MULTIPLEXER, width);
      case ABS -> circuit.add(Term.INCREMENT, width).add(Term.MULTIPLEXER, width);
      case SELECT -> circuit.add(Term.MULTIPLEXER, width);
      case NEGATIVE -> {}
    }
  }
}
