package turbofix.internal.model.kl;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.OpeningBlock;

/** Works out the gains from their coefficients. */
public final class Synthesis extends OpeningBlock {
  public static final String BLOCK = "kl_synthesis";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(Projection.BASIS), Analysis.EXAMPLE);
    }
  }

  private final Smoothing smoothing;
  private final BasisRoms roms;

  Synthesis(
      Smoothing smoothing,
      Format coefficient,
      Port gains,
      String setting,
      Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 5, smoothing.opening() != null);
    this.smoothing = smoothing;
    table.input(
        "coefficient",
        "a coefficient of the gains",
        coefficient,
        smoothing.labels(smoothing.rank()));
    roms = new BasisRoms(smoothing, Basis::synthesis, table.choose("basis", BasisRoms.USUAL));
    if (hasTwoAxes()) {
      table.derived(
          "current",
          "a tone's coefficient at this time",
          coefficient,
          smoothing.labels(smoothing.tones().rank()));
    }
    table.output("gain", "the estimate", gains.format(), setting, smoothing.streamLabels());
  }

  private boolean hasTwoAxes() {
    return roms.hasTones() && roms.hasTimes();
  }

  @Override
  protected void bitTrue(Graph graph, Node opening) {
    Iterator<Complex> next = Complex.grouped(graph.read(signal("coefficient")), 2).iterator();
    List<Complex> tone = roms.tone(graph);
    List<Node> time = roms.time(graph, opening);
    for (int stream = 0; stream < smoothing.streams(); stream++) {
      List<Complex> terms = new ArrayList<>();
      for (Complex entry : tone) {
        Complex current = Complex.sum(time.stream().map(it -> next.next().times(it)).toList());
        terms.add(entry.times(hasTwoAxes() ? current.store(signal("current")) : current));
      }
      Complex.sum(terms).parts().forEach(it -> graph.write(signal("gain"), it));
    }
  }

  @Override
  protected void inFloat(Graph graph, boolean opening) {
    List<Complex> coefficients = Complex.grouped(graph.read(signal("coefficient")), 2);
    List<Complex> row = roms.both(graph, opening);
    for (int first = 0; first < coefficients.size(); first += row.size()) {
      List<Complex> own = coefficients.subList(first, first + row.size());
      Complex.sum(Complex.each(row.size(), it -> own.get(it).times(row.get(it))))
          .parts()
          .forEach(it -> graph.write(signal("gain"), it));
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the expansion of a channel's %s coefficients".formatted(smoothing.rank()),
        "`gain` is the sum of each `coefficient` times its basis vector at this step. A window has %s steps."
            .formatted(smoothing.estimated()));
  }
}
