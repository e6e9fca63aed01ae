package turbofix.internal.model.engine;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.receiver.CdmaMedium;
import turbofix.internal.model.receiver.Design;

/** Where the bit-true receiver's real numbers become stored integers. */
public final class InputQuantizer {
  /** Its name to a probe. */
  public static final String BLOCK = "quantizer";

  private final Design design;
  private final Taps taps;
  private final List<Inlet> inlets;
  private final int[][] stored;

  public InputQuantizer(Design design, Probe probe) {
    this.design = design;
    taps = new Taps(signals(design), probe);
    inlets = design.netlist().inlets();
    stored = inlets.stream().map(it -> new int[it.port().addresses().length]).toArray(int[][]::new);
  }

  public static List<SignalSpec> signals(Design design) {
    List<SignalSpec> signals = new ArrayList<>();
    for (Inlet inlet : design.netlist().inlets()) {
      Layout step = Layout.of(inlet.labels());
      signals.add(
          SignalSpec.output(inlet.name(), inlet.meaning(), inlet.port().format(), step)
              .unbounded()
              .setBy(inlet.setting()));
    }
    design.netlist().detection().map(InputQuantizer::matrix).ifPresent(signals::add);
    return signals;
  }

  private static SignalSpec matrix(Detect detect) {
    Layout entries = Layout.numbered(Layout.Order.ONCE, "entry", detect.spec().matrixEntries());
    return SignalSpec.output("matrix", "P = A R A / sigma^2", detect.spec().matrix(), entries)
        .unbounded()
        .setBy("detector.matrix");
  }

  /** Stores each inlet's real values in a receiver's memory, for the frame in a lane. */
  public void load(double[][] values, int lane, PlainRuns.Copy<int[]> write) {
    load(values, 0, lane, write);
  }

  /** The same for the inlets from {@code first} on. */
  public void load(double[][] values, int first, int lane, PlainRuns.Copy<int[]> write) {
    for (int inlet = first; inlet < values.length; inlet++) {
      quantize(inlets.get(inlet), values[inlet], stored[inlet]);
      write.copy(inlets.get(inlet).port(), lane, stored[inlet]);
    }
  }

  /** Scales and stores CDMA's matched-filter outputs, with the users of a step side by side. */
  public int[] input(float[] received, ChannelState belief) {
    double[] scaled = new double[received.length];
    CdmaMedium.scaleForQuantizer(design, belief, received, scaled);
    int[] input = new int[received.length];
    quantize(inlets.get(0), scaled, input);
    return input;
  }

  private void quantize(Inlet inlet, double[] values, int[] into) {
    Tap tap = taps.get(inlet.name());
    int width = inlet.labels().size();
    for (int step = 0; step * width < values.length; step++) {
      tap.at(step);
      for (int i = step * width; i < (step + 1) * width; i++) {
        into[i] = (int) tap.quantize(values[i]);
      }
    }
  }

  /** Stores the detector's matrix. */
  public int[] matrix(Detect detect, double ebn0Db) {
    return detect.spec().quantizeMatrix(design.fixedBelief(ebn0Db), taps.get("matrix").at(0));
  }
}
