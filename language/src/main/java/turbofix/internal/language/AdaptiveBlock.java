package turbofix.internal.language;

import static turbofix.internal.language.Settings.CHANNEL;
import static turbofix.internal.language.Settings.SYSTEM;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.adaptive.Adaptation;
import turbofix.internal.model.adaptive.AsyncChannel;
import turbofix.internal.model.adaptive.AsyncMedium;
import turbofix.internal.model.adaptive.FilterTaps;
import turbofix.internal.model.adaptive.Nlms;
import turbofix.internal.model.adaptive.Reliability;
import turbofix.internal.model.adaptive.Rls;
import turbofix.internal.model.adaptive.Weighting;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.UserLoops.Reply;

/** Asynchronous CDMA: the users' signals, and how the receiver learns them. */
final class AdaptiveBlock extends Block {
  enum Filter {
    NLMS,
    RLS,
    SINGLE_USER
  }

  enum Carrier {
    REAL,
    COMPLEX
  }

  private static final Type<List<Integer>> DELAYS =
      new Type<>(
          "list or `random`",
          (value, scope) ->
              value.isWord("random")
                  ? List.of()
                  : value.items().stream().map(it -> scope.read(Types.WHOLE, it)).toList(),
          all -> all.isEmpty() ? "random" : Types.list(all, String::valueOf));

  private final Setting<Integer> length =
      whole(
          "length",
          8,
          "Chips in a symbol, 1 to "
              + AsyncChannel.MAX_CHIPS
              + ". Each frame draws new signatures, unless `channel.chips` lists them.");
  private final Setting<List<Integer>> delays =
      declare(
          "delays", DELAYS, "random", "Each user's delay in chips, or new ones for each frame.");
  private final Setting<Carrier> carrier =
      choice(
          "carrier",
          Carrier.REAL,
          "Real samples, or complex ones with a random phase for each user and frame.");
  private final Setting<Integer> training =
      whole("training", 300, "Known symbols ahead of each user's frame. They count in Eb/N0.");
  private final Setting<Filter> filter =
      choice(
          "filter",
          Filter.NLMS,
          "How the filters learn. `single-user` is the bound that knows the channel and all"
              + " interference.");
  private final Setting<FilterTaps.Feedback> feedback =
      choice(
          "feedback",
          FilterTaps.Feedback.ALL,
          "The symbols that a filter cancels: K - 1, 2K - 1 or 3K - 1 for K users.",
          "filter");
  private final Setting<Exchange> decisions =
      choice(
          "decisions",
          Exchange.POSTERIOR,
          "The decoders' LLRs that become soft symbols.",
          "filter");
  private final Setting<AsyncMedium.Statistics> statistics =
      choice(
          "statistics",
          AsyncMedium.Statistics.DATA,
          "The symbols that give a filter's gain and noise, after the first iteration.",
          "filter");
  private final Setting<Double> trainingStep =
      parameter("training_step", "0.2", "The NLMS step size in training.");
  private final Setting<Double> trackingStep =
      parameter("tracking_step", "0.05", "The NLMS step size on soft symbols.");
  private final Setting<Double> regularizer =
      parameter("regularizer", "0.00001", "What NLMS adds to the energy that it divides by.");
  private final Setting<Double> forgetting =
      parameter("forgetting", "1", "The RLS forgetting factor, 0.9 to 1.");
  private final Setting<Double> delta =
      parameter("delta", "0.04", "RLS starts from the identity over this.");

  AdaptiveBlock() {
    super("adaptive");
  }

  private Setting<Double> parameter(String key, String fallback, String help) {
    return declare(key, Types.NUMBER, fallback, help, "filter");
  }

  Medium medium(Resolver design) {
    CHANNEL.requireBpsk(
        design, "the adaptive filters aim at real symbols", "another system.medium");
    if (design.getIfSet(SYSTEM.input) == SystemBlock.Input.SAMPLES) {
      throw new DesignException(
          SYSTEM.input.name(),
          "the adaptive filters always take the chips' samples, and have no channel estimate for a"
              + " matched filter; leave out system.input");
    }
    if (SYSTEM.code(design) == Receiver.Code.CONVOLUTIONAL) {
      // With one decoder, all that it passes on goes to the filters.
      design.forget(SYSTEM.exchange);
      design.ruleOut(SYSTEM.exchange, SYSTEM.medium);
    }
    Stream.of(Nlms.BLOCK, Rls.BLOCK, Reliability.BLOCK, MapperSpec.BLOCK)
        .flatMap(it -> Settings.step(it).settings().stream())
        .forEach(it -> design.ruleOut(it, filter));
    return new AsyncMedium(
        channel(design),
        design.get(training),
        design.get(filter) == Filter.SINGLE_USER ? null : learner(design),
        formats(design, Weighting.BLOCK),
        Links.channelInterleaver(design));
  }

  private AsyncChannel channel(Resolver design) {
    int users = design.get(SYSTEM.users, 1, ChannelSpec.MAX_USERS);
    CHANNEL.settings().forEach(it -> design.ruleOut(it, SYSTEM.medium));
    design.setAsideIfBefore(CHANNEL.chips, length);
    design.setAsideIfBefore(delays, length);
    design.ruleOut(length, CHANNEL.chips);
    List<List<Double>> signatures = design.get(CHANNEL.chips).rows();
    return new AsyncChannel(
        Arrays.stream(CHANNEL.levels(design, users)).boxed().toList(),
        signatures.isEmpty() ? design.get(length) : signatures.get(0).size(),
        signatures,
        design.get(delays),
        design.get(carrier) == Carrier.COMPLEX);
  }

  private AsyncMedium.Learner learner(Resolver design) {
    Adaptation rule =
        design.get(filter) == Filter.RLS
            ? new Rls.Settings(
                design.get(forgetting), design.get(delta), formats(design, Rls.BLOCK))
            : new Nlms.Settings(
                design.get(trainingStep),
                design.get(trackingStep),
                design.get(regularizer),
                formats(design, Nlms.BLOCK));
    boolean hears = SYSTEM.code(design).hasSiso();
    Stream.of(decisions, statistics)
        .filter(it -> !hears)
        .forEach(it -> design.ruleOut(it, SYSTEM.code));
    if (hears
        && design.get(decisions) == Exchange.EXTRINSIC
        && SYSTEM.code(design).isConcatenated()
        && design.get(SYSTEM.exchange) == Exchange.POSTERIOR) {
      throw new DesignException(
          decisions.name(), "with system.exchange = posterior the decoders give no extrinsic LLRs");
    }
    return new AsyncMedium.Learner(
        rule,
        design.get(feedback),
        !hears
            ? Reply.NOTHING
            : design.get(decisions) == Exchange.POSTERIOR ? Reply.POSTERIORS : Reply.FEEDBACK,
        hears ? design.get(statistics) : AsyncMedium.Statistics.TRAINING,
        Settings.MAPPER.mapping(design, true),
        formats(design, Reliability.BLOCK));
  }

  private static Map<String, FormatChoice> formats(Resolver design, String block) {
    return Settings.step(block).formats(design);
  }
}
