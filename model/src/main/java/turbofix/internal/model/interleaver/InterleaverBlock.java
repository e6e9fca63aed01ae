package turbofix.internal.model.interleaver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;

/**
 * An interleaver as hardware: one frame of words, reordered in either direction.
 *
 * @param permutations one for each user, or one for all
 * @param value the widest format that passes through
 */
public record InterleaverBlock(InterleaverSpec rule, List<Permutation> permutations, Format value)
    implements BlockSpec {
  /** Builds the permutations, and holds words as wide as the wider of two formats. */
  public static InterleaverBlock of(InterleaverSpec rule, int size, int users, Format a, Format b) {
    return new InterleaverBlock(
        rule,
        IntStream.range(0, users).mapToObj(user -> rule.permutation(size, user)).toList(),
        a.width() >= b.width() ? a : b);
  }

  /** The same over code bits, where a size that the rule lacks is not the frame's size. */
  public static InterleaverBlock ofCodeBits(
      InterleaverSpec rule, int size, int users, Format a, Format b) {
    try {
      return of(rule, size, users, a, b);
    } catch (DesignException e) {
      if (!e.setting().equals("system.frame")) {
        throw e;
      }
      throw new DesignException(
          "interleaver.type",
          "this interleaver spans the %s code bits that system.frame gives, and %s"
              .formatted(size, e.getMessage()));
    }
  }

  public int size() {
    return permutations.get(0).size();
  }

  @Override
  public Map<String, Format> signals() {
    return Map.of("value", value);
  }

  @Override
  public long memoryBits() {
    return (long) size() * value.width();
  }

  @Override
  public List<List<String>> facts() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("size", String.valueOf(size())));
    rows.add(List.of("permutations", String.valueOf(permutations.size())));
    new TreeMap<>(rule.parameters(size()))
        .forEach((name, it) -> rows.add(List.of(name, it.toString())));
    return rows;
  }
}
