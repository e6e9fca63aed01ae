package turbofix.internal.model.kl;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.OpeningBlock;
import turbofix.internal.model.step.Rom;

/** A block that gathers a window's observations into coefficients, which it keeps as its state. */
abstract class Projection extends OpeningBlock {
  static final FormatSetting BASIS = new FormatSetting("basis", BasisRoms.HELP);
  static final FormatSetting TOTAL = new FormatSetting("total", "A coefficient so far.");
  static final FormatSetting COEFFICIENT =
      new FormatSetting("coefficient", "The same, as it is passed on.");

  final Smoothing smoothing;

  /** The automatic format of the coefficients. */
  final Format coefficient;

  private final @Nullable Rom starts;

  Projection(
      String name, Smoothing smoothing, Format observation, Map<String, FormatChoice> choices) {
    super(name, choices, 4, smoothing.opening() != null);
    this.smoothing = smoothing;
    table.input("observation", "a noisy look at a gain", observation, smoothing.streamLabels());
    double largest = observation.toReal(observation.max()) * smoothing.growth();
    coefficient = FormatChoice.holding(largest, observation.fraction());
    starts =
        smoothing.windows() == 1
            ? null
            : Rom.marks(
                "starts", "1 in a window's first step", smoothing.observed(), 1, it -> it == 0);
  }

  /** The rounding errors of all steps add up in a total, so it has more fraction bits. */
  final void addTotals(int guardBits) {
    int more = guardBits + FormatChoice.integerBits(smoothing.observed()) / 2;
    List<String> labels = smoothing.labels(smoothing.rank());
    table.choose(
        "total",
        FormatChoice.holding(coefficient.toReal(coefficient.max()), coefficient.fraction() + more));
    table.inner("total", "a coefficient so far", "total", labels);
    Format given = table.choose("coefficient", coefficient);
    table.output("coefficient", "the same, rounded", given, name() + ".coefficient", labels);
  }

  /** The totals that this step starts from. */
  final List<Complex> totals(Graph graph) {
    List<Node> kept = graph.state(signal("total"));
    if (starts == null) {
      return Complex.grouped(kept, 2);
    }
    Node fresh = graph.read(starts).get(0);
    return Complex.grouped(
        kept.stream().map(it -> fresh.select(graph.constant(0, it.fraction()), it)).toList(), 2);
  }

  final void leave(Graph graph, List<Complex> totals) {
    graph
        .carry(signal("total"), Complex.flat(totals))
        .forEach(it -> graph.write(signal("coefficient"), it));
  }

  final List<Complex> observations(Graph graph) {
    return Complex.grouped(graph.read(signal("observation")), 2);
  }

  final String windowing() {
    return "`coefficient` is complete in the last step of each window of %s, and the next starts from zeros."
        .formatted(smoothing.observed());
  }
}
