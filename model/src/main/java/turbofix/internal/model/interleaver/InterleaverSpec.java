package turbofix.internal.model.interleaver;

import java.util.Map;
import turbofix.internal.model.DesignException;

/** A rule that gives a permutation. Users put these in ROM, so no rule may ever change. */
public interface InterleaverSpec {
  /** Returns the permutation of one user, counted from 0. */
  Permutation permutation(int size, int user);

  /** Whether engines that share a frame evenly never meet in one memory bank. */
  default boolean isContentionFree() {
    return false;
  }

  /** What it works out for a size, by name. */
  default Map<String, Integer> parameters(int size) {
    return Map.of();
  }

  /** A permutation of values such as "code bits", where a size that it lacks is not the frame's. */
  default Permutation permutationOver(String values, int size, int user) {
    try {
      return permutation(size, user);
    } catch (DesignException e) {
      if (!e.setting().equals("system.frame")) {
        throw e;
      }
      throw new DesignException(
          "interleaver.type",
          "this interleaver spans the %s %s that system.frame gives, and %s"
              .formatted(size, values, e.getMessage()));
    }
  }
}
