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
public abstract class BlockKind {
  /** A setting that gives a signal's format, and is {@code auto} unless a design sets it. */
  public record FormatSetting(String key, String help) {}

  /**
   * A kind that needs no medium to wire it: it takes each LLR on its way to the decoders, and gives
   * one in its place. A design has it if it sets {@code NAME.use = true}.
   */
  public abstract static class OnLlrs extends BlockKind {
    protected OnLlrs(String name, List<FormatSetting> formats) {
      super(name, formats, "system.users=2 " + name + ".use=true");
    }

    /** Returns a block with one value in and one out, both in the decoders' format. */
    public abstract StepBlock create(Format llr, Map<String, FormatChoice> choices);
  }

  private final String name;
  private final List<FormatSetting> formats;
  private final List<String> example;

  /** The overrides of the {@link #example} are parted by spaces. */
  protected BlockKind(String name, List<FormatSetting> formats, String example) {
    this.name = name;
    this.formats = formats;
    this.example = List.of(example.split(" "));
  }

  public static List<BlockKind> all() {
    return ServiceLoader.load(BlockKind.class, BlockKind.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }

  /** Its block in a design file, and in generated names. */
  public final String name() {
    return name;
  }

  public final List<FormatSetting> formats() {
    return formats;
  }

  /** Overrides that give a small design with such a block. The contract test starts from them. */
  public final List<String> example() {
    return example;
  }

  /** The name under which a user's templates replace the general ones. */
  public String templates() {
    return name;
  }
}
