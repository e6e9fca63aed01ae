package turbofix.internal.model.lanes;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value is not proven to fit its lanes where it must. The kernel needs wider ones. */
public final class LaneOverflow extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LaneOverflow() {
    super("a value may not fit its lanes");
  }

  /** Returns what is built, or null if its lanes are too narrow. */
  public static <T> @Nullable T orNull(Supplier<@Nullable T> kernels) {
    try {
      return kernels.get();
    } catch (LaneOverflow tooNarrow) {
      return null;
    }
  }
}
