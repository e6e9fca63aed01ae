package turbofix.internal.model.blind;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/**
 * Turns a frame's correlations into taps. With an extended window it keeps the run of lags that has
 * the most energy, and of equal ones the earliest.
 */
public final class TapSelector extends SimpleBlock {
  public static final String BLOCK = "tap_selector";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(), Estimation.EXAMPLE + "extended-window");
    }
  }

  /** A run of lags that starts at a delay. */
  private record Run(Node energy, Node delay) {}

  private final Estimation estimation;

  public TapSelector(Estimation estimation, Format total) {
    super(BLOCK, Map.of(), 8);
    this.estimation = estimation;
    table.input("total", "the correlator's sums", total, estimation.lagLabels());
    table.derived(
        "correlation",
        "g, a sum over the frame's length",
        estimation.tap(),
        estimation.lagLabels());
    estimation.declareTaps(table);
    if (estimation.reach() > 0) {
      table.derivedOutput(
          "delay", "the lag of the first tap", estimation.delay(), List.of("delay"));
    }
  }

  @Override
  protected void bitTrue(Graph graph) {
    select(graph, total -> estimation.mean(graph, total, 1).store(signal("correlation")));
  }

  @Override
  protected void inFloat(Graph graph) {
    select(graph, total -> total.over(graph.real(estimation.window().steps())));
  }

  private void select(Graph graph, Function<Node, Node> mean) {
    List<Node> correlations = graph.read(signal("total")).stream().map(mean).toList();
    if (estimation.reach() == 0) {
      correlations.forEach(it -> graph.write(signal("taps"), it));
      return;
    }
    List<Node> squares = correlations.stream().map(it -> it.times(it).named("square")).toList();
    List<Run> runs = new ArrayList<>();
    for (int first = 0; first <= 2 * estimation.reach(); first++) {
      Node energy = Node.sum(squares.subList(first, first + estimation.memory() + 1));
      runs.add(new Run(energy.named("energy"), graph.constant(first - estimation.reach(), 0)));
    }
    Node delay = strongest(runs).delay.named("strongest");
    estimation.fromDelay(graph, correlations, delay).forEach(it -> graph.write(signal("taps"), it));
    graph.write(signal("delay"), delay);
  }

  private static Run strongest(List<Run> runs) {
    if (runs.size() == 1) {
      return runs.get(0);
    }
    Run early = strongest(runs.subList(0, runs.size() / 2));
    Run late = strongest(runs.subList(runs.size() / 2, runs.size()));
    Node later = early.energy.minus(late.energy).isNegative();
    return new Run(later.select(late.energy, early.energy), later.select(late.delay, early.delay));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the choice of a blind equaliser's taps",
        "g is each `total` over the frame's %s samples.".formatted(estimation.window().steps()),
        estimation.reach() == 0
            ? "`taps` is g."
            : "`taps` is the run of %s values of g that has the most energy, and `delay` is its first lag."
                .formatted(estimation.memory() + 1));
  }
}
