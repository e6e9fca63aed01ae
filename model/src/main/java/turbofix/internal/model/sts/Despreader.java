package turbofix.internal.model.sts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/** The RAKE's fingers: each takes the scrambling code off one path, and sums over a segment. */
public final class Despreader extends SimpleBlock {
  public static final String BLOCK = "despreader";

  static final String EXAMPLE =
      "system.medium=sts sts.antennas=2 sts.diversity=adaptive sts.chips=4 sts.paths=2";

  /** A sample has unit mean power. */
  private static final double LARGEST_SAMPLE = 3.9;

  private static final double DEVIATIONS = 4;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("sample", "The received chips, scaled to unit mean power."),
              new FormatSetting("finger", "A path's sum over one segment.")),
          EXAMPLE);
    }
  }

  private final int chips;
  private final int paths;
  private final double largestFinger;

  /** Its formats suit any noise density from this one up. */
  Despreader(StsLink link, Map<String, FormatChoice> choices, double leastNoise) {
    super(BLOCK, choices, 4);
    Spreading spreading = link.spreading;
    chips = spreading.segment(spreading.safest());
    paths = link.multipath.mostPaths();
    double own = link.ownPower(spreading.fastest(), paths);
    double ownShare = own / (own + leastNoise + link.othersPower(paths));
    largestFinger = DEVIATIONS * (chips * Math.sqrt(ownShare) + Math.sqrt(chips));

    // Rounding adds under 1/300 to what disturbs a sample, and less to a finger.
    int fraction = 3 + (int) Math.round(-log2(1 - ownShare) / 2);
    Format sample = table.choose("sample", signed(LARGEST_SAMPLE, fraction));
    int coarser = (int) (log2(spreading.segment(spreading.fastest())) / 2);
    int fingerFraction = Math.min(sample.fraction(), fraction + 1 - coarser);
    Format finger = table.choose("finger", signed(largestFinger, fingerFraction));

    table.input("sample", "the received chips, r", sample, SignalTable.vector("r", window(link)));
    table.input(
        "chip",
        "the scrambling code, c: 1, -1, or 0 after a short segment",
        Format.signed(2, 0),
        SignalTable.numbered("chip", chips));
    table.output(
        "finger",
        "f[l], the sum of c[n] r[n + l]",
        finger,
        BLOCK + ".finger",
        SignalTable.vector("f", paths));
  }

  /** The samples that a segment's paths reach. */
  static int window(StsLink link) {
    return link.spreading.segment(link.spreading.safest()) + link.multipath.mostPaths() - 1;
  }

  /** From one window to the next. A walker's stride is fixed, so varying segments get their own. */
  static int advance(StsLink link) {
    return link.spreading.isAdaptive()
        ? window(link)
        : link.spreading.segment(link.spreading.safest());
  }

  static double log2(double value) {
    return StrictMath.log(value) / StrictMath.log(2);
  }

  /** The last fraction bits give way to the limits on a signal. */
  static Format signed(double largest, int fraction) {
    int whole = 1 + FormatChoice.integerBits(largest);
    int kept =
        Math.min(Math.min(fraction, FormatChoice.MAX_FRACTION), FormatChoice.MAX_WIDTH - whole);
    return Format.signed(whole + kept, kept);
  }

  double largestFinger() {
    return largestFinger;
  }

  @Override
  protected void bitTrue(Graph graph) {
    despread(
        graph,
        unit -> {
          List<Node> r = parameters(unit, "r", "sample");
          List<Node> c = parameters(unit, "c", "chip");
          Node sum = Node.sum(Node.each(chips, n -> r.get(n).times(c.get(n))));
          unit.result("sum", sum.store(signal("finger")));
        });
  }

  @Override
  protected void inFloat(Graph graph) {
    despread(
        graph,
        unit -> {
          List<Node> r = parameters(unit, "r", "sample");
          List<Node> c = parameters(unit, "c", "chip");
          Node sum = unit.real(0);
          for (int n = 0; n < chips; n++) {
            sum = sum.plus(c.get(n).times(r.get(n)));
          }
          unit.result("sum", sum);
        });
  }

  private void despread(Graph graph, Consumer<Graph> correlate) {
    List<Node> r = graph.read(signal("sample"));
    List<Node> c = graph.read(signal("chip"));
    Graph unit = graph.unit("correlate", "the sum of c[n] r[n]", correlate);
    for (int at = 0; at < 2 * paths; at++) {
      int first = at;
      List<Node> arguments = new ArrayList<>(Node.each(chips, n -> r.get(first + 2 * n)));
      arguments.addAll(c);
      String note = "Path %s, %s part.".formatted(at / 2, at % 2 == 0 ? "real" : "imaginary");
      graph.write(signal("finger"), graph.call(unit, arguments, note).get(0));
    }
  }

  private List<Node> parameters(Graph unit, String name, String input) {
    return Node.each(chips, n -> unit.parameter(name + n, signal(input).format()));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the despreader for L = %s paths and segments of %s chips".formatted(paths, chips),
        "A step is one segment: its scrambling code c as `chip`, and as `sample` the received chips r",
        "that its paths reach. For each path l, `finger` is the sum of c[n] r[n + l].");
  }
}
