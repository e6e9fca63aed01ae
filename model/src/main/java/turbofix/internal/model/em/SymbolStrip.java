package turbofix.internal.model.em;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Rom;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/**
 * Takes an Alamouti block's symbols off its samples, by Gallo's (42), and so observes the gains.
 */
public final class SymbolStrip extends SimpleBlock {
  public static final String BLOCK = "symbol_strip";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("soft", "A symbol's mean."),
              new FormatSetting("observation", "A gain as one block shows it.")),
          "system.medium=alamouti channel.modulation=qpsk em.spacing=4 em.packets=1");
    }
  }

  private final Rom pilots;

  SymbolStrip(SignalSpec sample, Format gain, Rom pilots, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 3);
    this.pilots = pilots;
    table.input("sample", sample.meaning(), sample.format(), sample.labels());
    Format soft = table.choose("soft", Format.signed(10, 8));
    table.input("soft", "a symbol's mean, x", soft, SignalTable.vector("x", 2));
    Format observation =
        table.choose("observation", FormatChoice.holding(gain.toReal(gain.max()), gain.fraction()));
    table.output(
        "observation",
        "a look at a gain",
        observation,
        BLOCK + ".observation",
        SignalTable.vector("h", sample.labels().size() / 2));
  }

  private List<Complex> symbols(Graph graph) {
    Node pilot = graph.read(pilots).get(0);
    Complex one = new Complex(graph.constant(1, 0), graph.constant(0, 0));
    return Complex.grouped(graph.read(signal("soft")), 2).stream()
        .map(it -> one.when(pilot, it))
        .toList();
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Complex> r = Complex.grouped(graph.read(signal("sample")), 2);
    List<Complex> x = symbols(graph);
    for (int from = 0; from < 2; from++) {
      for (int at = 0; at < r.size(); at += 2) {
        Complex direct = x.get(from).dot(r.get(at));
        Complex crossed = r.get(at + 1).dot(x.get(1 - from));
        (from == 0 ? direct.plus(crossed) : direct.minus(crossed))
            .parts()
            .forEach(it -> graph.write(signal("observation"), it.scaled(-1)));
      }
    }
  }

  /** The block as it was sent, S, is unitary but for a factor of 2, so the gains are S^H r / 2. */
  @Override
  protected void inFloat(Graph graph) {
    List<Complex> r = Complex.grouped(graph.read(signal("sample")), 2);
    List<Complex> x = symbols(graph);
    List<Complex> second = List.of(x.get(1).conjugate(), x.get(0).conjugate().map(Node::negated));
    for (int at = 0; at < r.size(); at++) {
      int from = 2 * at / r.size();
      int slot = 2 * at % r.size();
      x.get(from)
          .conjugate()
          .times(r.get(slot))
          .plus(second.get(from).conjugate().times(r.get(slot + 1).conjugate()))
          .parts()
          .forEach(it -> graph.write(signal("observation"), it.times(0.5)));
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the removal of Alamouti's symbols from their samples",
        "With an antenna's two samples r and the means x, which are 1 at a pilot, `observation` is",
        "(conj(x1) r1 + x2 conj(r2)) / 2 for the first transmit antenna, and (conj(x2) r1 - x1 conj(r2)) / 2 for the second.");
  }
}
