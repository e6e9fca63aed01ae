package turbofix.internal.testbench.vectors;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.subjects.Subjects;

/** Says which blocks' stored vectors would pass a wrong entry in a long table. */
public final class LongTables {
  private LongTables() {}

  /** For vectors of these blocks that were made without {@code --stimuli thorough}. */
  public static Optional<String> gap(Design design, Collection<String> blocks) {
    List<String> names =
        Subjects.of(design).entrySet().stream()
            .filter(it -> blocks.contains(it.getKey()) && it.getValue().hasLongTables())
            .map(Map.Entry::getKey)
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ("the stored vectors can miss a wrong table entry in: %s. `vectors` and `generate` take"
                    + " --stimuli boundaries, which `regress` and `flow` check with")
                .formatted(String.join(", ", names)));
  }
}
