package turbofix.internal.fixedpoint;

import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/** An observer of one block's signals. Watching never changes what the block computes. */
@FunctionalInterface
public interface Probe {
  Probe OFF = signal -> null;

  /**
   * Returns where a signal's values go, or null if they are not wanted. Each instance of a block
   * asks once for each signal, so one name may be asked for many times.
   */
  @Nullable Consumer<Sample> watch(SignalSpec signal);

  /** Returns null, except in a search for inputs that expose faults. */
  default @Nullable Tamper tamper(SignalSpec signal) {
    return null;
  }

  /** The same for a look-up table: from an index and its entry to what the block goes on with. */
  default @Nullable LongBinaryOperator tamper(String table, int entries) {
    return null;
  }
}
