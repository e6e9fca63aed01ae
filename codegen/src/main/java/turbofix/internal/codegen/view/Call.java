package turbofix.internal.codegen.view;

import java.util.List;

/**
 * How a block's C function is called, for the C driver and the DPI wrapper.
 *
 * @param scalars the arguments between the state and the arrays
 * @param remembers whether the state holds a codeword from one iteration to the next
 * @param readsTlast whether {@code s_axis_tlast} can end a frame
 */
public record Call(List<String> scalars, boolean hasState, boolean remembers, boolean readsTlast) {
  /** Spells the scalars, with this in place of the one that is bit 0 of {@code tuser}. */
  public String arguments(String flag) {
    return String.join(", ", scalars.stream().map(it -> isFlag(it) ? flag : it).toList());
  }

  public boolean isFlag(String scalar) {
    return List.of("first", "inverse", "stop", "combine").contains(scalar);
  }
}
