package turbofix.internal.codegen.core;

import java.util.Map;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.model.receiver.Design;

/**
 * The area of a design's generated receiver, counted from its structure without synthesis.
 *
 * @param parts the blocks, the frame memories and the control, by name
 */
public record AreaEstimate(Map<String, Circuit> parts) {
  /** The design must have a bit-true model. */
  public static AreaEstimate of(Design design) {
    return new AreaEstimate(ReceiverView.of(design).circuits());
  }

  public Area area() {
    return parts.values().stream().map(Circuit::area).reduce(Area.NONE, Area::plus);
  }
}
