package turbofix.internal.codegen.wnra;

import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.codegen.arithmetic.Tree;
import turbofix.internal.fixedpoint.Format;

/**
 * Stores a message less its largest value.
 *
 * @param count the message's values, a power of two
 * @param bits the width of each exact value
 */
public record Normalizer(int count, int bits, int fraction, Format result) {
  public Operation store() {
    return Operation.ofExact("stored", bits + 1, fraction, result);
  }

  public Tree largest() {
    return Tree.of("largest", "value_", IntStream.range(0, count));
  }

  public int resultBits() {
    return count * result.width();
  }
}
