package turbofix.internal.model.modulation;

import static turbofix.internal.model.step.SignalTable.numbered;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Layout.Order;
import turbofix.internal.fixedpoint.Layout.Slot;
import turbofix.internal.fixedpoint.SignalSpec;

/**
 * What the bit-true mapper and demapper report to a probe, in dataflow order. A step is a symbol,
 * and a round is one of its parts.
 */
final class MappingSignals {
  static final String DETECTOR = "detector";

  private final String block;
  private final PointSpec points;
  private final Modulation modulation;
  private final List<String> labels;
  private final List<SignalSpec> signals = new ArrayList<>();

  private MappingSignals(String block, PointSpec points) {
    this.block = block;
    this.points = points;
    modulation = points.modulation();
    labels = numbered("label", modulation.labels());
  }

  static List<SignalSpec> ofMapper(PointSpec points, MomentSpec spec, String reader) {
    MappingSignals list = new MappingSignals(MapperSpec.BLOCK, points);
    list.addPriors();
    list.addMoments(spec, Spread.POSTERIOR, reader);
    return List.copyOf(list.signals);
  }

  static List<SignalSpec> ofDemapper(DemapperSpec spec, String reader) {
    MappingSignals list = new MappingSignals(DemapperSpec.BLOCK, spec.points());
    Layout complex = Layout.of(List.of("Re", "Im"));
    list.signals.add(SignalSpec.input("statistic", "u", spec.formats().statistic(), complex));
    list.signals.add(
        SignalSpec.input("precision", "P", spec.formats().precision(), Layout.single("P")));
    list.addPriors();
    list.addLikelihoods(spec);
    if (spec.estimates()) {
      list.addMoments(spec.moments(), spec.spread(), reader);
    }
    return list.signals.stream()
        .map(reader.equals(DETECTOR) ? it -> it : withoutVariance(reader))
        .toList();
  }

  /** For a reader that has no setting for the variance. */
  static UnaryOperator<SignalSpec> withoutVariance(String reader) {
    return it -> (reader + ".variance").equals(it.setting()) ? it.setBy(null) : it;
  }

  private void addPriors() {
    signals.add(
        SignalSpec.input("prior", "the prior LLR, L", points.prior(), eachBit()).signedAsLlr());
    addMetric("prior_metric", "minus the sum of L over a label's ones");
  }

  private void addLikelihoods(DemapperSpec spec) {
    addMetric("correlation", "2 Re(conj(x) u)");
    if (!modulation.hasConstantEnergy()) {
      addMetric("energy", "|x|^2 P");
    }
    addMetric("metric", "a point's log-likelihood");
    add(
        SignalSpec.output(
                "extrinsic", "a bit's posterior LLR less L", spec.formats().extrinsic(), eachBit())
            .signedAsLlr(),
        spec.formats().setting());
  }

  /** The formats of the mean and the variance are settings of the block that reads them. */
  private void addMoments(MomentSpec spec, Spread spread, String reader) {
    List<String> weighed = new ArrayList<>(labels);
    List<String> sums = new ArrayList<>(List.of("the sum"));
    if (spread == Spread.PRIOR) {
      labels.forEach(label -> weighed.add(label + " under the priors"));
      sums.add("the sum under the priors");
    }
    Format weight = spec.weight();
    String setting = block + ".weight";
    Layout axes = byPart(modulation.parts() == 1 ? List.of("Re", "Im") : List.of("the value"));
    add(SignalSpec.inner("weight", "exp(metric - largest)", weight, byPart(weighed)), setting);
    signals.add(spec.reciprocalTable().mantissaSignal("mantissa", byPart(sums)));
    add(SignalSpec.inner("scale", "1 / the sum of weights", weight, byPart(sums)), setting);
    add(SignalSpec.inner("probability", "weight times scale", weight, byPart(weighed)), setting);
    add(SignalSpec.output("soft", "the mean, b", spec.soft(), axes), reader + ".soft");
    add(SignalSpec.inner("centre", "b, as a point", points.point(), axes), block + ".point");
    add(
        SignalSpec.inner("distance", "|x - b|^2", spec.variance(), byPart(labels)),
        reader + ".variance");
    Layout last = new Layout(Order.FORWARD, () -> List.of(new Slot("v", modulation.parts() - 1)));
    add(
        SignalSpec.output("variance", "the mean distance", spec.variance(), last),
        reader + ".variance");
  }

  private void addMetric(String name, String meaning) {
    add(SignalSpec.inner(name, meaning, points.metric(), byPart(labels)), block + ".metric");
  }

  private void add(SignalSpec signal, String setting) {
    signals.add(signal.setBy(setting).unbounded());
  }

  private Layout eachBit() {
    return byPart(numbered("bit", modulation.partBits()));
  }

  private Layout byPart(List<String> values) {
    return new Layout(
        Order.FORWARD,
        () -> {
          List<Slot> slots = new ArrayList<>();
          for (int part = 0; part < modulation.parts(); part++) {
            String axis = modulation.parts() == 1 ? "" : part == 0 ? " in phase" : " in quadrature";
            for (String value : values) {
              slots.add(new Slot(value + axis, part));
            }
          }
          return slots;
        });
  }
}
