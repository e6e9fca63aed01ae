package turbofix.internal.model.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/** The matched filter of oversampled pulses. It takes two samples in a step, and gives one. */
public final class PulseFilter extends SyncStep {
  public static final String BLOCK = "pulse_filter";

  /** The steps before the first symbol's samples are all in. */
  static final int DELAY = 2 * Pulse.REACH;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(new FormatSetting("sample", "The received samples, two a symbol.")),
          SyncShape.EXAMPLE);
    }
  }

  PulseFilter(SyncShape shape, Map<String, FormatChoice> choices, Format tap, Format filtered) {
    super(BLOCK, shape, choices, 5);
    Format sample = table.choose("sample", shape.sample());
    table.input("sample", "the samples, two a symbol", sample, SignalTable.vector("r", 2));
    List<String> taps = SignalTable.numbered("tap", Pulse.TAPS);
    table.input("tap", "the pulse, for the oldest sample first", tap, taps);
    if (hasSlope()) {
      table.input("slope_tap", "its change with the timing", tap, taps);
    }
    table.inner("line", "the last samples", "sample", SignalTable.vector("r", Pulse.TAPS - 2));
    table.output("filtered", "a symbol's sample", filtered, "rotator.sample", SyncShape.COMPLEX);
    if (hasSlope()) {
      table.output(
          "slope", "its change with the timing", filtered, "rotator.sample", SyncShape.COMPLEX);
    }
  }

  private boolean hasSlope() {
    return shape.estimates(Parameter.TIMING);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> fresh = graph.read(signal("sample"));
    List<Node> window = new ArrayList<>(graph.state(signal("line")));
    window.addAll(fresh);
    graph.carry(signal("line"), window.subList(fresh.size(), window.size()));
    write(graph, "filtered", filter(window, graph.read(signal("tap"))));
    if (hasSlope()) {
      write(graph, "slope", filter(window, graph.read(signal("slope_tap"))));
    }
  }

  /** Sums of products are exact up to the outputs, so only the rounding there differs. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  private static List<Node> filter(List<Node> window, List<Node> taps) {
    return Node.each(
        2,
        part -> Node.sum(Node.each(taps.size(), i -> taps.get(i).times(window.get(2 * i + part)))));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the matched filter of the pulses",
        "`filtered` is the sum of the last %s samples times `tap`. Symbol k comes out in step k + %s."
            .formatted(Pulse.TAPS, DELAY));
  }
}
