package turbofix.internal.model.step;

import java.util.List;
import java.util.ServiceLoader;

/**
 * The registration of a kind of {@link StepBlock}: the settings that a design has for it. Each is
 * listed in {@code META-INF/services}.
 */
public interface BlockKind {
  /** A setting that gives a signal's format, and is {@code auto} unless a design sets it. */
  record FormatSetting(String key, String help) {}

  /** Its block in a design file, and in generated names. */
  String name();

  /** The name under which a user's templates replace the general ones. */
  default String templates() {
    return name();
  }

  default List<FormatSetting> formats() {
    return List.of();
  }

  static List<BlockKind> all() {
    return ServiceLoader.load(BlockKind.class, BlockKind.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }
}
