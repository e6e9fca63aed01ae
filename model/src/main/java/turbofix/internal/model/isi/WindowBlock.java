package turbofix.internal.model.isi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/**
 * A block that takes a step's samples and the channel's gains. It counts its steps, since a path
 * carries nothing before the frame's first symbol arrives on it, or after the last.
 */
public abstract class WindowBlock extends SimpleBlock {
  private static final List<BlockKind.FormatSetting> FORMATS =
      List.of(
          new BlockKind.FormatSetting("sample", "The received samples, r."),
          new BlockKind.FormatSetting("channel", "The paths' gains, h."),
          new BlockKind.FormatSetting("gain", "A gain times a bit's amplitude, c."));

  protected final Window window;
  private final IsiChannel channel;

  protected WindowBlock(
      String name, Window window, Map<String, FormatChoice> choices, int usualStages) {
    super(name, choices, usualStages);
    this.window = window;
    channel = window.channel();

    List<String> samples = parts(SignalTable.numbered("antenna", window.antennas()));
    Format sample =
        table.choose("sample", Window.signed(window.peakSample(), window.sampleFraction()));
    table.input("sample", "the received samples, r", sample, samples);
    Format gains =
        table.choose("channel", Window.signed(channel.peakGain(), window.gainFraction()));
    table.input("channel", "the paths' gains, h", gains, gainLabels());
  }

  /** The settings of every such block, then some of its own. */
  protected static List<BlockKind.FormatSetting> withFormats(BlockKind.FormatSetting... own) {
    return Stream.concat(FORMATS.stream(), Stream.of(own)).toList();
  }

  /** Declares the signals of {@link #columns}, which follow all inputs. */
  protected final void declareColumns() {
    if (channel.memory() > 0) {
      Format count = Format.unsigned(Format.signedWidthFor(window.steps()) - 1, 0);
      table.derived("count", "the steps so far", count, List.of("steps"));
    }
    Format gains = signal("channel").format();
    int more = channel.modulation().bits() - 1;
    table.choose("gain", Window.signed(gains.toReal(gains.max()), gains.fraction() + more));
    table.inner("gain", "c: h times a bit's amplitude, or 0 with no symbol", "gain", gainLabels());
  }

  /** For each bit of the window, what a bit of 0 adds to each of the step's samples. */
  protected final List<List<Node>> columns(Graph graph) {
    List<Node> given = graph.read(signal("channel"));
    List<Node> present = present(graph);
    int parts = channel.parts();
    int each = given.size() / window.antennas();
    List<Node> gains =
        Node.each(
            given.size(),
            at -> {
              Node there = present.get(at % each / parts / channel.transmit());
              return amplified(graph, there.select(given.get(at), graph.constant(0, 0)));
            });
    List<List<Node>> columns = new ArrayList<>();
    for (int first = 0; first < each; first += parts) {
      int start = first;
      List<Node> real =
          Node.each(window.dimensions(), at -> gains.get(at / parts * each + start + at % parts));
      columns.add(real);
      if (channel.modulation() == Modulation.QPSK) {
        columns.add(
            Node.each(
                real.size(), at -> at % 2 == 0 ? real.get(at + 1).negated() : real.get(at - 1)));
      }
    }
    return columns;
  }

  private Node amplified(Graph graph, Node gain) {
    double amplitude = Math.sqrt(1.0 / channel.modulation().bits());
    if (graph.isFloat()) {
      return gain.times(amplitude);
    }
    SignalSpec into = signal("gain");
    Node scaled =
        amplitude == 1 ? gain : gain.times(constant(graph, amplitude, into.format().width()));
    return scaled.store(into);
  }

  /** For each path, whether a symbol arrives on it in this step. */
  private List<Node> present(Graph graph) {
    Node yes = graph.constant(1, 0);
    if (channel.memory() == 0) {
      return List.of(yes);
    }
    Node count = graph.state(signal("count")).get(0);
    graph.carry(signal("count"), List.of(count.plus(yes)));
    IntFunction<Node> before =
        time -> count.minus(graph.constant((long) time * window.nodes(), 0)).isNegative();
    List<Node> present = new ArrayList<>();
    for (int delay : window.delays()) {
      int end = window.symbols() + delay;
      Node lasts = end < channel.times(window.symbols()) ? before.apply(end) : yes;
      Node there = delay == 0 ? lasts : before.apply(delay).select(graph.constant(0, 0), lasts);
      present.add(there.isConstant() ? there : there.named("present_" + delay));
    }
    return present;
  }

  /** A bit-true constant with so many leading bits of a positive number. */
  public static Node constant(Graph graph, double value, int bits) {
    int fraction = bits - 1 - Math.getExponent(value);
    return graph.constant(Math.round(Math.scalb(value, fraction)), fraction);
  }

  public static Node dot(List<Node> a, List<Node> b) {
    return Node.sum(Node.each(a.size(), at -> a.get(at).times(b.get(at))));
  }

  protected final List<String> gainLabels() {
    List<String> labels = new ArrayList<>();
    for (int antenna = 0; antenna < window.antennas(); antenna++) {
      for (int delay : window.delays()) {
        for (int sender = 0; sender < channel.transmit(); sender++) {
          labels.add(
              "h[%s]".formatted(delay)
                  + (channel.transmit() > 1 ? " from " + sender : "")
                  + (window.antennas() > 1 ? " to " + antenna : ""));
        }
      }
    }
    return parts(labels);
  }

  protected final List<String> parts(List<String> labels) {
    return channel.parts() == 1 ? labels : SignalTable.parts(labels);
  }

  /** Says how the bits are numbered, for a description. */
  protected final String layout() {
    return "The bits go by path, at the delays %s, with %s on each. A frame has %s steps."
        .formatted(window.delays(), channel.bits(), window.steps());
  }
}
