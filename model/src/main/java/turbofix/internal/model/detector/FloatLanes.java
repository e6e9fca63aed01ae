package turbofix.internal.model.detector;

import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/**
 * The detector's float arithmetic, for the SIMD kernels. {@link FloatElimination} is the plain
 * model.
 */
final class FloatLanes extends DetectorGraph {
  private static final double CERTAIN = 200;

  FloatLanes(Detector detector, Graph graph) {
    super(detector, graph);
  }

  @Override
  Belief believe(Node prior) {
    Graph unit =
        graph.unit(
            "believe",
            "",
            it -> {
              Node odds = it.parameter("llr", spec.llrs().prior()).limit(CERTAIN).negated().exp();
              Node chanceOfZero = it.real(1).over(odds.plus(1));
              it.result("mean", it.real(1).minus(odds).times(chanceOfZero));
              it.result("variance", odds.times(chanceOfZero).times(chanceOfZero).times(4));
            });
    List<Node> results = graph.call(unit, List.of(prior), null);
    return new Belief(results.subList(0, 1), results.get(1));
  }

  @Override
  Node firstResidual(Node value) {
    return value;
  }

  @Override
  Node atLeastZero(Node diagonal) {
    return diagonal.positive();
  }

  /** Zero forcing is the limit of an infinite variance. */
  @Override
  List<Node> pivot(
      Graph unit, Node forcing, Belief belief, List<Node> residual, Node diagonal, boolean weighs) {
    Node v = forcing.select(unit.real(1), belief.variance());
    Node d =
        forcing.isZero()
            ? unit.real(1).over(v.times(diagonal.positive()).plus(1))
            : unit.real(1).overPositive(diagonal);
    return Node.each(
        weighs ? parts + 1 : parts,
        at -> (at == parts ? v : belief.mean().get(at).plus(v.times(residual.get(at)))).times(d));
  }

  @Override
  List<Node> cancel(List<Node> residual, List<Node> coupling, List<Node> estimate) {
    return Node.each(
        parts, part -> residual.get(part).minus(product(coupling, estimate, part, false)));
  }

  @Override
  List<Node> gain(List<Node> coupling, Node weight) {
    return coupling.stream().map(weight::times).toList();
  }

  @Override
  List<Node> reduce(List<Node> entry, List<Node> gain, List<Node> coupling) {
    return Node.each(
        entry.size(), part -> entry.get(part).minus(product(gain, coupling, part, true)));
  }

  @Override
  List<Node> combine(int k) {
    Node diagonal = input.p(k, k).get(0);
    List<Node> sums = Stream.concat(input.u(k).stream(), Stream.of(diagonal)).toList();
    Node average =
        detector.use().averages()
            ? graph.read(
                SignalSpec.input(
                    "coupling", "", spec.matrix(), Layout.of(Layout.Order.ONCE, List.of("mean"))),
                0)
            : diagonal;
    for (int j = 0; j < spec.users(); j++) {
      if (j != k) {
        sums =
            call(
                "interferer",
                "",
                "sums",
                it -> add(it.get(0), it.get(1), it.get(2), it.get(3)),
                new Argument("sums", spec.residual(), sums),
                new Argument("coupling", spec.matrix(), input.coupling(k, j)),
                new Argument("mean", spec.soft(), beliefs.get(j).mean()),
                new Argument(
                    "spread", spec.variance(), List.of(beliefs.get(j).variance(), average)));
      }
    }
    Node d = diagonal.overPositive(sums.get(parts));
    return Stream.concat(sums.stream().limit(parts), Stream.of(diagonal)).map(d::times).toList();
  }

  /** Takes one interferer into u and the disturbance, given its variance and the mean coupling. */
  private List<Node> add(List<Node> sums, List<Node> coupling, List<Node> mean, List<Node> spread) {
    Node power = detector.use().averages() ? spread.get(1) : product(coupling, coupling, 0, true);
    Node disturbance = sums.get(parts).plus(power.times(spread.get(0)));
    return Stream.concat(cancel(sums, coupling, mean).stream(), Stream.of(disturbance)).toList();
  }
}
