package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.step.Step;
import turbofix.internal.model.step.StepBlock;

/** Wires the blocks that a link puts between its medium and its decoders. Each serves all users. */
final class Inserts {
  private record Stop(String name, StepBlock block, List<Port> inputs, List<Port> outputs) {}

  private final Wiring wiring;
  private final List<Stop> stops = new ArrayList<>();

  Inserts(Link link, Wiring wiring) {
    this.wiring = wiring;
    for (Link.Insert insert : link.inserts()) {
      StepBlock block = insert.kind().create(link.scheme().channelFormat(), insert.formats());
      stops.add(new Stop(insert.kind().name(), block, new ArrayList<>(), new ArrayList<>()));
    }
  }

  /** Takes one user's LLRs through them, and returns what that user's decoders are to read. */
  Signal after(Signal llrs, PlacedBits bits) {
    Signal last = llrs;
    for (Stop stop : stops) {
      stop.inputs.add(last.whole());
      String output = stop.block.step().graph().outputs().get(0).name();
      last = wiring.newSignal(stop.name + "." + output, llrs.format(), bits);
      stop.outputs.add(last.whole());
    }
    return last;
  }

  /** They run after the block that gives the LLRs, or once ahead of all if the loop has none. */
  List<WiredBlock> into(List<WiredBlock> wired, Assembly assembly) {
    List<Activation> runs = new ArrayList<>();
    for (Stop stop : stops) {
      Step step = stop.block.step();
      assembly.addSpec(stop.name, stop.block);
      runs.add(
          new StepRun(
              stop.name,
              step,
              Map.of(step.graph().inputs().get(0).name(), Port.sideBySide(stop.inputs)),
              Map.of(step.graph().outputs().get(0).name(), Port.sideBySide(stop.outputs))));
    }
    List<WiredBlock> blocks = new ArrayList<>(wired);
    WiredBlock front = blocks.get(0);
    if (Schedule.FRONTS.contains(front.name())) {
      blocks.set(0, front.and(WiredBlock.of(front.name(), runs)));
    } else {
      assembly.prologue().addAll(runs);
    }
    return blocks;
  }
}
