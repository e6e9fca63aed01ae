package turbofix.internal.codegen.core;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Needs;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;

/** Knows which of the blocks' results a receiver ever reads. Synthesis drops the others. */
final class Readers {
  private final List<Activation> runs;
  private final BitSet read = new BitSet();

  Readers(Netlist netlist) {
    runs = netlist.activations();
    netlist.stages().forEach(it -> Arrays.stream(it.decisions()).forEach(read::set));
    netlist.carried().values().forEach(it -> Arrays.stream(it.addresses()).forEach(read::set));
    for (Activation run : runs) {
      if (run instanceof StepRun steps) {
        note(steps, steps.step().graph());
      } else {
        run.inputs().values().forEach(it -> Arrays.stream(it.addresses()).forEach(read::set));
      }
    }
  }

  private void note(StepRun run, Graph graph) {
    for (Node node : new Needs().of(graph, graph.results())) {
      if (node.op() instanceof Op.Input input) {
        graph.inputs().stream()
            .filter(it -> it.name().equals(input.port()))
            .forEach(it -> addresses(run.port(it.name()), it, input.index()).forEach(read::set));
      }
    }
  }

  /** Whether anything reads one value of an output's word. */
  boolean isRead(String block, Graph.Pin pin, int index) {
    return runs.stream()
        .filter(it -> it.block().equals(block))
        .map(it -> it.outputs().get(pin.name()))
        .anyMatch(port -> port != null && addresses(port, pin, index).anyMatch(read::get));
  }

  private static IntStream addresses(Port port, Graph.Pin pin, int index) {
    int[] all = port.addresses();
    return IntStream.iterate(index, at -> at < all.length, at -> at + pin.count())
        .map(at -> all[at]);
  }
}
