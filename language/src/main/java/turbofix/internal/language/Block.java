package turbofix.internal.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.Setting.Default;

/** A block of a design file. Subclasses declare its settings, in the order in which they print. */
abstract class Block {
  private final String name;
  private final List<Setting<?>> settings = new ArrayList<>();
  private int last;

  Block(String name) {
    this.name = name;
  }

  final String name() {
    return name;
  }

  final List<Setting<?>> settings() {
    return Collections.unmodifiableList(settings);
  }

  final <T> Setting<T> declare(
      String key, Type<T> type, String fallback, String help, String... governors) {
    return declare(key, type, Default.of(fallback), help, governors);
  }

  final <T> Setting<T> declare(
      String key, Type<T> type, Default fallback, String help, String... governors) {
    Setting<T> setting = new Setting<>(name, key, type, fallback, help, List.of(governors));
    settings.add(settings.size() - last, setting);
    return setting;
  }

  /** Declares a choice among the constants of the fallback's enum. */
  final <E extends Enum<E>> Setting<E> choice(
      String key, E fallback, String help, String... governors) {
    Type<E> type = Types.choice(fallback.getDeclaringClass());
    return declare(key, type, Keywords.of(fallback), help, governors);
  }

  final Setting<Integer> whole(String key, int fallback, String help, String... governors) {
    return declare(key, Types.WHOLE, String.valueOf(fallback), help, governors);
  }

  final Setting<Double> number(String key, double fallback, String help) {
    return declare(key, Types.NUMBER, Arithmetic.print(fallback), help);
  }

  /** Declares one that prints after all of a subclass's. */
  final <T> Setting<T> declareLast(String key, Type<T> type, String fallback, String help) {
    Setting<T> setting = new Setting<>(name, key, type, Default.of(fallback), help, List.of());
    settings.add(setting);
    last++;
    return setting;
  }
}
