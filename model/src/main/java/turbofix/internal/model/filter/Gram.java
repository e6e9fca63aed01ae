package turbofix.internal.model.filter;

import static turbofix.internal.model.FormatChoice.integerBits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/** The half of a matched filter that runs once for each matrix: P, and the scale that u shares. */
public final class Gram extends FilterBlock {
  public static final String BLOCK = "gram";
  public static final String CHANNEL = BLOCK + ".channel";

  /** An error in the scale is common to u and P, and only misjudges the noise. */
  private static final int SCALE_FRACTION = 6;

  private static final int INDEX_BITS = 4;

  /** The share of the ceiling to aim at, which leaves room for the error of so small a table. */
  private static final double AIM = 15.0 / 16;

  private static final int MOST_HEADROOM = 4095;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("channel", "The channel estimate, H."),
              new FormatSetting("scale", "1 / N0, and what the ceiling leaves of it. Unsigned."),
              new FormatSetting("correlation", "H^H H."),
              new FormatSetting(
                  "headroom", "1 over the largest diagonal entry of that. Unsigned.")),
          EXAMPLE);
    }
  }

  private final int scaleBits;
  private final Reciprocal headroomTable;
  private final int aimFraction;
  private final long aim;

  /** It writes P to a port, and sizes its formats for a believed Eb/N0 in dB. */
  public Gram(FilterShape shape, Map<String, FormatChoice> choices, Port p, double maxEbn0Db) {
    super(BLOCK, shape, choices, 6);
    double peak = shape.strength().peakGain();
    double ceiling = shape.strength().ceiling();
    double leastNoise = shape.strength().noise().applyAsDouble(maxEbn0Db);
    double largestScale = Math.min(1 / leastNoise, ceiling / shape.strength().leastGain());
    scaleBits = integerBits(largestScale);
    aimFraction = SCALE_FRACTION - integerBits(ceiling);
    aim = Math.round(Math.scalb(AIM * ceiling, aimFraction));

    // The rounding errors of all columns add up in a sample.
    int finer = integerBits(shape.columns()) / 2;
    Format channel =
        table.choose("channel", FormatChoice.holding(Math.sqrt(peak), sampleFraction() + finer));
    Format scale =
        table.choose("scale", Format.unsigned(scaleBits + SCALE_FRACTION, SCALE_FRACTION));
    Format correlation =
        table.choose(
            "correlation", FormatChoice.holding(4 * peak, sumFraction(p, 2 * channel.fraction())));
    int fine = integerBits(4 * peak) + SCALE_FRACTION;
    int whole = integerBits(Math.min(MOST_HEADROOM, 2 * largestScale / ceiling));
    Format headroom = table.choose("headroom", Format.unsigned(whole + fine, fine));
    headroomTable =
        new Reciprocal(correlation, INDEX_BITS, FormatChoice.requireOne("gram.headroom", headroom));

    List<String> entries = shape.real() ? realTriangle() : SignalTable.triangle(shape.columns());
    addChannel(channel);
    table.input("inverse_noise", "1 / N0", scale, List.of("1 / N0"));
    table.inner("correlation", "C = H^H H", "correlation", entries);
    table.mantissa("strongest_mantissa", headroomTable, List.of("column"));
    table.inner("headroom", "1 over the largest C[k][k]", "headroom", List.of("column"));
    table.output("scale", "s, at most 1 / N0", scale, "gram.scale", List.of("s"));
    table.output("precision", "P = s C", p.format(), p.signal(), entries);
  }

  private List<String> realTriangle() {
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < shape.columns(); i++) {
      entries.addAll(labels("P[" + i + "]", shape.columns()).subList(i, shape.columns()));
    }
    return entries;
  }

  /** With these fraction bits, rounding a sample adds under 1/384 to the least believed noise. */
  int sampleFraction() {
    return (scaleBits + 1) / 2 + 3;
  }

  /** The fraction bits that a sum needs, if the scale is to multiply it on its way to a port. */
  int sumFraction(Port output, int exact) {
    return Math.min(exact, output.format().fraction() + scaleBits);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> h = graph.read(signal("channel"));
    Node inverseNoise = graph.read(signal("inverse_noise"), 0);
    Graph energy =
        graph.unit(
            "energy",
            "the sum of |a|^2",
            unit -> {
              List<Node> a = vector(unit, "a", "channel");
              unit.result("correlation", realProduct(a, a));
            });
    List<Node> diagonal = new ArrayList<>();
    List<Node> entries = new ArrayList<>();
    for (int i = 0; i < shape.columns(); i++) {
      diagonal.addAll(graph.call(energy, column(h, i), null));
      entries.add(diagonal.get(i));
      for (int j = i + 1; j < shape.columns(); j++) {
        entries.addAll(correlate(graph, column(h, i), "channel", column(h, j)));
      }
    }
    Node strongest = Node.tree(diagonal, Node::max).atLeast(1).named("strongest");
    Node limit =
        strongest
            .invert("headroom", headroomTable, signal("strongest_mantissa"), signal("headroom"))
            .times(graph.constant(aim, aimFraction));
    Node scale = inverseNoise.min(limit.named("limit")).store(signal("scale"));
    graph.write(signal("scale"), scale);
    entries.forEach(entry -> graph.write(signal("precision"), entry.times(scale)));
  }

  /** A float P has no ceiling. */
  @Override
  protected void inFloat(Graph graph) {
    List<Node> h = graph.read(signal("channel"));
    Node scale = graph.read(signal("inverse_noise"), 0);
    graph.write(signal("scale"), scale);
    for (int i = 0; i < shape.columns(); i++) {
      for (int j = i; j < shape.columns(); j++) {
        correlate(graph, column(h, i), "channel", column(h, j))
            .subList(0, i == j ? 1 : shape.parts())
            .forEach(part -> graph.write(signal("precision"), part.times(scale)));
      }
    }
  }

  @Override
  public List<String> description() {
    return described(
        "the Gram matrix of a %s x %s channel".formatted(shape.rows(), shape.columns()),
        "A step is one matrix H, column by column, as `channel`. With 1 / N0 as `inverse_noise`:",
        "  C = H^H H     s = min(1 / N0, %s / largest C[k][k])     P = s C"
            .formatted(Math.scalb((double) aim, -aimFraction)),
        "`scale` is s, and `precision` is the upper triangle of P by rows, with a real diagonal.");
  }
}
