package turbofix.internal.model.adaptive;

import static turbofix.internal.model.netlist.Pattern.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.Seeds;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Strand;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.receiver.UserLoops.Reply;
import turbofix.internal.model.receiver.WiredBlock;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.Step;

/**
 * Wires an {@link AsyncMedium}: the mapper, the filters, their reliability and the weighting, which
 * a schedule runs as one block. Symbols go by time, then by user, with the training first.
 */
final class AsyncWiring {
  /** The automatic formats hold the noise at this Eb/N0. */
  private static final double NOISY_DB = 0;

  /** A step's window is spelled out as addresses, so a frame's memory grows with the taps. */
  private static final int MAX_WINDOW_VALUES = 1 << 25;

  /** Part of every stored result. */
  private static final long TRAINING_SEED = 7;

  private final AsyncMedium medium;
  private final Assembly assembly;
  private final Weighting weighting;
  private final int users;
  private final int training;
  private final int data;

  AsyncWiring(AsyncMedium medium, Assembly assembly) {
    this.medium = medium;
    this.assembly = assembly;
    users = medium.users();
    training = medium.training();
    data = assembly.codeBits();
    weighting = new Weighting(medium.weighting(), assembly.scheme().channelFormat());
  }

  /** The single-user bound, whose front end gives the weighting both of its inputs. */
  Medium.Wired bound() {
    UserLoops loops = loops(Reply.NOTHING);
    List<String> labels = SignalTable.numbered("user", users);
    Port y = inlet("estimate", "a matched filter's output, with no interference", labels, data);
    Port slope = inlet("slope", "2 A^2 / sigma^2", labels, 1);
    List<Activation> runs = List.of(weigh(y, slope, loops));
    return finish(loops, runs, runs);
  }

  private Port inlet(String signal, String meaning, List<String> labels, int steps) {
    Format format = weighting.signal(signal).format();
    return assembly.addInlet(Weighting.BLOCK + "." + signal, meaning, format, labels, steps);
  }

  Medium.Wired adaptive(AsyncMedium.Learner learner) {
    AdaptiveFilter filter = filter(learner);
    Format prior =
        learner.reply() == Reply.POSTERIORS
            ? Objects.requireNonNull(assembly.scheme().posteriors()).format()
            : assembly.priorFormat();
    String softSetting = filter.name() + ".soft";
    MapperSpec mapper =
        MapperSpec.ofMeans(
            Modulation.BPSK, learner.mapper(), prior, filter.format("feedback"), filter.name());
    Reliability reliability = new Reliability(filter, weighting, learner.reliability());
    assembly.addSpec(MapperSpec.BLOCK, mapper);
    assembly.addSpec(filter.name(), filter);
    assembly.addSpec(Reliability.BLOCK, reliability);
    UserLoops loops = loops(learner.reply());

    int symbols = (training + data) * users;
    FilterTaps taps = filter.taps;
    Port received =
        assembly.addInlet(
            filter.name() + ".received",
            "the chips' samples",
            filter.format("received"),
            taps.inParts(SignalTable.numbered("chip", taps.chips())),
            training + data + 1);
    Port soft = assembly.wiring().newValues("mapper.soft", filter.format("feedback"), symbols);
    Port known = soft.through(Pattern.range(0, training * users));
    assembly
        .inlets()
        .add(new Inlet("training", "the training symbols", softSetting, taps.userNames(), known));
    Port y =
        assembly
            .wiring()
            .newValues(filter.name() + ".estimate", filter.format("estimate"), symbols);
    Port slope =
        assembly.wiring().newValues("reliability.slope", weighting.signal("slope").format(), users);
    assembly.setGauge(new LearningGauge(y, users, training));

    Pattern realParts = new Pattern(new int[] {training * users, NONE}, 1, 2 * data * users);
    Activation map =
        new StepRun(
            MapperSpec.BLOCK,
            mapper.step(),
            Map.of("prior", loops.priors()),
            Map.of(
                "soft",
                writing(soft, realParts, realParts.length()),
                "variance",
                nowhere(mapper.step(), "variance", data * users, Port.DISCARD)));
    List<Activation> filters = filterRuns(filter, received, soft, y);
    Activation onTraining = measure(reliability, true, soft, y, slope);
    Activation later =
        learner.statistics() == AsyncMedium.Statistics.TRAINING
            ? onTraining
            : measure(reliability, false, soft, y, slope);
    Activation weigh =
        weigh(y.through(Pattern.range(training * users, data * users)), slope, loops);
    // With no priors yet, the mapper gives zeros, and so the filters hold still after training.
    List<Activation> opening = List.of(map, filters.get(0), onTraining, weigh);
    boolean hears = learner.reply() != Reply.NOTHING;
    return finish(loops, opening, hears ? List.of(map, filters.get(1), later, weigh) : opening);
  }

  private AdaptiveFilter filter(AsyncMedium.Learner learner) {
    AsyncChannel channel = medium.channel();
    FilterTaps taps = new FilterTaps(users, channel.chips(), learner.feedback(), channel.parts());
    int most = MAX_WINDOW_VALUES / (taps.inputs() * taps.parts());
    if (training + data > most) {
      throw new DesignException(
          "system.frame",
          "with these chips and users a frame can have %s symbols, not %s; shorten it"
              .formatted(most, training + data));
    }
    double noise = AsyncMedium.noiseVariance(NOISY_DB, assembly.rate(training + data));
    double power = channel.power(noise) * Math.pow(assembly.quantizer().gain(), 2);
    Format estimate = weighting.signal("estimate").format();
    return learner.rule().block(new Adaptation.Surroundings(taps, training, data, power, estimate));
  }

  /** The first iteration's run has no feedback and keeps no weights. Then comes any later one's. */
  private List<Activation> filterRuns(AdaptiveFilter filter, Port received, Port soft, Port y) {
    FilterTaps taps = filter.taps;
    int lead = filter.shiftSteps();
    int steps = lead + training + data + lead;
    int fresh = taps.chips() * taps.parts();
    int word = users * taps.parts();
    int[] realParts =
        IntStream.range(0, word)
            .map(at -> at % taps.parts() == 0 ? at / taps.parts() - lead * users : NONE)
            .toArray();
    Map<String, Port> inputs = new HashMap<>();
    Map<String, Port> outputs = new HashMap<>();
    inputs.put(
        "received", received.through(Pattern.windows(-lead * fresh, 2 * fresh, fresh, steps)));
    inputs.put("reference", soft.through(Pattern.range(-lead * users, steps * users)));
    inputs.put(
        "feedback",
        soft.through(
            Pattern.windows(-lead * users - taps.earlier(), taps.symbols(), users, steps)));
    outputs.put("estimate", writing(y, new Pattern(realParts, users, steps * word), steps * word));
    if (lead > 0) {
      Port weights =
          assembly
              .wiring()
              .newValues(filter.name() + ".learned", filter.format("learned"), lead * word);
      inputs.put("start", weights.through(Pattern.range(0, steps * word)));
      Pattern last = Pattern.range((lead - steps) * word, steps * word);
      outputs.put("learned", writing(weights, last, last.length()));
    }
    Step step = filter.step();
    Activation later = new StepRun(filter.name(), step, inputs, outputs);
    inputs.put("feedback", nowhere(step, "feedback", steps * taps.symbols(), Port.ZERO));
    outputs.computeIfPresent(
        "learned", (name, kept) -> nowhere(step, name, steps * word, Port.DISCARD));
    return List.of(new StepRun(filter.name(), step, inputs, outputs), later);
  }

  private Activation measure(Reliability block, boolean onTraining, Port soft, Port y, Port slope) {
    int length = block.steps() * users;
    int count = block.count(onTraining);
    Pattern part = Pattern.range((onTraining ? training - count : training) * users, count * users);
    return new StepRun(
        Reliability.BLOCK,
        block.step(onTraining),
        Map.of(
            "estimate",
            Port.reading(strand(y, part), length),
            "reference",
            Port.reading(strand(soft, part), length)),
        Map.of("slope", slope.inLastOf(block.steps())));
  }

  private Activation weigh(Port y, Port slope, UserLoops loops) {
    return new StepRun(
        Weighting.BLOCK,
        weighting.step(),
        Map.of("estimate", y, "slope", slope),
        Map.of("extrinsic", loops.outputs()));
  }

  private UserLoops loops(Reply reply) {
    assembly.addSpec(Weighting.BLOCK, weighting);
    return UserLoops.wire(assembly, Weighting.BLOCK, medium.interleaver(), data, 1, reply);
  }

  /** Puts the training ahead of the users' bits, and the runs ahead of their decoders. */
  private Medium.Wired finish(UserLoops loops, List<Activation> opening, List<Activation> later) {
    int[] known = assembly.wiring().newBits(training * users, BitRole.PILOT);
    SplitMix64 random = Seeds.generator(TRAINING_SEED);
    long[] signs = new long[known.length];
    Arrays.setAll(signs, at -> random.nextLong() >> (Long.SIZE - 1));
    assembly
        .wiring()
        .add(bits -> IntStream.range(0, known.length).forEach(at -> bits[known[at]] = signs[at]));
    Medium.Wired wired =
        loops.behind(new WiredBlock(Detector.BLOCK, opening, later, WiredBlock.NO_DECISIONS), null);
    return new Medium.Wired(Wiring.concat(known, wired.sent()), wired.blocks(), null);
  }

  private static List<Strand> strand(Port whole, Pattern pattern) {
    return List.of(new Strand(whole.strands().get(0).signal(), null, pattern));
  }

  private static Port writing(Port whole, Pattern pattern, int length) {
    return Port.writing(strand(whole, pattern), length);
  }

  /** A port that reads zeros, or drops what it is given. */
  private static Port nowhere(Step step, String signal, int length, int address) {
    int[] addresses = new int[length];
    Arrays.fill(addresses, address);
    return new Port(signal, SignalSpec.named(step.signals(), signal).format(), addresses);
  }
}
