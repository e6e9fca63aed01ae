package turbofix.internal.model.detector;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The system (u, P) that a detector works on, and what is wanted of it.
 *
 * <p>On a port, a complex value is its real part, then its imaginary. A matrix is its upper
 * triangle, row by row, with no imaginary part on the diagonal.
 *
 * @param groups the symbols that are left together, each ascending. Each group gets its own u and
 *     P, with all other symbols taken as interference. A symbol in no group only interferes.
 */
public record DetectorShape(int symbols, boolean complex, List<List<Integer>> groups) {
  public DetectorShape {
    groups = groups.stream().map(List::copyOf).toList();
    List<Integer> wanted = groups.stream().flatMap(List::stream).toList();
    if (groups.isEmpty()
        || groups.stream().anyMatch(it -> it.isEmpty() || !it.equals(it.stream().sorted().toList()))
        || wanted.stream().distinct().filter(it -> it >= 0 && it < symbols).count()
            < wanted.size()) {
      throw new IllegalArgumentException(groups + " are not groups of " + symbols + " symbols");
    }
  }

  /** Returns a system in which every symbol is wanted by itself. */
  public static DetectorShape singles(int symbols, boolean complex) {
    return new DetectorShape(
        symbols, complex, IntStream.range(0, symbols).mapToObj(List::of).toList());
  }

  /** The numbers that make up one value. */
  public int parts() {
    return complex ? 2 : 1;
  }

  /** The numbers that make up P[i][j]. */
  public int parts(int i, int j) {
    return i == j ? 1 : parts();
  }

  /** The numbers that make up the input matrix. */
  public int matrixLength() {
    return triangle(symbols);
  }

  /** The numbers that make up all groups' u, in one step. */
  public int statisticLength() {
    return parts() * groups.stream().mapToInt(List::size).sum();
  }

  /** The numbers that make up all groups' P, in one step. */
  public int precisionLength() {
    return groups.stream().mapToInt(group -> triangle(group.size())).sum();
  }

  private int triangle(int size) {
    return size + parts() * size * (size - 1) / 2;
  }
}
