package turbofix.internal.model.detector;

import java.util.Set;
import turbofix.internal.fixedpoint.Format;

/** The wrong values that nearly right hardware would store for one signal. */
record NearMisses(Format format, Set<Long> tableEntries) {
  /** Kinds of error. Each has variants that different inputs provoke. */
  enum Cause {
    TABLE_ENTRY("a table entry"),
    ROUNDING("rounding"),
    LIMIT("saturation"),
    JUST_OVER("the first value that overflows"),
    LOST_TOP_BIT("a lost top bit");

    final String description;

    Cause(String description) {
      this.description = description;
    }
  }

  /** Hears of one error that a value provokes. */
  interface Listener {
    void miss(Cause cause, long variant, long wrong);
  }

  /** The value {@code raw}, with {@code rawFraction} fraction bits, was stored. */
  void list(long stored, long raw, int rawFraction, Listener listener) {
    int dropped = rawFraction - format.fraction();
    if (dropped == 0 && tableEntries.contains(Math.abs(stored))) {
      long entry = Math.abs(stored);
      listener.miss(Cause.TABLE_ENTRY, entry + 1, stored + (stored < 0 ? -1 : 1));
      listener.miss(Cause.TABLE_ENTRY, -entry, stored - Long.signum(stored));
    }
    if (dropped < 0) {
      return;
    }
    int sign = raw < 0 ? -1 : 1;
    long rounded = format.rounding().shiftRight(raw, dropped);
    if (rounded == stored) {
      // A bias that is off by one moves the values on one side of a tie.
      for (int error = -1; error <= 1 && dropped > 0; error += 2) {
        listener.miss(Cause.ROUNDING, 2L * sign + error, format.cast(raw + error, rawFraction));
      }
      return;
    }
    listener.miss(Cause.LIMIT, sign, stored - sign);
    listener.miss(Cause.LIMIT, 2L * sign, stored + sign);
    if (Math.abs(rounded - stored) == 1) {
      listener.miss(Cause.JUST_OVER, sign, sign < 0 ? rounded : ~stored);
    }
    long bits = Format.signedWidthFor(Math.abs(raw));
    listener.miss(Cause.LOST_TOP_BIT, sign * bits, format.signed() ? ~stored : stored / 2);
  }

  /** Whether the signal's bits can hold a value. No unsigned one may turn to zero: some divide. */
  boolean canHold(long wrong) {
    return wrong <= format.max() && wrong >= (format.signed() ? -format.max() - 1 : 1);
  }
}
