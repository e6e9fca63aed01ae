package turbofix.internal.model.adaptive;

import static turbofix.internal.model.FormatChoice.integerBits;
import static turbofix.internal.model.adaptive.AdaptiveFilter.signed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.step.Step;
import turbofix.internal.model.step.Words;

/**
 * Estimates each filter's gain and noise from its outputs y and the symbols b that it aimed at, and
 * gives the slope from y to an LLR. Only a frame's last slope is of use.
 */
public final class Reliability extends SimpleBlock {
  public static final String BLOCK = "reliability";

  private static final int SUM_BITS = 24;
  private static final int SHARE_BITS = 10;

  /** Keeps the float slope finite on a channel with no noise. */
  private static final double SMALLEST_VARIANCE = 1e-9;

  private static final List<String> MOMENTS = List.of("b y", "y^2", "b^2");

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("sum", "The sums of b y, y^2 and b^2."),
              new FormatSetting("mean", "Their means, and the variance."),
              new FormatSetting("confidence", "1 over the variance. Unsigned.")),
          AsyncMedium.EXAMPLE);
    }
  }

  private final FilterTaps taps;
  private final int training;
  private final int data;
  private final Reciprocal confidenceTable;
  private final List<Step> byFlag;

  Reliability(AdaptiveFilter filter, Weighting next, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 8);
    taps = filter.taps;
    // While a filter settles, its errors say nothing of the noise that it will leave.
    training = (filter.around.training() + 1) / 2;
    data = filter.around.data();
    List<String> users = taps.userNames();
    List<String> moments =
        users.stream().flatMap(user -> MOMENTS.stream().map(it -> user + ": " + it)).toList();
    table.input("estimate", "the real part of y", filter.format("estimate"), users);
    table.input("reference", "b", filter.format("reference"), users);
    int sumBits = integerBits(steps()) + 2;
    table.choose("sum", signed(sumBits, Math.max(6, Math.min(12, SUM_BITS - sumBits))));
    Format mean = table.choose("mean", signed(3, 12));
    Format confidence = table.choose("confidence", Format.unsigned(16, 8));
    int indexBits = Math.max(1, Math.min(Reciprocal.MAX_INDEX_BITS, confidence.fraction() - 1));
    confidenceTable =
        new Reciprocal(mean, indexBits, FormatChoice.requireOne(BLOCK + ".confidence", confidence));
    table.inner("sum", "the sums so far", "sum", moments);
    table.inner("mean", "a sum over the frame's count; the first is mu", "mean", moments);
    table.inner("square", "mu^2", "mean", users);
    table.inner("variance", "the mean of (y - mu b)^2", "mean", users);
    table.mantissa("mantissa", confidenceTable, users);
    table.inner("confidence", "1 / variance", "confidence", users);
    Format slope = next.signal("slope").format();
    table.output("slope", "2 mu / variance", slope, Weighting.BLOCK + ".slope", users);
    byFlag = List.of(new Pass(false), new Pass(true));
  }

  /** Its step in a frame of training symbols, or in one of data. */
  private final class Pass extends Step {
    private final boolean onTraining;

    Pass(boolean onTraining) {
      super(
          BLOCK,
          table.signals(),
          it -> bitTrue(it, it.constant(onTraining ? 1 : 0, 0)),
          it -> inFloat(it, it.real(count(onTraining))));
      this.onTraining = onTraining;
    }

    @Override
    public boolean flag() {
      return onTraining;
    }

    @Override
    public String purpose() {
      return onTraining ? "training symbols" : "data symbols";
    }
  }

  /** How many of the last training symbols it takes, or else of the data symbols. */
  int count(boolean onTraining) {
    return onTraining ? training : data;
  }

  /** Enough for either part of a frame. Zeros fill up the shorter. */
  int steps() {
    return Math.max(training, data);
  }

  @Override
  public Step step(boolean flag) {
    return byFlag.get(flag ? 1 : 0);
  }

  @Override
  protected void bitTrue(Graph graph) {
    bitTrue(graph, graph.flag());
  }

  private void bitTrue(Graph graph, Node onTraining) {
    List<Node> y = graph.read(signal("estimate"));
    List<Node> b = graph.read(signal("reference"));
    List<Node> before = graph.state(signal("sum"));
    List<Node> terms = new ArrayList<>();
    for (int user = 0; user < taps.users(); user++) {
      Node own = y.get(user);
      Node aim = b.get(user);
      Collections.addAll(terms, aim.times(own), own.times(own), aim.times(aim));
    }
    List<Node> sums =
        graph.carry(signal("sum"), Node.each(terms.size(), i -> before.get(i).plus(terms.get(i))));

    int fraction = Math.min(Format.MAX_WIDTH - 2, integerBits(steps()) + SHARE_BITS);
    LongUnaryOperator over = count -> Math.round(Math.scalb(1.0, fraction) / (double) count);
    Node share =
        onTraining
            .select(
                graph.constant(over.applyAsLong(training), fraction),
                graph.constant(over.applyAsLong(data), fraction))
            .named("share");
    int shareBits = integerBits((double) over.applyAsLong(Math.min(training, data)));
    for (int user = 0; user < taps.users(); user++) {
      UnitCall call =
          new UnitCall(graph, "ratio", "2 mu / variance, from a user's sums")
              .with("share", Format.unsigned(shareBits, fraction), share)
              .with("cross", signal("sum").format(), sums.get(3 * user))
              .with("power", signal("sum").format(), sums.get(3 * user + 1))
              .with("certainty", signal("sum").format(), sums.get(3 * user + 2));
      graph.write(signal("slope"), call.once(this::slope).value("ratio").re());
    }
  }

  private void slope(UnitCall.Inside unit) {
    List<Node> means =
        Stream.of("cross", "power", "certainty")
            .map(it -> unit.value(it).re().times(unit.value("share").re()).store(signal("mean")))
            .toList();
    Node mu = means.get(0);
    Node square = mu.times(mu).store(signal("square"));
    Node explained = square.times(unit.graph().constant(2, 0).minus(means.get(2)));
    Node variance = means.get(1).minus(explained).store(signal("variance")).atLeast(1);
    Node confidence =
        variance.invert("confidence", confidenceTable, signal("mantissa"), signal("confidence"));
    unit.give("ratio", Complex.real(mu.scaled(1).times(confidence).store(signal("slope"))));
  }

  @Override
  protected void inFloat(Graph graph) {
    inFloat(graph, graph.flag().select(graph.real(training), graph.real(data)));
  }

  /** Equation (26) of Zhang, D'Amours and Yongacoglu, with its square multiplied out. */
  private void inFloat(Graph graph, Node count) {
    List<Node> outputs = graph.read(signal("estimate"));
    List<Node> symbols = graph.read(signal("reference"));
    List<Node> before = graph.state(signal("sum"));
    List<Node> means = new ArrayList<>();
    for (int user = 0; user < taps.users(); user++) {
      Node y = outputs.get(user);
      Node b = symbols.get(user);
      Node gain = before.get(3 * user).plus(b.times(y).over(count));
      Node power = before.get(3 * user + 1).plus(y.times(y).over(count));
      Node certainty = before.get(3 * user + 2).plus(b.times(b).over(count));
      Collections.addAll(means, gain, power, certainty);
      Node square = gain.times(gain);
      Node variance = power.minus(square.times(2)).plus(square.times(certainty));
      graph.write(signal("slope"), gain.times(2).over(variance.max(graph.real(SMALLEST_VARIANCE))));
    }
    graph.carry(signal("sum"), means);
  }

  @Override
  public long memoryBits() {
    return (long) MOMENTS.size() * taps.users() * signal("sum").format().width();
  }

  @Override
  public List<Words> corners(Frames frames) {
    List<Words> corners = new ArrayList<>();
    for (boolean flag : List.of(false, true)) {
      for (Pattern pattern : Pattern.values()) {
        corners.add(frames.fill(pattern, pattern.description(), Frames.SHORT, flag));
      }
    }
    return corners;
  }

  @Override
  public List<String> description() {
    return List.of(
        "the reliability of %s filters".formatted(taps.users()),
        "A step is one symbol of every user: a filter's output y as `estimate`, and the symbol b that it",
        "aimed at as `reference`. A mean is the sum so far over %s where `first` is set, else over %s."
            .formatted(training, data),
        "  mu = mean(b y)     variance = mean(y^2) - mu^2 (2 - mean(b^2))     slope = 2 mu / variance",
        "A receiver keeps the slopes of the last step.");
  }
}
