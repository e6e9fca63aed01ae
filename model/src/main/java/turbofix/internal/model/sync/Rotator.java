package turbofix.internal.model.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Cordic;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.CordicGraph;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/** Undoes the estimated carrier, and scales each sample for the demapper. */
public final class Rotator extends SyncStep {
  public static final String BLOCK = "rotator";

  private static final int GUARD_BITS = 3;
  private static final int GAIN_FRACTION = 8;
  private static final int SCALE_BITS = 12;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("sample", "The samples, one a symbol."),
              new FormatSetting("frequency", "The frequency's estimate, in turns a symbol."),
              new FormatSetting("gain", "The gain's estimate. Unsigned."),
              new FormatSetting("scale", "1 / N0, and that times the gain. Unsigned."),
              new FormatSetting("cordic", "A sample within the CORDIC."),
              new FormatSetting(
                  "corrected",
                  "A sample once it is turned. It needs more fraction bits than `sample`.")),
          SyncShape.EXAMPLE);
    }
  }

  private final CordicGraph cordic;

  /**
   * Takes the formats of u and P from the demapper.
   *
   * @param ceiling the most that it is told of Es/N0
   */
  Rotator(SyncShape shape, Map<String, FormatChoice> choices, DemapperSpec next, double ceiling) {
    super(BLOCK, shape, choices, 7);
    int bits = shape.estimation().phaseBits();
    Format sample = table.choose("sample", shape.sample());
    table.input("sample", "the samples, r", sample, SyncShape.COMPLEX);
    if (hasSlope()) {
      table.input("slope", "their change with the timing", sample, SyncShape.COMPLEX);
    }
    table.input("phase", "the first symbol's phase, in turns", shape.phase(), List.of("phase"));
    if (turns()) {
      addFrequency(bits);
    }
    Format gain =
        table.choose("gain", SyncShape.unsigned(Math.max(1, shape.mostGain()), GAIN_FRACTION));
    table.input("gain", "the gain, A", FormatChoice.requireOne("rotator.gain", gain), List.of("A"));
    double largest = ceiling / Math.min(shape.leastGain(), Math.pow(shape.leastGain(), 2));
    Format scale =
        table.choose(
            "scale", SyncShape.unsigned(largest, SyncShape.fractionFor(largest, SCALE_BITS)));
    table.input("inverse_noise", "1 / N0", scale, List.of("1 / N0"));
    table.inner("scale", "A / N0", "scale", List.of("A / N0"));

    table.choose("cordic", CordicGraph.vectorFormat(sample, GUARD_BITS));
    List<String> vectors = hasSlope() ? List.of("sample", "slope") : List.of("sample");
    cordic = new CordicGraph(new Cordic(bits - 1, bits + 1), table, vectors);
    // At the samples' own step a small turn would round to nothing, and the loop would wind up.
    double peak = sample.toReal(sample.max());
    Format y = table.choose("corrected", SyncShape.signed(peak, sample.fraction() + GUARD_BITS));
    table.output("corrected", "y, r turned back", y, "rotator.corrected", SyncShape.COMPLEX);
    if (hasSlope()) {
      table.output("corrected_slope", "the same", y, "rotator.corrected", SyncShape.COMPLEX);
    }
    Format u = next.formats().statistic();
    table.output("statistic", "u = A y / N0", u, "demapper.statistic", SyncShape.COMPLEX);
    Format p = next.formats().precision();
    table.output("precision", "P = A^2 / N0", p, "demapper.precision", List.of("P"));
    if (advances()) {
      table.output("next_phase", "the next symbol's phase", shape.phase(), null, List.of("phase"));
    }
  }

  /** Its last bit moves a frame's end by a step of the phase at most. */
  private void addFrequency(int bits) {
    double largest = Math.max(0.5 / shape.symbols(), Math.abs(shape.offsets().frequency()));
    Format frequency =
        table.choose("frequency", SyncShape.signed(largest, bits + shape.lengthBits() + 1));
    table.input("frequency", "the frequency, in turns a symbol", frequency, List.of("frequency"));
    Format drift = SyncShape.turns(Math.max(bits, frequency.fraction()));
    table.derived("drift", "the frequency's running sum", drift, List.of("turns"));
    table.derived("angle", "this symbol's phase", shape.phase(), List.of("turns"));
  }

  private boolean turns() {
    return shape.corrects(Parameter.FREQUENCY);
  }

  /** Whether the next frame starts from another phase than this one's estimate. */
  boolean advances() {
    return turns() && shape.estimation().isActive();
  }

  private boolean hasSlope() {
    return shape.estimates(Parameter.TIMING);
  }

  private List<Node> readVectors(Graph graph) {
    List<Node> parts = new ArrayList<>(graph.read(signal("sample")));
    parts.addAll(hasSlope() ? graph.read(signal("slope")) : List.of());
    return parts;
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> parts = readVectors(graph);
    Node phase = read(graph, "phase");
    Node angle = phase;
    Node drift = graph.constant(0, 0);
    if (turns()) {
      Node frequency = read(graph, "frequency");
      Node before = graph.state(signal("drift")).get(0);
      drift = graph.carry(signal("drift"), List.of(before.plus(frequency))).get(0);
      angle = phase.plus(before).store(signal("angle"));
    }
    Node gain = read(graph, "gain");
    Node scale = gain.times(read(graph, "inverse_noise")).store(signal("scale"));

    List<Node> turned = cordic.rotate(graph, parts, angle.negated());
    List<Node> corrected = Node.each(2, part -> turned.get(part).store(signal("corrected")));
    write(graph, "corrected", corrected);
    write(graph, "corrected_slope", turned.subList(2, turned.size()));
    write(graph, "statistic", Node.each(2, part -> corrected.get(part).times(scale)));
    graph.write(signal("precision"), scale.times(gain));
    if (advances()) {
      graph.write(signal("next_phase"), phase.plus(drift));
    }
  }

  @Override
  protected void inFloat(Graph graph) {
    List<Node> parts = readVectors(graph);
    Node phase = read(graph, "phase");
    Node frequency = graph.real(0);
    if (turns()) {
      frequency = read(graph, "frequency");
      Node symbol = graph.state(signal("drift")).get(0);
      graph.carry(signal("drift"), List.of(symbol.plus(1)));
      phase = phase.plus(frequency.times(symbol));
    }
    Node gain = read(graph, "gain");
    Node scale = gain.times(read(graph, "inverse_noise"));

    Node cos = phase.times(2 * Math.PI).cos();
    Node sin = phase.times(2 * Math.PI).sin();
    List<Node> turned = new ArrayList<>();
    for (int at = 0; at < parts.size(); at += 2) {
      turned.add(parts.get(at).times(cos).plus(parts.get(at + 1).times(sin)));
      turned.add(parts.get(at + 1).times(cos).minus(parts.get(at).times(sin)));
    }
    write(graph, "corrected", turned.subList(0, 2));
    write(graph, "corrected_slope", turned.subList(2, turned.size()));
    write(graph, "statistic", Node.each(2, part -> turned.get(part).times(scale)));
    graph.write(signal("precision"), scale.times(gain));
    if (advances()) {
      graph.write(signal("next_phase"), SyncShape.wrapped(phase.plus(frequency)));
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the rotator",
        "A step is one symbol, k. `corrected` is `sample` turned back by `phase`%s, in turns."
            .formatted(turns() ? " + k `frequency`" : ""),
        "`statistic` and `precision` are the demapper's u and P for that `gain` and `inverse_noise`.");
  }
}
