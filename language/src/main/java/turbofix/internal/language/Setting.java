package turbofix.internal.language;

import java.util.List;
import java.util.function.Function;

/**
 * The declaration of one setting.
 *
 * @param governors the keys in its block whose values can leave it with no effect
 */
record Setting<T>(
    String block, String key, Type<T> type, Default fallback, String help, List<String> governors) {
  /**
   * The value of a setting that nobody sets.
   *
   * @param description for the manual
   * @param text gives the value as a design file would
   */
  record Default(String description, Function<Resolver, String> text) {
    static Default of(String text) {
      return new Default("`" + text + "`", resolver -> text);
    }
  }

  String name() {
    return block + "." + key;
  }
}
