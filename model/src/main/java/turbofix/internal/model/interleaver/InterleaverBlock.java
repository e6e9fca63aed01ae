package turbofix.internal.model.interleaver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;

/**
 * An interleaver as hardware: one frame of words, reordered in either direction.
 *
 * @param permutations one for each user, or one for all
 * @param value the widest format that passes through
 */
public record InterleaverBlock(InterleaverSpec rule, List<Permutation> permutations, Format value)
    implements BlockSpec {
  /** One over code bits, with words as wide as the wider of two formats. */
  public static InterleaverBlock ofCodeBits(
      InterleaverSpec rule, int size, int users, Format a, Format b) {
    return new InterleaverBlock(
        rule,
        IntStream.range(0, users)
            .mapToObj(it -> rule.permutationOver("code bits", size, it))
            .toList(),
        a.width() >= b.width() ? a : b);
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
