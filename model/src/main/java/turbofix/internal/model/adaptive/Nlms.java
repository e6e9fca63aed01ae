package turbofix.internal.model.adaptive;

import static turbofix.internal.model.FormatChoice.integerBits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/**
 * Filters that learn by normalised least mean squares. Each iteration goes on from the weights of
 * the last, so they shift in ahead of a frame and out after it, one tap in each step.
 */
public final class Nlms extends AdaptiveFilter {
  public static final String BLOCK = "nlms";

  private static final int STEP_FRACTION = 12;
  private static final int INDEX_BITS = 6;
  private static final Format CONDITION = Format.unsigned(1, 0);

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          AdaptiveFilter.formats(
              new FormatSetting("energy", "The squared length of the chips or symbols. Unsigned."),
              new FormatSetting("inverse", "1 over that. Unsigned.")),
          AsyncMedium.EXAMPLE);
    }
  }

  /**
   * A design's choices.
   *
   * @param regularizer is added to each squared length
   */
  public record Settings(
      double trainingStep,
      double trackingStep,
      double regularizer,
      Map<String, FormatChoice> formats)
      implements Adaptation {
    public Settings {
      if (!(trainingStep >= 0.001 && trainingStep < 2)) {
        throw new DesignException(
            "adaptive.training_step", "adaptive.training_step must be from 0.001 to below 2");
      }
      if (!(trackingStep == 0 || (trackingStep >= 0.001 && trackingStep < 2))) {
        throw new DesignException(
            "adaptive.tracking_step", "adaptive.tracking_step must be 0, or from 0.001 to below 2");
      }
      if (!(regularizer >= 1e-12 && regularizer <= 100)) {
        throw new DesignException(
            "adaptive.regularizer", "adaptive.regularizer must be from 1e-12 to 100");
      }
    }

    @Override
    public AdaptiveFilter block(Surroundings around) {
      return new Nlms(this, around);
    }
  }

  private final Settings settings;
  private final Reciprocal inverseTable;

  private Nlms(Settings settings, Adaptation.Surroundings around) {
    super(BLOCK, settings.formats, 8, around);
    this.settings = settings;
    // An update is about the step size times the error, over the energy.
    int energyBits = integerBits(Math.max(taps.window() * around.power(), taps.symbols()));
    Format energy = table.choose("energy", unsigned(energyBits + 2, 8));
    inverseTable = reciprocal(energy, "inverse", unsigned(8, energyBits + 7), INDEX_BITS);
    table.choose("correction", signed(2, energyBits + 9));
    // A symbol of +-1 often makes an update a tie, and rounding those outward would add up.
    Format weight = table.choose("weight", signed(3, energyBits + 7).with(Rounding.HALF_EVEN));

    List<String> users = taps.inParts(taps.userNames());
    List<String> lengths = new ArrayList<>(List.of("chips"));
    lengths.addAll(SignalTable.numbered("symbols of user", taps.users()));
    Format count = Format.unsigned(integerBits(unloadsFrom() + 1), 0);
    table.input("start", "the weight that shifts in", weight, users);
    declareInputs();
    table.derived("count", "the steps so far", count, List.of("the frame"));
    table.inner("energy", "a + |u|^2", "energy", lengths);
    table.mantissa("mantissa", inverseTable, lengths);
    table.inner("inverse", "1 / energy", "inverse", lengths);
    declareOutputs();
    List<String> halves = taps.byUser(user -> List.of("chips", "symbols"));
    table.inner("correction", "c = step conj(e) / energy", "correction", halves);
    table.inner("weight", "w + c u", "weight", taps.byUser(it -> taps.of(it, taps.inputNames())));
    table.output("learned", "the weight that shifts out", weight, BLOCK + ".weight", users);
  }

  @Override
  int shiftSteps() {
    return taps.length();
  }

  int tracksFrom() {
    return shiftSteps() + around.training();
  }

  int unloadsFrom() {
    return tracksFrom() + around.data();
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Complex> u = regressors(graph);
    List<Node> references = graph.read(signal("reference"));
    List<Complex> start = Complex.grouped(graph.read(signal("start")), taps.parts());
    Node count = graph.state(signal("count")).get(0);
    graph.carry(signal("count"), List.of(count.plus(graph.constant(1, 0))));
    Node loading = count.minus(graph.constant(shiftSteps(), 0)).isNegative().named("loading");
    Node unloading = graph.constant(unloadsFrom() - 1, 0).minus(count).isNegative();
    Node shifts = loading.select(graph.constant(1, 0), unloading).named("shifts");
    Node training = count.minus(graph.constant(tracksFrom(), 0)).isNegative().named("training");
    Node step =
        training
            .select(stepSize(graph, settings.trainingStep), stepSize(graph, settings.trackingStep))
            .named("step_size");

    List<Node> inverses = inverses(graph, u);
    List<List<Complex>> weights = weights(graph);
    List<Complex> next = new ArrayList<>();
    for (int user = 0; user < taps.users(); user++) {
      List<Complex> w = weights.get(user);
      List<Complex> own = taps.of(user, u);
      Complex stepped = error(graph, w, own, references.get(user)).conjugate().times(step);
      List<Complex> shifted = new ArrayList<>(w.subList(1, w.size()));
      shifted.add(start.get(user));
      for (int half = 0; half < 2; half++) {
        int from = half * taps.window();
        int to = half == 0 ? taps.window() : taps.length();
        Node inverse = inverses.get(half * (user + 1));
        next.addAll(
            new UnitCall(graph, "update", "w + c u, where a shift takes the next tap's w")
                .with("shift", CONDITION, shifts)
                .with("c", format("correction"), stepped.times(inverse).store(signal("correction")))
                .along("w", format("weight"), w.subList(from, to))
                .along("behind", format("weight"), shifted.subList(from, to))
                .along("u", format("regressor"), own.subList(from, to))
                .inPieces(taps.piece(PIECE), it -> it.giveEach("next", i -> updated(it, i)))
                .row("next"));
      }
      w.get(0).parts().forEach(it -> graph.write(signal("learned"), it));
    }
    graph.carry(signal("weight"), Complex.flat(next));
  }

  private Complex updated(UnitCall.Inside unit, int tap) {
    Complex kept = unit.at("behind", tap).when(unit.value("shift").re(), unit.at("w", tap));
    return kept.plus(unit.at("u", tap).times(unit.value("c"))).store(signal("weight"));
  }

  private static Node stepSize(Graph graph, double size) {
    return graph.constant(Math.round(Math.scalb(size, STEP_FRACTION)), STEP_FRACTION);
  }

  /** 1 over the energy of the chips, and then over that of each user's symbols. */
  private List<Node> inverses(Graph graph, List<Complex> u) {
    List<Node> energies = new ArrayList<>(List.of(energy(graph, u.subList(0, taps.window()))));
    Node symbols = energy(graph, u.subList(taps.window(), u.size())).named("symbol_energy");
    energies.addAll(Node.each(taps.users(), it -> symbols.minus(u.get(taps.own(it)).norm())));
    Format format = format("energy");
    Node regularizer = graph.constant(format.quantize(settings.regularizer), format.fraction());
    return energies.stream()
        .map(it -> it.plus(regularizer).knownAtLeast(0).store(signal("energy")).atLeast(1))
        .map(it -> it.invert("inverse", inverseTable, signal("mantissa"), signal("inverse")))
        .toList();
  }

  private Node energy(Graph graph, List<Complex> u) {
    return new UnitCall(graph, "squares", "the sum of |u|^2")
        .along("u", format("regressor"), u)
        .inPieces(
            taps.piece(PIECE), it -> it.giveSum("sum", i -> Complex.real(it.at("u", i).norm())))
        .sum("sum")
        .re();
  }

  @Override
  protected void inFloat(Graph graph) {
    new FloatFilters(this, graph).nlms(settings, tracksFrom(), unloadsFrom());
  }

  @Override
  public List<String> description() {
    return description(
        "NLMS",
        "  w += step conj(e) u / (a + |u|^2), for the chips and the symbols apart",
        "In a frame's first %s steps, and from step %s on, the weights also shift by a tap: `start`"
            .formatted(shiftSteps(), unloadsFrom()),
        "enters at the last, and `learned` is the first. The step size changes at step %s."
            .formatted(tracksFrom()));
  }
}
