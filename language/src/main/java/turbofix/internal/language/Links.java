package turbofix.internal.language;

import static turbofix.internal.language.Settings.CHANNEL;
import static turbofix.internal.language.Settings.CODE;
import static turbofix.internal.language.Settings.CODE2;
import static turbofix.internal.language.Settings.COUNT;
import static turbofix.internal.language.Settings.DECODER;
import static turbofix.internal.language.Settings.FLOAT;
import static turbofix.internal.language.Settings.INNER;
import static turbofix.internal.language.Settings.INTERLEAVER;
import static turbofix.internal.language.Settings.MIMO;
import static turbofix.internal.language.Settings.OUTER;
import static turbofix.internal.language.Settings.PUNCTURE;
import static turbofix.internal.language.Settings.QUANTIZER;
import static turbofix.internal.language.Settings.STBC;
import static turbofix.internal.language.Settings.SYSTEM;
import static turbofix.internal.language.Settings.USER_INTERLEAVER;
import static turbofix.internal.language.Settings.VITERBI;
import static turbofix.internal.language.Settings.WNRA;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import turbofix.internal.language.Receiver.Code;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.duobinary.Family;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.receiver.BitlessMedium;
import turbofix.internal.model.receiver.ChannelEstimator;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Concatenation;
import turbofix.internal.model.receiver.ConvolutionalScheme;
import turbofix.internal.model.receiver.Counted;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.FadedSymbols;
import turbofix.internal.model.receiver.Link;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.ParallelScheme;
import turbofix.internal.model.receiver.Schedule;
import turbofix.internal.model.receiver.SerialScheme;
import turbofix.internal.model.receiver.UncodedScheme;
import turbofix.internal.model.step.Pipelining;

/** Builds any code over any medium. A design uses exactly the settings that are read for it. */
final class Links {
  private Links() {}

  /** Reads every setting that the design uses, and returns the step that wires it up. */
  static Supplier<Design> read(Resolver design) {
    SYSTEM.setAsideInherited(design);
    requireSensiblePair(design);
    boolean bits = SYSTEM.medium(design).carriesBits();
    Schedule schedule = bits ? SYSTEM.schedule(design) : new Schedule(1, List.of(), EarlyStop.NONE);
    Crc crc = bits ? SYSTEM.crc(design) : Crc.NONE;
    CodingScheme scheme = scheme(design);
    Medium medium = medium(design);
    List<Link.Insert> inserts = Settings.STEPS.stream().flatMap(it -> it.insert(design)).toList();
    Map<String, Pipelining> pipelines = pipelines(design);
    Link.Filtering filtering = filtering(design);
    Link link =
        new Link(
            crc,
            scheme,
            medium,
            inserts,
            formats(design, medium, filtering),
            pipelines,
            filtering,
            Settings.CORE.core(design));
    QuantizerSpec quantizer = QUANTIZER.quantizer(design);
    FloatSettings floats =
        SYSTEM.code(design).hasSiso() || Settings.EQUALIZER.followsFloat(design)
            ? FLOAT.floatSettings(design)
            : FloatSettings.EXACT;
    Counted counted = bits ? COUNT.counted(design, link) : Counted.all(link);
    return () -> Design.of(link, schedule, quantizer, floats, counted);
  }

  private static Map<String, Pipelining> pipelines(Resolver design) {
    Map<String, Pipelining> pipelines = new HashMap<>();
    Settings.STEPS.forEach(block -> pipelines.put(block.name(), block.pipelining(design)));
    pipelines.values().removeIf(Pipelining.USUAL::equals);
    return pipelines;
  }

  private static Map<String, Map<String, FormatChoice>> formats(
      Resolver design, Medium medium, Link.@Nullable Filtering filtering) {
    List<String> blocks = new ArrayList<>(medium.stepBlocks());
    if (filtering != null) {
      blocks.addAll(FadedSymbols.BLOCKS);
      blocks.addAll(filtering.estimator() == null ? List.of() : filtering.estimator().blocks());
    }
    return blocks.stream()
        .collect(Collectors.toMap(it -> it, it -> Settings.step(it).formats(design)));
  }

  private static Link.@Nullable Filtering filtering(Resolver design) {
    ChannelEstimator estimator =
        SYSTEM.medium(design) == Receiver.Medium.MIMO ? MIMO.estimator(design) : null;
    boolean samples = design.getIfSet(SYSTEM.input) == SystemBlock.Input.SAMPLES;
    if (estimator != null && !samples && design.isSet(SYSTEM.input)) {
      throw new DesignException(
          SYSTEM.input.name(),
          "a receiver that estimates its channel starts from samples; leave out system.input");
    }
    FadedSymbols.BLOCKS.stream()
        .flatMap(it -> Settings.step(it).settings().stream())
        .forEach(it -> design.ruleOut(it, samples ? Settings.DETECTOR.type : SYSTEM.input));
    return samples || estimator != null ? new Link.Filtering(estimator) : null;
  }

  private static void requireSensiblePair(Resolver design) {
    boolean wnra = SYSTEM.code(design) == Code.WNRA;
    if (wnra != (SYSTEM.medium(design) == Receiver.Medium.MULTIPATH)) {
      throw new DesignException(
          (design.level(SYSTEM.code) > design.level(SYSTEM.medium) ? SYSTEM.code : SYSTEM.medium)
              .name(),
          "the wnra code and the multipath medium go only with each other, since they exchange"
              + " the likelihoods of whole symbols and all others those of bits");
    }
  }

  private static CodingScheme scheme(Resolver design) {
    if (!SYSTEM.medium(design).carriesBits()) {
      return BitlessMedium.SCHEME;
    }
    int frame = SYSTEM.frame(design);
    return switch (SYSTEM.code(design)) {
      case UNCODED -> new UncodedScheme(frame, DECODER.slicedLlr(design));
      case CONVOLUTIONAL ->
          new ConvolutionalScheme(
              frame,
              CODE.code(design),
              design.get(PUNCTURE.pattern),
              DECODER.decoder(design),
              SYSTEM.iterates(design) ? design.get(SYSTEM.exchange) : Exchange.EXTRINSIC,
              SYSTEM.medium(design) == Receiver.Medium.DESCRIPTIONS);
      case VITERBI -> VITERBI.scheme(design);
      case PCCC -> new ParallelScheme(frame, concatenation(design, CODE, CODE2));
      case SCCC ->
          new SerialScheme(frame, concatenation(design, OUTER, INNER), design.get(PUNCTURE.outer));
      case WNRA -> WNRA.scheme(design);
      case LTE_SHARED -> Settings.TRANSPORT.shared(design);
      case LTE_CONTROL -> Settings.TRANSPORT.control(design);
      case CCSDS -> Settings.CCSDS.scheme(design);
      case DVB_RCS -> Settings.DUOBINARY.scheme(design, Family.DVB_RCS);
      case DVB_RCS2 -> Settings.DUOBINARY.scheme(design, Family.DVB_RCS2);
      case WIMAX -> Settings.DUOBINARY.scheme(design, Family.WIMAX);
    };
  }

  private static Concatenation concatenation(Resolver design, CodeBlock first, CodeBlock second) {
    return new Concatenation(
        first.code(design),
        INTERLEAVER.rule(design),
        second.code(design),
        design.get(PUNCTURE.pattern),
        DECODER.decoder(design),
        design.get(SYSTEM.exchange));
  }

  private static Medium medium(Resolver design) {
    return switch (SYSTEM.medium(design)) {
      case SINGLE -> CHANNEL.single(design);
      case CDMA -> CHANNEL.cdma(design);
      case MIMO -> MIMO.medium(design);
      case STBC_CDMA -> STBC.medium(design);
      case STS -> Settings.STS.medium(design);
      case MULTIPATH -> WNRA.medium(design);
      case FADING_CDMA -> Settings.EM.cdma(design);
      case ALAMOUTI -> Settings.EM.alamouti(design);
      case OFDM -> Settings.KL.medium(design);
      case ISI -> Settings.ISI.medium(design);
      case SYNC -> Settings.SYNC.medium(design);
      case ASYNC_CDMA -> Settings.ADAPTIVE.medium(design);
      default -> Settings.blockOf(SYSTEM.medium(design)).orElseThrow().medium(design);
    };
  }

  /** The one between each user's code and the channel, which is a concatenated code's second. */
  static @Nullable InterleaverSpec channelInterleaver(Resolver design) {
    Code code = SYSTEM.code(design);
    if (code == Code.UNCODED
        || (code.isStandard() && SYSTEM.medium(design) == Receiver.Medium.SINGLE)) {
      return null;
    }
    return (code.isConcatenated() ? USER_INTERLEAVER : INTERLEAVER).rule(design);
  }
}
