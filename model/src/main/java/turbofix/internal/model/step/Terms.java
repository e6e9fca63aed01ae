package turbofix.internal.model.step;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.step.Op.Basic;

/** Reads a tree of additions and multiplications as one sum of products. */
public final class Terms {
  /** {@code a b}, or {@code a} alone where {@code b} is null. */
  public record Term(Node a, @Nullable Node b, boolean subtracted) {}

  private Terms() {}

  /** Only the nodes that are {@code open} are taken apart. */
  public static List<Term> of(Node sum, Predicate<Node> open) {
    List<Term> terms = new ArrayList<>();
    collect(sum, false, open, terms);
    return terms;
  }

  public static boolean isSum(Node node) {
    return node.op() == Basic.ADD || node.op() == Basic.SUBTRACT || node.op() == Basic.MULTIPLY;
  }

  private static void collect(Node node, boolean minus, Predicate<Node> open, List<Term> terms) {
    if (!isSum(node) || !open.test(node)) {
      terms.add(new Term(node, null, minus));
    } else if (node.op() == Basic.MULTIPLY) {
      terms.add(new Term(node.operand(0), node.operand(1), minus));
    } else {
      collect(node.operand(0), minus, open, terms);
      collect(node.operand(1), minus != (node.op() == Basic.SUBTRACT), open, terms);
    }
  }
}
