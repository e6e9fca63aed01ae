package turbofix.internal.model.signature;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.detector.FloatDetector;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.Multiuser;
import turbofix.internal.model.receiver.RawErrors;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.receiver.WiredBlock;
import turbofix.internal.model.theory.Prediction;

/**
 * Synchronous real CDMA whose signatures change from frame to frame, and are known only roughly.
 * The detector is that of the medium with one fixed matrix, and here takes its P with each frame.
 */
public record SignatureMedium(Signatures signatures, Multiuser receiver) implements Medium {
  private static final Set<DetectorType> DETECTORS =
      Set.of(DetectorType.SOFT_MMSE, DetectorType.LINEAR_MMSE, DetectorType.APP);

  /** The Eb/N0 of the matrix in the detector's corner cases. */
  private static final double TYPICAL_DB = 4;

  /** The gram block aims a little below the detector's ceiling. */
  private static final double HEADROOM = 1.125;

  /** The share of the peak energy down to which the filter's scale can follow the noise. */
  private static final double WEAK = 0.25;

  public SignatureMedium {
    if (!DETECTORS.contains(receiver.detector().type())) {
      throw new DesignException(
          "detector.type", "with random signatures the detector is soft-mmse, linear-mmse or app");
    }
    FloatDetector.requireSuitable(receiver.detector().type(), worstCase(signatures));
  }

  /** Equal correlations whose sum is four deviations of the random interference. */
  private static ChannelSpec worstCase(Signatures it) {
    double correlation = Math.min(0.9, 4 / Math.sqrt(it.chips() * Math.max(1.0, it.users() - 1)));
    double[] amplitudes = new double[it.users()];
    Arrays.fill(amplitudes, Math.sqrt(HEADROOM * it.peakEnergy()));
    return new ChannelSpec(
        ChannelSpec.uniformCorrelation(it.users(), correlation), amplitudes, Fading.AWGN);
  }

  /** The variance in a chip, where a symbol carries {@code rate} data bits. */
  static double noise(double ebn0Db, double rate) {
    return 1 / (2 * rate * Decibels.ratio(ebn0Db));
  }

  @Override
  public int users() {
    return signatures.users();
  }

  @Override
  public Wired wire(Assembly assembly) {
    int steps = assembly.codeBits();
    double rate = assembly.rate(steps);
    DetectorSpec spec =
        DetectorSpec.forLlrs(
            receiver.detector(),
            sizedFor(assembly.quantizer().maxEbn0Db(), rate),
            assembly.priorFormat(),
            assembly.scheme().channelFormat());
    Detector detector = Detector.ofLlrs(spec, () -> sizedFor(TYPICAL_DB, rate));
    assembly.addSpec(Detector.BLOCK, detector);
    UserLoops loops =
        UserLoops.wire(assembly, Detector.BLOCK, receiver.interleaver(), steps, 1, true);
    Port u =
        assembly.addInlet(
            "detector.input", "u = H^T r / sigma^2", spec.input(), spec.inputLabels(), steps);
    Port p =
        assembly.addInlet(
            "detector.matrix", "P = H^T H / sigma^2", spec.matrix(), spec.matrixLabels(), 1);
    Map<String, Port> inputs = Map.of("input", u, "matrix", p, "prior", loops.priors());
    Map<String, Port> outputs = Map.of("extrinsic", loops.outputs());
    Activation detect =
        hasFixedModel()
            ? new StepRun(Detector.BLOCK, detector.step(), inputs, outputs)
            : new BaselineRun(receiver.detector().type(), spec, inputs, outputs);
    if (assembly.wiring().hasEncoders()) {
      assembly.setGauge(new RawErrors(loops.outputs()));
    }
    FilterShape.Strength strength =
        new FilterShape.Strength(
            WEAK * signatures.peakEnergy(),
            Math.max(1, signatures.peakEnergy()),
            spec.largestDiagonal(),
            ebn0Db -> signatures.believedNoise(noise(ebn0Db, rate)));
    int chips = signatures.chips();
    return loops.behind(
        WiredBlock.of(Detector.BLOCK, List.of(detect)),
        new FilterShape(chips, users(), 1, steps, chips, strength, true));
  }

  private ChannelState sizedFor(double ebn0Db, double rate) {
    return new ChannelState(worstCase(signatures), signatures.believedNoise(noise(ebn0Db, rate)));
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    return new SignatureFrontEnd(signatures, design, bitTrue);
  }

  @Override
  public List<Prediction> predictions(Design design) {
    return new Efficiencies(signatures, receiver.detector().type(), design).all();
  }

  @Override
  public boolean hasFixedModel() {
    return receiver.detector().type().isBitTrue();
  }

  @Override
  public Facts facts() {
    return new Facts(
        1,
        false,
        "Eb/N0 per data bit of a user, whose signature has unit energy",
        "N0/2 = 1 / (2 rate Eb/N0) in each real chip",
        Optional.of(
            "the signatures change, and the curves are averages over frames that fare differently"));
  }
}
