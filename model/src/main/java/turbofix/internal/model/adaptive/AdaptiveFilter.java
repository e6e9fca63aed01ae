package turbofix.internal.model.adaptive;

import static turbofix.internal.model.FormatChoice.MAX_FRACTION;
import static turbofix.internal.model.FormatChoice.MAX_WIDTH;
import static turbofix.internal.model.FormatChoice.integerBits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.step.Words;

/**
 * All users' decision-feedback filters, and what their two ways of learning share in bit-true form.
 * A step is one symbol of every user.
 */
public abstract class AdaptiveFilter extends SimpleBlock {
  /** Eight products of the automatic formats add up within the kernels' 32 bits. */
  static final int PIECE = 8;

  private static final int SAMPLE_FRACTION = 4;
  private static final int SOFT_FRACTION = 6;

  /** A sample seldom passes so many standard deviations. */
  private static final double CREST = 4;

  final Adaptation.Surroundings around;
  final FilterTaps taps;

  AdaptiveFilter(
      String name, Map<String, FormatChoice> choices, int stages, Adaptation.Surroundings around) {
    super(name, choices, stages);

    this.around = around;
    taps = around.taps();
    double largest = CREST * Math.sqrt(around.power() / taps.parts());
    Format sample = table.choose("received", signed(integerBits(largest), SAMPLE_FRACTION));
    Format soft = table.choose("soft", signed(1, SOFT_FRACTION));
    FormatChoice.requireSaturating(name + ".soft", soft);
    FormatChoice.requireOne(name + ".soft", soft);
    List<String> inputs = taps.inputNames();
    table.input("received", "the chips, r", sample, taps.inParts(inputs.subList(0, taps.window())));
    table.input("feedback", "soft symbols, b", soft, inputs.subList(taps.window(), taps.inputs()));
    table.input("reference", "the symbol to aim at, d", soft, taps.userNames());
  }

  /** The steps ahead of a frame that take in the weights, and as many after it give them out. */
  int shiftSteps() {
    return 0;
  }

  /** The settings of either kind, around its own. */
  static List<FormatSetting> formats(FormatSetting... own) {
    List<FormatSetting> all = new ArrayList<>();
    all.add(new FormatSetting("received", "A chip's sample."));
    all.add(new FormatSetting("soft", "A training symbol or a soft symbol."));
    Collections.addAll(all, own);
    all.add(new FormatSetting("error", "The error times the reference's magnitude."));
    all.add(new FormatSetting("correction", "What multiplies the direction of an update."));
    all.add(new FormatSetting("weight", "A filter's weight."));
    return all;
  }

  /** An automatic format, which gives up fraction bits if it would be too wide. */
  static Format signed(int integerBits, int fraction) {
    int kept = Math.min(Math.min(fraction, MAX_FRACTION), MAX_WIDTH - 1 - integerBits);
    return Format.signed(1 + integerBits + kept, kept);
  }

  static Format unsigned(int integerBits, int fraction) {
    int kept = Math.min(Math.min(fraction, MAX_FRACTION), MAX_WIDTH - integerBits);
    return Format.unsigned(integerBits + kept, kept);
  }

  /** A reciprocal whose table grows with the fraction bits of its result. */
  final Reciprocal reciprocal(Format input, String key, Format automatic, int usualIndexBits) {
    Format output = FormatChoice.requireOne(name() + "." + key, table.choose(key, automatic));
    int bits = usualIndexBits + output.fraction() - automatic.fraction();
    return new Reciprocal(input, Math.max(1, Math.min(Reciprocal.MAX_INDEX_BITS, bits)), output);
  }

  /** Declares the chips and symbols in one format that holds both exactly. */
  final void declareInputs() {
    Format sample = format("received");
    Format soft = format("feedback");
    int fraction = Math.max(sample.fraction(), soft.fraction());
    int ahead = Math.max(sample.width() - sample.fraction(), soft.width() - soft.fraction());
    Format both = FormatChoice.AUTO.resolveSigned(name() + ".received", ahead + fraction, fraction);
    table.derived("regressor", "u: r and then b", both, taps.inParts(taps.inputNames()));
  }

  final void declareOutputs() {
    List<String> users = taps.inParts(taps.userNames());
    table.choose("error", signed(3, 8));
    table.output("estimate", "y = w^H u", around.estimate(), Weighting.BLOCK + ".estimate", users);
    table.inner("error", "e = |d| (d - y)", "error", users);
  }

  final Format format(String signal) {
    return signal(signal).format();
  }

  /** Reads a step's chips and symbols. Among complex chips, the symbols are complex too. */
  final List<Complex> regressors(Graph graph) {
    List<Complex> all =
        new ArrayList<>(Complex.grouped(graph.read(signal("received")), taps.parts()));
    for (Node symbol : graph.read(signal("feedback"))) {
      all.add(new Complex(symbol, taps.parts() == 1 ? null : graph.constant(0, 0)));
    }
    return all.stream().map(it -> it.store(signal("regressor"))).toList();
  }

  /** Each user's weights, as the step before has left them. */
  final List<List<Complex>> weights(Graph graph) {
    List<Complex> all = Complex.grouped(graph.state(signal("weight")), taps.parts());
    return IntStream.range(0, taps.users())
        .mapToObj(user -> all.subList(user * taps.length(), (user + 1) * taps.length()))
        .toList();
  }

  /** The exact pieces of the sum of conj(a) u, where a lies in a signal's format. */
  final List<Complex> products(Graph graph, String signal, List<Complex> a, List<Complex> u) {
    return new UnitCall(graph, signal + "_dot", "the sum of conj(a) u")
        .along("a", format(signal), a)
        .along("u", format("regressor"), u)
        .inPieces(taps.piece(PIECE), it -> it.giveSum("sum", i -> it.at("a", i).dot(it.at("u", i))))
        .row("sum");
  }

  /** Writes one filter's output, and returns its weighted error. */
  final Complex error(Graph graph, List<Complex> weights, List<Complex> inputs, Node reference) {
    Complex y = Complex.sum(products(graph, "weight", weights, inputs)).store(signal("estimate"));
    y.parts().forEach(it -> graph.write(signal("estimate"), it));
    return Complex.real(reference).minus(y).times(reference.abs()).store(signal("error"));
  }

  final List<String> description(String rule, String... update) {
    List<String> lines = new ArrayList<>();
    Collections.addAll(
        lines,
        "the %s filters; users: %s, taps: %s".formatted(rule, taps.users(), taps.length()),
        "A step is one symbol of every user. `received` holds %s chips, and `feedback` %s soft symbols,"
            .formatted(taps.window(), taps.symbols()),
        "by time and then by user. A user's u is all of those but its own current symbol. With its",
        "`reference` d:     y = w^H u     e = |d| (d - y)");
    Collections.addAll(lines, update);
    return lines;
  }

  @Override
  public final long memoryBits() {
    return step().graph().states().stream()
        .mapToLong(it -> Objects.requireNonNull(it.format()).width())
        .sum();
  }

  @Override
  public final List<List<String>> facts() {
    return List.of(
        List.of(
            "taps",
            "%s on chips and %s on symbols, for each user"
                .formatted(taps.window(), taps.symbols() - 1)));
  }

  /** Each frame is long enough to learn something once its weights are in. */
  @Override
  public final List<Words> corners(Frames frames) {
    int length = shiftSteps() + Frames.SHORT;
    List<Words> corners = new ArrayList<>();
    for (Pattern pattern : Pattern.values()) {
      corners.add(frames.fill(pattern, pattern.description(), length, false));
    }
    corners.add(frames.spread("random values up to 1", length + taps.length(), () -> 1));
    return corners;
  }
}
