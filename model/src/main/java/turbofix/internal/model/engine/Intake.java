package turbofix.internal.model.engine;

import java.util.List;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;

/** Takes one frame at a time through a design's medium, up to the receiver's inlets. */
public final class Intake {
  private final List<Inlet> inlets;
  private final FrontEnd frontEnd;
  private final int[] sent;
  private final int[] bits;
  private final double[][] values;

  public Intake(Design design, Model model) {
    inlets = design.netlist().inlets();
    frontEnd = design.link().medium().frontEnd(design, model == Model.FIXED);
    sent = design.netlist().sent();
    bits = new int[sent.length];
    values =
        inlets.stream()
            .map(it -> new double[it.port().addresses().length])
            .toArray(double[][]::new);
  }

  public FrontEnd frontEnd() {
    return frontEnd;
  }

  /** The arrays that {@link #receive} fills. */
  public double[][] values() {
    return values;
  }

  /** Returns each inlet's real values for the frame in a lane. The next call overwrites them. */
  public double[][] receive(FrameBatch frames, int lane) {
    for (int i = 0; i < sent.length; i++) {
      bits[i] = frames.bit(sent[i], lane);
    }
    frontEnd.receive(frames.point(), frames.frame(lane), bits, values);
    double[] inherited = frames.inherited(lane);
    for (int inlet = 0, taken = 0; taken < inherited.length; inlet++) {
      if (inlets.get(inlet).next() != null) {
        values[inlet][0] = inherited[taken++];
      }
    }
    return values;
  }

  /** Writes those values to a float receiver's memory. */
  public void load(FrameBatch frames, int lane, PlainRuns.Copy<double[]> write) {
    receive(frames, lane);
    for (int inlet = 0; inlet < values.length; inlet++) {
      write.copy(inlets.get(inlet).port(), lane, values[inlet]);
    }
  }
}
