package turbofix.internal.codegen.gateway;

import turbofix.internal.codegen.view.Field;
import turbofix.internal.fixedpoint.Overflow;

/**
 * An input or an output, as a caller from another language sees it.
 *
 * @param isSetting whether it is one whole number for a frame, and no array
 * @param max its largest value; a user's number may have spare codes above it
 * @param fallback its value where it is optional, and left out
 */
public record GatewaySignal(
    Field field, boolean inTuser, boolean isSetting, long max, boolean optional, int fallback) {

  public String name() {
    return field.name();
  }

  public boolean perFrame() {
    return inTuser || field.perFrame();
  }

  public boolean wraps() {
    return field.format().overflow() == Overflow.WRAP;
  }

  /** A line for a docstring. */
  public String summary() {
    String values =
        isSetting
            ? "0 to " + max
            : "%s a %s, %s"
                .formatted(field.count(), perFrame() ? "frame" : "step", field.format().shape());
    return name() + ": " + values + (optional ? "; " + fallback + " if left out" : "");
  }
}
