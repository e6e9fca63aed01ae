package turbofix.internal.model.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.SoftBits;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.isi.WindowBlock;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/**
 * A sample node that, for each symbol, takes away the means of all others and treats what is left
 * of them as Gaussian noise. On one sample, an MMSE filter and a matched filter then give the same
 * LLRs.
 */
public final class CancellingNode extends WindowBlock {
  public static final String BLOCK = "cancelling_node";
  public static final int MAX_SYMBOLS = 32;

  private static final int INDEX_BITS = 8;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          withFormats(
              new FormatSetting("noise", "N0."),
              new FormatSetting("soft", "A bit's mean, tanh(L/2)."),
              new FormatSetting("echo", "What a symbol's mean adds to the sample."),
              new FormatSetting("variance", "Powers and variances."),
              new FormatSetting("reciprocal", "1 over the variance that a symbol meets."),
              new FormatSetting("match", "4 c . z, where z is the sample less the other echoes.")),
          SymbolNode.EXAMPLE + " equalizer.nodes=cancelling");
    }
  }

  private final int bits;
  private final int symbols;
  private final SoftBits means;
  private final Reciprocal reciprocal;

  public CancellingNode(Window window, Format message, Map<String, FormatChoice> choices) {
    super(BLOCK, window, choices, 16);
    bits = window.channel().modulation().bits();
    symbols = window.bits() / bits;
    if (symbols > MAX_SYMBOLS) {
      throw new DesignException(
          "isi.taps",
          "%s symbols reach each sample, and a cancelling node takes at most %s; use fewer paths or antennas"
              .formatted(symbols, MAX_SYMBOLS));
    }
    int fine = window.noiseFraction() + 5;
    Format noise = table.choose("noise", Window.unsigned(4 * window.mostNoise(), fine));
    table.input("noise", "N0", noise, List.of("N0"));
    table.llrInput(
        "belief", "what the rest of the graph says of a bit", message, window.bitLabels());
    declareColumns();
    List<String> each = SignalTable.numbered("symbol", symbols);
    Format soft = table.choose("soft", Window.signed(1, window.sampleFraction() + 2));
    means = SoftBits.of(BLOCK + ".soft", message.fraction(), soft);
    table.inner("soft", "a bit's mean, tanh(L/2)", "soft", window.bitLabels());
    double gain = window.channel().peakGain();
    table.choose("echo", Window.signed(gain, window.sampleFraction() + 2));
    table.inner("echo", "what a symbol's mean adds to the sample", "echo", parts(each));
    double peak = window.peakSample();
    Format variance = table.choose("variance", Window.unsigned(peak * peak, fine));
    table.inner("power", "|c|^2", "variance", each);
    table.inner("doubt", "the variances of a symbol's bits, added up", "variance", each);
    table.inner("spread", "the variance that a symbol adds to the sample", "variance", each);
    table.inner("variance", "N0, and the other symbols' variances", "variance", each);
    Format usual = Window.unsigned(1 / window.leastNoise(), INDEX_BITS + 2);
    Format output =
        FormatChoice.requireOne(BLOCK + ".reciprocal", table.choose("reciprocal", usual));
    reciprocal = new Reciprocal(variance, INDEX_BITS, output);
    table.mantissa("mantissa", reciprocal, each);
    table.inner("reciprocal", "1 over that variance", "reciprocal", each);
    table.choose("match", Window.signed(4 * gain * peak, fine - 2));
    table.inner(
        "match",
        "4 c . z, where z is the sample less the other echoes",
        "match",
        window.bitLabels());
    table.llrOutput(
        "message",
        "what the sample says of a bit",
        message,
        SymbolNode.MESSAGE,
        window.bitLabels());
  }

  /** All echoes and variances are added up once, and each symbol takes its own back out. */
  @Override
  protected void bitTrue(Graph graph) {
    List<Node> sample = graph.read(signal("sample"));
    List<List<Node>> columns = columns(graph);
    Node noise = graph.read(signal("noise"), 0);
    List<Node> soft = soft(graph);
    List<List<Node>> echoes = new ArrayList<>();
    List<Node> spreads = new ArrayList<>();
    for (int first = 0; first < soft.size(); first += bits) {
      List<Node> own = soft.subList(first, first + bits);
      echoes.add(
          echo(own, columns.subList(first, first + bits)).stream()
              .map(it -> it.store(signal("echo")))
              .toList());
      Node power = dot(columns.get(first), columns.get(first)).store(signal("power"));
      Node doubt = graph.constant(bits, 0).minus(dot(own, own)).store(signal("doubt"));
      spreads.add(power.times(doubt).store(signal("spread")));
    }
    List<Node> rest =
        Node.each(
            sample.size(),
            at ->
                sample
                    .get(at)
                    .minus(Node.sum(echoes.stream().map(it -> it.get(at)).toList()))
                    .named("rest"));
    Node all = Node.sum(spreads).named("all_spreads");
    for (int symbol = 0; symbol < symbols; symbol++) {
      // A real sample has half of N0, but all of the interference.
      Node others = all.minus(spreads.get(symbol)).scaled(2 - sample.size());
      Node variance = noise.plus(others).store(signal("variance")).atLeast(1);
      Node over = variance.invert("variance", reciprocal, signal("mantissa"), signal("reciprocal"));
      List<Node> own = echoes.get(symbol);
      List<Node> cleaned = Node.each(rest.size(), at -> rest.get(at).plus(own.get(at)));
      for (List<Node> column : columns.subList(symbol * bits, (symbol + 1) * bits)) {
        Node match = dot(column, cleaned).scaled(2).store(signal("match"));
        graph.write(signal("message"), match.times(over));
      }
    }
  }

  /** For each bit, {@code 2 c . z / v}, where each real value of z has the variance v. */
  @Override
  protected void inFloat(Graph graph) {
    List<Node> sample = graph.read(signal("sample"));
    List<List<Node>> columns = columns(graph);
    Node noise = graph.read(signal("noise"), 0);
    List<Node> soft = soft(graph);
    List<List<Node>> echoes = new ArrayList<>();
    List<Node> spreads = new ArrayList<>();
    for (int bit = 0; bit < soft.size(); bit++) {
      List<Node> column = columns.get(bit);
      Node mean = soft.get(bit);
      echoes.add(column.stream().map(mean::times).toList());
      spreads.add(dot(column, column).times(graph.real(1).minus(mean.times(mean))));
    }
    for (int symbol = 0; symbol < symbols; symbol++) {
      Node[] cleaned = sample.toArray(Node[]::new);
      Node interference = graph.real(0);
      for (int other = 0; other < soft.size(); other++) {
        if (other / bits != symbol) {
          List<Node> echo = echoes.get(other);
          Arrays.setAll(cleaned, at -> cleaned[at].minus(echo.get(at)));
          interference = interference.plus(spreads.get(other));
        }
      }
      Node variance = noise.times(0.5).plus(interference.times(1.0 / sample.size()));
      for (List<Node> column : columns.subList(symbol * bits, (symbol + 1) * bits)) {
        graph.write(signal("message"), dot(column, List.of(cleaned)).times(2).over(variance));
      }
    }
  }

  private List<Node> soft(Graph graph) {
    return graph.read(signal("belief")).stream()
        .map(it -> means.mean(graph, it, signal("soft")))
        .toList();
  }

  private static List<Node> echo(List<Node> soft, List<List<Node>> columns) {
    return Node.each(
        columns.get(0).size(), at -> dot(soft, columns.stream().map(it -> it.get(at)).toList()));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the cancelling sample node of a graph equaliser, for %s symbols".formatted(symbols),
        "A bit's mean is tanh(`belief` / 2). For each symbol, z is the sample less the others' mean echoes, and",
        "v is N0 plus %stheir variances. The `message` of a bit with the gain c is 4 c . z / v."
            .formatted(window.dimensions() == 1 ? "twice " : ""),
        layout());
  }
}
