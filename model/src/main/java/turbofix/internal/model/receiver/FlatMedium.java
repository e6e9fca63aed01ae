package turbofix.internal.model.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.FlatChannel;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.modulation.Modulator;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Wiring;

/**
 * Bit-interleaved coded modulation from one antenna to one. Nothing interferes, so the matched
 * filter's u and P go straight to the demapper.
 *
 * @param interleaver between the code and the modulator; null for none
 */
public record FlatMedium(
    Modulation modulation,
    FlatChannel channel,
    Demapping demapping,
    @Nullable InterleaverSpec interleaver)
    implements Medium {
  /**
   * A user's choices for the demapper.
   *
   * @param inLoop whether it runs in each iteration on the decoders' LLRs, or once ahead of them
   */
  public record Demapping(
      FormatChoice statistic,
      FormatChoice precision,
      MappingSettings formats,
      MaxStar maxStar,
      boolean inLoop) {}

  /** An LLR of this size is as good as certain. */
  private static final double SURE_LLR = 8;

  /** The power gain down to which a matched filter's blocks can make up for a fade. */
  private static final double DEEP_FADE = 1e-3;

  /** An LLR is up to four times u. */
  private static final int GUARD_BITS = 2;

  @Override
  public int users() {
    return 1;
  }

  @Override
  public void requireSuitable(CodingScheme scheme) {
    if (scheme.hardInput()) {
      throw new DesignException("viterbi.input", "a hard decoder cannot follow a demapper");
    }
    if (demapping.inLoop && scheme.feedback() == null) {
      throw new DesignException(
          "system.order",
          "this code has no soft output to feed back, so take the demapper out of system.order");
    }
  }

  @Override
  public Wired wire(Assembly assembly) {
    Wiring wiring = assembly.wiring();
    int symbols = -Math.floorDiv(-assembly.codeBits(), modulation.bits());
    int sentBits = symbols * modulation.bits();
    DemapperSpec spec = demapper(assembly, assembly.rate(sentBits));
    assembly.addSpec(DemapperSpec.BLOCK, spec);
    Assembly.Loop loop =
        assembly.loop(0, "demapper.extrinsic", assembly.userInterleaver(interleaver));
    int[] sent =
        Wiring.concat(
            loop.onAir(), wiring.newBits(sentBits - assembly.codeBits(), BitRole.PADDING));

    Port u = wiring.newValues("demapper.statistic", spec.statistic(), 2 * symbols);
    Port p = wiring.newValues("demapper.precision", spec.precision(), symbols);
    List<Inlet> inlets =
        List.of(
            new Inlet("statistic", "u = conj(h) r / N0", u.signal(), List.of("Re", "Im"), u),
            new Inlet("precision", "P = |h|^2 / N0", p.signal(), List.of("P"), p));
    Signal feedback = demapping.inLoop ? loop.prior() : null;
    // Ahead of the decoders there are no priors, so they come from Port.ZERO.
    Port prior =
        feedback == null
            ? new Port("demapper.prior", spec.points().prior(), new int[sentBits])
            : feedback.read(loop.shuffle(), sentBits);
    Port extrinsic = loop.extrinsic().write(loop.shuffle(), sentBits);
    List<Activation> demap =
        List.of(
            new StepRun(
                DemapperSpec.BLOCK,
                spec.extrinsics(),
                Map.of("statistic", u, "precision", p, "prior", prior),
                Map.of("extrinsic", extrinsic)));

    List<WiredBlock> decoders = assembly.codeword(0).decoders().wire(loop.extrinsic(), feedback);
    FilterShape filter = filter(spec, symbols, assembly.rate(sentBits));
    if (feedback == null) {
      return new Wired(sent, inlets, demap, decoders, filter);
    }
    WiredBlock looped = new WiredBlock(DemapperSpec.BLOCK, demap, WiredBlock.NO_DECISIONS);
    return new Wired(sent, inlets, Stream.concat(Stream.of(looped), decoders.stream()).toList())
        .behind(filter);
  }

  /**
   * P need not grow once neighbouring points saturate the LLRs twice over, since the front end
   * scales a stronger symbol down. So the automatic formats suit any Eb/N0.
   */
  private DemapperSpec demapper(Assembly assembly, double rate) {
    Format llr = assembly.scheme().channelFormat();
    double saturating =
        2 * Math.max(SURE_LLR, llr.toReal(llr.max())) / Math.pow(modulation.spacing(), 2);
    double reached = channel.peakGain() / noiseDensity(assembly.quantizer().maxEbn0Db(), rate);
    Format p = sized("precision", demapping.precision, Math.min(saturating, reached), llr);
    double largestP = p.toReal(p.max());
    Format u = sized("statistic", demapping.statistic, largestP * outermost(), llr);
    return new DemapperSpec(
        modulation,
        demapping.formats,
        demapping.maxStar,
        new DemapperSpec.Surroundings(u, p, demapping.inLoop ? assembly.priorFormat() : llr, llr),
        null);
  }

  private static Format sized(String signal, FormatChoice choice, double largest, Format llr) {
    int signAndInteger = 1 + Math.max(2, Math.getExponent(largest) + 1);
    int fraction = Math.min(llr.fraction() + GUARD_BITS, FormatChoice.MAX_WIDTH - signAndInteger);
    return choice.resolveSigned(
        DemapperSpec.BLOCK + "." + signal, signAndInteger + fraction, fraction);
  }

  /** The largest coordinate of any point. */
  private double outermost() {
    return Arrays.stream(modulation.points()).max().orElseThrow();
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    int symbols = design.netlist().sent().length / modulation.bits();
    Modulator modulator = new Modulator(modulation);
    LinearFrame truth = FlatChannel.newFrame(symbols);
    FilterFeed feed = new FilterFeed(design, bitTrue);
    return (point, frame, bits, inlets) -> {
      modulator.modulate(bits, truth.symbols());
      channel.send(point, frame, noiseDensity(point.ebn0Db(), design.rate()), truth);
      feed.fill(point.ebn0Db(), truth.matrices(), truth.received(), inlets);
    };
  }

  /** The ceiling is the largest P at which both formats still hold a clean symbol. */
  private FilterShape filter(DemapperSpec spec, int symbols, double rate) {
    Format u = spec.statistic();
    Format p = spec.precision();
    FilterShape.Strength strength =
        new FilterShape.Strength(
            fades() ? DEEP_FADE : 1,
            channel.peakGain(),
            Math.min(p.toReal(p.max()), u.toReal(u.max()) / outermost()),
            ebn0Db -> noiseDensity(ebn0Db, rate));
    return new FilterShape(1, 1, symbols, symbols, 1, strength);
  }

  private double noiseDensity(double ebn0Db, double rate) {
    return 1 / (modulation.bits() * rate * StrictMath.pow(10, ebn0Db / 10));
  }

  @Override
  public int bitsPerSymbol() {
    return modulation.bits();
  }

  @Override
  public boolean hasFixedModel() {
    return true;
  }

  @Override
  public boolean fades() {
    return channel != FlatChannel.AWGN;
  }

  @Override
  public String snrDefinition() {
    return "Eb/N0 per data bit of the mean received energy in " + Keywords.of(modulation);
  }

  @Override
  public String noiseDefinition() {
    return "N0 = 1 / (%s rate Eb/N0) in each complex sample, for symbols of unit energy"
        .formatted(modulation.bits());
  }

  @Override
  public Optional<String> unevenness() {
    return Optional.of(
            "the channel fades, and the curves are averages over frames that fare differently")
        .filter(it -> channel == FlatChannel.BLOCK_FADING);
  }
}
