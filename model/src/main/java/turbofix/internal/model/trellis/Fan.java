package turbofix.internal.model.trellis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import turbofix.internal.model.trellis.Trellis.Branch;

/**
 * A step's branches, gathered for one kind of sum. Result r combines, over its ways i, element
 * {@code left(r)[i]} of one set of metrics with element {@code right(r)[i]} of another.
 */
public final class Fan {
  private final int[][] lefts;
  private final int[][] rights;

  Fan(
      int size,
      List<Branch> branches,
      ToIntFunction<Branch> result,
      ToIntFunction<Branch> left,
      ToIntFunction<Branch> right) {
    List<List<Branch>> ways = Stream.<List<Branch>>generate(ArrayList::new).limit(size).toList();
    branches.forEach(it -> ways.get(result.applyAsInt(it)).add(it));
    lefts = ways.stream().map(it -> it.stream().mapToInt(left).toArray()).toArray(int[][]::new);
    rights = ways.stream().map(it -> it.stream().mapToInt(right).toArray()).toArray(int[][]::new);
    if (ways.contains(List.<Branch>of())) {
      throw new IllegalArgumentException("each state needs a way in and a way out");
    }
  }

  public int size() {
    return lefts.length;
  }

  public int[] left(int result) {
    return lefts[result];
  }

  public int[] right(int result) {
    return rights[result];
  }
}
