package turbofix.internal.model.isi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/**
 * The log-likelihood of each pattern of a {@link Window}, less the largest. These are a trellis's
 * branch metrics, and what an exact node of a graph sums over.
 */
public final class PatternMetrics extends WindowBlock {
  public static final String BLOCK = "isi_metric";

  /** The smallest design that has it. */
  public static final String EXAMPLE = "system.medium=isi isi.taps=[1,0.5]";

  private static final int NOISE_FRACTION = 8;
  private static final int METRIC_RANGE = 4;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          withFormats(
              new FormatSetting("inverse_noise", "1 / N0."),
              new FormatSetting("weight", "w = 2 c / N0."),
              new FormatSetting("term", "The products of w with r, and with another bit's c."),
              new FormatSetting("metric", "A pattern's log-likelihood, less the largest.")),
          EXAMPLE + " channel.modulation=qpsk");
    }
  }

  public PatternMetrics(Window window, Map<String, FormatChoice> choices) {
    super(BLOCK, window, choices, 6);
    if (window.bits() > Window.MAX_BITS) {
      throw new DesignException(
          "isi.taps",
          ("%s bits reach each sample, and an exact equaliser weighs every pattern of at most %s;"
                  + " use fewer paths or antennas, or a graph with equalizer.nodes = cancelling")
              .formatted(window.bits(), Window.MAX_BITS));
    }
    Format inverse =
        table.choose("inverse_noise", Window.unsigned(1 / window.leastNoise(), NOISE_FRACTION));
    table.input("inverse_noise", "1 / N0", inverse, List.of("1 / N0"));
    declareColumns();
    Format usual = window.logarithms(METRIC_RANGE);
    double weight = 2 * inverse.toReal(inverse.max()) * window.channel().peakGain();
    table.choose("weight", Window.signed(weight, usual.fraction() + 3));
    table.inner("weight", "w = 2 c / N0", "weight", weightLabels());
    double term = weight * window.antennas() * window.peakSample();
    table.choose("term", Window.signed(term, usual.fraction() + 2));
    table.inner("match", "u = w . r", "term", window.bitLabels());
    if (window.bits() > 1) {
      table.inner("coupling", "P = w . c, for two bits", "term", pairLabels());
    }
    table.output(
        "metric",
        "a pattern's log-likelihood, less the largest",
        table.choose("metric", usual),
        BLOCK + ".metric",
        SignalTable.numbered("pattern", 1 << window.bits()));
  }

  private List<String> weightLabels() {
    return window.bitLabels().stream()
        .flatMap(bit -> SignalTable.numbered(bit + ", value", window.dimensions()).stream())
        .toList();
  }

  private List<String> pairLabels() {
    return IntStream.range(0, window.bits())
        .boxed()
        .flatMap(bit -> SignalTable.numbered("bit " + bit + " with", bit).stream())
        .toList();
  }

  /**
   * With b = +1 or -1 for each bit, the metric is {@code sum b u - sum b b' P} but for a constant.
   * So the patterns need adders alone, and each further bit doubles them.
   */
  @Override
  protected void bitTrue(Graph graph) {
    List<Node> samples = graph.read(signal("sample"));
    List<List<Node>> columns = columns(graph);
    Node inverse = graph.read(signal("inverse_noise"), 0);
    List<Node> metrics = List.of(graph.constant(0, 0));
    for (int bit = 0; bit < columns.size(); bit++) {
      List<Node> weights =
          columns.get(bit).stream()
              .map(it -> it.times(inverse).scaled(1).store(signal("weight")))
              .toList();
      List<Node> gains = List.of(dot(weights, samples).store(signal("match")));
      for (List<Node> earlier : columns.subList(0, bit)) {
        Node coupling = dot(weights, earlier).store(signal("coupling"));
        gains = doubled(gains, at -> coupling, Node::minus, Node::plus);
      }
      metrics = doubled(metrics, gains::get, Node::plus, Node::minus);
    }
    Node largest = Node.tree(metrics, Node::max).named("largest");
    metrics.forEach(it -> graph.write(signal("metric"), it.minus(largest).knownAtMost(0)));
  }

  /** The patterns in which one more bit is 0, and then those in which it is 1. */
  private static List<Node> doubled(
      List<Node> sums,
      IntFunction<Node> term,
      BinaryOperator<Node> zero,
      BinaryOperator<Node> one) {
    int half = sums.size();
    return Node.each(
        2 * half, at -> (at < half ? zero : one).apply(sums.get(at % half), term.apply(at % half)));
  }

  /** {@code -|r - sum b c|^2 / N0}. */
  @Override
  protected void inFloat(Graph graph) {
    List<Node> samples = graph.read(signal("sample"));
    List<List<Node>> columns = columns(graph);
    Node inverse = graph.read(signal("inverse_noise"), 0);
    List<List<Node>> errors = new ArrayList<>();
    for (int value = 0; value < samples.size(); value++) {
      List<Node> rests = List.of(samples.get(value));
      for (List<Node> column : columns) {
        Node gain = column.get(value);
        rests = doubled(rests, at -> gain, Node::minus, Node::plus);
      }
      errors.add(rests);
    }
    List<Node> distances =
        Node.each(
            1 << columns.size(),
            at -> Node.sum(errors.stream().map(it -> it.get(at).times(it.get(at))).toList()));
    Node least = Node.tree(distances, Node::min);
    distances.forEach(it -> graph.write(signal("metric"), least.minus(it).times(inverse)));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the log-likelihoods of the %s bits that reach a sample".formatted(window.bits()),
        "`metric` p is -|r - sum b[j] c[j]|^2 / N0 less the largest, where b[j] is +1 if bit j of p is 0,",
        "and otherwise -1. c[j] is the gain of that bit's path, and 0 where the frame has no such symbol.",
        layout());
  }
}
