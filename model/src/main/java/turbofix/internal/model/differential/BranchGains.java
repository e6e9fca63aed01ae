package turbofix.internal.model.differential;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/** The expectation step, Riediger's (21): the gains of both branches from decided symbols. */
public final class BranchGains extends SimpleBlock {
  public static final String BLOCK = "branch_gains";
  static final String EXAMPLE = "system.medium=differential system.code=uncoded";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(new FormatSetting("total", "The sum of conj(b) p so far.")), EXAMPLE);
    }
  }

  /** No decision depends on the gains' scale, so a shift stands for the division. */
  private final int shift;

  BranchGains(int window, BranchDecider decider, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 2);
    shift = FormatChoice.integerBits(2 * window - 1);
    SignalSpec sample = decider.signal("sample");
    SignalSpec gain = decider.signal("gain");
    table.input("sample", sample.meaning(), sample.format(), sample.labels());
    table.input("symbol", "the decided b", BranchDecider.SIGN, decider.signal("symbol").labels());
    double largest = Math.scalb(gain.format().toReal(gain.format().max()), shift);
    table.choose("total", FormatChoice.holding(largest, sample.format().fraction()));
    table.inner("total", "the sum of conj(b) p", "total", gain.labels());
    table.output(
        "gain", gain.meaning(), gain.format(), BranchDecider.BLOCK + ".gain", gain.labels());
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Complex> p = BranchDecider.branches(graph.read(signal("sample")));
    Complex b = Complex.grouped(graph.read(signal("symbol")), 2).get(0);
    List<Complex> before = Complex.grouped(graph.state(signal("total")), 2);
    graph
        .carry(
            signal("total"),
            Complex.flat(Complex.each(2, i -> before.get(i).plus(b.dot(p.get(i))))))
        .forEach(it -> graph.write(signal("gain"), it.scaled(-shift)));
  }

  @Override
  protected void inFloat(Graph graph) {
    List<Complex> r = Complex.grouped(graph.read(signal("sample")), 2);
    Complex conjugate = Complex.grouped(graph.read(signal("symbol")), 2).get(0).conjugate();
    List<Node> terms =
        Complex.flat(
            List.of(
                r.get(0).plus(r.get(1)).times(conjugate),
                r.get(0).conjugate().minus(r.get(1).conjugate()).times(conjugate)));
    List<Node> before = graph.state(signal("total"));
    graph
        .carry(signal("total"), Node.each(4, at -> before.get(at).plus(terms.get(at))))
        .forEach(it -> graph.write(signal("gain"), it.times(Math.pow(0.5, shift))));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the gains of differential space-time BPSK's two branches",
        "With p1 = r1 + r2 and p2 = conj(r1 - r2), `gain` is the sum so far of conj(`symbol`) p, over %s."
            .formatted(1 << shift));
  }
}
