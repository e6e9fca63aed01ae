package turbofix.internal.model.interleaver;

import java.util.Map;

/** A rule that gives a permutation. Users put these in ROM, so no rule may ever change. */
public interface InterleaverSpec {
  /** Returns the permutation of one user, counted from 0. */
  Permutation permutation(int size, int user);

  /** What it works out for a size, by name. */
  default Map<String, Integer> parameters(int size) {
    return Map.of();
  }
}
