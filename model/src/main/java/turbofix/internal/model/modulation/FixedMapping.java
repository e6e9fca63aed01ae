package turbofix.internal.model.modulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/**
 * The bit-true mapper and demapper. A mapper is a demapper that hears nothing, and gives only the
 * estimate. A symbol's parts have the same points, so one unit serves each of them.
 *
 * @param demapper null for the mapper
 * @param moments null where no estimate is wanted
 */
record FixedMapping(
    List<SignalSpec> table,
    PointSpec points,
    @Nullable DemapperSpec demapper,
    boolean givesLlrs,
    @Nullable MomentSpec moments) {
  void record(Graph graph) {
    Modulation modulation = points.modulation();
    List<Node> u = demapper == null ? List.of() : graph.read(signal("statistic"));
    List<Node> p = demapper == null ? List.of() : graph.read(signal("precision"));
    List<Node> priors = graph.read(signal("prior"));
    String meaning =
        "the %s points of %s".formatted(modulation.labels(), axes() == 1 ? "one axis" : "a symbol");
    Graph unit = graph.unit("part", meaning, this::part);
    List<Node> spreads = new ArrayList<>();
    for (int part = 0; part < modulation.parts(); part++) {
      List<Node> arguments = new ArrayList<>(u.isEmpty() ? u : u.subList(part, part + axes()));
      arguments.addAll(modulation.hasConstantEnergy() ? List.of() : p);
      arguments.addAll(
          priors.subList(part * modulation.partBits(), (part + 1) * modulation.partBits()));
      String note = axes() == 2 ? null : part == 0 ? "The in-phase part." : "The quadrature part.";
      for (Node result : graph.call(unit, arguments, note)) {
        SignalSpec output = result.signal();
        if (output == null) {
          spreads.add(result.named("spread_" + part));
        } else {
          graph.write(output, result);
        }
      }
    }
    if (moments != null) {
      graph.write(signal("variance"), Node.sum(spreads));
    }
  }

  /** A point is numbered by its label, whose top bit is the one that is sent first. */
  private void part(Graph unit) {
    Modulation modulation = points.modulation();
    List<Node> u =
        Node.each(demapper == null ? 0 : axes(), axis -> parameter(unit, "statistic", axis));
    Node p =
        demapper == null || modulation.hasConstantEnergy() ? null : parameter(unit, "precision", 0);
    List<Node> priors = Node.each(modulation.partBits(), bit -> parameter(unit, "prior", bit));
    List<Node> believed =
        eachLabel(
            label -> {
              Node sum = unit.constant(0, points.prior().fraction());
              for (int bit = 0; bit < priors.size(); bit++) {
                sum = sent(label, bit) == 1 ? sum.minus(priors.get(bit)) : sum;
              }
              return sum.store(signal("prior_metric"));
            });
    List<Node> metrics =
        demapper == null
            ? believed
            : eachLabel(label -> metric(unit, label, believed.get(label), u, p));
    for (int bit = 0; givesLlrs && bit < priors.size(); bit++) {
      Node posterior = logSum(metrics, bit, 0).minus(logSum(metrics, bit, 1));
      unit.result("llr_" + bit, posterior.minus(priors.get(bit)).store(signal("extrinsic")));
    }
    if (moments != null) {
      List<Node> probabilities = probabilities(metrics, moments);
      List<Node> centre =
          Node.each(axes(), axis -> mean(unit, probabilities, axis).store(signal("centre")));
      boolean byPriors = demapper != null && demapper.spread() == Spread.PRIOR;
      List<Node> weights = byPriors ? probabilities(believed, moments) : probabilities;
      unit.result(
          "spread",
          Node.sum(eachLabel(label -> weights.get(label).times(distance(unit, label, centre)))));
    }
  }

  /** What the priors say, plus 2 Re(conj(x) u), less |x|^2 P. */
  private Node metric(Graph unit, int label, Node believed, List<Node> u, @Nullable Node p) {
    Node product =
        Node.sum(Node.each(axes(), axis -> coordinate(unit, label, axis).times(u.get(axis))));
    Node sum = believed.plus(product.scaled(1).store(signal("correlation")));
    if (p != null) {
      Node energy = unit.constant(points.energy(0, label), 2 * points.point().fraction());
      sum = sum.minus(energy.times(p).store(signal("energy")));
    }
    return sum.store(signal("metric"));
  }

  /** max* over the labels with a given bit, from the lowest label up. It never saturates. */
  private Node logSum(List<Node> metrics, int position, int bit) {
    FunctionTable correction = Objects.requireNonNull(demapper).correction();
    Node sum = null;
    for (int label = 0; label < metrics.size(); label++) {
      Node other = metrics.get(label);
      if (sent(label, position) == bit && sum != null) {
        Node larger = sum.max(other).named("larger");
        Node gap = larger.minus(sum.min(other).named("smaller")).knownAtLeast(0);
        sum = larger.plus(gap.lookUp("correction", correction, other.fraction())).named("log_sum");
      } else if (sent(label, position) == bit) {
        sum = other;
      }
    }
    return Objects.requireNonNull(sum);
  }

  private List<Node> probabilities(List<Node> metrics, MomentSpec spec) {
    Node largest = Node.tree(metrics, (a, b) -> a.max(b).named("largest"));
    List<Node> weights =
        eachLabel(
            label -> {
              Node gap = largest.minus(metrics.get(label)).knownAtLeast(0);
              return gap.lookUp("weight", spec.weightTable(), spec.weight().fraction())
                  .entryOf(
                      signal("weight"), it -> StrictMath.exp(-points.metric().toReal(it)), gap);
            });
    // The likeliest point has the table's first weight.
    Node total = Node.sum(weights).knownAtLeast(spec.weightTable().apply(0)).named("total");
    Node scale = total.invert("scale", spec.reciprocalTable(), signal("mantissa"), signal("scale"));
    return eachLabel(label -> weights.get(label).times(scale).store(signal("probability")));
  }

  private Node mean(Graph unit, List<Node> probabilities, int axis) {
    Node sum =
        Node.sum(eachLabel(label -> probabilities.get(label).times(coordinate(unit, label, axis))));
    Node mean = sum.store(signal("soft"));
    unit.result("mean_" + axis, mean);
    return mean;
  }

  private Node distance(Graph unit, int label, List<Node> centre) {
    List<Node> offsets =
        Node.each(
            axes(), axis -> coordinate(unit, label, axis).minus(centre.get(axis)).named("offset"));
    return Node.sum(offsets.stream().map(it -> it.times(it)).toList()).store(signal("distance"));
  }

  private int sent(int label, int position) {
    Labelling labelling = demapper == null ? Labelling.GRAY : demapper.formats().labelling();
    return labelling.bit(points.modulation(), label, position);
  }

  /** The axes that a part spans. */
  private int axes() {
    return 2 / points.modulation().parts();
  }

  private Node coordinate(Graph unit, int label, int axis) {
    return unit.constant(points.coordinate(0, label, axis), points.point().fraction());
  }

  private Node parameter(Graph unit, String name, int number) {
    return unit.parameter(name + "_" + number, signal(name).format());
  }

  private List<Node> eachLabel(IntFunction<Node> value) {
    return Node.each(points.modulation().labels(), value);
  }

  private SignalSpec signal(String name) {
    return SignalSpec.named(table, name);
  }
}
