package turbofix.api;

import java.util.function.Supplier;
import turbofix.internal.files.InputException;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.OperatingPoint;

/**
 * Something that the caller gave cannot be used: a design file, a name, a length or a value. The
 * message names the cause. The call has changed nothing.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BadInputException(String message) {
    super(message);
  }

  /** Runs internal code, whose refusals must reach the caller as this type. */
  static <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException | DesignException e) {
      throw new BadInputException(
          String.valueOf(e.getMessage())
              .replaceFirst("^--set: ", "override: ")
              .replaceFirst("^--(?=\\w)", "")
              .replaceFirst("; use --model \\w+$", ""));
    }
  }

  static OperatingPoint requirePoint(long seed, double ebn0Db) {
    try {
      return new OperatingPoint(seed, ebn0Db);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }

  static void requireRange(String what, long value, long least, long most) {
    if (value < least || value > most) {
      String range = most == Long.MAX_VALUE ? "at least " + least : "from " + least + " to " + most;
      throw new BadInputException(what + " must be " + range + ", not " + value);
    }
  }
}
