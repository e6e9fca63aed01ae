package turbofix.internal.model.filter;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/** The half of a matched filter that runs for each vector: u, at the scale of the {@link Gram}. */
public final class SampleFilter extends FilterBlock {
  public static final String BLOCK = "matched_filter";
  public static final String SAMPLE = BLOCK + ".sample";

  private static final double DEVIATIONS = 4;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("sample", "The received samples, r."),
              new FormatSetting("correlation", "H^H r.")),
          EXAMPLE);
    }
  }

  /** It writes u to a port. Its formats hold the noise of an Eb/N0 of 0 dB. */
  public SampleFilter(Gram gram, Map<String, FormatChoice> choices, Port u) {
    super(BLOCK, gram.shape, choices, 4);
    double peak = shape.strength().peakGain();
    double noise = shape.strength().noise().applyAsDouble(0);
    double deviation = Math.sqrt((peak * shape.columns() / shape.rows() + noise) / shape.parts());
    double largest = peak * (1 + Math.sqrt(shape.columns())) + DEVIATIONS * Math.sqrt(peak * noise);
    Format channel = gram.signal("channel").format();
    Format sample =
        table.choose("sample", FormatChoice.holding(DEVIATIONS * deviation, gram.sampleFraction()));
    table.input("sample", "the received samples, r", sample, labels("r", shape.rows()));
    addChannel(channel);
    table.input("scale", "s, at most 1 / N0", gram.signal("scale").format(), List.of("s"));
    int fraction = gram.sumFraction(u, channel.fraction() + sample.fraction());
    table.choose("correlation", FormatChoice.holding(largest, fraction));

    List<String> outputs = labels("u", shape.columns());
    table.inner("correlation", "H^H r", "correlation", outputs);
    table.output("statistic", "u = s H^H r", u.format(), u.signal(), outputs);
  }

  /** Only {@link #correlate} has arithmetic of its own, and that has both forms. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> r = graph.read(signal("sample"));
    List<Node> h = graph.read(signal("channel"));
    Node scale = graph.read(signal("scale"), 0);
    for (int i = 0; i < shape.columns(); i++) {
      correlate(graph, column(h, i), "sample", r)
          .forEach(part -> graph.write(signal("statistic"), part.times(scale)));
    }
  }

  @Override
  public List<String> description() {
    return described(
        "the matched filter of a %s x %s channel".formatted(shape.rows(), shape.columns()),
        "A step is one vector r, as `sample`, with its matrix H column by column, as `channel`.",
        "`statistic` is u = s H^H r, where s is the `scale` that the gram block gave for that H.");
  }
}
