package turbofix.internal.model.sync;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Words;

/** Gives the matched filter's taps for the estimated timing, one in each step. */
public final class PulseTaps extends SyncStep {
  public static final String BLOCK = "pulse_taps";

  private static final int TIMING_FRACTION = 7;
  private static final int TAP_FRACTION = 9;

  /** Each further bit doubles the tables. */
  private static final int FINEST_TIMING = 11;

  /** The tables reach this many symbols: the last tap's time, less the earliest timing. */
  private static final int TABLE_REACH = Pulse.REACH + 1;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("timing", "The timing's estimate, in symbols."),
              new FormatSetting("tap", "The matched filter's taps, and their slopes.")),
          SyncShape.EXAMPLE);
    }
  }

  private final Pulse pulse;

  PulseTaps(SyncShape shape, Map<String, FormatChoice> choices, Pulse pulse) {
    super(BLOCK, shape, choices, 4);
    this.pulse = pulse;
    Format timing =
        table.choose("timing", SyncShape.signed(Offsets.LARGEST_TIMING, TIMING_FRACTION));
    if (timing.fraction() < 1 || timing.fraction() > FINEST_TIMING) {
      throw new DesignException(
          BLOCK + ".timing",
          "%s.timing indexes a table of the pulse, so it can have 1 to %s fraction bits"
              .formatted(BLOCK, FINEST_TIMING));
    }
    table.input("timing", "the pulses' delay, in symbols", timing, List.of("timing"));
    Format place = Format.signed(6, 1).with(Overflow.WRAP);
    table.derived("place", "the next tap's distance from the first", place, List.of("symbols"));
    Format tap = table.choose("tap", SyncShape.signed(pulse.at(0), TAP_FRACTION));
    table.output("tap", "the pulse at this tap", tap, BLOCK + ".tap", List.of("tap"));
    if (hasSlope()) {
      table.output("slope_tap", "its change with the timing", tap, BLOCK + ".tap", List.of("tap"));
    }
  }

  private boolean hasSlope() {
    return shape.estimates(Parameter.TIMING);
  }

  /** This tap's distance from the pulse's peak, in symbols. Sums of halves are exact in float. */
  private Node time(Graph graph) {
    Node timing = read(graph, "timing");
    Node place = graph.state(signal("place")).get(0);
    graph.carry(signal("place"), List.of(place.plus(graph.constant(1, 1))));
    return place.minus(graph.constant(Pulse.REACH, 0)).minus(timing).named("from_peak");
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node time = time(graph);
    Node distance = time.abs().named("distance");
    graph.write(signal("tap"), lookUp(graph, "pulse", pulse::at, distance));
    if (hasSlope()) {
      Node slope = lookUp(graph, "pulse_slope", pulse::slopeAt, distance).named("late_slope");
      graph.write(signal("slope_tap"), time.isNegative().select(slope.negated(), slope));
    }
  }

  /** A table holds no negative entry, so all are raised by the lowest. */
  private Node lookUp(Graph graph, String name, DoubleUnaryOperator curve, Node distance) {
    Format tap = format("tap");
    long[] entries = new long[(TABLE_REACH << distance.fraction()) + 1];
    Arrays.setAll(
        entries, i -> tap.quantize(curve.applyAsDouble(Math.scalb(1.0 * i, -distance.fraction()))));
    long lowest = Arrays.stream(entries).min().orElseThrow();
    FunctionTable raised =
        FunctionTable.of(Arrays.stream(entries).map(it -> it - lowest).toArray());
    return distance
        .lookUp(name, raised, tap.fraction())
        .plus(graph.constant(lowest, tap.fraction()));
  }

  @Override
  protected void inFloat(Graph graph) {
    Node time = time(graph);
    graph.write(signal("tap"), pulseAt(graph, time));
    if (hasSlope()) {
      Node change =
          pulseAt(graph, time.plus(-Pulse.NUDGE)).minus(pulseAt(graph, time.plus(Pulse.NUDGE)));
      graph.write(signal("slope_tap"), change.times(0.5 / Pulse.NUDGE / pulse.curvature()));
    }
  }

  private Node pulseAt(Graph graph, Node time) {
    double beta = pulse.rollOff();
    Node sum = sinc(graph, time.times(1 - beta)).times(1 - beta);
    for (double side : new double[] {0.25, -0.25}) {
      Node carrier = time.plus(side).times(Math.PI).cos();
      sum = sum.plus(sinc(graph, time.times(beta).plus(side)).times(carrier).times(beta));
    }
    return sum.times(Math.sqrt(0.5));
  }

  private static Node sinc(Graph graph, Node x) {
    Node radians = x.abs().max(graph.real(1e-9)).times(Math.PI);
    return radians.sin().over(radians);
  }

  /** Whole frames at timings all over the range, so that every part of the tables is read. */
  @Override
  public List<Words> corners(Frames frames) {
    List<Words> corners = new ArrayList<>(super.corners(frames));
    int half = 1 << (format("timing").fraction() - 1);
    for (int timing = -half; timing <= 0; timing++) {
      int[] same = new int[frames.steps()];
      Arrays.fill(same, (int) format("timing").fit(timing));
      corners.add(new Words("a timing of " + same[0], same.length, false, Map.of("timing", same)));
    }
    return corners;
  }

  @Override
  public List<String> description() {
    return List.of(
        "the taps of a square-root raised cosine with a roll-off of " + pulse.rollOff(),
        "In step i, `tap` is the pulse at i / 2 - %s - `timing` symbols.".formatted(Pulse.REACH));
  }
}
