package turbofix.internal.language;

import turbofix.internal.model.DesignException;

/** What the codes of the standards have in common. */
final class Standards {
  private Standards() {}

  static String usualFrame(Receiver.Code code) {
    return switch (code) {
      case LTE_SHARED -> "1000";
      case LTE_CONTROL -> "40";
      case CCSDS -> "1784";
      case DVB_RCS, DVB_RCS2 -> "1504";
      case WIMAX -> "480";
      default -> "1024";
    };
  }

  /** For a part that takes the LLRs once, ahead of the first decoder. */
  static void requireOpenLoop(Resolver design, String part) {
    if (Settings.SYSTEM.medium(design) != Receiver.Medium.SINGLE) {
      throw new DesignException(
          Settings.SYSTEM.medium.name(),
          part + " takes its LLRs once, from one user and antenna; set system.medium = single");
    }
    if (!design.get(Settings.SYSTEM.order).isEmpty()) {
      throw new DesignException(
          Settings.SYSTEM.order.name(),
          part + " has one place in the schedule; leave out system.order");
    }
  }
}
