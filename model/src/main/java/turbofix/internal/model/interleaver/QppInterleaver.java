package turbofix.internal.model.interleaver;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import turbofix.internal.model.DesignException;

/** The quadratic permutation {@code (f1 i + f2 i^2) mod size}. Zero for both takes LTE's pair. */
public record QppInterleaver(int f1, int f2) implements InterleaverSpec {
  public static final QppInterleaver LTE = new QppInterleaver(0, 0);

  /** Returns this interleaver with its coefficients filled in. */
  public QppInterleaver forSize(int size) {
    return equals(LTE) ? LteSizes.coefficients(size) : this;
  }

  /** The sizes up to this one that LTE's table gives; none for coefficients of one's own. */
  public List<Integer> sizesUpTo(int size) {
    return equals(LTE) ? LteSizes.upTo(size) : List.of();
  }

  @Override
  public Permutation permutation(int size, int user) {
    QppInterleaver pair = forSize(size);
    int[] source = new int[size];
    Arrays.setAll(
        source,
        i -> Math.floorMod(Math.floorMod(pair.f1 + (long) pair.f2 * i, size) * (long) i, size));
    try {
      return new Permutation(source).rotatedFor(user);
    } catch (IllegalArgumentException e) {
      throw new DesignException(
          "interleaver.f1",
          "f1 = %s and f2 = %s give no permutation of size %s: %s"
              .formatted(f1, f2, size, e.getMessage()));
    }
  }

  @Override
  public Map<String, Integer> parameters(int size) {
    return Map.of("f1", forSize(size).f1(), "f2", forSize(size).f2());
  }

  @Override
  public boolean isContentionFree() {
    return true;
  }
}
