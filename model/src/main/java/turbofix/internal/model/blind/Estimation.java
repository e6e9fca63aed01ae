package turbofix.internal.model.blind;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.isi.PatternMetrics;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.isi.WindowBlock;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/**
 * What the blocks of a blind estimator have in common. They take real samples of BPSK, with the
 * echoes after the frame.
 *
 * @param sample the format of the samples
 * @param tap that in which the equaliser takes the taps
 * @param noise that of the estimate of N0
 */
public record Estimation(Method method, Window window, Format sample, Format tap, Format noise) {
  /** The smallest design with an estimator. */
  static final String EXAMPLE =
      PatternMetrics.EXAMPLE + " system.code=uncoded equalizer.estimator=";

  /** Over a frame, the samples' mean power stays below this down to an Eb/N0 of about -7 dB. */
  static final double PEAK_POWER = 3.9;

  /** Those of Lopes and Barry, "The extended-window channel estimator", 2005. */
  public enum Method {
    /** Their (3) to (6): least squares on the symbols' posterior moments. */
    EM,
    /** (8) and (9): the samples' correlation with the soft symbols. */
    SIMPLIFIED,
    /** (11) to (13): the strongest part of a correlation over three times as many lags. */
    EXTENDED_WINDOW
  }

  public int memory() {
    return window.channel().memory();
  }

  /** How far ahead of the first tap, and past the last, it looks. */
  public int reach() {
    return method == Method.EXTENDED_WINDOW ? memory() : 0;
  }

  /** The lags that it correlates over, from {@code -reach} up. */
  public int lags() {
    return memory() + 1 + 2 * reach();
  }

  /** With how many earlier symbols it wants the mean product of each. */
  public int pairs() {
    return method == Method.EM ? memory() : 0;
  }

  List<String> lagLabels() {
    return IntStream.range(0, lags()).mapToObj(at -> "lag " + (at - reach())).toList();
  }

  /** Names the sums over a frame. */
  List<String> totalLabels() {
    List<String> labels = new ArrayList<>(lagLabels());
    IntStream.rangeClosed(1, pairs()).forEach(lag -> labels.add("pairs at lag " + lag));
    if (method == Method.EM) {
      labels.add("energy");
    }
    return labels;
  }

  /** A format for a sum over the frame's samples of values like their power. */
  Format sum(int fraction) {
    double peak = window.peakSample();
    return Window.signed(PEAK_POWER * window.steps() + peak * peak, fraction);
  }

  /** The format of a delay, which lies within the reach. */
  Format delay() {
    return Format.signed(Format.signedWidthFor(reach()), 0);
  }

  /** Bit-true, a sum over the frame times a factor, divided by the number of samples. */
  Node mean(Graph graph, Node total, double factor) {
    return total.times(WindowBlock.constant(graph, factor / window.steps(), tap.width() + 2));
  }

  /** Of a value for each lag, those from a delay on, with one for each tap. */
  List<Node> fromDelay(Graph graph, List<Node> byLag, Node delay) {
    List<Node> chosen = byLag.subList(0, memory() + 1);
    for (int first = 1; first <= 2 * reach(); first++) {
      Node earlier = delay.minus(graph.constant(first - reach(), 0)).isNegative();
      List<Node> kept = chosen;
      int start = first;
      chosen = Node.each(kept.size(), at -> earlier.select(kept.get(at), byLag.get(start + at)));
    }
    return chosen;
  }

  SignalSpec declareSample(SignalTable table) {
    return table.input("sample", "a received sample, r", sample, List.of("r"));
  }

  SignalSpec declareTaps(SignalTable table) {
    String setting = PatternMetrics.BLOCK + ".channel";
    return table.output("taps", "the estimate of h", tap, setting, tapLabels());
  }

  SignalSpec declareNoise(SignalTable table) {
    return table.output(
        "noise", "the estimate of N0", noise, NoiseInverter.BLOCK + ".noise", List.of("N0"));
  }

  List<String> tapLabels() {
    return SignalTable.numbered("tap", memory() + 1);
  }
}
