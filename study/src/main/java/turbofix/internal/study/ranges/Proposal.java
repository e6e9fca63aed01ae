package turbofix.internal.study.ranges;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.model.FormatChoice;

/**
 * A value for one format setting, from the values of all the signals that it stores.
 *
 * @param value as a design file would give it; empty to leave the setting as it is
 */
record Proposal(String setting, String value, String reason) {
  /** In bits above the binary point, without the sign: LLRs are clipped at about 8 to 32. */
  private static final int FEWEST_LLR_BITS = 3;

  private static final int MOST_LLR_BITS = 5;

  /** An LLR's noise is about 1 or more, and steps of a quarter add 0.5% to its variance. */
  private static final int LLR_FRACTION = 2;

  /** In fewer different values, such as a matrix's entries, a low bit may be 0 by chance. */
  private static final int VARIED = 16;

  /** Returns the proposals for one setting, the best first. */
  static List<Proposal> of(String setting, List<SignalRange> ranges, boolean fades) {
    Signal signal = ranges.get(0).signal();
    if (signal.sharesPoints()) {
      return List.of(new Proposal(setting, "", "kept, since it also stores the constellation"));
    }
    Format format = signal.format();
    int now =
        ranges.stream()
            .mapToInt(it -> topBits(it, it.signal().format().width()))
            .max()
            .orElseThrow();
    int needed = ranges.stream().mapToInt(it -> topBits(it, it.neededWidth())).max().orElseThrow();
    int fraction =
        ranges.stream().mapToInt(it -> it.signal().format().fraction()).max().orElseThrow();
    if (signal.spec().modular()) {
      String reason =
          "wraps, so it takes the width that is safe for any input; the spread seen needs %s bits, which"
                  .formatted(needed + fraction)
              + " only normalization = subtract allows";
      return List.of(new Proposal(setting, "s(auto," + fraction + ")", reason));
    }
    int top = needed;
    String reason =
        needed > now ? "overflowed; this holds every value seen" : "holds every value seen";
    if (format.overflow() == Overflow.WRAP) {
      top = needed + 1;
      reason = "holds twice every value seen, since one wrap does great harm";
    } else if (signal.isLlr()) {
      top = Math.min(needed, Math.max(1 + FEWEST_LLR_BITS, Math.min(1 + MOST_LLR_BITS, now)));
      reason =
          top < needed ? "LLRs saturate by design; a limit of about 8 to 32 suits them" : reason;
    } else if (signal.isMessage()) {
      top = Math.min(needed, Math.max(1 + FEWEST_LLR_BITS, now));
      reason = top < needed ? "messages saturate by design, and only at unlikely symbols" : reason;
    } else if (fades && needed != now) {
      top = needed + 1;
      reason =
          (needed > now ? "overflowed; this " : "")
              + "holds twice every value seen, for rarer fades";
    }
    if (signal.isLlr() && fraction > LLR_FRACTION) {
      return List.of(
          new Proposal(
              setting,
              text(format, top, LLR_FRACTION),
              reason + "; finer steps would be lost in the noise"),
          new Proposal(setting, top == now ? "" : text(format, top, fraction), reason));
    }
    int used = ranges.stream().mapToInt(Proposal::usedFraction).max().orElseThrow();
    boolean varied = ranges.stream().anyMatch(it -> it.all().histogram().bins().size() >= VARIED);
    Proposal sameSteps =
        new Proposal(setting, top == now ? "" : text(format, top, fraction), reason);
    return used == fraction || !varied
        ? List.of(sameSteps)
        : List.of(
            new Proposal(setting, text(format, top, used), reason + "; its low bits stayed 0"),
            sameSteps);
  }

  /** The bits of a width that lie above the binary point, any sign included. */
  private static int topBits(SignalRange range, int width) {
    return width - range.signal().format().fraction();
  }

  private static int usedFraction(SignalRange range) {
    return range.signal().format().fraction() - range.all().unusedBottomBits();
  }

  private static String text(Format modes, int top, int fraction) {
    return FormatChoice.like(modes, Math.max(2, top + fraction), fraction).spelled();
  }
}
