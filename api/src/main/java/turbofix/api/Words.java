package turbofix.api;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** Treats arrays of stored integers, by port, as values. */
final class Words {
  private Words() {}

  /** The same words in a form that has equals and hashCode. */
  static Map<String, IntBuffer> of(Map<String, int[]> words) {
    return words.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, it -> IntBuffer.wrap(it.getValue())));
  }

  static String text(Map<String, int[]> words) {
    return words.entrySet().stream()
        .map(it -> it.getKey() + " = " + Arrays.toString(it.getValue()))
        .collect(Collectors.joining(", "));
  }
}
