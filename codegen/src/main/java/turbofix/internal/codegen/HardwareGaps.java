package turbofix.internal.codegen;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.receiver.Design;

/** The blocks of a design that exist in the model alone, with no templates and no vectors. */
public final class HardwareGaps {
  private HardwareGaps() {}

  /**
   * The blocks of a kind that {@link BlockView#find} does not know. A block that runs with no spec
   * is a gap too.
   */
  public static List<String> of(Design design) {
    return Stream.concat(design.blocks().keySet().stream(), design.netlist().plainBlocks().stream())
        .distinct()
        .filter(name -> !hasView(design, design.blocks().get(name)))
        .toList();
  }

  private static boolean hasView(Design design, @Nullable BlockSpec spec) {
    return spec != null && BlockView.find(design, spec).isPresent();
  }

  /** Says what is lacking, for a design with gaps. */
  public static String describe(Design design) {
    List<String> gaps = of(design);
    int last = gaps.size() - 1;
    return "turbofix has no Verilog, C or vectors for this receiver's "
        + (last == 0 ? "" : String.join(", ", gaps.subList(0, last)) + " and ")
        + gaps.get(last);
  }

  /** Refuses a design with gaps, so that no result can pass with a block left out. */
  public static void requireNone(Design design) {
    if (!of(design).isEmpty()) {
      throw new DesignException(
          "system.receiver", describe(design) + "; it can be described, simulated and studied");
    }
  }
}
