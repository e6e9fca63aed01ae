package turbofix.internal.model.ofdm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.kl.Basis;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.kl.Smoother;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.Modulator;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FadedSymbols;
import turbofix.internal.model.receiver.FlatMedium;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.GainGauge;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.theory.Prediction;

/**
 * OFDM from one antenna to one, with new taps for each symbol, which the receiver estimates from
 * that symbol's pilots. A pilot is 1.
 */
public record CombMedium(FlatMedium flat, DelayProfile profile, Comb comb, TapEstimator estimator)
    implements Medium {
  private static final Measure TAP_ERROR =
      Measure.mean("tap_error", "the squared error of an estimated tap", "");

  @Override
  public int users() {
    return 1;
  }

  @Override
  public List<String> stepBlocks() {
    return Stream.concat(estimator.blocks().stream(), FadedSymbols.BLOCKS.stream()).toList();
  }

  @Override
  public void requireSuitable(CodingScheme scheme) {
    flat.requireSuitable(scheme);
  }

  private boolean isTold() {
    return estimator.method() == TapEstimator.Method.KNOWN;
  }

  @Override
  public Wired wire(Assembly assembly) {
    int bits = flat.modulation().bits();
    int symbols = -Math.floorDiv(-assembly.codeBits(), comb.dataTones() * bits);
    int points = symbols * comb.dataTones();
    FadedSymbols chain = new FadedSymbols(assembly, flat, 1, 1, points, flat.channel().peakGain());
    Port samples = assembly.inlet(chain.filter(), "sample", symbols * comb.tones().length);
    Port gains =
        isTold()
            ? assembly.inlet(chain.gram(), "channel", points)
            : assembly.values(chain.gram(), "channel", points);
    if (!isTold()) {
      Basis toTaps = estimator.basis(profile, profile.response(comb.tones(true)));
      Basis toGains = toTaps.through(profile.response(comb.tones(false)));
      Smoother smoother =
          estimator.wire(
              assembly, toGains, symbols, samples.through(comb.pattern(true, symbols)), gains);
      assembly.prologue().addAll(smoother.runs(false));
      assembly.setGauge(gauge(toTaps, smoother.coefficients(), symbols));
    }
    assembly
        .prologue()
        .addAll(chain.filtering(samples.through(comb.pattern(false, symbols)), gains));
    assembly.addSpec(DemapperSpec.BLOCK, chain.demapper());
    UserLoops loop =
        UserLoops.wire(assembly, DemapperSpec.BLOCK, flat.interleaver(), points * bits, 1, false);
    Port none = Port.zeros("demapper.prior", chain.demapper().points().prior(), points * bits);
    assembly
        .prologue()
        .add(chain.demap(chain.demapper().extrinsics(), none, Map.of("extrinsic", loop.outputs())));
    return new Wired(loop.sent(), loop.decoders(), null);
  }

  private Gauge gauge(Basis toTaps, Port coefficients, int symbols) {
    ZMatrixRMaj factor = profile.factor();
    ZMatrixRMaj byRow = CommonOps_ZDRM.transpose(toTaps.synthesis(), null);
    return new GainGauge(
        TAP_ERROR,
        frame ->
            CommonOps_ZDRM.transpose(taps(factor, frame.point(), frame.index(), symbols), null)
                .data,
        frame ->
            Matrices.times(
                    new ZMatrixRMaj(symbols, toTaps.rank(), true, frame.values(coefficients)),
                    byRow)
                .data);
  }

  /** A frame's taps, with a column for each symbol. */
  private static ZMatrixRMaj taps(
      ZMatrixRMaj factor, OperatingPoint point, long frame, int symbols) {
    GaussianNoise random = point.normal(frame, OperatingPoint.Draw.FADING);
    return Matrices.times(factor, Matrices.normal(factor.numCols, symbols, random));
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    Modulator modulator = new Modulator(flat.modulation());
    double[] data = new double[2 * design.netlist().sent().length / flat.modulation().bits()];
    int symbols = data.length / 2 / comb.dataTones();
    ZMatrixRMaj factor = profile.factor();
    ZMatrixRMaj response = profile.response(comb.tones());
    int[] places = comb.places(false);
    QuantizerSpec quantizer = design.quantizer();
    return (point, frame, bits, inlets) -> {
      modulator.modulate(bits, data);
      ZMatrixRMaj gains = Matrices.times(response, taps(factor, point, frame, symbols));
      double[] samples = inlets[0];
      System.arraycopy(CommonOps_ZDRM.transpose(gains, null).data, 0, samples, 0, samples.length);
      for (int at = 0; at < data.length; at += 2) {
        int place = 2 * (at / 2 / places.length * gains.numRows + places[at / 2 % places.length]);
        double re = samples[place];
        double im = samples[place + 1];
        samples[place] = re * data[at] - im * data[at + 1];
        samples[place + 1] = re * data[at + 1] + im * data[at];
        if (isTold()) {
          inlets[1][at] = re;
          inlets[1][at + 1] = im;
        }
      }
      point
          .normal(frame, OperatingPoint.Draw.NOISE)
          .addTo(
              samples, flat.noiseDensity(point.ebn0Db(), design.rate()), quantizer.gain(bitTrue));
      double believed = flat.noiseDensity(quantizer.believedDb(point, bitTrue), design.rate());
      inlets[inlets.length - 1][0] = 1 / believed;
      if (estimator.weighs()) {
        inlets[1][0] = Smoother.noiseInlet(believed);
      }
    };
  }

  @Override
  public List<Prediction> predictions(Design design) {
    List<Prediction> all = new ArrayList<>();
    flat.predictions(design).forEach(it -> all.add(isTold() ? it : it.asKnownChannelBound()));
    if (!isTold()) {
      ZMatrixRMaj pilots = profile.response(comb.tones(true));
      DoubleUnaryOperator noise = ebn0Db -> flat.noiseDensity(ebn0Db, design.rate());
      TapEstimator best = new TapEstimator(TapEstimator.Method.EXACT, 0, OptionalDouble.empty());
      all.add(
          new Prediction(
              TAP_ERROR.name(),
              "estimator",
              Prediction.Kind.EXACT,
              "The design's own estimator, in float.",
              estimator.error(profile, pilots).compose(noise)));
      all.add(
          new Prediction(
              TAP_ERROR.name(),
              "mmse",
              Prediction.Kind.BOUND,
              "The best estimate from these pilots, which meets their stochastic Cramer-Rao bound.",
              best.error(profile, pilots).compose(noise)));
      all.add(
          new Prediction(
              TAP_ERROR.name(),
              "cramer-rao",
              Prediction.Kind.BOUND,
              "Senol's (31): that bound for as many pilots, if they were spread evenly over all tones.",
              noise.andThen(this::evenBound)));
    }
    return all;
  }

  private double evenBound(double noise) {
    return Arrays.stream(profile.modes().values())
            .map(it -> it / (1 + comb.pilots() * it / noise))
            .sum()
        / profile.taps();
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of("its demapper runs once, on an estimate of the channel");
  }

  @Override
  public Facts facts() {
    Facts usual = flat.facts();
    return new Facts(
        usual.bitsPerSymbol(),
        true,
        usual.snr() + Facts.freePilots(comb.tones().length, comb.dataTones()),
        usual.noise(),
        Optional.of(Facts.FADES));
  }
}
