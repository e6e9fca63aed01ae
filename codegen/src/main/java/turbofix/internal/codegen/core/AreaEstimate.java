package turbofix.internal.codegen.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.CoreBlock;
import turbofix.internal.codegen.walk.Walker;
import turbofix.internal.model.receiver.Design;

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

    ReceiverView view = ReceiverView.of(design);
    if (!(view instanceof GeneralReceiverView core)) {
      return calibrated(ReceiverCircuits.of((TurboView) view));
    }
    core.plan().views().forEach((name, block) -> parts.add(inCore(core, name, block)));
    parts.addAll(calibrated(ReceiverCircuits.of(core)).parts());
    return new AreaEstimate(List.copyOf(parts));
  }

  private static Part inCore(GeneralReceiverView core, String name, BlockView block) {
    Walker walker = core.walkers().named(name);
    boolean decides = walker.written().contains(core.walkers().decisions());
    return new Part(
        name,
        block.circuit(new CoreBlock.Surroundings(core.taggedBits(walker), walker::keeps, decides)),
        block.isCalibrated());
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
}
