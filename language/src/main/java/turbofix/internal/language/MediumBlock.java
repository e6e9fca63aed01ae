package turbofix.internal.language;

import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.receiver.Medium;

/** The settings of one medium, with all that the rest of the language must know of it. */
abstract class MediumBlock extends Block {
  final Receiver.Medium kind;
  private final int usualUsers;

  MediumBlock(String name, Receiver.Medium kind, int usualUsers) {
    super(name);
    this.kind = kind;
    this.usualUsers = usualUsers;
  }

  abstract Medium medium(Resolver design);

  final int usualUsers() {
    return usualUsers;
  }

  /** Whether it gains by iterating, even with a code that does not. */
  boolean iterates(Resolver design) {
    return false;
  }

  /** For a medium whose number of users is not a choice. */
  final void requireUsualUsers(Resolver design) {
    Settings.SYSTEM.requireOwnInput(design);
    if (design.getIfSet(Settings.SYSTEM.users) != usualUsers) {
      throw new DesignException(
          Settings.SYSTEM.users.name(),
          "the %s medium takes system.users = %s".formatted(Keywords.of(kind), usualUsers));
    }
  }

  /** Reads a number that has limits. */
  static double within(Resolver design, Setting<Double> setting, double low, double high) {
    double value = design.get(setting);
    if (!(value >= low && value <= high)) {
      throw new DesignException(
          setting.name(),
          "%s must be from %s to %s"
              .formatted(setting.name(), Arithmetic.print(low), Arithmetic.print(high)));
    }
    return value;
  }
}
