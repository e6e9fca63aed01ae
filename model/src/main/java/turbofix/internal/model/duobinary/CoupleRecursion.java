package turbofix.internal.model.duobinary;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.trellis.Trellis;

/** What both recursions of a duo-binary decoder do: add, max*, and take off the largest. */
abstract class CoupleRecursion extends SimpleBlock {
  final Trellis trellis;
  final CoupleSettings settings;
  final List<String> states;

  /** Declares the inputs that both have. */
  CoupleRecursion(
      String name, CoupleCode code, CoupleSettings settings, CoupleMetrics metrics, int stages) {
    super(name, settings.of(name), stages);
    this.settings = settings;
    trellis = code.trellis();
    states = SignalTable.numbered("state", code.states());
    metrics.feed(table);
  }

  /** Declares the state metrics, in the format of this key. */
  final Format declarePath(String key) {
    Format metric = signal("metric").format();
    Format format =
        FormatChoice.requireSaturating(
            name() + "." + key,
            table.choose(key, Format.signed(metric.width(), metric.fraction())));
    table.inner("path", "the state metrics after the step, less the largest", key, states);
    return format;
  }

  /** How it sums its state metrics, its inputs and values in these formats. */
  final LogSums.Sizing sizing(String key, Format other) {
    return settings
        .sums()
        .over(name() + "." + key, signal("path").format(), signal("metric").format(), other);
  }

  /** By a couple's value, its log-weight. */
  final List<Node> values(Graph graph) {
    return Stream.concat(Stream.of(graph.constant(0, 0)), graph.read(signal("metric")).stream())
        .toList();
  }

  /** By Y + 2W, minus the sum of the LLRs of those that are 1. */
  final List<Node> parities(Graph graph) {
    return LogSums.withPriors(
        Collections.nCopies(CoupleCode.VALUES, graph.constant(0, 0)),
        graph.read(signal("parities")));
  }

  final void carry(Graph graph, List<Node> after) {
    Node largest = Node.tree(after, Node::max).named("largest");
    graph.carry(
        signal("path"), after.stream().map(it -> it.minus(largest).knownAtMost(0)).toList());
  }

  /** By label, the branch metrics. */
  final List<Node> branches(List<Node> values, List<Node> parities) {
    return Node.each(
        trellis.labelCount(),
        label -> values.get(valueOf(label)).plus(parities.get(paritiesOf(label))));
  }

  final int valueOf(int label) {
    return trellis.bits(label) % CoupleCode.VALUES;
  }

  final int paritiesOf(int label) {
    return trellis.bits(label) / CoupleCode.VALUES;
  }

  @Override
  public final List<List<String>> facts() {
    return List.of(List.of("states", String.valueOf(trellis.states())));
  }
}
