package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.Channel;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.FloatDetector;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.model.theory.UncodedBer;

/**
 * BPSK on a real channel with one fixed matrix: synchronous CDMA, or one user alone.
 *
 * @param multiuser null where the samples go straight to the decoders, which takes one user
 */
public record CdmaMedium(ChannelSpec channel, @Nullable Multiuser multiuser) implements Medium {
  /** The Eb/N0 of the matrix in the detector's corner cases. */
  private static final double TYPICAL_DB = 4;

  @Override
  public int users() {
    return channel.users();
  }

  @Override
  public ChannelSpec realChannel() {
    return channel;
  }

  @Override
  public void requireSuitable(CodingScheme scheme) {
    if (multiuser == null && channel.users() > 1) {
      throw new DesignException(
          "system.users", "this receiver has no multiuser detector, so it takes one user");
    }
    if (multiuser != null) {
      FloatDetector.requireSuitable(multiuser.detector().type(), channel);
      Medium.super.requireSuitable(scheme);
    }
  }

  @Override
  public Wired wire(Assembly assembly) {
    return multiuser == null ? wireDirectly(assembly) : wireDetector(assembly, multiuser);
  }

  private Wired wireDirectly(Assembly assembly) {
    CodingScheme scheme = assembly.scheme();
    CodingScheme.Codeword codeword = assembly.codeword(0);
    Signal llr =
        assembly.wiring().newSignal("channel.llr", scheme.channelFormat(), codeword.bits());
    addInlet(assembly, scheme.hardInput() ? null : scheme.channelSetting(), llr.whole());
    return new Wired(codeword.sent(), codeword.decoders().wire(llr, null), null);
  }

  private Wired wireDetector(Assembly assembly, Multiuser detector) {
    double rate = assembly.rate(assembly.codeBits());
    QuantizerSpec quantizer = assembly.quantizer();
    ChannelState peak = quantizer.peak(channel, rate);
    DetectorSpec spec =
        DetectorSpec.forLlrs(
            detector.detector(), peak, assembly.priorFormat(), assembly.scheme().channelFormat());
    Detector block = Detector.ofLlrs(spec, () -> quantizer.belief(channel, TYPICAL_DB, rate));
    assembly.addSpec(Detector.BLOCK, block);
    UserLoops loops =
        UserLoops.wire(
            assembly, Detector.BLOCK, detector.interleaver(), assembly.codeBits(), 1, true);
    List<Port> inputs = new ArrayList<>();
    for (int[] bits : loops.onAir()) {
      inputs.add(assembly.wiring().newSignal("detector.input", spec.input(), bits).whole());
    }
    Port input = Port.sideBySide(inputs);
    addInlet(assembly, "detector.input", input);
    Detect detect =
        new Detect(detector.detector().type(), block, input, loops.priors(), loops.outputs());
    return loops.behind(WiredBlock.of(Detector.BLOCK, List.of(detect)), null);
  }

  private void addInlet(Assembly assembly, @Nullable String setting, Port port) {
    List<String> labels = SignalTable.numbered("user", users());
    assembly.inlets().add(new Inlet("input", "scaled samples", setting, labels, port));
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    float[] symbols = new float[design.netlist().sent().length];
    float[] received = new float[symbols.length];
    return (point, frame, bits, inlets) -> {
      for (int i = 0; i < bits.length; i++) {
        symbols[i] = 1 - 2 * bits[i];
      }
      ChannelState truth = design.trueChannel(point.ebn0Db());
      new Channel(truth).transmit(point, frame, symbols, received);
      if (bitTrue || design.link().scheme().hardInput()) {
        scaleForQuantizer(design, design.fixedBelief(point.ebn0Db()), received, inlets[0]);
        return;
      }
      double gain = design.floatGain(truth);
      for (int i = 0; i < received.length; i++) {
        inlets[0][i] = gain * received[i];
      }
    };
  }

  /** Turns matched-filter outputs into what the input quantiser rounds, in single precision. */
  public static void scaleForQuantizer(
      Design design, ChannelState belief, float[] received, double[] scaled) {
    boolean hard = design.link().scheme().hardInput();
    for (int user = 0; user < design.users(); user++) {
      float gain = design.quantizerGain(belief, user);
      for (int i = user; i < received.length; i += design.users()) {
        float value = received[i] * gain;
        scaled[i] = hard ? (received[i] < 0 ? -1 : 1) : value;
      }
    }
  }

  @Override
  public boolean hasFixedModel() {
    return multiuser == null || multiuser.detector().type().isBitTrue();
  }

  @Override
  public double scaleLimitDb(QuantizerSpec quantizer) {
    return quantizer.limitDb(channel);
  }

  @Override
  public List<Prediction> predictions(Design design) {
    if (!design.isUncoded()) {
      return List.of();
    }
    List<Prediction> alone =
        design.counted().users().stream()
            .map(user -> design.rate() * Math.pow(channel.amplitude(user), 2))
            .map(esn0 -> UncodedBer.prediction(Modulation.BPSK, facts().fades(), esn0))
            .toList();
    if (users() == 1) {
      return alone;
    }
    return List.of(
        new Prediction(
            Prediction.BER,
            "single-user",
            Prediction.Kind.BOUND,
            "The BER of the counted users, if no other were sending.",
            db -> alone.stream().mapToDouble(it -> it.at(db)).average().orElseThrow()));
  }

  @Override
  public Facts facts() {
    boolean uneven =
        IntStream.range(0, users()).mapToDouble(channel::amplitude).distinct().count() > 1;
    return new Facts(
        1,
        channel.fading() == Fading.RAYLEIGH,
        "Eb/N0 per data bit of a user of amplitude 1",
        "N0/2 = 1 / (2 rate Eb/N0) in each real sample",
        Optional.of("the users' amplitudes differ, and the curves are averages over all users")
            .filter(it -> uneven));
  }
}
