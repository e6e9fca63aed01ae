package turbofix.internal.model.modulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/**
 * Exact sums over a constellation, in float: the soft mapper, and the demapper with its Bayesian
 * estimate.
 *
 * @param hears false for the mapper
 * @param spread null where no estimate is wanted
 */
record FloatMapping(
    List<SignalSpec> table,
    Modulation modulation,
    Labelling labelling,
    boolean hears,
    boolean givesLlrs,
    @Nullable Spread spread) {
  /** A prior of this size stands for certainty. */
  private static final double CERTAIN = 1e6;

  /** Odds beyond this many nats change no sum, and their products stay normal numbers. */
  private static final double NEGLIGIBLE = 50;

  void record(Graph graph) {
    List<Node> u = hears ? graph.read(signal("statistic")) : List.of();
    List<Node> p = hears ? graph.read(signal("precision")) : List.of();
    List<Node> all = graph.read(signal("prior"));
    Node variance = graph.real(0);
    for (int part = 0; part < modulation.parts(); part++) {
      int first = part * modulation.partBits();
      List<Node> priors =
          Node.each(modulation.partBits(), bit -> all.get(first + bit).limit(CERTAIN));
      List<Node> metrics = hears ? metrics(graph, part, priors, u, p.get(0)) : List.of();
      for (int bit = 0; givesLlrs && bit < priors.size(); bit++) {
        Node llr = logRatio(with(metrics, bit, 0), with(metrics, bit, 1));
        graph.write(signal("extrinsic"), llr.minus(priors.get(bit)));
      }
      if (spread != null) {
        List<Node> forMean = hears ? probabilities(graph, metrics) : believed(graph, priors);
        List<Node> forSpread = hears && spread == Spread.PRIOR ? believed(graph, priors) : forMean;
        variance = variance.plus(moments(graph, part, forMean, forSpread));
      }
    }
    if (spread != null) {
      graph.write(signal("variance"), variance);
    }
  }

  private List<Node> metrics(Graph graph, int part, List<Node> priors, List<Node> u, Node p) {
    return eachLabel(
        label -> {
          double real = coordinate(part, label, 0);
          double imaginary = coordinate(part, label, 1);
          Node sum = u.get(0).times(2 * real).plus(u.get(1).times(2 * imaginary));
          if (!modulation.hasConstantEnergy()) {
            sum = sum.minus(p.times(real * real + imaginary * imaginary));
          }
          for (int bit = 0; bit < priors.size(); bit++) {
            sum =
                sum.plus(
                    priors.get(bit).times(graph.real(0.5 - labelling.bit(modulation, label, bit))));
          }
          return sum;
        });
  }

  /** Writes the mean on the axes that a part spans, and returns the mean distance from it. */
  private Node moments(Graph graph, int part, List<Node> forMean, List<Node> forSpread) {
    List<Node> distances = new ArrayList<>();
    for (int axis = part; axis < part + 2 / modulation.parts(); axis++) {
      int along = axis;
      Node mean =
          Node.sum(eachLabel(label -> forMean.get(label).times(coordinate(part, label, along))));
      graph.write(signal("soft"), mean);
      for (int label = 0; label < forSpread.size(); label++) {
        Node offset = mean.plus(-coordinate(part, label, axis));
        distances.add(forSpread.get(label).times(offset.times(offset)));
      }
    }
    return Node.sum(distances);
  }

  private static List<Node> probabilities(Graph graph, List<Node> metrics) {
    if (metrics.size() == 2) {
      return ofBit(graph, metrics.get(0).minus(metrics.get(1)));
    }
    List<Node> weights = weights(metrics, Node.tree(metrics, Node::max));
    Node scale = graph.real(1).over(Node.sum(weights));
    return weights.stream().map(scale::times).toList();
  }

  /** Each label's probability under the priors alone. */
  private List<Node> believed(Graph graph, List<Node> priors) {
    List<List<Node>> bits = priors.stream().map(llr -> ofBit(graph, llr)).toList();
    return eachLabel(
        label ->
            Node.tree(
                Node.each(
                    bits.size(), it -> bits.get(it).get(labelling.bit(modulation, label, it))),
                Node::times));
  }

  private static List<Node> ofBit(Graph graph, Node llr) {
    Node one = graph.real(1);
    Node ofZero = one.minus(one.over(llr.limit(NEGLIGIBLE).exp().plus(1)));
    // Taken from 1, what the limit leaves of an impossible bit rounds to zero.
    return List.of(ofZero, one.minus(ofZero));
  }

  private static Node logRatio(List<Node> zeros, List<Node> ones) {
    Node bestZero = Node.tree(zeros, Node::max);
    Node bestOne = Node.tree(ones, Node::max);
    Node llr = bestZero.minus(bestOne);
    return zeros.size() == 1
        ? llr
        : llr.plus(Node.sum(weights(zeros, bestZero)).over(Node.sum(weights(ones, bestOne))).log());
  }

  private static List<Node> weights(List<Node> metrics, Node largest) {
    return metrics.stream().map(it -> it.minus(largest).limit(NEGLIGIBLE).exp()).toList();
  }

  private List<Node> with(List<Node> metrics, int position, int bit) {
    return IntStream.range(0, metrics.size())
        .filter(label -> labelling.bit(modulation, label, position) == bit)
        .mapToObj(metrics::get)
        .toList();
  }

  private double coordinate(int part, int label, int axis) {
    return modulation.points()[2 * (part * modulation.labels() + label) + axis];
  }

  private List<Node> eachLabel(IntFunction<Node> value) {
    return Node.each(modulation.labels(), value);
  }

  private SignalSpec signal(String name) {
    return SignalSpec.named(table, name);
  }
}
