package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import turbofix.internal.codegen.Field;
import turbofix.internal.codegen.Ports;
import turbofix.internal.codegen.RakeView;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.rake.FixedRake;
import turbofix.internal.model.rake.FloatRake;
import turbofix.internal.model.rake.RakeShape;
import turbofix.internal.testbench.vectors.Patterns.Pattern;

/** The RAKE, with taps and shares in every word. */
record RakeSubject(RakeView view) implements Subject {
  private static final int CORNER_STEPS = 16;
  private static final int WORDS_IN_AN_OCTAVE = 48;

  /** Scales u so that most LLRs stay below full scale, where an error of one step shows. */
  private static final double QUIET = 0.5;

  @Override
  public Ports ports() {
    return view.ports();
  }

  /** A receiver holds each user's weights once. */
  @Override
  public Map<String, int[]> inputsOf(Activation run, Function<Port, int[]> read) {
    Map<String, int[]> inputs = Subject.super.inputsOf(run, read);
    inputs.replaceAll(
        (name, values) -> Repeats.toLength(values, view.steps() * ports().field(name).count()));
    return inputs;
  }

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    int[] llrs = new int[stimulus.frame().steps() * view.spec().shape().antennas()];
    new FixedRake(view.spec(), probe)
        .combine(
            stimulus.input("statistic"),
            stimulus.input("precision"),
            stimulus.input("tap"),
            stimulus.input("share"),
            llrs);
    return Map.of("extrinsic", llrs);
  }

  /** The same in float, where each step counts as a user, so that it has weights of its own. */
  Map<String, double[]> respondInFloat(FrameInfo frame, Function<String, double[]> inputs) {
    RakeShape shape = view.spec().shape();
    double[] llrs = new double[frame.steps() * shape.antennas()];
    new FloatRake(new RakeShape(frame.steps(), shape.antennas(), shape.paths()))
        .combine(
            inputs.apply("statistic"),
            inputs.apply("precision"),
            inputs.apply("tap"),
            inputs.apply("share"),
            llrs);
    return Map.of("extrinsic", llrs);
  }

  @Override
  public List<SignalSpec> signals() {
    return view.spec().probedSignals();
  }

  @Override
  public List<Stimulus> corners(Patterns patterns) {
    Ports ports = ports();
    List<Stimulus> corners = new ArrayList<>();
    for (Pattern pattern : Pattern.values()) {
      corners.add(patterns.fillWords(pattern, ports, pattern.description, CORNER_STEPS, false));
      for (Field field : ports.inputs()) {
        String name = field.name() + ": " + pattern.description;
        Stimulus whole = patterns.fillWords(pattern, ports, name, CORNER_STEPS, false);
        Stimulus mixed = paths(patterns, name, CORNER_STEPS, 2);
        int[] values = whole.input(field.name());
        System.arraycopy(values, 0, mixed.input(field.name()), 0, values.length);
        corners.add(mixed);
      }
    }
    Format precision = view.spec().format("precision");
    for (int bits = 1; bits < precision.width(); bits++) {
      double largest = precision.toReal(1L << bits);
      String name = "random paths, with precisions of up to " + bits + " bits";
      corners.add(paths(patterns, name, WORDS_IN_AN_OCTAVE, largest));
    }
    return corners;
  }

  @Override
  public boolean hasLongTables() {
    return true;
  }

  @Override
  public List<Stimulus> tableWords(Patterns patterns) {
    RakeSubject batch = new RakeSubject(new RakeView(view.spec(), TableSearch.WORDS));
    Format precision = view.spec().format("precision");
    return new TableSearch(batch, Set.of("variance", "confidence"), patterns)
        .find(
            () -> {
              double largest = precision.toReal(2L << patterns.below(precision.width() - 1));
              return batch.paths(patterns, "", TableSearch.WORDS, largest);
            });
  }

  /** Weights of the usual size, and precisions that are spread from zero to {@code largest}. */
  private Stimulus paths(Patterns patterns, String name, int steps, double largest) {
    Stimulus frame = patterns.fillWords(Pattern.ZEROS, ports(), name, steps, false);
    int[] precisions = frame.input("precision");
    Format format = view.spec().format("precision");
    for (int i = 0; i < precisions.length; i++) {
      precisions[i] = (int) format.quantize(largest * Math.abs(patterns.real()));
    }
    double statistic = QUIET * Math.min(largest, Math.sqrt(largest));
    patterns.spread(frame.input("statistic"), view.spec().format("statistic"), statistic);
    patterns.spread(frame.input("tap"), view.spec().format("tap"), 1);
    patterns.spread(frame.input("share"), view.spec().format("share"), 1);
    return frame;
  }
}
