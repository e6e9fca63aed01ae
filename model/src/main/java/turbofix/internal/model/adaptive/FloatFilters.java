package turbofix.internal.model.adaptive;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/** The filters in float: equations (20) to (23) of Zhang, D'Amours and Yongacoglu (2005). */
final class FloatFilters {
  /** Forgetting makes P grow without end along an input that is always zero. */
  private static final double LARGEST_DIAGONAL = 1e100;

  /** A float graph ignores formats. */
  private static final Format ANY = Format.signed(2, 0);

  private final AdaptiveFilter block;
  private final FilterTaps taps;
  private final Graph graph;
  private final List<Complex> inputs;
  private final List<Node> references;
  private final List<List<Complex>> weights;

  FloatFilters(AdaptiveFilter block, Graph graph) {
    this.block = block;
    this.graph = graph;
    taps = block.taps;
    inputs = new ArrayList<>(Complex.grouped(graph.read(block.signal("received")), taps.parts()));
    graph.read(block.signal("feedback")).forEach(it -> inputs.add(lifted(it)));
    references = graph.read(block.signal("reference"));
    weights = block.weights(graph);
  }

  /** Equation (20), with the plus sign that converges. */
  void nlms(Nlms.Settings settings, int tracksFrom, int unloadsFrom) {
    List<Complex> start = Complex.grouped(graph.read(block.signal("start")), taps.parts());
    Node time = advance(block.signal("count"));
    Node adapting = time.plus(-unloadsFrom).isNegative();
    Node stays = time.plus(-block.shiftSteps()).isNegative().select(graph.real(0), adapting);
    Node step =
        time.plus(-tracksFrom)
            .isNegative()
            .select(graph.real(settings.trainingStep()), graph.real(settings.trackingStep()));
    int window = taps.window();
    Node chips = dot(inputs.subList(0, window), inputs.subList(0, window)).re();
    List<Complex> next = new ArrayList<>();
    for (int user = 0; user < taps.users(); user++) {
      List<Complex> u = taps.of(user, inputs);
      List<Complex> w = weights.get(user);
      Complex error = weightedError(user).times(step);
      List<Complex> moved = new ArrayList<>(w.subList(1, w.size()));
      moved.add(start.get(user));
      List<Complex> kept =
          new UnitCall(graph, "choose", "the weights, or those a tap on")
              .with("stays", ANY, stays)
              .along("w", ANY, w)
              .along("moved", ANY, moved)
              .inPieces(
                  piece(),
                  it ->
                      it.giveEach(
                          "kept",
                          i -> it.at("w", i).when(it.value("stays").re(), it.at("moved", i))))
              .row("kept");
      List<Complex> b = u.subList(window, u.size());
      Complex forward = error.map(it -> it.over(chips.plus(settings.regularizer())));
      next.addAll(add(kept.subList(0, window), u.subList(0, window), forward));
      if (!b.isEmpty()) {
        Node symbols = dot(b, b).re().plus(settings.regularizer());
        next.addAll(add(kept.subList(window, u.size()), b, error.map(it -> it.over(symbols))));
      }
      w.get(0).parts().forEach(it -> graph.write(block.signal("learned"), it));
    }
    graph.carry(block.signal("weight"), Complex.flat(next));
  }

  /**
   * Equation (22). One P over all inputs serves every user, since P less its column k times its row
   * k over P[k][k] is the P of the inputs without k. Only its upper triangle is kept, so that
   * rounding cannot make it lose its symmetry.
   */
  void rls(Rls.Settings settings) {
    int size = taps.inputs();
    SignalSpec state =
        SignalSpec.inner(
            "covariance",
            "P",
            ANY,
            Layout.numbered(Layout.Order.FORWARD, "entry", taps.parts() * size * (size + 1) / 2));
    List<List<Complex>> tops = triangle(state, settings.delta());
    List<Complex> h = Complex.each(size, i -> dot(column(tops, i), inputs));
    Node pivot = dot(inputs, h).re().plus(settings.forgetting());
    Node inverse = graph.real(1).over(pivot);
    List<Complex> gain = scale(h, inverse);
    List<List<Complex>> updated = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      Complex factor = h.get(j).conjugate().map(Node::negated);
      List<Complex> top = add(tops.get(j), gain.subList(0, j + 1), factor);
      updated.add(
          settings.forgetting() == 1 ? top : scale(top, graph.real(1 / settings.forgetting())));
    }
    List<Complex> next = new ArrayList<>();
    for (int user = 0; user < taps.users(); user++) {
      int k = taps.own(user);
      List<Complex> column = column(updated, k);
      Complex share = gain.get(k).map(it -> it.over(column.get(k).re()).negated());
      List<Complex> own = add(taps.of(user, gain), taps.of(user, column), share);
      next.addAll(add(weights.get(user), own, weightedError(user)));
    }
    graph.carry(state, Complex.flat(updated.stream().flatMap(List::stream).toList()));
    graph.carry(block.signal("weight"), Complex.flat(next));
  }

  /** Each column of P down to its diagonal, which is real. */
  private List<List<Complex>> triangle(SignalSpec state, double delta) {
    Node opens = advance(block.signal("started")).plus(-1).isNegative();
    Iterator<Complex> kept = Complex.grouped(graph.state(state), taps.parts()).iterator();
    List<List<Complex>> columns = new ArrayList<>();
    for (int j = 0; j < taps.inputs(); j++) {
      List<Complex> top = new ArrayList<>(Complex.each(j, i -> kept.next()));
      top.add(
          lifted(opens.select(graph.real(1 / delta), kept.next().re().limit(LARGEST_DIAGONAL))));
      columns.add(top);
    }
    return columns;
  }

  private static List<Complex> column(List<List<Complex>> tops, int j) {
    return Complex.each(
        tops.size(), i -> i <= j ? tops.get(j).get(i) : tops.get(i).get(j).conjugate());
  }

  /** Counts the steps in a state, and returns this one's number. */
  private Node advance(SignalSpec counter) {
    Node time = graph.state(counter).get(0);
    graph.carry(counter, List.of(time.plus(1)));
    return time;
  }

  /** Writes (23), and returns the conjugate of (21) times the reference's magnitude. */
  private Complex weightedError(int user) {
    Complex y = dot(weights.get(user), taps.of(user, inputs));
    y.parts().forEach(it -> graph.write(block.signal("estimate"), it));
    Node reference = references.get(user);
    return Complex.real(reference).minus(y).conjugate().times(reference.abs());
  }

  private Complex lifted(Node real) {
    return new Complex(real, taps.parts() == 1 ? null : graph.real(0));
  }

  private Complex dot(List<Complex> a, List<Complex> b) {
    return new UnitCall(graph, "dot", "a^H b")
        .along("a", ANY, a)
        .along("b", ANY, b)
        .inPieces(piece(), it -> it.giveSum("sum", i -> it.at("a", i).dot(it.at("b", i))))
        .sum("sum");
  }

  private List<Complex> add(List<Complex> a, List<Complex> b, Complex c) {
    return new UnitCall(graph, "add", "a + b c")
        .with("c", ANY, c)
        .along("a", ANY, a)
        .along("b", ANY, b)
        .inPieces(
            piece(),
            it -> it.giveEach("sum", i -> it.at("a", i).plus(it.at("b", i).times(it.value("c")))))
        .row("sum");
  }

  private List<Complex> scale(List<Complex> a, Node c) {
    return new UnitCall(graph, "scale", "a c")
        .with("c", ANY, c)
        .along("a", ANY, a)
        .inPieces(piece(), it -> it.giveEach("product", i -> it.at("a", i).times(it.value("c"))))
        .row("product");
  }

  private int piece() {
    return taps.piece(AdaptiveFilter.PIECE);
  }
}
