package turbofix.internal.model.step;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;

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

  /** Overrides that give a small design with such a block. The contract test starts from them. */
  List<String> example();

  /**
   * A kind that needs no medium to wire it: it takes each LLR on its way to the decoders, and gives
   * one in its place. A design has it if it sets {@code NAME.use = true}.
   */
  interface OnLlrs extends BlockKind {
    /** Returns a block with one value in and one out, both in the decoders' format. */
    StepBlock create(Format llr, Map<String, FormatChoice> choices);

    @Override
    default List<String> example() {
      return List.of("system.users=2", name() + ".use=true");
    }
  }

  static List<BlockKind> all() {
    return ServiceLoader.load(BlockKind.class, BlockKind.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }
}
