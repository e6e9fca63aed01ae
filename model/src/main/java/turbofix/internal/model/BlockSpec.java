package turbofix.internal.model;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;

/** A hardware block, with every width and table derived. */
public interface BlockSpec {
  /** The format of each named signal, in dataflow order. */
  Map<String, Format> signals();

  /** What the plain bit-true model reports to a probe, in dataflow order. */
  default List<SignalSpec> probedSignals() {
    return List.of();
  }

  /** What its signals do not show, for {@code describe}: a label and a value in each row. */
  default List<List<String>> facts() {
    return List.of();
  }

  /** By key, the settings of its block that can change nothing in this design, with the reason. */
  default Map<String, String> idleSettings() {
    return Map.of();
  }

  /** The bits that one instance must store while it works, tables not counted. */
  default long memoryBits() {
    return 0;
  }
}
