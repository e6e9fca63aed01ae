package turbofix.internal.model.kl;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Rom;

/**
 * Corrects the coefficients pilot by pilot, by Senol's (38). The gains of (39) and (40) depend on
 * no sample, so they are worked out beforehand, for one N0.
 */
public final class Sequential extends Projection {
  public static final String BLOCK = "kl_sequential";

  private static final Format GAIN = Format.signed(14, 13);

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              BASIS,
              new FormatSetting("gain", "A gain of the recursion, shifted in the same way."),
              new FormatSetting("surprise", "An observation less its prediction."),
              TOTAL,
              COEFFICIENT),
          "system.medium=ofdm ofdm.tones=7 ofdm.taps=2 kl.spacing=2 kl.estimator=sequential");
    }
  }

  private final Rom basis;
  private final Rom gains;

  /** A coefficient's strength is its variance, and the basis gives the observations from them. */
  Sequential(
      Smoothing smoothing, double noise, Format observation, Map<String, FormatChoice> choices) {
    super(BLOCK, smoothing, observation, choices);
    Basis tones = smoothing.tones();
    Format entry = table.choose("basis", BasisRoms.USUAL);
    basis = BasisRoms.rom("tone_basis", "The basis across tones", entry, tones.analysis(), 2, 1);
    gains =
        BasisRoms.rom("gain", "The gains", table.choose("gain", GAIN), gains(tones, noise), 2, 1);
    table.derived(
        "rounded", "a total, for the prediction", coefficient, smoothing.labels(tones.rank()));
    table.choose(
        "surprise",
        FormatChoice.holding(observation.toReal(observation.max()), observation.fraction() + 1));
    table.inner(
        "surprise", "the observation less its prediction", "surprise", smoothing.streamLabels());
    addTotals(1);
  }

  /** A row for each pilot. */
  private static ZMatrixRMaj gains(Basis tones, double noise) {
    TapTracker tracker =
        new TapTracker(Matrices.diagonal(tones.rank(), it -> tones.strengths()[it]), noise);
    ZMatrixRMaj all = new ZMatrixRMaj(tones.analysis().numRows, tones.rank());
    for (int pilot = 0; pilot < all.numRows; pilot++) {
      ZMatrixRMaj gain = tracker.observe(tones.analysis(), pilot);
      System.arraycopy(gain.data, 0, all.data, all.getIndex(pilot, 0), 2 * tones.rank());
    }
    return all;
  }

  @Override
  protected void bitTrue(Graph graph, Node opening) {
    Complex observation = observations(graph).get(0);
    List<Complex> row = Complex.grouped(graph.read(basis), 2);
    List<Complex> gain = Complex.grouped(graph.read(gains), 2);
    List<Complex> before = totals(graph);
    // The prediction takes the rounded coefficients, which keeps its multipliers narrow.
    List<Complex> terms =
        Complex.each(row.size(), it -> row.get(it).times(before.get(it).store(signal("rounded"))));
    Complex surprise = observation.minus(Complex.sum(terms)).store(signal("surprise"));
    leave(graph, Complex.each(row.size(), it -> before.get(it).plus(gain.get(it).times(surprise))));
  }

  @Override
  protected void inFloat(Graph graph, boolean opening) {
    List<Complex> observed = observations(graph);
    List<Complex> row = Complex.grouped(graph.read(basis), 2);
    List<Complex> before = totals(graph);
    Complex error =
        IntStream.range(0, row.size())
            .mapToObj(it -> before.get(it).times(row.get(it)))
            .reduce(observed.get(0), Complex::minus);
    List<Complex> gain = Complex.grouped(graph.read(gains), 2);
    leave(graph, Complex.each(row.size(), it -> error.times(gain.get(it)).plus(before.get(it))));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the sequential estimator of a channel's %s coefficients".formatted(smoothing.rank()),
        "A step is one pilot. The totals so far predict its `observation`, and each then moves by its gain",
        "times the difference.",
        windowing());
  }
}
