package turbofix.internal.codegen.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.CoreBlock;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.Design;

/**
 * The area of a design's generated receiver, counted from its structure without synthesis.
 *
 * @param parts the blocks, the frame memories and the control, by name
 */
public record AreaEstimate(Map<String, Circuit> parts) {
  /** The design must have a bit-true model. Without a core, its blocks alone are counted. */
  public static AreaEstimate of(Design design) {
    if (design.hasCore()) {
      return new AreaEstimate(ReceiverView.of(design).circuits());
    }
    Map<String, BlockView> views = Views.ofReceiver(design);
    CoreBlock.Surroundings alone = new CoreBlock.Surroundings(1, it -> true, it -> true, false);
    Map<String, Circuit> parts = new LinkedHashMap<>();
    design.netlist().activations().stream()
        .map(Activation::block)
        .filter(views::containsKey)
        .forEach(it -> parts.put(it, Objects.requireNonNull(views.get(it)).circuit(alone)));
    return new AreaEstimate(parts);
  }

  public Area area() {
    return parts.values().stream().map(Circuit::area).reduce(Area.NONE, Area::plus);
  }
}
