package turbofix.internal.codegen.walk;

import org.jspecify.annotations.Nullable;
import turbofix.internal.model.netlist.Port;

/**
 * Runs of one block that follow each other with no gap: one for each of its instances.
 *
 * @param first the number of the first among the block's runs
 * @param decisions what decides the frame after it, with the users side by side; null unless it
 *     ends a stage
 */
public record Turn(String block, int first, int last, @Nullable Port decisions) {
  public int runs() {
    return last - first + 1;
  }

  public boolean endsStage() {
    return decisions != null;
  }
}
