package turbofix.internal.model.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.kl.Basis;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.kl.Smoother;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.GainGauge;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.model.theory.Snr;

/**
 * Synchronous BPSK users who each fade on their own, behind their matched filters: {@code z = R B a
 * + n}. A pilot is +1. The receiver's samples and gains are divided by the root of N0.
 */
public record FadingCdmaMedium(
    Users senders, Tracking tracking, MaxStar maxStar, @Nullable InterleaverSpec interleaver)
    implements Medium {
  @Override
  public int users() {
    return senders.count();
  }

  @Override
  public List<String> stepBlocks() {
    return tracking.blocks(List.of(JointDetector.BLOCK), UserSplit.BLOCK);
  }

  private static double noise(double ebn0Db, double rate) {
    return 1 / (rate * Decibels.ratio(ebn0Db));
  }

  @Override
  public Wired wire(Assembly assembly) {
    Packets packets = tracking.packets().holding(assembly.codeBits(), 1);
    ZMatrixRMaj fading = tracking.fading().factor(packets.times());
    int steps = packets.dataTimes();
    double scale = 1 / Math.sqrt(noise(assembly.quantizer().maxEbn0Db(), assembly.rate(steps)));
    JointDetector detector =
        new JointDetector(senders, scale, maxStar, !tracking.isTold(), assembly);
    assembly.addSpec(detector.name(), detector);
    Port samples = assembly.inlet(detector, "sample", packets.times());
    Port gains =
        tracking.isTold()
            ? assembly.inlet(detector, "gain", packets.times())
            : assembly.values(detector, "gain", packets.times());
    Map<String, Port> outputs = new HashMap<>();
    List<Activation> pass = new ArrayList<>();
    if (!tracking.isTold()) {
      Port moments = assembly.values(detector, "moment", steps);
      outputs.put("moment", moments);
      Port spread = moments.through(packets.spread(moments.addresses().length / steps));
      pass.addAll(
          estimate(
              assembly,
              packets,
              detector,
              Map.of("sample", samples, "gain", gains, "moment", spread),
              gains));
      assembly.setGauge(
          new GainGauge(
              GainGauge.GAINS,
              frame -> gains(fading, frame.point(), frame.index()),
              frame -> {
                double used = scale(frame.design(), frame.point(), frame.bitTrue());
                return Arrays.stream(frame.values(gains)).map(it -> it / used).toArray();
              }));
    }
    UserLoops loops = UserLoops.wire(assembly, detector.name(), interleaver, steps, 1, true);
    outputs.put("extrinsic", loops.outputs());
    Pattern data = packets.data(2 * users());
    Activation detect =
        StepRun.of(
            detector,
            Map.of(
                "sample",
                samples.through(data),
                "gain",
                gains.through(data),
                "prior",
                loops.priors()),
            outputs);
    pass.add(0, detect);
    return loops.behind(tracking.iteration(pass, detect), null);
  }

  /** Starts from the pilots in the prologue, and returns the runs of each later estimate. */
  private List<Activation> estimate(
      Assembly assembly,
      Packets packets,
      JointDetector detector,
      Map<String, Port> inputs,
      Port gains) {
    UserSplit split = new UserSplit(senders, packets, detector, assembly.formats(UserSplit.BLOCK));
    assembly.addSpec(split.name(), split);
    Port observations = assembly.values(split, "observation", packets.times());
    double[] levels = new double[users()];
    Arrays.fill(levels, senders.totalPower());
    double[] atPilots = new double[users()];
    Arrays.setAll(
        atPilots, j -> senders.amplitude(j) * senders.amplitude(j) / senders.decorrelator(j, j));
    Pattern windows = packets.byWindow(2 * users());
    Smoother smoother =
        new Smoother(
            assembly,
            tracking.fading().smoothing(packets, Basis.ONE, time -> true, levels, atPilots),
            OptionalDouble.empty(),
            observations.through(windows),
            gains.into(windows),
            JointDetector.GAIN);
    Function<Boolean, List<Activation>> runs =
        opening -> {
          Activation observe =
              new StepRun(
                  split.name(), split.step(opening), inputs, Map.of("observation", observations));
          return Stream.concat(Stream.of(observe), smoother.runs(opening).stream()).toList();
        };
    assembly.prologue().addAll(runs.apply(true));
    return runs.apply(false);
  }

  /** A frame's gains by time, then by user, with their amplitudes. */
  private double[] gains(ZMatrixRMaj fading, OperatingPoint point, long frame) {
    ZMatrixRMaj waves =
        Matrices.normal(fading.numCols, users(), point.normal(frame, OperatingPoint.Draw.FADING));
    double[] gains = Matrices.times(fading, waves).data;
    Arrays.setAll(gains, at -> senders.amplitude(at / 2 % users()) * gains[at]);
    return gains;
  }

  private static double scale(Design design, OperatingPoint point, boolean bitTrue) {
    return 1 / Math.sqrt(noise(design.quantizer().believedDb(point, bitTrue), design.rate()));
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    int count = users();
    Packets packets = tracking.packets().holding(design.netlist().sent().length, count);
    ZMatrixRMaj fading = tracking.fading().factor(packets.times());
    Pattern sent = packets.spread(count);
    double[] white = new double[2 * count * packets.times()];
    return (point, frame, bits, inlets) -> {
      double[] gains = gains(fading, point, frame);
      Arrays.fill(white, 0);
      point
          .normal(frame, OperatingPoint.Draw.NOISE)
          .addTo(white, noise(point.ebn0Db(), design.rate()), 1);
      double scale = scale(design, point, bitTrue);
      for (int at = 0; at < white.length; at++) {
        int j = at / 2 % count;
        double sum = 0;
        for (int i = 0; i < count; i++) {
          int other = at + 2 * (i - j);
          int bit = sent.at(other / 2);
          double symbol = bit == Pattern.NONE ? 1 : 1 - 2 * bits[bit];
          sum +=
              senders.correlation(j, i) * symbol * gains[other]
                  + senders.colouring(j, i) * white[other];
        }
        inlets[0][at] = design.quantizer().gain(bitTrue) * scale * sum;
      }
      if (tracking.isTold()) {
        Arrays.setAll(inlets[1], at -> scale * gains[at]);
      } else {
        inlets[1][0] = Smoother.noiseInlet(1 / (scale * scale));
      }
    };
  }

  @Override
  public List<Prediction> predictions(Design design) {
    if (!design.isUncoded()) {
      return List.of();
    }
    return List.of(
        new Prediction(
            Prediction.BER,
            "single-user",
            Prediction.Kind.BOUND,
            "Each user alone, with a known gain.",
            meanBer(design, user -> 1)),
        new Prediction(
            Prediction.BER,
            "decorrelator",
            Prediction.Kind.APPROXIMATION,
            "Another receiver, to compare with: exactly the decorrelator that is told the gains.",
            meanBer(design, user -> senders.decorrelator(user, user))));
  }

  private DoubleUnaryOperator meanBer(Design design, IntToDoubleFunction noiseGain) {
    return ebn0Db ->
        design.counted().users().stream()
            .mapToDouble(
                j -> senders.amplitude(j) * senders.amplitude(j) / noiseGain.applyAsDouble(j))
            .map(it -> Snr.nakagami(it / noise(ebn0Db, design.rate()), 1).crossing(1))
            .average()
            .orElseThrow();
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of("its detector keeps an estimate of the gains from one iteration to the next")
        .filter(it -> !tracking.isTold());
  }

  @Override
  public Facts facts() {
    return new Facts(
        1,
        true,
        "Eb/N0 per data bit of the mean energy of a user with amplitude 1" + tracking.freePilots(),
        "N0 = 1 / (rate Eb/N0) in each matched filter's complex output",
        Optional.of(Facts.FADES));
  }
}
