package turbofix.internal.model.differential;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/** The maximisation step, Riediger's (22), and the differential decoder behind it. */
public final class BranchDecider extends SimpleBlock {
  public static final String BLOCK = "branch_decider";

  /** Holds +1 and -1. */
  static final Format SIGN = Format.signed(2, 0);

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("sample", "The samples of a symbol's two slots."),
              new FormatSetting("gain", "The gain of a branch, g.")),
          BranchGains.EXAMPLE);
    }
  }

  BranchDecider(Format llr, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 3);
    List<String> parts = List.of("Re", "Im");
    table.input(
        "sample",
        "a slot's sample, r",
        table.choose("sample", Format.signed(9, 5)),
        SignalTable.vector("r", 2));
    table.input(
        "gain",
        "a branch's gain, g",
        table.choose("gain", Format.signed(8, 5)),
        SignalTable.vector("g", 2));
    table.derived("last", "b, for the next step", SIGN, parts);
    table.derivedOutput("symbol", "the decided b", SIGN, parts);
    table.llrOutput(
        "extrinsic", "+1 for a bit that is 0, else -1", llr, SignalTable.numbered("bit", 2));
  }

  /** The paper's (10). */
  static List<Complex> branches(List<Node> samples) {
    List<Complex> r = Complex.grouped(samples, 2);
    return List.of(r.get(0).plus(r.get(1)), r.get(0).minus(r.get(1)).conjugate());
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Complex> p = branches(graph.read(signal("sample")));
    List<Complex> g = Complex.grouped(graph.read(signal("gain")), 2);
    Complex z = g.get(0).dot(p.get(0)).plus(g.get(1).dot(p.get(1)));
    List<Node> turn = decide(graph, z).parts();
    graph.write(signal("extrinsic"), turn.get(0).plus(turn.get(1)).scaled(-1));
    graph.write(signal("extrinsic"), turn.get(0).minus(turn.get(1)).scaled(-1));
  }

  /** It combines the slots with the antennas' own gains, f1 and f2, as Alamouti does. */
  @Override
  protected void inFloat(Graph graph) {
    List<Complex> r = Complex.grouped(graph.read(signal("sample")), 2);
    List<Complex> g = Complex.grouped(graph.read(signal("gain")), 2);
    Complex f1 = g.get(0).plus(g.get(1).conjugate());
    Complex f2 = g.get(0).minus(g.get(1).conjugate());
    Complex z =
        new Complex(
            f1.dot(r.get(0)).re().plus(f2.dot(r.get(1)).re()),
            f2.dot(r.get(0)).parts().get(1).plus(f1.dot(r.get(1)).parts().get(1)));
    decide(graph, z)
        .conjugate()
        .times(new Complex(graph.real(0.5), graph.real(0.5)))
        .parts()
        .forEach(it -> graph.write(signal("extrinsic"), it));
  }

  /** Writes the nearest symbol, and returns it times the conjugate of the one before. */
  private Complex decide(Graph graph, Complex z) {
    Complex before = Complex.grouped(graph.state(signal("last")), 2).get(0);
    Complex b = z.map(it -> it.isNegative().select(graph.constant(-1, 0), graph.constant(1, 0)));
    graph.carry(signal("last"), b.parts()).forEach(it -> graph.write(signal("symbol"), it));
    return before.dot(b);
  }

  @Override
  public List<String> description() {
    return List.of(
        "the detector of differential space-time BPSK",
        "`symbol` has the signs of conj(g1) (r1 + r2) + conj(g2) conj(r1 - r2). `extrinsic` has the Gray bits of the",
        "turn from the symbol before, and zeros in a frame's first step.");
  }
}
