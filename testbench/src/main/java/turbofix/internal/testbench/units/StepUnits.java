package turbofix.internal.testbench.units;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.codegen.step.Functions;
import turbofix.internal.codegen.step.StepView;
import turbofix.internal.codegen.step.VerilogModule;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;

/** The reciprocals, tables and casts in the modules of a step block. */
record StepUnits(String host, StepView view) {

  List<Unit> all() {
    Leaves leaves = new Leaves(host);
    VerilogModule top = view.verilog();
    List<Unit> units = new ArrayList<>();
    List<Operation> casts = new ArrayList<>();
    for (Graph graph : top.graph().withUnits()) {
      VerilogModule module = graph.equals(top.graph()) ? top : moduleOf(graph);
      inversionBy(graph)
          .map(it -> leaves.reciprocal(graph.name(), it.table(), it.smallest(), module.stages()))
          .ifPresent(units::add);
      units.addAll(tables(leaves, module));
      module.functions().casts().stream().map(Functions.Cast::operation).forEach(casts::add);
    }
    casts.stream().distinct().forEach(it -> leaves.cast(it).ifPresent(units::add));
    return units;
  }

  private VerilogModule moduleOf(Graph unit) {
    return (VerilogModule) Objects.requireNonNull(view.part(unit.name()).variables().get("unit"));
  }

  /** The model's reciprocal that has become this module, if any has. */
  private Optional<Op.Invert> inversionBy(Graph unit) {
    return view.block().step().graph().withUnits().stream()
        .flatMap(it -> it.nodes().stream())
        .map(Node::op)
        .filter(Op.Invert.class::isInstance)
        .map(Op.Invert.class::cast)
        .filter(
            it ->
                unit.nodes().stream()
                        .anyMatch(
                            node ->
                                node.op().equals(new Op.Lookup("reciprocal", it.table().table())))
                    && unit.parameters().size() == 1
                    && unit.parameters().get(0).range().low() == it.smallest())
        .findFirst();
  }

  private static List<Unit> tables(Leaves leaves, VerilogModule module) {
    Map<Op.Lookup, List<Node>> uses = new LinkedHashMap<>();
    for (Node node : module.graph().nodes()) {
      if (node.op() instanceof Op.Lookup lookup) {
        uses.computeIfAbsent(lookup, unused -> new ArrayList<>()).add(node);
      }
    }
    List<Unit> units = new ArrayList<>();
    uses.forEach(
        (lookup, nodes) ->
            units.add(
                leaves.table(
                    lookup.name() + "_table",
                    module.functions().table(lookup),
                    lookup.table(),
                    nodes.stream().map(it -> it.operand(0).range()).reduce(Range::or).orElseThrow(),
                    nodes.get(0).operand(0).fraction(),
                    nodes.get(0).fraction())));
    return units;
  }
}
