package turbofix.internal.model.isi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.trellis.Fan;

/** Sums of probabilities that are held as logarithms: by max* bit-true, and exactly in float. */
public final class LogSums {
  /** The kernels' exp is good for magnitudes under 700. */
  private static final double NEGLIGIBLE = 600;

  /** For the sum of a metric, two more and the priors, and for the corrections. */
  private static final int SPARE_BITS = 4;

  /**
   * A design's choice of sums.
   *
   * @param floatMaxLog whether the float model takes the largest term for the sum
   */
  public record Rule(MaxStar maxStar, boolean floatMaxLog) {
    /** For sums of values in these formats. The setting takes the blame if they do not suit. */
    public Sizing over(String setting, Format... formats) {
      int fraction = Stream.of(formats).mapToInt(Format::fraction).max().orElseThrow();
      int whole = Stream.of(formats).mapToInt(it -> it.width() - it.fraction()).max().orElseThrow();
      if (whole + fraction + SPARE_BITS > Format.MAX_WIDTH) {
        throw new DesignException(
            setting,
            "the sums of metrics would pass 32 bits; narrow " + setting + " or decoder.llr");
      }
      Format sum = Format.signed(whole + fraction, fraction);
      return new Sizing(this, fraction, maxStar.correction(setting, sum));
    }
  }

  /** A rule, with the binary point and the table that one block has for it. */
  public record Sizing(Rule rule, int fraction, FunctionTable correction) {}

  private final Graph graph;
  private final Sizing sizing;
  private final Reducer reducer;

  /** With {@code inline} it makes no units. */
  public LogSums(Graph graph, Sizing sizing, boolean inline) {
    this.graph = graph;
    this.sizing = sizing;
    reducer =
        new Reducer(graph, "max_star", inline, graph.isFloat() ? this::inFloat : this::bitTrue);
  }

  private Node bitTrue(List<Node> terms) {
    return Node.tree(terms, sizing.rule.maxStar == MaxStar.MAX ? Node::max : this::maxStar);
  }

  private Node maxStar(Node a, Node b) {
    return a.max(b).plus(a.minus(b).abs().lookUp("correction", sizing.correction, sizing.fraction));
  }

  private Node inFloat(List<Node> terms) {
    Node largest = Node.tree(terms, Node::max);
    if (sizing.rule.floatMaxLog) {
      return largest;
    }
    if (terms.size() == 2) {
      Node gap = terms.get(0).minus(terms.get(1)).abs().limit(NEGLIGIBLE);
      return largest.plus(gap.negated().exp().plus(1).log());
    }
    List<Node> shares =
        terms.stream().map(it -> it.minus(largest).limit(NEGLIGIBLE).exp()).toList();
    return largest.plus(Node.sum(shares).log());
  }

  /** For each result of a fan, the sum over its ways. */
  public List<Node> combine(Fan fan, List<Node> left, List<Node> right) {
    List<List<Node>> groups = new ArrayList<>();
    for (int result = 0; result < fan.size(); result++) {
      int[] a = fan.left(result);
      int[] b = fan.right(result);
      groups.add(Node.each(a.length, way -> aligned(left.get(a[way]).plus(right.get(b[way])))));
    }
    return reducer.each(groups);
  }

  /** Takes from each pattern's weight the LLR of each of its lowest bits that is 1. */
  public static List<Node> withPriors(List<Node> weights, List<Node> priors) {
    List<Node> costs = new ArrayList<>();
    for (Node prior : priors) {
      List<Node> earlier = List.copyOf(costs);
      costs.add(prior);
      earlier.forEach(it -> costs.add(it.plus(prior)));
    }
    // The pattern of zeros has no cost, so the list starts at pattern 1.
    int mask = costs.size();
    return Node.each(
        weights.size(),
        at ->
            (at & mask) == 0 ? weights.get(at) : weights.get(at).minus(costs.get((at & mask) - 1)));
  }

  /** The LLRs of the lowest bits of weighted patterns. By halves, the bits share their sums. */
  public List<Node> llrs(List<Node> weights, int bits) {
    if (bits == 1) {
      return List.of(llr(weights, pattern -> pattern & 1));
    }
    if (1 << bits < weights.size()) {
      return llrs(gather(weights, pattern -> pattern % (1 << bits), 1 << bits), bits);
    }
    int low = bits / 2;
    List<Node> all = new ArrayList<>(llrs(weights, low));
    all.addAll(llrs(gather(weights, pattern -> pattern >> low, 1 << (bits - low)), bits - low));
    return all;
  }

  /** The LLR of any bit of the patterns. */
  public Node llr(List<Node> weights, IntUnaryOperator bit) {
    List<Node> sides = gather(weights, bit, 2);
    return sides.get(0).minus(sides.get(1));
  }

  /** Sums the weights of the patterns in each of so many groups. */
  public List<Node> gather(List<Node> weights, IntUnaryOperator groupOf, int count) {
    List<List<Node>> groups = Stream.<List<Node>>generate(ArrayList::new).limit(count).toList();
    for (int pattern = 0; pattern < weights.size(); pattern++) {
      groups.get(groupOf.applyAsInt(pattern)).add(aligned(weights.get(pattern)));
    }
    return reducer.each(groups);
  }

  private Node aligned(Node value) {
    int more = sizing.fraction - value.fraction();
    return graph.isFloat() || more == 0 ? value : value.times(graph.constant(1L << more, more));
  }
}
