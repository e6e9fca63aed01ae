package turbofix.api;

import java.util.Map;
import java.util.TreeMap;
import turbofix.internal.language.NamedInterleaver;

/**
 * Permutations outside any design, as {@code turbofix interleaver} prints them. For those of a
 * design, see {@link Design#permutation}.
 */
public final class Interleavers {
  private Interleavers() {}

  /**
   * Gives user 0's permutation, with a type's default settings.
   *
   * @param type {@code random}, {@code s-random}, {@code block}, {@code qpp}, {@code lte} or {@code
   *     umts}
   * @param size how many values it reorders
   * @return p, where output i takes input p[i]
   * @throws BadInputException for an unknown type, or a size that it lacks
   */
  public static int[] permutation(String type, int size) {
    return permutation(type, size, 0, Map.of());
  }

  /**
   * Gives any user's permutation.
   *
   * @param type as above, or {@code file}
   * @param size how many values it reorders
   * @param user from 0; a seeded type gives each user another permutation
   * @param settings keys and values of a design's {@code interleaver} block, such as {@code seed}
   * @return p, where output i takes input p[i]
   * @throws BadInputException for an unknown type, or a size, user or setting that it cannot take
   */
  public static int[] permutation(String type, int size, int user, Map<String, String> settings) {
    Map<String, String> sorted = new TreeMap<>(Map.copyOf(settings));
    if (sorted.containsKey("type")) {
      throw new BadInputException("the type is the first argument, and not one of the settings");
    }
    return BadInputException.guard(() -> NamedInterleaver.permutation(type, size, user, sorted))
        .toArray();
  }
}
