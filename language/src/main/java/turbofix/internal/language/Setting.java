package turbofix.internal.language;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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

    /** One value for receivers of real BPSK, and another for those of complex symbols. */
    static Default realOrComplex(String real, String complex) {
      return new Default(
          "`%s`, or `%s` with antennas".formatted(real, complex),
          resolver -> Settings.SYSTEM.medium(resolver).hasAntennas() ? complex : real);
    }
  }

  String name() {
    return block + "." + key;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Setting<?> that && block.equals(that.block) && key.equals(that.key);
  }

  @Override
  public int hashCode() {
    return Objects.hash(block, key);
  }
}
