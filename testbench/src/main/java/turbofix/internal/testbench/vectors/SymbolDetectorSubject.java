package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import turbofix.internal.codegen.DetectorView;
import turbofix.internal.codegen.Ports;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.detector.FixedDetector;
import turbofix.internal.model.detector.FloatElimination;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Cancel;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.testbench.vectors.Patterns.Pattern;

/** The detector of complex symbols, whatever its groups. The flag picks its filter. */
record SymbolDetectorSubject(DetectorView view) implements Subject {
  private static final int CORNER_STEPS = 8;
  private static final int CHANNEL_WORDS = 256;

  /** Random channels lie up to this many octaves below the strongest that the formats hold. */
  private static final int OCTAVES = 12;

  @Override
  public Ports ports() {
    return view.ports();
  }

  Filter filterOf(FrameInfo frame) {
    return frame.flag() ? view.start() : view.later();
  }

  @Override
  public boolean flagOf(Activation run, boolean first) {
    return run instanceof Cancel cancel && cancel.filter() != view.later();
  }

  @Override
  public Map<String, int[]> inputsOf(Activation run, Function<Port, int[]> read) {
    Map<String, int[]> inputs = Subject.super.inputsOf(run, read);
    if (view.oneMatrix()) {
      inputs.computeIfPresent(
          "matrix", (name, all) -> Arrays.copyOf(all, view.spec().shape().matrixLength()));
    }
    return inputs;
  }

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    DetectorShape shape = view.spec().shape();
    int steps = stimulus.frame().steps();
    int[] input = stimulus.input("input");
    int[] statistic = new int[steps * shape.statisticLength()];
    int[] precision = new int[steps * shape.precisionLength()];
    new FixedDetector(view.spec(), probe)
        .detect(
            filterOf(stimulus.frame()),
            Repeats.toLength(stimulus.input("matrix"), steps * shape.matrixLength()),
            input,
            view.takesBeliefs() ? stimulus.input("soft") : new int[input.length],
            view.takesBeliefs() ? stimulus.input("variance") : new int[input.length / 2],
            statistic,
            precision);
    return Map.of("statistic", statistic, "precision", precision);
  }

  /** The same in float. */
  Map<String, double[]> respondInFloat(FrameInfo frame, Function<String, double[]> inputs) {
    DetectorShape shape = view.spec().shape();
    double[] input = inputs.apply("input");
    double[] statistic = new double[frame.steps() * shape.statisticLength()];
    double[] precision = new double[frame.steps() * shape.precisionLength()];
    new FloatElimination(shape)
        .detect(
            filterOf(frame),
            FloatElimination.OWN_COUPLING,
            Repeats.toLength(inputs.apply("matrix"), frame.steps() * shape.matrixLength()),
            input,
            view.takesBeliefs() ? inputs.apply("soft") : new double[input.length],
            view.takesBeliefs() ? inputs.apply("variance") : new double[input.length / 2],
            statistic,
            precision);
    return Map.of("statistic", statistic, "precision", precision);
  }

  @Override
  public List<SignalSpec> signals() {
    return view.spec().probedSignals();
  }

  @Override
  public boolean computes(SignalSpec signal, FrameInfo frame) {
    return signal.name().equals("first_residual")
        || signal.name().startsWith("mrc_") == (filterOf(frame) == Filter.MRC);
  }

  @Override
  public List<Stimulus> corners(Patterns patterns) {
    Ports ports = ports();
    List<Stimulus> corners = new ArrayList<>();
    for (boolean first : ports.hasTuser() ? List.of(true, false) : List.of(false)) {
      for (Pattern pattern : Pattern.values()) {
        String name = pattern.description;
        corners.add(
            patterns.fillWords(pattern, ports, name + ", also in the matrix", CORNER_STEPS, first));
        Stimulus sound = patterns.fillWords(pattern, ports, name, CORNER_STEPS, first);
        drawChannels(patterns, sound, false);
        corners.add(sound);
      }
      // Where a frame has one matrix, many short frames take the place of a long one.
      int steps = Math.min(ports.steps(), view.oneMatrix() ? CORNER_STEPS : CHANNEL_WORDS);
      for (int done = 0; done < CHANNEL_WORDS; done += steps) {
        Stimulus frame = patterns.fillWords(Pattern.ZEROS, ports, "random channels", steps, first);
        if (view.takesBeliefs()) {
          patterns.spread(frame.input("soft"), view.spec().soft(), 1);
          patterns.spread(frame.input("variance"), view.spec().variance(), 1);
        }
        drawChannels(patterns, frame, true);
        corners.add(frame);
      }
    }
    return corners;
  }

  @Override
  public boolean hasLongTables() {
    return !view.spec().eliminations().isEmpty();
  }

  @Override
  public List<Stimulus> tableWords(Patterns patterns) {
    return new ReciprocalWords(view, patterns).find();
  }

  /** Makes each matrix H^H H for an H of any strength, and if asked its u of the size to match. */
  private void drawChannels(Patterns patterns, Stimulus frame, boolean withInput) {
    DetectorSpec spec = view.spec();
    int n = spec.users();
    int[] matrix = frame.input("matrix");
    int matrices = matrix.length / spec.shape().matrixLength();
    int at = 0;
    for (int drawn = 0; drawn < matrices; drawn++) {
      double gain = Math.scalb(spec.largestDiagonal(), -patterns.below(OCTAVES));
      double[][] columns = new double[n][2 * n];
      for (double[] column : columns) {
        Arrays.setAll(column, i -> patterns.real() * Math.sqrt(gain / n));
      }
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          for (int part = 0; part < spec.shape().parts(i, j); part++) {
            matrix[at++] = (int) spec.matrix().quantize(inner(columns[i], columns[j], part));
          }
        }
      }
      if (withInput) {
        int[] u = new int[frame.input("input").length / matrices];
        patterns.spread(u, spec.input(), gain + Math.sqrt(gain));
        System.arraycopy(u, 0, frame.input("input"), drawn * u.length, u.length);
      }
    }
  }

  /** One part of a^H b. */
  private static double inner(double[] a, double[] b, int part) {
    double sum = 0;
    for (int i = 0; i < a.length; i += 2) {
      sum += part == 0 ? a[i] * b[i] + a[i + 1] * b[i + 1] : a[i] * b[i + 1] - a[i + 1] * b[i];
    }
    return sum;
  }
}
