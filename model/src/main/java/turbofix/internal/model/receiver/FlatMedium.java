package turbofix.internal.model.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.FlatChannel;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.modulation.Modulator;
import turbofix.internal.model.modulation.Spread;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.model.theory.UncodedBer;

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
    int symbols = -Math.floorDiv(-assembly.codeBits(), modulation.bits());
    int sentBits = symbols * modulation.bits();
    DemapperSpec spec = demapper(assembly, assembly.rate(sentBits), 1);
    assembly.addSpec(DemapperSpec.BLOCK, spec);
    UserLoops loop =
        UserLoops.wire(assembly, DemapperSpec.BLOCK, interleaver, sentBits, 1, demapping.inLoop);
    Port u =
        assembly.addInlet(
            "demapper.statistic",
            "u = conj(h) r / N0",
            spec.formats().statistic(),
            List.of("Re", "Im"),
            symbols);
    Port p =
        assembly.addInlet(
            "demapper.precision",
            "P = |h|^2 / N0",
            spec.formats().precision(),
            List.of("P"),
            symbols);
    // Ahead of the decoders there are no priors, so they come from Port.ZERO.
    Port prior =
        demapping.inLoop
            ? loop.priors()
            : Port.zeros("demapper.prior", spec.points().prior(), sentBits);
    Activation demap =
        new StepRun(
            DemapperSpec.BLOCK,
            spec.extrinsics(),
            Map.of("statistic", u, "precision", p, "prior", prior),
            Map.of("extrinsic", inSentOrder(loop.outputs(), assembly.scheme().labelling())));
    FilterShape filter =
        new FilterShape(
            1, 1, symbols, symbols, 1, strength(spec, assembly.rate(sentBits), channel.peakGain()));
    if (demapping.inLoop) {
      return loop.behind(WiredBlock.of(DemapperSpec.BLOCK, List.of(demap)), filter);
    }
    assembly.prologue().add(demap);
    return new Wired(loop.sent(), loop.decoders(), filter);
  }

  /** A scheme with labels of its own keeps its LLRs in the order in which they are sent. */
  private Port inSentOrder(Port llrs, Labelling labelling) {
    return labelling == Labelling.GRAY
        ? llrs
        : llrs.into(
            new Pattern(labelling.places(modulation), modulation.bits(), llrs.addresses().length));
  }

  /**
   * P need not grow once neighbouring points saturate the LLRs twice over, since the front end
   * scales a stronger symbol down. So the automatic formats suit any Eb/N0.
   *
   * @param headroom the factor by which P may be too large, where it comes of an estimate
   */
  public DemapperSpec demapper(Assembly assembly, double rate, double headroom) {
    Format llr = assembly.scheme().channelFormat();
    double saturating =
        2 * Math.max(SURE_LLR, llr.toReal(llr.max())) / Math.pow(modulation.spacing(), 2);
    double reached = channel.peakGain() / noiseDensity(assembly.quantizer().maxEbn0Db(), rate);
    Format p =
        sized("precision", demapping.precision, headroom * Math.min(saturating, reached), llr);
    double largestP = p.toReal(p.max());
    Format u = sized("statistic", demapping.statistic, largestP * outermost(), llr);
    return new DemapperSpec(
        modulation,
        demapping.formats,
        demapping.maxStar,
        new DemapperSpec.Surroundings(
            u,
            p,
            demapping.inLoop ? assembly.priorFormat() : llr,
            llr,
            assembly.scheme().channelSetting(),
            assembly.scheme().labelling()),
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
    CodingScheme scheme = design.link().scheme();
    Modulator modulator = new Modulator(modulation, scheme.labelling());
    LinearFrame truth = FlatChannel.newFrame(symbols);
    FilterFeed feed = new FilterFeed(design, bitTrue);
    return (point, frame, bits, inlets) -> {
      modulator.modulate(bits, truth.symbols());
      channel.send(point, frame, feed.noise(point), truth, scheme.transmissions());
      feed.fill(point.ebn0Db(), truth.matrices(), truth.received(), inlets);
    };
  }

  /** The largest P at which both formats still hold a clean symbol. */
  public double ceiling(DemapperSpec spec) {
    Format u = spec.formats().statistic();
    Format p = spec.formats().precision();
    return Math.min(p.toReal(p.max()), u.toReal(u.max()) / outermost());
  }

  /** What a matched filter ahead of a demapper is sized for. */
  FilterShape.Strength strength(DemapperSpec spec, double rate, double peakGain) {
    return new FilterShape.Strength(
        facts().fades() ? DEEP_FADE : 1,
        peakGain,
        ceiling(spec),
        ebn0Db -> noiseDensity(ebn0Db, rate));
  }

  /** A demapper in the same formats for another modulation. */
  public DemapperSpec forModulation(DemapperSpec own, Modulation other) {
    return new DemapperSpec(other, demapping.formats, demapping.maxStar, own.formats(), null);
  }

  /** The same demapper, which also gives the symbols' means to another block. */
  public DemapperSpec withMeans(DemapperSpec plain, Format soft, String reader) {
    return new DemapperSpec(
        modulation,
        demapping.formats,
        demapping.maxStar,
        plain.formats(),
        new DemapperSpec.Bayesian(Spread.POSTERIOR, soft, MapperSpec.UNREAD_VARIANCE, reader));
  }

  public double noiseDensity(double ebn0Db, double rate) {
    return 1 / (modulation.bits() * rate * Decibels.ratio(ebn0Db));
  }

  @Override
  public List<Prediction> predictions(Design design) {
    double esn0 = modulation.bits() * design.rate();
    return design.isUncoded()
        ? List.of(UncodedBer.prediction(modulation, channel != FlatChannel.AWGN, esn0))
        : List.of();
  }

  @Override
  public Facts facts() {
    return new Facts(
        modulation.bits(),
        channel != FlatChannel.AWGN,
        "Eb/N0 per data bit of the mean received energy in " + Keywords.of(modulation),
        "N0 = 1 / (%s rate Eb/N0) in each complex sample, for symbols of unit energy"
            .formatted(modulation.bits()),
        Optional.of(Facts.FADES).filter(it -> channel == FlatChannel.BLOCK_FADING));
  }
}
