package turbofix.internal.codegen.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.walk.Client;
import turbofix.internal.codegen.walk.Program;
import turbofix.internal.codegen.walk.Software;
import turbofix.internal.codegen.walk.Walkers;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.receiver.Design;

/**
 * A design's blocks as the clients of a core's memories, for its Verilog and its C.
 *
 * @param views of the blocks that run, by name
 */
public record CorePlan(ReceiverPorts receiver, Program program, Map<String, BlockView> views) {
  /** Each block stands by itself, as in C. */
  static CorePlan of(ReceiverPorts receiver) {
    return of(receiver, List.of());
  }

  /** Decoders that are alike take turns on one. */
  static CorePlan sharing(ReceiverPorts receiver) {
    Map<String, BlockSpec> decoders = new LinkedHashMap<>(receiver.design().blocks());
    decoders.values().removeIf(it -> !(it instanceof DecoderSpec));
    List<DecoderSpec> specs = DecoderSpec.among(decoders.values()).toList();
    boolean alike =
        specs.size() > 1 && specs.stream().allMatch(it -> DecoderView.alike(it, specs.get(0)));
    return of(receiver, alike ? List.copyOf(decoders.keySet()) : List.of());
  }

  private static CorePlan of(ReceiverPorts receiver, List<String> shared) {
    Design design = receiver.design();
    Program program = new Program(design, shared);
    Map<String, BlockView> views = new LinkedHashMap<>();
    for (String block : program.blocks()) {
      if (block.equals(Program.SHARED)) {
        DecoderSpec spec = ((DecoderView) Views.of(design, shared.get(0))).spec();
        views.put(
            block, new DecoderView(spec, shared.size() * Views.instances(design, shared.get(0))));
      } else if (!block.equals(Program.SLICER)) {
        views.put(block, Views.of(design, block));
      }
    }
    return new CorePlan(receiver, program, Collections.unmodifiableMap(views));
  }

  public Software software() {
    return new Software(clients(), program, receiver.design().netlist());
  }

  Walkers walkers() {
    List<Client> clients = clients();
    if (program.blocks().contains(Program.SLICER)) {
      clients.add(Client.slicer(program));
    }
    clients.add(Client.unload(program.decisions()));
    return Walkers.of(clients, program, receiver.design().netlist());
  }

  private List<Client> clients() {
    List<Client> clients = new ArrayList<>();
    clients.add(Client.load(receiver.design().netlist().inlets(), receiver.streams()));
    views.forEach(
        (name, view) ->
            clients.add(
                new Client(name, view.ports(), program.runsOf(name), view.hasTaggedCore())));
    return clients;
  }
}
