package turbofix.internal.model.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Cordic;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.CordicGraph;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.Words;

/** The maximisation step: from a frame's sums to new estimates. It takes one step an iteration. */
public final class Synchronizer extends SyncStep {
  public static final String BLOCK = "synchronizer";

  /** A gain of zero would silence the decoders, and so stay zero. */
  private static final double LEAST_GAIN = 0.25;

  /** Newton's step holds only near the peak. */
  private static final double LONGEST_STEP = 0.25;

  private static final int GUARD_BITS = 3;
  private static final int RANDOM_FRAMES = 64;

  /** A sum over the frame's length, to within a factor of two. */
  private static final Format MEAN = Format.unsigned(15, 12);

  /** A smaller mean counts as this one, whose reciprocal still fits. */
  private static final double LEAST_MEAN = 1.0 / 32;

  private static final Reciprocal RECIPROCAL = new Reciprocal(MEAN, 8, Format.unsigned(17, 11));

  private static final Format QUOTIENT = Format.signed(16, 12);

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(new FormatSetting("cordic", "A sum within the CORDIC, and its length.")),
          SyncShape.EXAMPLE);
    }
  }

  /**
   * A trial frequency.
   *
   * @param drift the turns that it makes from the first symbol to the last
   */
  private record Trial(Node power, Node real, Node imaginary, Node frequency, Node drift) {
    /** A tie keeps this one. */
    Trial orStronger(Trial other) {
      Node weaker = power.minus(other.power).isNegative().named("weaker");
      return new Trial(
          weaker.select(other.power, power).named("best_power"),
          weaker.select(other.real, real).named("best_re"),
          weaker.select(other.imaginary, imaginary).named("best_im"),
          weaker.select(other.frequency, frequency).named("best_frequency"),
          weaker.select(other.drift, drift).named("best_drift"));
    }
  }

  private final Cordic angles;
  private final CordicGraph cordic;

  /** Takes the format of each estimate, and the setting that gives it, from its inlet. */
  Synchronizer(
      SyncShape shape,
      Map<String, FormatChoice> choices,
      Format sum,
      Map<Parameter, Inlet> inlets) {
    super(BLOCK, shape, choices, 10);
    table.input("sum", "each frequency's sum of conj(b) y", sum, SyncSums.pointLabels(shape));
    if (shape.estimates(Parameter.GAIN)) {
      table.input("energy", "the sum of |b|^2 + v", sum, List.of("energy"));
    }
    if (shape.estimates(Parameter.TIMING)) {
      table.input("slope_sum", "the sum of Re(conj(b) slope)", sum, List.of("slope"));
    }
    List<Parameter> estimated = inlets.keySet().stream().filter(shape::estimates).toList();
    for (Parameter it : estimated) {
      if (it != Parameter.GAIN) {
        Inlet inlet = Objects.requireNonNull(inlets.get(it));
        table.input(it.signal(), "the estimate so far", inlet.port().format(), inlet.labels());
      }
    }
    if (shape.estimates(Parameter.FREQUENCY)) {
      addSearch(sum);
    }
    table.choose("cordic", CordicGraph.vectorFormat(sum, GUARD_BITS));
    int bits = shape.estimation().phaseBits();
    angles = new Cordic(bits + 1, bits + GUARD_BITS);
    cordic = new CordicGraph(angles, table, List.of("the sum"));
    addDivisions();
    for (Parameter it : estimated) {
      Inlet inlet = Objects.requireNonNull(inlets.get(it));
      Format format = inlet.port().format();
      table.output("new_" + it.signal(), inlet.meaning(), format, inlet.setting(), inlet.labels());
    }
  }

  private void addSearch(Format sum) {
    if (format("frequency").quantize(shape.trial(shape.middle() + 1)) == 0) {
      throw new DesignException(
          "rotator.frequency",
          "a step of the grid rounds to 0 in %s; give rotator.frequency more fraction bits, or raise sync.grid_step"
              .formatted(format("frequency").shape()));
    }
    int dropped = Math.max(0, 2 * sum.width() - FormatChoice.MAX_WIDTH);
    Format power =
        Format.unsigned(2 * sum.width() - dropped, 2 * sum.fraction() - dropped)
            .with(Rounding.FLOOR);
    table.derived("power", "|sum|^2", power, SignalTable.numbered("point", shape.points()));
  }

  private void addDivisions() {
    List<String> divisors = new ArrayList<>();
    divisors.addAll(shape.estimates(Parameter.GAIN) ? List.of("the energy") : List.of());
    divisors.addAll(shape.estimates(Parameter.TIMING) ? List.of("the length") : List.of());
    if (!divisors.isEmpty()) {
      table.inner("length", "the sum's length", "cordic", List.of("length"));
      table.derived("divisor", "a sum over 2^" + shape.lengthBits(), MEAN, divisors);
      table.mantissa("mantissa", RECIPROCAL, divisors);
      table.derived("inverse", "1 / divisor", RECIPROCAL.output(), divisors);
      table.derived("quotient", "a gain, or a step of the timing", QUOTIENT, divisors);
    }
  }

  /** A frame is one word, so it takes many to show every branch of the search and the CORDIC. */
  @Override
  public List<Words> corners(Frames frames) {
    List<Words> corners = new ArrayList<>(super.corners(frames));
    for (int frame = 0; frame < RANDOM_FRAMES; frame++) {
      Words words = frames.fill(Patterns.Pattern.FULL_RANGE, "sums of a frame's size", 1, false);
      for (String sums : List.of("sum", "energy", "slope_sum")) {
        int[] values = words.inputs().getOrDefault(sums, new int[0]);
        frames.patterns().spread(values, format("sum"), 1.5 * shape.symbols());
      }
      corners.add(words);
    }
    return corners;
  }

  /** The strongest of the trials, or of equal ones that nearest to the present estimate. */
  private Trial strongest(IntFunction<Trial> trial) {
    List<Trial> all = IntStream.range(0, shape.points()).mapToObj(trial).toList();
    List<Trial> left = new ArrayList<>(List.of(all.get(shape.middle())));
    for (int distance = 1; distance <= shape.middle(); distance++) {
      left.add(all.get(shape.middle() - distance));
      left.add(all.get(shape.middle() + distance));
    }
    while (left.size() > 1) {
      for (int at = 0; at + 1 < left.size(); at++) {
        left.set(at, left.get(at).orStronger(left.remove(at + 1)));
      }
    }
    return left.get(0);
  }

  /** Reads the inputs in the order of their declaration, which is then that of the ports. */
  private Map<String, List<Node>> readAll(Graph graph) {
    Map<String, List<Node>> inputs = new HashMap<>();
    table.signals().stream()
        .filter(it -> it.role() == SignalSpec.Role.INPUT)
        .forEach(it -> inputs.put(it.name(), graph.read(it)));
    return inputs;
  }

  private static Node value(Map<String, List<Node>> inputs, String name, int index) {
    return Objects.requireNonNull(inputs.get(name), name).get(index);
  }

  @Override
  protected void bitTrue(Graph graph) {
    Map<String, List<Node>> in = readAll(graph);
    Trial best =
        strongest(
            it -> fixedTrial(graph, it, value(in, "sum", 2 * it), value(in, "sum", 2 * it + 1)));
    CordicGraph.Polar polar = cordic.measure(graph, best.real, best.imaginary);
    graph.write(signal("new_phase"), value(in, "phase", 0).plus(polar.angle().minus(best.drift)));
    if (shape.estimates(Parameter.FREQUENCY)) {
      graph.write(signal("new_frequency"), value(in, "frequency", 0).plus(best.frequency));
    }
    if (!shape.estimates(Parameter.GAIN) && !shape.estimates(Parameter.TIMING)) {
      return;
    }
    Node length = polar.length().store(signal("length"));
    if (shape.estimates(Parameter.GAIN)) {
      Node gain = divide(length, value(in, "energy", 0));
      graph.write(signal("new_gain"), gain.max(quarters(graph, LEAST_GAIN)).named("gain"));
    }
    if (shape.estimates(Parameter.TIMING)) {
      Node step = limit(graph, divide(value(in, "slope_sum", 0), length), LONGEST_STEP);
      Node timing = value(in, "timing", 0).plus(step);
      graph.write(signal("new_timing"), limit(graph, timing, Offsets.LARGEST_TIMING));
    }
  }

  private Trial fixedTrial(Graph graph, int point, Node x, Node y) {
    Node zero = graph.constant(0, 0);
    if (!shape.estimates(Parameter.FREQUENCY)) {
      return new Trial(zero, x, y, zero, zero);
    }
    Node power = x.times(x).plus(y.times(y)).knownAtLeast(0).store(signal("power"));
    double frequency = shape.trial(point);
    return new Trial(
        power,
        x,
        y,
        constant(graph, frequency, format("frequency").fraction()),
        constant(graph, frequency * (shape.symbols() - 1), angles.fraction()));
  }

  private Node divide(Node dividend, Node sum) {
    Node divisor = sum.scaled(-shape.lengthBits()).store(signal("divisor"));
    Node inverse =
        divisor
            .atLeast(MEAN.quantize(LEAST_MEAN))
            .invert("inverse", RECIPROCAL, signal("mantissa"), signal("inverse"));
    return dividend.times(inverse.scaled(-shape.lengthBits())).store(signal("quotient"));
  }

  private static Node limit(Graph graph, Node value, double most) {
    return value.min(quarters(graph, most)).max(quarters(graph, -most)).named("limited");
  }

  private static Node quarters(Graph graph, double value) {
    return constant(graph, value, 2);
  }

  @Override
  protected void inFloat(Graph graph) {
    Map<String, List<Node>> in = readAll(graph);
    Trial best =
        strongest(
            point -> {
              Node x = value(in, "sum", 2 * point);
              Node y = value(in, "sum", 2 * point + 1);
              double frequency = shape.trial(point);
              Node drift = graph.real(frequency * (shape.symbols() - 1));
              return new Trial(x.times(x).plus(y.times(y)), x, y, graph.real(frequency), drift);
            });
    Node angle = best.imaginary.atan2(best.real).times(0.5 / Math.PI).minus(best.drift);
    graph.write(signal("new_phase"), SyncShape.wrapped(value(in, "phase", 0).plus(angle)));
    if (shape.estimates(Parameter.FREQUENCY)) {
      graph.write(signal("new_frequency"), value(in, "frequency", 0).plus(best.frequency));
    }
    Node length = best.power.sqrt();
    if (shape.estimates(Parameter.GAIN)) {
      Node gain = length.overPositive(value(in, "energy", 0));
      graph.write(signal("new_gain"), gain.max(graph.real(LEAST_GAIN)));
    }
    if (shape.estimates(Parameter.TIMING)) {
      Node step = value(in, "slope_sum", 0).overPositive(length).limit(LONGEST_STEP);
      Node timing = value(in, "timing", 0).plus(step).limit(Offsets.LARGEST_TIMING);
      graph.write(signal("new_timing"), timing);
    }
  }

  @Override
  public List<String> description() {
    List<String> lines = new ArrayList<>();
    lines.add("the synchronizer");
    lines.add("A step is one update. `new_phase` is `phase` plus the angle of `sum`, in turns.");
    if (shape.estimates(Parameter.FREQUENCY)) {
      lines.add(
          "It takes the longest of the sums, whose frequency it adds to `frequency`, and takes");
      lines.add("what that frequency turns over the frame off the angle.");
    }
    if (shape.estimates(Parameter.GAIN)) {
      lines.add("`new_gain` is the sum's length over `energy`, and at least 1/4.");
    }
    if (shape.estimates(Parameter.TIMING)) {
      lines.add(
          "`new_timing` is `timing` plus `slope_sum` over the sum's length, up to 1/4 symbol.");
    }
    return lines;
  }
}
