package turbofix.internal.model.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/**
 * The running sums of the expectation step. That of a trial frequency is turned on by that
 * frequency from symbol to symbol, so it needs no oscillator, and its angle is that of the latest
 * symbol.
 */
public final class SyncSums extends SyncStep {
  public static final String BLOCK = "sync_sums";

  /** Neighbouring frequencies' sums differ by about 1e-4 of their length. */
  private static final int SEARCH_BITS = 15;

  /** A frame's worth of turns then changes a length by no more than 2 to minus this. */
  private static final int TURN_BITS = 18;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("soft", "A symbol's mean, from the mapper."),
              new FormatSetting("variance", "Its variance. Unsigned."),
              new FormatSetting("total", "The sums, as they build up."),
              new FormatSetting("sum", "The sums, as the synchronizer takes them.")),
          SyncShape.EXAMPLE);
    }
  }

  private final Format variance;

  SyncSums(SyncShape shape, Map<String, FormatChoice> choices, Format sample) {
    super(BLOCK, shape, choices, 4);
    double peak = shape.modulation().peak();
    int fraction = hasEnergy() ? 6 : 5;
    table.input("sample", "the corrected samples, y", sample, SyncShape.COMPLEX);
    if (hasSlope()) {
      table.input("slope", "their change with the timing", sample, SyncShape.COMPLEX);
    }
    Format soft = table.choose("soft", SyncShape.signed(peak, fraction));
    table.input("soft", "a symbol's mean, b", soft, SyncShape.COMPLEX);
    variance = table.choose("variance", SyncShape.unsigned(4 * peak * peak, fraction));
    if (hasEnergy()) {
      table.input("variance", "its variance, v", variance, List.of("v"));
    }

    // Half as much again as clean symbols give, and room for a short frame's luck.
    double largest = Math.max(1, shape.mostGain()) * (1.5 * shape.symbols() + 4);
    int guardBits = searches() ? 9 : hasEnergy() ? 4 : 1;
    table.choose("total", SyncShape.signed(largest, shape.sample().fraction() + guardBits));
    int bits = searches() ? SEARCH_BITS : Math.min(SEARCH_BITS, shape.estimation().phaseBits());
    Format sum =
        table.choose("sum", SyncShape.signed(largest, SyncShape.fractionFor(largest, bits)));
    addSums(sum);
  }

  private void addSums(Format sum) {
    List<String> points = pointLabels(shape);
    List<String> all = new ArrayList<>(points);
    all.addAll(hasEnergy() ? List.of("the energy") : List.of());
    all.addAll(hasSlope() ? List.of("the slope") : List.of());
    table.inner("total", "each sum, with this symbol", "total", all);
    table.output("sum", "the sum of conj(b) y", sum, BLOCK + ".sum", points);
    if (hasEnergy()) {
      table.output("energy", "the sum of |b|^2 + v", sum, BLOCK + ".sum", List.of("energy"));
    }
    if (hasSlope()) {
      table.output("slope_sum", "that of Re(conj(b) slope)", sum, BLOCK + ".sum", List.of("slope"));
    }
    if (searches()) {
      List<String> turning = new ArrayList<>(points);
      turning.subList(2 * shape.middle(), 2 * shape.middle() + 2).clear();
      table.inner("turn", "what a trial frequency adds in a symbol", "total", turning);
      table.inner("turned", "each sum, for the next symbol", "total", all);
    }
  }

  static List<String> pointLabels(SyncShape shape) {
    return SignalTable.parts(SignalTable.numbered("point", shape.points()));
  }

  /** The mapper gives it, whether or not this block reads it. */
  Format variance() {
    return variance;
  }

  private boolean searches() {
    return shape.estimates(Parameter.FREQUENCY);
  }

  private boolean hasEnergy() {
    return shape.estimates(Parameter.GAIN);
  }

  private boolean hasSlope() {
    return shape.estimates(Parameter.TIMING);
  }

  private SignalSpec state() {
    return signal(searches() ? "turned" : "total");
  }

  /** What a symbol adds to each sum. It is exact, and so the same in both arithmetics. */
  private List<Node> terms(Graph graph) {
    List<Node> y = graph.read(signal("sample"));
    List<Node> slope = hasSlope() ? graph.read(signal("slope")) : List.of();
    List<Node> b = graph.read(signal("soft"));
    Node real = dot(b, y).named("product_re");
    Node imaginary = b.get(0).times(y.get(1)).minus(b.get(1).times(y.get(0))).named("product_im");
    List<Node> terms =
        new ArrayList<>(Node.each(2 * shape.points(), at -> at % 2 == 0 ? real : imaginary));
    terms.addAll(hasEnergy() ? List.of(dot(b, b).plus(read(graph, "variance"))) : List.of());
    terms.addAll(hasSlope() ? List.of(dot(b, slope)) : List.of());
    return terms;
  }

  private static Node dot(List<Node> a, List<Node> b) {
    return a.get(0).times(b.get(0)).plus(a.get(1).times(b.get(1)));
  }

  private void writeRest(Graph graph, List<Node> totals) {
    if (hasEnergy()) {
      graph.write(signal("energy"), totals.get(2 * shape.points()));
    }
    if (hasSlope()) {
      graph.write(signal("slope_sum"), totals.get(totals.size() - 1));
    }
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> terms = terms(graph);
    List<Node> before = graph.state(state());
    List<Node> totals =
        Node.each(terms.size(), at -> before.get(at).plus(terms.get(at)).store(signal("total")));
    List<Node> sums = Node.each(2 * shape.points(), at -> totals.get(at).store(signal("sum")));
    write(graph, "sum", sums);
    writeRest(graph, totals);

    // A turn changes a total so little that the shorter sum can stand for it in the products.
    List<Node> next = new ArrayList<>(totals);
    int fraction = shape.lengthBits() + TURN_BITS;
    for (int point = 0; point < shape.points(); point++) {
      if (point != shape.middle()) {
        double radians = 2 * Math.PI * shape.trial(point);
        Node sin = constant(graph, StrictMath.sin(radians), fraction);
        Node sag = constant(graph, StrictMath.cos(radians) - 1, fraction);
        Node x = sums.get(2 * point);
        Node y = sums.get(2 * point + 1);
        List<Node> turn =
            List.of(x.times(sag).minus(y.times(sin)), y.times(sag).plus(x.times(sin)));
        for (int part = 0; part < 2; part++) {
          int at = 2 * point + part;
          next.set(at, totals.get(at).plus(turn.get(part).store(signal("turn"))));
        }
      }
    }
    graph.carry(state(), next);
  }

  @Override
  protected void inFloat(Graph graph) {
    List<Node> terms = terms(graph);
    List<Node> before = graph.state(state());
    List<Node> totals = Node.each(terms.size(), at -> before.get(at).plus(terms.get(at)));
    write(graph, "sum", totals.subList(0, 2 * shape.points()));
    writeRest(graph, totals);

    List<Node> next = new ArrayList<>(totals);
    for (int point = 0; point < shape.points(); point++) {
      double cos = StrictMath.cos(2 * Math.PI * shape.trial(point));
      double sin = StrictMath.sin(2 * Math.PI * shape.trial(point));
      Node x = totals.get(2 * point);
      Node y = totals.get(2 * point + 1);
      next.set(2 * point, x.times(cos).minus(y.times(sin)));
      next.set(2 * point + 1, y.times(cos).plus(x.times(sin)));
    }
    graph.carry(state(), next);
  }

  @Override
  public List<String> description() {
    List<String> lines = new ArrayList<>();
    lines.add("the synchroniser's running sums");
    lines.add("A step is one symbol. `sum` adds up conj(`soft`) `sample` from the frame's start.");
    if (searches()) {
      lines.add(
          "It does so for %s frequencies up to %s turns a symbol either way, the lowest first. Each"
              .formatted(shape.points(), (float) -shape.trial(0)));
      lines.add("sum is turned by its frequency from one symbol to the next.");
    }
    return lines;
  }
}
