package turbofix.api;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** Treats arrays of stored integers, by port, as values. */
final class Words {
  private Words() {}

  static boolean equal(Map<String, int[]> one, Map<String, int[]> other) {
    return one.keySet().equals(other.keySet())
        && one.entrySet().stream()
            .allMatch(it -> Arrays.equals(it.getValue(), other.get(it.getKey())));
  }

  static int hash(Map<String, int[]> words) {
    return words.entrySet().stream()
        .mapToInt(it -> it.getKey().hashCode() ^ Arrays.hashCode(it.getValue()))
        .sum();
  }

  static String text(Map<String, int[]> words) {
    return words.entrySet().stream()
        .map(it -> it.getKey() + " = " + Arrays.toString(it.getValue()))
        .collect(Collectors.joining(", "));
  }
}
