package turbofix.internal.model.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.FloatRun;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.receiver.WiredBlock;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.model.theory.Snr;

/**
 * Differential space-time BPSK from two antennas to one, in Rayleigh fading that lasts for a frame.
 * A reference symbol opens the frame, and each later one turns by two bits.
 *
 * @param refines whether any iteration follows the seed's
 */
public record DifferentialMedium(Seed seed, boolean refines) implements Medium {
  private static final String SEED = "seed";

  @Override
  public int users() {
    return 1;
  }

  @Override
  public List<String> stepBlocks() {
    if (seed == Seed.COHERENT) {
      return List.of(BranchDecider.BLOCK);
    }
    return refines ? List.of(BranchGains.BLOCK, BranchDecider.BLOCK) : List.of();
  }

  @Override
  public Map<String, String> floatParts() {
    return seed == Seed.COHERENT
        ? Map.of()
        : Map.of(
            SEED,
            "it sorts or compares angles once in a frame, and only the EM iteration is modelled bit-true");
  }

  @Override
  public boolean hasFixedModel() {
    return !stepBlocks().isEmpty();
  }

  @Override
  public Wired wire(Assembly assembly) {
    if (assembly.wiring().hasEncoders()) {
      throw new DesignException(
          "system.code",
          "this receiver gives hard decisions, and no LLRs for a decoder; set system.code = uncoded");
    }
    int window = (assembly.codeBits() + 1) / 2 + 1;
    BranchDecider decider =
        new BranchDecider(assembly.scheme().channelFormat(), assembly.formats(BranchDecider.BLOCK));
    Port samples = assembly.inlet(decider, "sample", window);
    Port gains =
        seed == Seed.COHERENT
            ? assembly.inlet(decider, "gain", 1)
            : assembly.values(decider, "gain", 1);
    Port symbols = assembly.values(decider, "symbol", window);
    UserLoops loop = UserLoops.wire(assembly, decider.name(), null, window - 1, 2, false);
    Map<String, Port> outputs =
        Map.of("symbol", symbols, "extrinsic", loop.outputs().into(Pattern.range(-2, 2 * window)));
    List<Activation> later = new ArrayList<>();
    if (seed != Seed.COHERENT && refines) {
      BranchGains sums = new BranchGains(window, decider, assembly.formats(BranchGains.BLOCK));
      assembly.addSpec(sums.name(), sums);
      later.add(
          StepRun.of(
              sums,
              Map.of("sample", samples, "symbol", symbols),
              Map.of("gain", gains.inLastOf(window))));
    }
    if (hasFixedModel()) {
      assembly.addSpec(decider.name(), decider);
      later.add(StepRun.of(decider, Map.of("sample", samples, "gain", gains), outputs));
    }
    List<Activation> opening =
        seed == Seed.COHERENT
            ? later
            : List.of(new FloatRun(SEED, Map.of("sample", samples), outputs, this::seeding));
    return loop.behind(
        new WiredBlock(Detector.BLOCK, opening, later, WiredBlock.NO_DECISIONS), null);
  }

  private Runnable seeding(Function<String, double[]> ports) {
    double[] symbols = ports.apply("symbol");
    double[] bits = ports.apply("extrinsic");
    return () -> {
      int[] quarters = seed.quarters(ports.apply("sample"));
      for (int at = 0; at < symbols.length; at++) {
        int k = at / 2;
        symbols[at] = Seed.SIGNS[quarters[k]][at % 2];
        bits[at] = Seed.SIGNS[(quarters[k] - quarters[Math.max(0, k - 1)]) & 3][1 - at % 2];
      }
    };
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    return (point, frame, bits, inlets) -> {
      double[] f = Matrices.normal(2, 1, point.normal(frame, OperatingPoint.Draw.FADING)).data;
      double[] r = inlets[0];
      for (int k = 0, quarter = 0; 4 * k < r.length; k++) {
        quarter += k == 0 ? 0 : 2 * bits[2 * k - 2] + (bits[2 * k - 2] ^ bits[2 * k - 1]);
        int[] b = Seed.SIGNS[quarter & 3];
        for (int slot = 0; slot < 4; slot += 2) {
          r[4 * k + slot] = f[slot] * b[0] - f[3 - slot] * b[1];
          r[4 * k + slot + 1] = f[slot + 1] * b[0] + f[2 - slot] * b[1];
        }
      }
      point
          .normal(frame, OperatingPoint.Draw.NOISE)
          .addTo(r, 2 / ratio(design, point.ebn0Db()), design.quantizer().gain(bitTrue));
      if (seed == Seed.COHERENT) {
        double[] g = {f[0] + f[2], f[1] + f[3], f[0] - f[2], f[3] - f[1]};
        System.arraycopy(g, 0, inlets[1], 0, g.length);
      }
    };
  }

  /** The energy of a sent bit over N0. */
  private static double ratio(Design design, double ebn0Db) {
    return design.rate() * Decibels.ratio(ebn0Db);
  }

  @Override
  public List<Prediction> predictions(Design design) {
    return List.of(
        new Prediction(
            Prediction.BER,
            "coherent",
            seed == Seed.COHERENT ? Prediction.Kind.EXACT : Prediction.Kind.BOUND,
            "Known gains, and differential decoding.",
            ebn0Db -> {
              Snr snr = Snr.nakagami(ratio(design, ebn0Db), 2);
              return 2 * (snr.crossing(1) - snr.crossingTwice(1));
            }));
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of("it passes on hard decisions");
  }

  @Override
  public double scaleLimitDb(QuantizerSpec quantizer) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Facts facts() {
    return new Facts(
        2,
        true,
        "Eb/N0 per data bit of the mean received energy (without the reference symbol's)",
        "N0 = 2 / (rate Eb/N0) in each complex sample, for two gains of unit power",
        Optional.of(Facts.FADES));
  }
}
