package turbofix.internal.model.blind;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/** Sums over a frame what an estimate of the taps is made from. Its last word holds the totals. */
public final class TapCorrelator extends SimpleBlock {
  public static final String BLOCK = "tap_correlator";

  /** The setting of the soft symbols' format. */
  public static final String SOFT = BLOCK + ".soft";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("soft", "A symbol's posterior mean, or that of a product of two."),
              new FormatSetting("sum", "The sums over a frame.")),
          Estimation.EXAMPLE + "em");
    }
  }

  private final Estimation estimation;

  public TapCorrelator(Estimation estimation, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 3);
    this.estimation = estimation;
    int fraction = estimation.sample().fraction();
    Format soft = table.choose("soft", Window.signed(1, fraction + 2));
    estimation.declareSample(table);
    table.input("soft", "the symbols' means", soft, estimation.lagLabels());
    List<String> totals = estimation.totalLabels();
    if (estimation.pairs() > 0) {
      List<String> pairs = totals.subList(estimation.lags(), totals.size() - 1);
      table.input("pair", "the mean products of two symbols", soft, pairs);
    }
    Format sum = table.choose("sum", estimation.sum(fraction + 3));
    table.inner("running", "the sums so far", "sum", totals);
    table.output("total", "the sums so far", sum, BLOCK + ".sum", totals);
  }

  /** It only multiplies and adds, so the two forms differ in rounding alone. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node sample = graph.read(signal("sample"), 0);
    List<Node> terms = new ArrayList<>();
    graph.read(signal("soft")).forEach(it -> terms.add(sample.times(it)));
    if (estimation.pairs() > 0) {
      terms.addAll(graph.read(signal("pair")));
    }
    if (estimation.method() == Estimation.Method.EM) {
      terms.add(sample.times(sample));
    }
    List<Node> before = graph.state(signal("running"));
    graph
        .carry(signal("running"), Node.each(terms.size(), at -> before.get(at).plus(terms.get(at))))
        .forEach(it -> graph.write(signal("total"), it));
  }

  @Override
  public List<String> description() {
    boolean em = estimation.method() == Estimation.Method.EM;
    return List.of(
        "the correlator of a blind equaliser",
        "In step k, `soft` has the mean of symbol k - n for each lag n from %s to %s, or 0 outside the frame."
            .formatted(-estimation.reach(), estimation.memory() + estimation.reach()),
        "`total` has the sum so far of `sample` times each of them"
            + (em ? ", then that of each `pair`, then that of r^2." : "."));
  }
}
