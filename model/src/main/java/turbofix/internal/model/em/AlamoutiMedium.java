package turbofix.internal.model.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.filter.AlamoutiMatrix;
import turbofix.internal.model.filter.Gram;
import turbofix.internal.model.kl.Basis;
import turbofix.internal.model.kl.Smoother;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.Modulator;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FadedSymbols;
import turbofix.internal.model.receiver.FlatMedium;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.GainGauge;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.model.theory.Snr;

/** One codeword on an {@link AlamoutiChannel}, with blocks of pilots on all tones. */
public record AlamoutiMedium(FlatMedium flat, AlamoutiChannel channel, Tracking tracking)
    implements Medium {
  public AlamoutiMedium {
    if (!tracking.isTold() && !flat.modulation().hasConstantEnergy()) {
      throw new DesignException(
          "channel.modulation",
          "EM's one filter needs symbols of equal energy: bpsk, qpsk or psk8, not "
              + Keywords.of(flat.modulation()));
    }
  }

  @Override
  public int users() {
    return 1;
  }

  @Override
  public List<String> stepBlocks() {
    return tracking.blocks(FadedSymbols.BLOCKS, SymbolStrip.BLOCK);
  }

  @Override
  public void requireSuitable(CodingScheme scheme) {
    flat.requireSuitable(scheme);
  }

  private Packets packets(int bits) {
    return tracking.packets().holding(bits, 2 * flat.modulation().bits() * channel.tones().length);
  }

  @Override
  public Wired wire(Assembly assembly) {
    Packets packets = packets(assembly.codeBits());
    int tones = channel.tones().length;
    int blocks = packets.dataTimes() * tones;
    if ((long) packets.times() * tones * channel.gains() > Design.MAX_FRAME) {
      throw new DesignException(
          "ofdm.tones",
          "a frame would have over 2^20 gains; lower ofdm.tones, em.packets or system.frame");
    }
    double peak = channel.receive() * LinearChannel.seldomPassed(channel.gains());
    FadedSymbols chain = new FadedSymbols(assembly, flat, channel.gains(), 2, blocks, peak);
    AlamoutiMatrix layout =
        new AlamoutiMatrix(2, channel.receive(), chain.gram().signal("channel"));
    Port samples = assembly.inlet(chain.filter(), "sample", packets.times() * tones);
    Port gains =
        tracking.isTold()
            ? assembly.inlet(layout.signal("gain"), Gram.CHANNEL, blocks)
            : assembly.values(layout, "gain", blocks);
    Estimator estimator =
        tracking.isTold() ? null : new Estimator(assembly, packets, chain, samples, gains);
    assembly.addSpec(layout.name(), layout);
    Port matrices = assembly.values(layout, "channel", blocks);
    List<Activation> filtering = new ArrayList<>();
    filtering.add(StepRun.of(layout, Map.of("gain", gains), Map.of("channel", matrices)));
    filtering.addAll(
        chain.filtering(samples.through(packets.data(2 * channel.gains() * tones)), matrices));
    DemapperSpec demapper =
        estimator == null
            ? chain.demapper()
            : flat.withMeans(chain.demapper(), estimator.soft.format(), SymbolStrip.BLOCK);
    assembly.addSpec(DemapperSpec.BLOCK, demapper);
    int bits = 2 * blocks * flat.modulation().bits();
    boolean hears = flat.demapping().inLoop();
    UserLoops loop =
        UserLoops.wire(assembly, DemapperSpec.BLOCK, flat.interleaver(), bits, 1, hears);
    Port priors =
        hears ? loop.priors() : Port.zeros("demapper.prior", demapper.points().prior(), bits);
    List<Activation> pass = new ArrayList<>();
    if (estimator != null) {
      assembly.prologue().addAll(estimator.runs(true));
      Port unread =
          assembly
              .wiring()
              .newValues("demapper.variance", demapper.moments().variance(), 2 * blocks);
      pass.add(
          chain.demap(
              demapper.estimate(), priors, Map.of("soft", estimator.soft, "variance", unread)));
      pass.addAll(estimator.runs(false));
      pass.addAll(filtering);
    }
    assembly.prologue().addAll(filtering);
    Activation last =
        chain.demap(demapper.extrinsics(), priors, Map.of("extrinsic", loop.outputs()));
    return loop.behind(tracking.iteration(pass, last), null);
  }

  /** The blocks from the samples and the symbols' means to the gains at the data. */
  private final class Estimator {
    final Port soft;
    private final Activation observe;
    private final Smoother smoother;

    Estimator(Assembly assembly, Packets packets, FadedSymbols chain, Port samples, Port gains) {
      int tones = channel.tones().length;
      int inTime = 2 * channel.gains() * tones;
      SymbolStrip strip =
          new SymbolStrip(
              chain.filter().signal("sample"),
              gains.format(),
              packets.marks(tones),
              assembly.formats(SymbolStrip.BLOCK));
      assembly.addSpec(strip.name(), strip);
      soft = assembly.values(strip, "soft", packets.dataTimes() * tones);
      Port observations = assembly.values(strip, "observation", packets.times() * tones);
      observe =
          StepRun.of(
              strip,
              Map.of("sample", samples, "soft", soft.through(packets.spread(4 * tones))),
              Map.of("observation", observations));
      Basis across =
          tones == 1
              ? Basis.ONE
              : Basis.wiener(channel.factor(), channel.factor(), Clarke.NEGLIGIBLE);
      // A gain has the power 1/2, and its observation the noise N0 / 2.
      double[] levels = new double[channel.gains()];
      Arrays.fill(levels, 1);
      smoother =
          new Smoother(
              assembly,
              tracking
                  .fading()
                  .smoothing(packets, across, time -> !packets.isPilot(time), levels, levels),
              OptionalDouble.empty(),
              observations.through(packets.byWindow(inTime)),
              gains,
              Gram.CHANNEL);
      BiFunction<OperatingPoint, Long, double[]> fading =
          channel.fading(tracking.fading(), packets.times());
      Pattern data = packets.data(inTime);
      assembly.setGauge(
          new GainGauge(
              GainGauge.GAINS,
              frame ->
                  gather(
                      fading.apply(frame.point(), frame.index()), data, new double[data.length()]),
              frame -> frame.values(gains)));
    }

    List<Activation> runs(boolean opening) {
      return Stream.concat(Stream.of(observe), smoother.runs(opening).stream()).toList();
    }
  }

  private static double[] gather(double[] all, Pattern places, double[] into) {
    Arrays.setAll(into, at -> all[places.at(at)]);
    return into;
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    int sentBits = design.netlist().sent().length;
    Packets packets = packets(sentBits);
    BiFunction<OperatingPoint, Long, double[]> fading =
        channel.fading(tracking.fading(), packets.times());
    Modulator modulator = new Modulator(flat.modulation());
    double[] symbols = new double[2 * sentBits / flat.modulation().bits()];
    Pattern sent = packets.spread(channel.tones().length);
    Pattern data = packets.data(2 * channel.gains() * channel.tones().length);
    QuantizerSpec quantizer = design.quantizer();
    return (point, frame, bits, inlets) -> {
      modulator.modulate(bits, symbols);
      double[] gains = fading.apply(point, frame);
      channel.send(gains, symbols, sent, inlets[0]);
      point
          .normal(frame, OperatingPoint.Draw.NOISE)
          .addTo(
              inlets[0], flat.noiseDensity(point.ebn0Db(), design.rate()), quantizer.gain(bitTrue));
      double believed = flat.noiseDensity(quantizer.believedDb(point, bitTrue), design.rate());
      inlets[2][0] = 1 / believed;
      if (tracking.isTold()) {
        gather(gains, data, inlets[1]);
      } else {
        inlets[1][0] = Smoother.noiseInlet(believed);
      }
    };
  }

  @Override
  public List<Prediction> predictions(Design design) {
    if (!design.isUncoded() || flat.modulation().partBits() > 1) {
      return List.of();
    }
    Prediction told =
        new Prediction(
            Prediction.BER,
            "alamouti",
            Prediction.Kind.EXACT,
            "Alamouti's code with known gains: diversity of twice the receive antennas.",
            ebn0Db ->
                Snr.nakagami(
                        channel.receive() * design.rate() * Decibels.ratio(ebn0Db), channel.gains())
                    .crossing(1));
    return List.of(tracking.isTold() ? told : told.asKnownChannelBound());
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of(
        "its demapper hears from the decoders only through an estimate of the gains");
  }

  @Override
  public Facts facts() {
    return new Facts(
        flat.modulation().bits(),
        true,
        "Eb/N0 per data bit of the mean energy that one antenna receives" + tracking.freePilots(),
        flat.facts().noise(),
        Optional.of(Facts.FADES));
  }
}
