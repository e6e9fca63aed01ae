package turbofix.internal.model.likelihood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.step.Words;

/**
 * Turns a group's u and P into a code symbol's log-likelihoods, less their largest. Antenna a sends
 * c[a], which is +1 where the element's bit a is 0. The detector before it and the decoder after it
 * decide all its formats.
 */
public final class Likelihoods extends SimpleBlock {
  public static final String BLOCK = "likelihood";

  private static final int CORNER_STEPS = 32;
  private static final int RANDOM_WORDS = 128;

  /** Shares of the output's range. Larger inputs saturate all but the likeliest element. */
  private static final List<Double> SIZES = List.of(1.0 / 16, 0.25, 1.0);

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(), "system.receiver=wnra system.users=1 wnra.paths=1");
    }
  }

  private final int antennas;

  private final SignalSpec statistic;
  private final SignalSpec precision;
  private final SignalSpec llr;

  public Likelihoods(int antennas, Format u, Format p, Format output) {
    super(BLOCK, Map.of(), 2);
    this.antennas = antennas;
    statistic = table.input("statistic", "u", u, SignalTable.vector("u", antennas));
    precision = table.input("precision", "P", p, SignalTable.triangle(antennas));
    llr =
        table.output(
            "llr",
            "a log-likelihood, less the largest",
            output,
            "decoder.llr",
            SignalTable.numbered("element", 1 << antennas));
  }

  /** As c is real, only the real parts of u and of P off its diagonal count. */
  @Override
  protected void bitTrue(Graph graph) {
    List<Node> u = graph.read(statistic);
    List<Node> p = graph.read(precision);
    List<Node> halves = new ArrayList<>(Collections.nCopies(1 << antennas, graph.constant(0, 0)));
    for (int a = 0; a < antennas; a++) {
      add(halves, u.get(2 * a).named("u_" + a), 1 << a, false);
      for (int b = a + 1; b < antennas; b++) {
        add(halves, p.get(entry(a, b)).named("p_" + a + "_" + b), 1 << a | 1 << b, true);
      }
    }
    IntStream.range(0, halves.size())
        .forEach(element -> halves.get(element).named("half_" + element));
    Node largest = Node.tree(halves, Node::max).named("largest");
    halves.forEach(half -> graph.write(llr, half.minus(largest).knownAtMost(0).scaled(1)));
  }

  /** Adds a term to each element's sum, times the symbols of some antennas. */
  private static void add(List<Node> sums, Node term, int antennaMask, boolean against) {
    for (int element = 0; element < sums.size(); element++) {
      boolean negative = (Integer.bitCount(element & antennaMask) % 2 == 1) != against;
      Node sum = sums.get(element);
      sums.set(element, negative ? sum.minus(term) : sum.plus(term));
    }
  }

  /** {@code 2 Re(c^H u) - c^H P c}, whose diagonal is the same for every element. */
  @Override
  protected void inFloat(Graph graph) {
    List<Node> u = graph.read(statistic);
    List<Node> p = graph.read(precision);
    List<Node> values = new ArrayList<>();
    for (int element = 0; element < 1 << antennas; element++) {
      Node sum = graph.real(0);
      for (int a = 0; a < antennas; a++) {
        sum = sum.plus(u.get(2 * a).times(2 * sign(element, a)));
        for (int b = a + 1; b < antennas; b++) {
          sum = sum.minus(p.get(entry(a, b)).times(2 * sign(element, a) * sign(element, b)));
        }
      }
      values.add(sum);
    }
    Node largest = Node.tree(values, Node::max);
    values.forEach(value -> graph.write(llr, value.minus(largest)));
  }

  private static double sign(int element, int bit) {
    return 1 - 2 * (element >> bit & 1);
  }

  /**
   * Where Re P[a][b] lies. A row is its diagonal entry, then two values for each entry after it.
   */
  private int entry(int a, int b) {
    return a * (2 * antennas - a) + 2 * (b - a) - 1;
  }

  @Override
  public List<String> description() {
    return List.of(
        "the log-likelihoods of a code symbol over GF(%s)".formatted(1 << antennas),
        "Antenna a sends s[a], which is +1 where bit a of the element is 0, and otherwise -1. An element has",
        "  2 sum s[a] Re u[a] - 2 sum over a < b of s[a] s[b] Re P[a][b]",
        "and `llr` is that less the largest. `statistic` is u, and `precision` is the upper triangle of P",
        "by rows, with a real diagonal.");
  }

  @Override
  public List<Words> corners(Frames frames) {
    List<Words> corners = new ArrayList<>();
    for (Pattern pattern : Pattern.values()) {
      corners.add(frames.fill(pattern, pattern.description(), CORNER_STEPS, false));
    }
    for (int done = 0; done < RANDOM_WORDS; done += frames.steps()) {
      for (double size : SIZES) {
        String name = "random values up to " + size + " of the output's range";
        corners.add(frames.spread(name, RANDOM_WORDS, () -> size * range(llr)));
      }
      corners.add(nearFullScale(frames));
    }
    return corners;
  }

  /**
   * Sets u and P against each other at the limit of the narrower, where its most negative code can
   * reach an output.
   */
  private Words nearFullScale(Frames frames) {
    Patterns patterns = frames.patterns();
    Words frame = frames.fill(Pattern.ZEROS, "full scale that cancels", RANDOM_WORDS, false);
    double limit = Math.min(range(statistic), range(precision));
    for (Pin pin : frames.inputs()) {
      int[] words = frame.input(pin.name());
      for (int at = 0; at < words.length; at++) {
        double size = Math.min(range(pin.signal()), limit + patterns.real() * range(llr) / 8);
        long word = pin.signal().format().quantize(Math.max(0, size));
        words[at] = (int) (patterns.below(2) == 0 ? word : ~word);
      }
    }
    return frame;
  }

  private static double range(SignalSpec signal) {
    return signal.format().toReal(signal.format().max());
  }
}
