package turbofix.internal.model;

import java.util.function.Supplier;

/** A design that cannot work, with the setting that is at fault. */
public final class DesignException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String setting;

  /** The setting is named as in a design file, such as {@code decoder.metric}. */
  public DesignException(String setting, String message) {
    super(message);
    this.setting = setting;
  }

  public String setting() {
    return setting;
  }

  /** Returns this fault for a block that has the settings of {@code block} under another name. */
  public DesignException renamed(String block, String name) {
    if (!setting.startsWith(block + ".")) {
      return this;
    }
    String renamed = name + setting.substring(block.length());
    return new DesignException(renamed, String.valueOf(getMessage()).replace(setting, renamed));
  }

  /** Returns the value, if it lies from {@code low} to {@code high}. */
  public static int requireRange(String setting, int value, int low, int high) {
    if (value < low || value > high) {
      throw new DesignException(
          setting, setting + " must be from " + low + " to " + high + ", not " + value);
    }
    return value;
  }

  /** Makes something, and blames a setting if that refuses its arguments. */
  public static <T> T about(String setting, String context, Supplier<T> make) {
    try {
      return make.get();
    } catch (IllegalArgumentException e) {
      throw new DesignException(setting, context + ", " + e.getMessage());
    }
  }
}
