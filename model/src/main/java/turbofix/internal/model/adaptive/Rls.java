package turbofix.internal.model.adaptive;

import static turbofix.internal.model.FormatChoice.integerBits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/**
 * Filters that learn by recursive least squares. The bit-true form keeps P as U D U^H, with a unit
 * upper triangle U, and updates it by Bierman's method. In the place of D it stores the energies E
 * = 1 / D, which only gather squares. So P stays positive under any rounding, and the small late
 * updates, which D would lose, are not small in E.
 */
public final class Rls extends AdaptiveFilter {
  public static final String BLOCK = "rls";

  /** The factors grow with the square of this. */
  private static final int MAX_TAPS = 128;

  private static final int FORGETTING_FRACTION = 16;
  private static final int INDEX_BITS = 8;
  private static final int RECIPROCAL_FRACTION = 18;

  /** The kernels' reciprocal takes no more. */
  private static final int DIVISOR_BITS = 24;

  /** An energy that has saturated only makes the filter forget, so it need hold no more steps. */
  private static final int REMEMBERED_STEPS = 4096;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          AdaptiveFilter.formats(
              new FormatSetting("residual", "f = U^H u."),
              new FormatSetting("energy", "E = 1 / D. Unsigned."),
              new FormatSetting("diagonal", "D. Unsigned."),
              new FormatSetting("gain", "v = D f, and g = U v."),
              new FormatSetting("pivot", "The running sum of conj(f) v. Unsigned."),
              new FormatSetting("inverse", "1 / pivot. Unsigned."),
              new FormatSetting("rotation", "conj(f) over the pivot before."),
              new FormatSetting("factor", "An entry of U.")),
          AsyncMedium.EXAMPLE + " adaptive.filter=rls adaptive.feedback=current");
    }
  }

  /**
   * A design's choices.
   *
   * @param forgetting the factor lambda
   * @param delta P starts as the identity over this
   */
  public record Settings(double forgetting, double delta, Map<String, FormatChoice> formats)
      implements Adaptation {
    public Settings {
      if (!(forgetting >= 0.9 && forgetting <= 1)) {
        throw new DesignException(
            "adaptive.forgetting", "adaptive.forgetting must be from 0.9 to 1");
      }
      if (!(delta >= 0.001 && delta <= 100)) {
        throw new DesignException("adaptive.delta", "adaptive.delta must be from 0.001 to 100");
      }
    }

    @Override
    public AdaptiveFilter block(Surroundings around) {
      if (around.taps().length() > MAX_TAPS) {
        throw new DesignException(
            "adaptive.filter",
            "an RLS filter can have at most %s taps, and these chips and users need %s; set adaptive.filter = nlms"
                .formatted(MAX_TAPS, around.taps().length()));
      }
      return new Rls(this, around);
    }
  }

  /** What a column hands to those after it. */
  private record Partial(List<Complex> gain, Node pivot, Node inverse) {}

  private final Settings settings;
  private final ColumnTree tree;
  private final Reciprocal diagonalTable;
  private final Reciprocal inverseTable;
  private final long forgetting;

  private Rls(Settings settings, Adaptation.Surroundings around) {
    super(BLOCK, settings.formats, 4 * around.taps().inputs() + 16, around);
    this.settings = settings;
    tree = new ColumnTree(taps);
    forgetting = Math.round(Math.scalb(settings.forgetting, FORGETTING_FRACTION));
    // In the first step, v is u / delta and the last pivot is |u|^2 / delta. Later ones are
    // smaller.
    double size = Math.sqrt(Math.max(1, around.power()));
    int steps = Math.min(REMEMBERED_STEPS, around.training() + around.data());
    int energyBits = integerBits(settings.delta + steps * size * size);
    int pivotBits = integerBits(1 + around.energy() / settings.delta) + 2;
    table.choose("residual", signed(integerBits(size) + 4, 8));
    Format energy = table.choose("energy", divisor(energyBits));
    Format diagonal = unsigned(integerBits(1 / settings.delta), RECIPROCAL_FRACTION);
    diagonalTable = reciprocal(energy, "diagonal", diagonal, INDEX_BITS);
    table.choose(
        "gain",
        signed(integerBits(3 * size / Math.sqrt(taps.parts()) / Math.min(1, settings.delta)), 15));
    Format pivot = FormatChoice.requireOne("rls.pivot", table.choose("pivot", divisor(pivotBits)));
    inverseTable = reciprocal(pivot, "inverse", unsigned(1, RECIPROCAL_FRACTION), INDEX_BITS);
    table.choose("rotation", signed(integerBits(size) + 2, 14));
    table.choose("factor", signed(4, 13));
    table.choose("correction", signed(2, 15));
    table.choose("weight", signed(4, 13));
    declareSignals();
  }

  private static Format divisor(int integerBits) {
    return unsigned(integerBits, Math.max(8, Math.min(12, DIVISOR_BITS - integerBits)));
  }

  private void declareSignals() {
    List<String> columns = SignalTable.numbered("column", tree.columns().size());
    List<String> entries = new ArrayList<>();
    for (int at = 0; at < columns.size(); at++) {
      for (String row : SignalTable.numbered("row", tree.columns().get(at).above().size())) {
        entries.add(columns.get(at) + ": " + row);
      }
    }
    declareInputs();
    table.derived("started", "1 after a step", Format.unsigned(1, 0), List.of("the frame"));
    table.inner("residual", "f = U^H u", "residual", taps.inParts(columns));
    table.mantissa("energy_mantissa", diagonalTable, columns);
    table.inner("diagonal", "D = 1 / E", "diagonal", columns);
    table.inner("scaled", "v = D f", "gain", taps.inParts(columns));
    table.inner("pivot", "the pivot before, plus conj(f) v", "pivot", columns);
    table.mantissa("pivot_mantissa", inverseTable, columns);
    table.inner("inverse", "1 / pivot", "inverse", columns);
    table.inner("rotation", "p = conj(f) / the pivot before", "rotation", taps.inParts(columns));
    if (forgets()) {
      table.inner("gathered", "E + f p", "energy", columns);
    }
    table.inner("energy", "lambda (E + f p)", "energy", columns);
    table.inner("gain", "g + U v", "gain", taps.inParts(entries));
    table.inner("factor", "U - g p", "factor", taps.inParts(entries));
    declareOutputs();
    table.inner("correction", "c = conj(e) / pivot", "correction", taps.inParts(taps.userNames()));
    table.inner("weight", "w + c g", "weight", taps.byUser(it -> tapsOf(it, taps.inputNames())));
  }

  private boolean forgets() {
    return forgetting < 1L << FORGETTING_FRACTION;
  }

  /** A user's taps are in the order of its columns. */
  private <T> List<T> tapsOf(int user, List<T> all) {
    return tree.columns().get(tree.last(user)).inputs().stream().map(all::get).toList();
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Complex> u = regressors(graph);
    List<Node> references = graph.read(signal("reference"));
    List<Partial> partials = updateFactors(graph, u);
    List<List<Complex>> weights = weights(graph);
    List<Complex> next = new ArrayList<>();
    for (int user = 0; user < taps.users(); user++) {
      Partial last = partials.get(tree.last(user));
      Complex error = error(graph, weights.get(user), tapsOf(user, u), references.get(user));
      Complex c = error.conjugate().times(last.inverse).store(signal("correction"));
      next.addAll(
          new UnitCall(graph, "update", "w + c g")
              .with("c", format("correction"), c)
              .along("w", format("weight"), weights.get(user))
              .along("g", format("gain"), last.gain)
              .inPieces(
                  taps.piece(PIECE / 2),
                  it ->
                      it.giveEach("next", i -> added(it, "w", "g", "c", i).store(signal("weight"))))
              .row("next"));
    }
    graph.carry(signal("weight"), Complex.flat(next));
  }

  private List<Partial> updateFactors(Graph graph, List<Complex> u) {
    Node started = graph.state(signal("started")).get(0);
    graph.carry(signal("started"), List.of(graph.constant(1, 0)));
    List<Node> energies = graph.state(signal("energy"));
    List<Complex> factors = Complex.grouped(graph.state(signal("factor")), taps.parts());
    Partial first =
        new Partial(
            List.of(),
            constant(graph, "pivot", settings.forgetting),
            constant(graph, "inverse", 1 / settings.forgetting));
    List<Partial> partials = new ArrayList<>();
    List<Node> nextEnergies = new ArrayList<>();
    List<Complex> nextFactors = new ArrayList<>();
    for (ColumnTree.Column column : tree.columns()) {
      Partial before = column.before() == ColumnTree.NONE ? first : partials.get(column.before());
      List<Complex> above = column.above().stream().map(u::get).toList();
      List<Complex> old = factors.subList(nextFactors.size(), nextFactors.size() + above.size());
      List<Complex> terms = new ArrayList<>(products(graph, "factor", old, above));
      terms.add(u.get(column.input()));
      UnitCall.Results head =
          new UnitCall(graph, "head", "what a column does once: its v, pivot, rotation and energy")
              .with("f", format("residual"), Complex.sum(terms).store(signal("residual")))
              .with("running", format("started"), started)
              .with("old_energy", format("energy"), energies.get(partials.size()))
              .with("old_pivot", format("pivot"), before.pivot)
              .with("old_inverse", format("inverse"), before.inverse)
              .once(this::head);
      UnitCall.Results body =
          new UnitCall(graph, "entries", "g + U v and U - g p, for some rows of a column")
              .with("v", format("gain"), head.value("v"))
              .with("p", format("rotation"), head.value("p"))
              .along("entry", format("factor"), old)
              .along("g", format("gain"), before.gain)
              .inPieces(taps.piece(PIECE / 2), this::entries);
      List<Complex> gain = new ArrayList<>(body.row("next_g"));
      gain.add(head.value("v"));
      partials.add(new Partial(gain, head.value("new_pivot").re(), head.value("new_inverse").re()));
      nextEnergies.add(head.value("new_energy").re());
      nextFactors.addAll(body.row("next_entry"));
    }
    graph.carry(signal("energy"), nextEnergies);
    graph.carry(signal("factor"), Complex.flat(nextFactors));
    return partials;
  }

  private void head(UnitCall.Inside unit) {
    Complex f = unit.value("f");
    Node delta = constant(unit.graph(), "energy", settings.delta);
    // Forgetting wears down the energy of a silent input. It stops where D would saturate.
    Format diagonal = format("diagonal");
    long least = Math.max(1, format("energy").quantize(1 / diagonal.toReal(diagonal.max())));
    Node energy =
        unit.value("running").re().select(unit.value("old_energy").re(), delta).atLeast(least);
    Node d =
        energy.invert("diagonal", diagonalTable, signal("energy_mantissa"), signal("diagonal"));
    Complex v = f.times(d).store(signal("scaled"));
    Node pivot = unit.value("old_pivot").re().plus(f.dot(v).re()).store(signal("pivot"));
    Node inverse =
        pivot
            .max(constant(unit.graph(), "pivot", settings.forgetting))
            .invert("inverse", inverseTable, signal("pivot_mantissa"), signal("inverse"));
    Complex p = f.conjugate().times(unit.value("old_inverse").re()).store(signal("rotation"));
    Node gathered = energy.plus(f.times(p).re());
    if (forgets()) {
      Node lambda = unit.graph().constant(forgetting, FORGETTING_FRACTION);
      gathered = gathered.store(signal("gathered")).times(lambda);
    }
    unit.give("v", v);
    unit.give("p", p);
    unit.give("new_pivot", Complex.real(pivot));
    unit.give("new_inverse", Complex.real(inverse));
    unit.give("new_energy", Complex.real(gathered.store(signal("energy"))));
  }

  private void entries(UnitCall.Inside unit) {
    unit.giveEach("next_g", i -> added(unit, "g", "entry", "v", i).store(signal("gain")));
    unit.giveEach(
        "next_entry",
        i ->
            unit.at("entry", i)
                .minus(unit.at("g", i).times(unit.value("p")))
                .store(signal("factor")));
  }

  /** One row's value, plus another's times a factor. */
  private static Complex added(
      UnitCall.Inside unit, String row, String other, String factor, int i) {
    return unit.at(row, i).plus(unit.at(other, i).times(unit.value(factor)));
  }

  private Node constant(Graph graph, String signal, double value) {
    return graph.constant(format(signal).quantize(value), format(signal).fraction());
  }

  @Override
  protected void inFloat(Graph graph) {
    new FloatFilters(this, graph).rls(settings);
  }

  @Override
  public List<String> description() {
    return description(
        "RLS",
        "P is U D U^H, and E = 1 / D. Column by column, with a pivot that starts as lambda:",
        "  f = U^H u     v = f / E     p = conj(f) / pivot     pivot += conj(f) v",
        "  E = lambda (E + f p)     and for each row at once, g += U v and U -= g p",
        "A column's own v is the next row of g. After a user's last column, w += g conj(e) / pivot.",
        "Users share the columns of the taps that they start with. In a frame's first step, U is the",
        "identity, E is delta and w is zero.");
  }
}
