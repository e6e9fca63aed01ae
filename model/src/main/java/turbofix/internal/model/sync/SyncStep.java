package turbofix.internal.model.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.step.Words;

/** What the synchroniser's blocks share. */
abstract class SyncStep extends SimpleBlock {
  private static final int MODERATE_FRAMES = 6;

  final SyncShape shape;

  SyncStep(String name, SyncShape shape, Map<String, FormatChoice> choices, int usualStages) {
    super(name, choices, usualStages);
    this.shape = shape;
  }

  final Format format(String signal) {
    return signal(signal).format();
  }

  /** Reads the one value of an input. */
  final Node read(Graph graph, String input) {
    return graph.read(signal(input), 0);
  }

  final void write(Graph graph, String output, List<Node> values) {
    values.forEach(it -> graph.write(signal(output), it));
  }

  /** The nearest constant that has so many fraction bits. Both signs round alike. */
  static Node constant(Graph graph, double value, int fraction) {
    return graph.constant((long) Math.rint(Math.scalb(value, fraction)), fraction);
  }

  /** The usual patterns saturate most products, so these add values of a receiver's sizes. */
  @Override
  public List<Words> corners(Frames frames) {
    List<Words> corners = new ArrayList<>(super.corners(frames));
    for (int size = 0; size < MODERATE_FRAMES; size++) {
      double largest = Math.scalb(0.25, size);
      corners.add(frames.spread("random values up to " + largest, Frames.SHORT, () -> largest));
    }
    return corners;
  }
}
