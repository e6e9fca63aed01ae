package turbofix.internal.model.kl;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/** Projects observations of the gains on a basis. */
public final class Analysis extends Projection {
  public static final String BLOCK = "kl_analysis";

  /** Gives a design with all of the filter's blocks, and both of its axes. */
  static final String EXAMPLE =
      "system.medium=alamouti em.ofdm=true em.spacing=2 em.packets=1 em.doppler=0.03 ofdm.tones=4 ofdm.taps=2";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(BASIS, TOTAL, COEFFICIENT), EXAMPLE);
    }
  }

  private final BasisRoms roms;

  Analysis(Smoothing smoothing, Format observation, Map<String, FormatChoice> choices) {
    super(BLOCK, smoothing, observation, choices);
    roms = new BasisRoms(smoothing, Basis::analysis, table.choose("basis", BasisRoms.USUAL));
    if (hasTwoAxes()) {
      double largest = 2 * observation.toReal(observation.max());
      int more = 1 + FormatChoice.integerBits(smoothing.tones().analysis().numRows) / 2;
      Format term = FormatChoice.holding(largest, observation.fraction() + more);
      table.derived(
          "term",
          "its share of a tone's coefficient",
          term,
          smoothing.labels(smoothing.tones().rank()));
    }
    addTotals(1);
  }

  private boolean hasTwoAxes() {
    return roms.hasTones() && roms.hasTimes();
  }

  @Override
  protected void bitTrue(Graph graph, Node opening) {
    List<Complex> observations = observations(graph);
    List<Complex> tone = roms.tone(graph);
    List<Node> time = roms.time(graph, opening);
    Iterator<Complex> before = totals(graph).iterator();
    List<Complex> after = new ArrayList<>();
    for (Complex observation : observations) {
      for (Complex entry : tone) {
        Complex exact = entry.dot(observation);
        Complex term = hasTwoAxes() ? exact.store(signal("term")) : exact;
        time.forEach(it -> after.add(before.next().plus(term.times(it))));
      }
    }
    leave(graph, after);
  }

  @Override
  protected void inFloat(Graph graph, boolean opening) {
    List<Complex> observations = observations(graph);
    List<Complex> row = roms.both(graph, opening);
    List<Complex> before = totals(graph);
    leave(
        graph,
        Complex.each(
            before.size(),
            it ->
                row.get(it % row.size())
                    .dot(observations.get(it / row.size()))
                    .plus(before.get(it))));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the projection of a channel's gains on %s basis vectors".formatted(smoothing.rank()),
        "Each step adds `observation`, times the conjugate of the basis at that step, to a stream's totals.",
        windowing());
  }
}
