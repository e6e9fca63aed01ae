package turbofix.internal.model.signature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.theory.LargeSystem;
import turbofix.internal.model.theory.LargeSystem.Output;
import turbofix.internal.model.theory.LargeSystem.Prior;

/**
 * Follows a turbo loop in a large system. No formula describes a decoder, so the design's own float
 * decoders run, on normal LLRs that stand in for the detector's.
 */
final class TurboForecast {
  private static final int SENT_BITS = 1 << 16;
  private static final int MOST_FRAMES = 64;

  /** The same bits and noise at every Eb/N0 keep a curve smooth. */
  private static final OperatingPoint DRAWS = new OperatingPoint(1, 0);

  private static final double BIN_WIDTH = 0.25;
  private static final int BINS_EACH_SIDE = 80;

  private record Frame(FloatDatapath datapath, double[] signs, double[] noise) {}

  private final Design design;
  private final Port priors;
  private final Port extrinsics;
  private final List<Frame> frames;

  TurboForecast(Design design) {
    this.design = design;
    priors = Objects.requireNonNull(detection(design).inputs().get("prior"));
    extrinsics = Objects.requireNonNull(detection(design).outputs().get("extrinsic"));
    int count = Math.min(MOST_FRAMES, -Math.floorDiv(-SENT_BITS, priors.addresses().length));
    frames = IntStream.range(0, count).mapToObj(this::newFrame).toList();
  }

  /** The decoders must feed back what is news to the detector, which posteriors are not. */
  static boolean suits(Design design) {
    String prior = Objects.requireNonNull(detection(design).inputs().get("prior")).signal();
    List<String> sources =
        design.netlist().activations().stream()
            .flatMap(run -> run.outputs().entrySet().stream())
            .filter(output -> output.getValue().signal().equals(prior))
            .map(output -> output.getKey())
            .toList();
    return !sources.isEmpty() && sources.stream().noneMatch(it -> it.endsWith("posterior"));
  }

  private static Activation detection(Design design) {
    return design.netlist().activations().stream()
        .filter(run -> run.block().equals(Detector.BLOCK))
        .findFirst()
        .orElseThrow();
  }

  private Frame newFrame(int index) {
    FrameBatch bits = new FrameBatch(design);
    bits.generate(DRAWS, index, 1);
    GaussianNoise normal = new GaussianNoise(DRAWS.stream(index, OperatingPoint.Draw.PRIORS));
    int[] sent = design.netlist().sent();
    return new Frame(
        new FloatDatapath(design),
        Arrays.stream(sent).mapToDouble(bit -> 1 - 2 * bits.bit(bit, 0)).toArray(),
        Arrays.stream(sent).mapToDouble(bit -> normal.next()).toArray());
  }

  /** Returns what the detector last gave before each reported iteration's end. */
  List<Output> run(Function<List<Prior>, Output> detector) {
    List<Output> reports = new ArrayList<>();
    Output latest = detector.apply(LargeSystem.UNKNOWN);
    for (Stage stage : design.netlist().stages()) {
      for (Activation run : stage.activations()) {
        if (Double.isNaN(latest.mean()) || design.prologue().contains(run)) {
          continue;
        }
        if (run.block().equals(Detector.BLOCK)) {
          latest = detector.apply(feedback());
          give(latest);
        } else {
          frames.forEach(frame -> run.runOn(frame.datapath));
        }
      }
      if (stage.reported()) {
        reports.add(latest);
      }
    }
    return reports;
  }

  private void give(Output output) {
    double deviation = Math.sqrt(output.variance());
    for (Frame frame : frames) {
      double[] llrs = new double[frame.signs.length];
      Arrays.setAll(llrs, i -> 2 * frame.signs[i] * (output.mean() + deviation * frame.noise[i]));
      frame.datapath.setValues(extrinsics, llrs);
    }
  }

  /** The histogram of the priors, with each bit's sign taken off. */
  private List<Prior> feedback() {
    double[] shares = new double[2 * BINS_EACH_SIDE + 1];
    for (Frame frame : frames) {
      double[] llrs = frame.datapath.values(priors);
      for (int i = 0; i < llrs.length; i++) {
        double bin = Math.rint(frame.signs[i] * llrs[i] / BIN_WIDTH) + BINS_EACH_SIDE;
        shares[(int) Math.max(0, Math.min(shares.length - 1, bin))]++;
      }
    }
    double total = Arrays.stream(shares).sum();
    return IntStream.range(0, shares.length)
        .filter(bin -> shares[bin] > 0)
        .mapToObj(bin -> new Prior((bin - BINS_EACH_SIDE) * BIN_WIDTH, shares[bin] / total))
        .toList();
  }
}
