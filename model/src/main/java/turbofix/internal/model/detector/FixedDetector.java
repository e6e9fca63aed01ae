package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/**
 * The bit-true detector's arithmetic. Every product is rounded into a named signal before it is
 * added to anything; each part of a complex product is exact until then.
 */
final class FixedDetector extends DetectorGraph {
  FixedDetector(Detector detector, Graph graph) {
    super(detector, graph);
  }

  @Override
  Belief believe(Node prior) {
    Node magnitude = prior.abs().named("magnitude");
    Node size =
        magnitude.lookUp("soft", spec.llrs().soft(), spec.soft().fraction()).named("soft_size");
    Node b =
        prior
            .isNegative()
            .select(size.negated(), size)
            .entryOf(
                signal("soft"), llr -> DetectorSpec.meanOf(spec.llrs().prior().toReal(llr)), prior);
    Node v =
        magnitude
            .lookUp("variance", spec.llrs().variance(), spec.variance().fraction())
            .entryOf(
                signal("variance"),
                llr -> DetectorSpec.varianceOf(spec.llrs().prior().toReal(llr)),
                prior);
    return new Belief(List.of(b), v);
  }

  @Override
  Node firstResidual(Node value) {
    return value.store(signal("first_residual"));
  }

  @Override
  Node atLeastZero(Node diagonal) {
    return diagonal.atLeast(0).named("diagonal");
  }

  /** Zero forcing leaves the 1 out of the pivot. */
  @Override
  List<Node> pivot(
      Graph unit, Node forcing, Belief belief, List<Node> residual, Node diagonal, boolean weighs) {
    Node v = belief.variance();
    Node noise = forcing.select(unit.constant(0, spec.pivot().fraction()), one(unit));
    Node scaled = v.times(atLeastZero(diagonal)).store(signal("scaled_diagonal"));
    Node pivot = noise.plus(scaled).atLeast(spec.smallestPivot()).store(signal("pivot"));
    Node d =
        pivot.invert(
            "reciprocal", spec.reciprocalTable(), signal("mantissa"), signal("reciprocal"));
    List<Node> results = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      Node b = belief.mean().get(part).store(signal("mean"));
      Node heard = v.times(residual.get(part)).store(signal("scaled_residual"));
      results.add(b.plus(heard).store(signal("numerator")).times(d).store(signal("estimate")));
    }
    if (weighs) {
      results.add(v.times(d).store(signal("weight")));
    }
    return results;
  }

  @Override
  List<Node> cancel(List<Node> residual, List<Node> coupling, List<Node> estimate) {
    return Node.each(
        parts,
        part -> {
          Node interference =
              product(coupling, estimate, part, false).store(signal("interference"));
          return residual.get(part).minus(interference).store(signal("residual"));
        });
  }

  @Override
  List<Node> gain(List<Node> coupling, Node weight) {
    return Node.each(parts, part -> coupling.get(part).times(weight).store(signal("gain")));
  }

  @Override
  List<Node> reduce(List<Node> entry, List<Node> gain, List<Node> coupling) {
    return Node.each(
        entry.size(),
        part -> {
          Node change = product(gain, coupling, part, true).store(signal("change"));
          return entry.get(part).minus(change).store(signal("entry"));
        });
  }

  /**
   * Cancels every interferer's mean from u[k], then divides u[k] and P[k][k] by the ratio of all
   * that disturbs symbol k to the noise alone.
   */
  @Override
  List<Node> combine(int k) {
    Node diagonal = atLeastZero(input.p(k, k).get(0));
    Node own = diagonal.store(signal("mrc_diagonal")).atLeast(spec.smallestPivot()).named("own");
    Node c = invert(own, "mrc_diagonal_mantissa", "mrc_inverse");
    List<List<Node>> shares = new ArrayList<>();
    for (int j = 0; j < spec.users(); j++) {
      if (j != k) {
        shares.add(
            call(
                "interferer",
                "what symbol j adds to u[k], part by part, and then to the disturbance",
                "share",
                it -> interferer(it.get(0), it.get(1), it.get(2).get(0), it.get(3).get(0)),
                new Argument("coupling", spec.coupling(), input.coupling(k, j)),
                new Argument("soft_j", spec.soft(), beliefs.get(j).mean()),
                new Argument("variance_j", spec.variance(), List.of(beliefs.get(j).variance())),
                new Argument("inverse", spec.reciprocal(), List.of(c))));
      }
    }
    IntFunction<Node> sum =
        at ->
            shares.isEmpty()
                ? graph.constant(0, 0)
                : Node.sum(shares.stream().map(it -> it.get(at)).toList());
    Node d =
        invert(
            one(graph).plus(sum.apply(parts)).store(signal("mrc_pivot")),
            "mrc_mantissa",
            "mrc_reciprocal");
    List<Node> results = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      Node residual = input.u(k).get(part).minus(sum.apply(part)).store(signal("mrc_residual"));
      results.add(residual.times(d).store(signal("mrc_statistic")));
    }
    results.add(diagonal.times(d).store(signal("mrc_precision")));
    return results;
  }

  private List<Node> interferer(List<Node> coupling, List<Node> mean, Node variance, Node c) {
    Node w = variance.times(c).store(signal("mrc_weight"));
    List<Node> shares =
        new ArrayList<>(
            Node.each(
                parts, it -> product(coupling, mean, it, false).store(signal("mrc_interference"))));
    List<Node> gain = Node.each(parts, it -> coupling.get(it).times(w).store(signal("mrc_gain")));
    // g has the phase of P[k][j], so this is |P[k][j]|^2 v / P[k][k].
    shares.add(product(gain, coupling, 0, true).atLeast(0).store(signal("mrc_leak")));
    return shares;
  }

  private Node invert(Node pivot, String mantissa, String result) {
    return pivot.invert("mrc_reciprocal", spec.reciprocalTable(), signal(mantissa), signal(result));
  }

  private Node one(Graph owner) {
    return owner.constant(spec.pivot().quantize(1), spec.pivot().fraction());
  }
}
