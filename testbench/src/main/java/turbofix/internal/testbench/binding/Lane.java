package turbofix.internal.testbench.binding;

import turbofix.internal.codegen.view.Field;
import turbofix.internal.language.Identifier;

/**
 * One value of a signal, and the bits of the user's port that carry it.
 *
 * @param field where the testbench has the signal
 * @param isSetting whether that is among a frame's settings, and not in a data word
 */
public record Lane(
    Field field,
    int index,
    boolean isSetting,
    Identifier port,
    int low,
    int width,
    boolean negated) {

  /** Whether the port has the decided bit alone, where turbofix has +1 or -1. */
  public boolean isSignBit() {
    return field.format().signed() && width == 1;
  }
}
