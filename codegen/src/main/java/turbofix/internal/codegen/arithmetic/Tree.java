package turbofix.internal.codegen.arithmetic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reduces a power of two of named signals by pairs of neighbours, level by level.
 *
 * @param root the name of the result: the one leaf, if there are no levels
 */
public record Tree(List<List<Node>> levels, String root) {
  /** A signal, and the two that it combines. */
  public record Node(String name, String left, String right) {}

  /** Each leaf is named by the stem and its number. */
  public static Tree of(String name, String stem, IntStream leaves) {
    List<List<Node>> levels = new ArrayList<>();
    List<String> names = leaves.mapToObj(number -> stem + number).toList();
    while (names.size() > 1) {
      List<Node> level = new ArrayList<>();
      for (int i = 0; i < names.size() / 2; i++) {
        String node = name + "_level" + (levels.size() + 1) + "_" + i;
        level.add(new Node(node, names.get(2 * i), names.get(2 * i + 1)));
      }
      levels.add(level);
      names = level.stream().map(Node::name).toList();
    }
    return new Tree(levels, names.get(0));
  }
}
