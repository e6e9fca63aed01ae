package turbofix.internal.model.descriptions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.FloatRun;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.ofdm.DelayProfile;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.SideInlets;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.receiver.WiredBlock;
import turbofix.internal.model.theory.Prediction;

/**
 * A source sent as two descriptions, each over an OFDM link of its own with differential QPSK and
 * new taps for each symbol. The descriptions are the users.
 *
 * @param tones those in use, of which the first is a reference
 * @param particles of the blind detector; 0 for one that is told the taps
 * @param variance of a tap, as the blind detector takes it before it has seen a tone
 */
public record DescriptionsMedium(
    IndexAssignment assignment,
    DelayProfile profile,
    int[] tones,
    int particles,
    double variance,
    InterleaverSpec interleaver)
    implements Medium {
  private static final String DISTORTION = "distortion";
  private static final int BITS = IndexAssignment.BITS;

  @Override
  public int users() {
    return 2;
  }

  @Override
  public List<String> stepBlocks() {
    return List.of(LlrTransfer.BLOCK);
  }

  @Override
  public Map<String, String> floatParts() {
    return Map.of(
        Detector.BLOCK,
        particles == 0
            ? "it is a bound, which is told the channel"
            : "it draws at random, and tracks the channel for each particle");
  }

  @Override
  public Optional<Source> source() {
    return Optional.of(assignment::draw);
  }

  @Override
  public void requireSuitable(CodingScheme scheme) {
    if (scheme.frame() % BITS != 0) {
      throw new DesignException(
          "system.frame",
          "a sample has 3 bits in each description, so system.frame must be a multiple of 3");
    }
  }

  /** The bits of an OFDM symbol. */
  private int share() {
    return 2 * (tones.length - 1);
  }

  @Override
  public Wired wire(Assembly assembly) {
    int symbols = -Math.floorDiv(-assembly.codeBits(), share());
    Map<String, Port> inputs = new HashMap<>();
    List<String> parts = List.of("Re", "Im");
    inputs.put(
        "sample",
        assembly.inlet(
            "sample",
            "a tone, by symbol and then by description",
            SideInlets.WIDE,
            parts,
            2 * symbols * tones.length));
    if (particles == 0) {
      inputs.put(
          "taps",
          assembly.inlet(
              "taps",
              "a true tap, in the same order",
              SideInlets.WIDE,
              parts,
              2 * symbols * profile.taps()));
    }
    SideInlets side = new SideInlets(assembly);
    UserLoops loops = UserLoops.wire(assembly, Detector.BLOCK, interleaver, symbols, share(), true);
    inputs.put("prior", loops.priors());
    Activation detect =
        new FloatRun(
            Detector.BLOCK,
            side.with(inputs),
            Map.of("extrinsic", loops.outputs()),
            this::detection);
    List<WiredBlock> blocks =
        new ArrayList<>(List.of(WiredBlock.of(Detector.BLOCK, List.of(detect))));
    if (assembly.wiring().hasEncoders()) {
      loops.decoders().forEach(it -> blocks.add(WiredBlock.of(it.name(), it.activations())));
    }
    blocks.add(transfer(assembly, loops));
    return new Wired(loops.sent(), blocks, null);
  }

  /** It stands between the decoders, or with no code between the detectors, and decides. */
  private WiredBlock transfer(Assembly assembly, UserLoops loops) {
    List<Port> extrinsics = new ArrayList<>();
    List<Port> priors = new ArrayList<>();
    List<Port> posteriors = new ArrayList<>();
    int frame = assembly.scheme().frame();
    for (int user = 0; user < 2; user++) {
      CodingScheme.DataLoop loop =
          Objects.requireNonNullElse(
              assembly.dataLoop(user),
              new CodingScheme.DataLoop(
                  loops.priors().strands().get(user).signal(),
                  loops.outputs().strands().get(user).signal()));
      extrinsics.add(loop.extrinsic().whole());
      priors.add(loop.prior().whole());
      int[] bits = IntStream.range(user * frame, (user + 1) * frame).toArray();
      posteriors.add(
          assembly.wiring().newSignal("transfer.posterior", loop.prior().format(), bits).whole());
    }
    Port known = Port.sideBySide(extrinsics, BITS);
    LlrTransfer block =
        new LlrTransfer(assignment, known.format(), assembly.formats(LlrTransfer.BLOCK));
    assembly.addSpec(block.name(), block);
    assembly.setGauge(new Distortion(assignment, known));
    Activation run =
        StepRun.of(
            block,
            Map.of("extrinsic", known),
            Map.of(
                "prior",
                Port.sideBySide(priors, BITS),
                "posterior",
                Port.sideBySide(posteriors, BITS)));
    return new WiredBlock(
        block.name(), List.of(run), posteriors.get(0).followedBy(posteriors.get(1)));
  }

  private record Distortion(IndexAssignment assignment, Port llrs) implements Gauge {
    @Override
    public List<Measure> measures() {
      return List.of(
          Measure.mean(DISTORTION, "the squared error of a decoded sample", ""),
          Measure.mean(
              "link_ber",
              "the share of bits that their own link gets wrong, ahead of the transfer",
              ""));
    }

    @Override
    public Reader watch(Frame frame) {
      UniformRandomProvider random = frame.point().stream(frame.index(), OperatingPoint.Draw.DATA);
      double[] source = new double[llrs.addresses().length / 2 / BITS];
      Arrays.setAll(source, at -> IndexAssignment.sample(random));
      int[] bits = new int[llrs.addresses().length];
      assignment.draw(frame.point().stream(frame.index(), OperatingPoint.Draw.DATA), bits);
      return values -> {
        double[] soft = frame.values(llrs);
        values[0] =
            IntStream.range(0, source.length)
                .mapToDouble(at -> assignment.decode(soft, 2 * BITS * at) - source[at])
                .map(it -> it * it)
                .average()
                .orElseThrow();
        values[1] =
            IntStream.range(0, bits.length)
                .map(
                    at ->
                        (soft[at] < 0 ? 1 : 0)
                            ^ bits[
                                at / BITS % 2 * bits.length / 2 + at / BITS / 2 * BITS + at % BITS])
                .average()
                .orElseThrow();
      };
    }
  }

  private Runnable detection(Function<String, double[]> ports) {
    ZMatrixRMaj response = profile.response(tones);
    double[] llrs = ports.apply("extrinsic");
    return () -> {
      ToneDetector detector = new ToneDetector(response, variance, SideInlets.noise(ports));
      UniformRandomProvider random = SideInlets.random(ports);
      for (int symbol = 0; symbol < llrs.length / share(); symbol++) {
        double[] y = part(ports.apply("sample"), symbol, 2 * tones.length);
        double[] priors = part(ports.apply("prior"), symbol, share());
        double[] found =
            particles == 0
                ? detector.detectKnowing(
                    y, priors, part(ports.apply("taps"), symbol, 2 * profile.taps()))
                : detector.detect(y, priors, particles, random);
        System.arraycopy(found, 0, llrs, symbol * share(), share());
      }
    };
  }

  private static double[] part(double[] all, int number, int length) {
    return Arrays.copyOfRange(all, number * length, (number + 1) * length);
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    ZMatrixRMaj factor = CommonOps_ZDRM.transpose(profile.factor(), null);
    ZMatrixRMaj response = CommonOps_ZDRM.transpose(profile.response(tones), null);
    return (point, frame, bits, inlets) -> {
      GaussianNoise fading = point.normal(frame, OperatingPoint.Draw.FADING);
      ZMatrixRMaj taps =
          Matrices.times(Matrices.normal(bits.length / share(), profile.taps(), fading), factor);
      double[] gains = Matrices.times(taps, response).data;
      for (int tone = 0, next = 0, q = 0; 2 * tone < gains.length; tone++) {
        q = tone % tones.length == 0 ? 0 : q + ToneDetector.turn(bits[next++], bits[next++]);
        ToneDetector.rotate(gains[2 * tone], gains[2 * tone + 1], q, inlets[0], 2 * tone);
      }
      double noise = 1 / (2 * design.rate() * Decibels.ratio(point.ebn0Db()));
      point.normal(frame, OperatingPoint.Draw.NOISE).addTo(inlets[0], noise, 1);
      if (particles == 0) {
        System.arraycopy(taps.data, 0, inlets[1], 0, inlets[1].length);
      }
      SideInlets.fill(point, frame, noise, inlets);
    };
  }

  @Override
  public List<Prediction> predictions(Design design) {
    double levels = assignment.pairs().size();
    return List.of(
        new Prediction(
            DISTORTION,
            "floor",
            Prediction.Kind.BOUND,
            "The quantiser's own error, where every index arrives.",
            ebn0Db -> 1 / (3 * levels * levels)));
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of("its bits are not independent, and its detector is float only");
  }

  @Override
  public Facts facts() {
    return new Facts(
        2,
        true,
        "Eb/N0 per bit of a description, of the mean received energy (without the reference tone's)",
        "N0 = 1 / (2 rate Eb/N0) in each tone, for symbols of unit energy",
        Optional.of(Facts.FADES));
  }
}
