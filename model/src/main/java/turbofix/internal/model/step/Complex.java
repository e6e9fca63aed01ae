package turbofix.internal.model.step;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.SignalSpec;

/** A value of a graph that may be complex. A real one has no imaginary part, and costs none. */
public record Complex(Node re, @Nullable Node im) {
  public static Complex real(Node value) {
    return new Complex(value, null);
  }

  /** Groups values that have one part each, or two. */
  public static List<Complex> grouped(List<Node> flat, int parts) {
    return each(
        flat.size() / parts,
        i -> new Complex(flat.get(parts * i), parts == 2 ? flat.get(2 * i + 1) : null));
  }

  public static List<Node> flat(List<Complex> values) {
    return values.stream().flatMap(it -> it.parts().stream()).toList();
  }

  public static List<Complex> each(int count, IntFunction<Complex> value) {
    return IntStream.range(0, count).mapToObj(value).toList();
  }

  /** Adds by pairs of neighbours. There must be a term. */
  public static Complex sum(List<Complex> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
  }

  public List<Node> parts() {
    return im == null ? List.of(re) : List.of(re, im);
  }

  public Complex map(UnaryOperator<Node> change) {
    return new Complex(change.apply(re), im == null ? null : change.apply(im));
  }

  public Complex plus(Complex other) {
    return new Complex(
        re.plus(other.re), im == null ? other.im : other.im == null ? im : im.plus(other.im));
  }

  /** Takes a real value from a real one, or a complex value from any. */
  public Complex minus(Complex other) {
    Node rest = other.im == null ? im : im == null ? other.im.negated() : im.minus(other.im);
    return new Complex(re.minus(other.re), rest);
  }

  public Complex conjugate() {
    return new Complex(re, im == null ? null : im.negated());
  }

  public Complex times(Node factor) {
    return map(it -> it.times(factor));
  }

  public Complex times(Complex other) {
    return im == null || other.im == null
        ? im == null ? other.times(re) : times(other.re)
        : new Complex(
            re.times(other.re).minus(im.times(other.im)),
            re.times(other.im).plus(im.times(other.re)));
  }

  /** Its conjugate times another. */
  public Complex dot(Complex other) {
    return im == null || other.im == null
        ? conjugate().times(other)
        : new Complex(
            re.times(other.re).plus(im.times(other.im)),
            re.times(other.im).minus(im.times(other.re)));
  }

  /** The squared magnitude. */
  public Node norm() {
    return im == null ? re.times(re) : re.times(re).plus(im.times(im));
  }

  /** Chooses this where a condition is set, and else another of the same kind. */
  public Complex when(Node condition, Complex otherwise) {
    return new Complex(
        condition.select(re, otherwise.re),
        im == null || otherwise.im == null ? null : condition.select(im, otherwise.im));
  }

  public Complex store(SignalSpec into) {
    return map(it -> it.store(into));
  }
}
