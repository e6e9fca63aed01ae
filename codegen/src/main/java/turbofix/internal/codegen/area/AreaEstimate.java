package turbofix.internal.codegen.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import turbofix.internal.codegen.BlockView;
import turbofix.internal.codegen.DecoderView;
import turbofix.internal.codegen.GeneralReceiverView;
import turbofix.internal.codegen.HardwareGaps;
import turbofix.internal.codegen.InterleaverView;
import turbofix.internal.codegen.ReceiverView;
import turbofix.internal.codegen.TurboView;
import turbofix.internal.codegen.ViterbiView;
import turbofix.internal.codegen.WnraView;
import turbofix.internal.codegen.step.StepView;
import turbofix.internal.codegen.walk.Walker;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.StepBlock;
import turbofix.internal.model.wnra.WnraSpec;

/** The area of a design's generated receiver, counted from its structure without synthesis. */
public record AreaEstimate(List<Part> parts) {
  /**
   * A block, the frame memories or the control.
   *
   * @param calibrated false for a rough count, which has never been compared with Yosys
   */
  public record Part(String name, Circuit circuit, boolean calibrated) {}

  /** The design must have a bit-true model. */
  public static AreaEstimate of(Design design) {
    List<Part> parts = new ArrayList<>();
    if (!HardwareGaps.of(design).isEmpty()) {
      design.blocks().forEach((name, spec) -> parts.add(alone(design, name, spec)));
      parts.add(new Part(ReceiverCircuits.MEMORIES, memories(design), false));
      return new AreaEstimate(List.copyOf(parts));
    }
    ReceiverView view = ReceiverView.of(design);
    if (!(view instanceof GeneralReceiverView core)) {
      return calibrated(ReceiverCircuits.of((TurboView) view));
    }
    core.plan().views().forEach((name, block) -> parts.add(inCore(core, name, block)));
    parts.addAll(calibrated(ReceiverCircuits.of(core)).parts());
    return new AreaEstimate(List.copyOf(parts));
  }

  /** Synthesis keeps only the outputs of a decoder that are stored, and adds its tags. */
  private static Part inCore(GeneralReceiverView core, String name, BlockView block) {
    Design design = core.receiver().design();
    if (!(block instanceof DecoderView decoder)) {
      return alone(design, name, Objects.requireNonNull(design.blocks().get(name)));
    }
    Walker walker = core.walkers().named(name);
    Circuit circuit =
        new DecoderCircuit(decoder)
            .core(
                core.taggedBits(walker),
                walker::keeps,
                walker.written().contains(core.walkers().decisions()));
    return new Part(name, circuit, true);
  }

  public Area area() {
    return parts.stream().map(it -> it.circuit().area()).reduce(Area.NONE, Area::plus);
  }

  /** The names of the parts that are only roughly counted. */
  public List<String> uncalibrated() {
    return parts.stream().filter(it -> !it.calibrated()).map(Part::name).toList();
  }

  private static AreaEstimate calibrated(Map<String, Circuit> parts) {
    return new AreaEstimate(
        parts.entrySet().stream().map(it -> new Part(it.getKey(), it.getValue(), true)).toList());
  }

  /** A block outside a core. A new kind of block adds its circuit here. */
  private static Part alone(Design design, String name, BlockSpec spec) {
    if (spec instanceof DecoderSpec decoder) {
      Set<String> outputs =
          design.netlist().activations().stream()
              .filter(it -> it.block().equals(name))
              .flatMap(it -> it.outputs().keySet().stream())
              .collect(Collectors.toSet());
      DecoderView view = new DecoderView(decoder, design.users());
      return new Part(
          name,
          new DecoderCircuit(view).core(view.ports().tuserBits(), outputs::contains, false),
          true);
    }
    if (spec instanceof InterleaverBlock interleaver) {
      InterleaverView view = new InterleaverView(interleaver);
      return new Part(
          name, new Circuit().add(view.users(), ReceiverCircuits.addresses(view)), true);
    }
    if (spec instanceof ViterbiSpec viterbi) {
      return new Part(name, ViterbiCircuit.of(new ViterbiView(viterbi)), true);
    }

    if (spec instanceof WnraSpec decoder) {
      return new Part(name, WnraCircuits.of(WnraView.of(design, decoder)), false);
    }
    return new Part(name, StepCircuit.of(StepView.of(design, name, (StepBlock) spec)), true);
  }

  /** With no core to count, a word for each soft value that some block reads. */
  private static Circuit memories(Design design) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (Activation activation : design.netlist().activations()) {
      for (Port port : activation.inputs().values()) {
        Arrays.stream(port.addresses())
            .filter(address -> address > Port.DISCARD)
            .forEach(address -> widths.put(address, port.format().width()));
      }
    }
    return new Circuit().memory(widths.values().stream().mapToLong(it -> it).sum(), 1);
  }
}
