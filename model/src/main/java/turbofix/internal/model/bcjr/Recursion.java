package turbofix.internal.model.bcjr;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.isi.PatternMetrics;
import turbofix.internal.model.isi.Reducer;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.trellis.Fan;

/**
 * The forward or the backward recursion of the BCJR equaliser. The backward one gets its steps from
 * the last to the first. Both give the state metrics as they are ahead of each step.
 */
public final class Recursion extends SimpleBlock {
  public static final String FORWARD = "bcjr_forward";
  public static final String BACKWARD = "bcjr_backward";

  /** Up to here a step has no units, so that its hardware takes a word in each cycle. */
  private static final int MOST_INLINE_BRANCHES = 64;

  /** The forward one's registration. */
  public static final class ForwardKind extends BlockKind {
    public ForwardKind() {
      super(
          FORWARD,
          List.of(new FormatSetting("alpha", "Forward state metrics, less the largest.")),
          PatternMetrics.EXAMPLE);
    }
  }

  /** The backward one's. */
  public static final class BackwardKind extends BlockKind {
    public BackwardKind() {
      super(
          BACKWARD,
          List.of(new FormatSetting("beta", "Backward state metrics, less the largest.")),
          PatternMetrics.EXAMPLE);
    }
  }

  private final IsiTrellis trellis;
  private final boolean forward;
  private final SignalSpec output;
  private final LogSums.Sizing sizing;

  /** The name is {@link #FORWARD} or {@link #BACKWARD}. */
  public Recursion(String name, IsiTrellis trellis, Map<String, FormatChoice> choices) {
    super(name, choices, 4);
    this.trellis = trellis;
    forward = name.equals(FORWARD);
    String key = forward ? "alpha" : "beta";
    String setting = name + "." + key;
    trellis.declareBranches(table);
    Format format =
        table.choose(key, Format.signed(trellis.metric().width(), trellis.metric().fraction()));
    sizing = trellis.rule().over(setting, format, trellis.metric(), trellis.prior());
    List<String> states = trellis.stateLabels();
    table.inner("path", "the state metrics after the step, less the largest", key, states);
    output = table.output(key, "the state metrics ahead of the step", format, setting, states);
    if (forward) {
      table.llrOutput(
          "copy",
          "the priors, for the blocks that follow",
          trellis.prior(),
          null,
          trellis.window().newBitLabels());
    }
  }

  /** Its state metrics. */
  public SignalSpec output() {
    return output;
  }

  /** Only {@link LogSums} has arithmetic of its own, and that has both forms. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> metrics = graph.read(signal("metric"));
    List<Node> priors = graph.read(signal("prior"));
    List<Node> before = graph.state(signal("path"));
    int branches = before.size() << priors.size();
    boolean inline = branches <= MOST_INLINE_BRANCHES;
    Fan fan = forward ? trellis.trellis().forward() : trellis.trellis().backward();
    List<Node> after =
        new LogSums(graph, sizing, inline)
            .combine(fan, before, LogSums.withPriors(metrics, priors));
    Reducer maximum = new Reducer(graph, "largest", inline, it -> Node.tree(it, Node::max));
    Node largest = maximum.each(List.of(after)).get(0).named("largest");
    graph.carry(
        signal("path"), after.stream().map(it -> it.minus(largest).knownAtMost(0)).toList());
    before.forEach(it -> graph.write(output, it));
    if (forward) {
      priors.forEach(it -> graph.write(signal("copy"), it));
    }
  }

  @Override
  public long memoryBits() {
    return (long) trellis.window().steps() * trellis.trellis().states() * output.format().width();
  }

  @Override
  public List<List<String>> facts() {
    return List.of(List.of("states", String.valueOf(trellis.trellis().states())));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the %s recursion of a BCJR equaliser with %s states"
            .formatted(forward ? "forward" : "backward", trellis.trellis().states()),
        "A state is the last symbols' bits, with the newest lowest. A branch weighs its pattern's `metric`,",
        "less the `prior` of each new bit that is 1. All state metrics are 0 in a frame's first step.",
        forward
            ? "`alpha` is of the states before a step. `copy` repeats `prior`, which needs no interleaver then."
            : "The steps come from the last to the first, and `beta` is of the states after a step.");
  }
}
