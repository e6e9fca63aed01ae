package turbofix.internal.testbench.subjects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.decoder.FixedViterbi;
import turbofix.internal.model.decoder.FloatViterbi;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;

/** A Viterbi decoder. A frame shorter than the design's is that of a shorter design. */
record ViterbiSubject(ViterbiSpec spec, Ports ports) implements Subject {
  /** Icarus is slow, and this many steps wrap the metrics often. */
  private static final int CORNER_STEPS = 64;

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    int[] decisions = new int[stimulus.frame().steps()];
    new FixedViterbi(shortened(decisions.length), probe).decode(stimulus.input("llr"), decisions);
    return Map.of("decision", decisions);
  }

  private ViterbiSpec shortened(int steps) {
    return new ViterbiSpec(spec.code(), steps - spec.code().steps(0), spec.llr(), spec.traceback());
  }

  @Override
  public List<SignalSpec> signals() {
    return spec.probedSignals();
  }

  @Override
  public int fewestSteps() {
    return spec.code().steps(1);
  }

  @Override
  public int searchSteps() {
    return Math.min(spec.steps(), CORNER_STEPS);
  }

  @Override
  public List<Stimulus> corners(Patterns patterns) {
    List<Stimulus> corners = new ArrayList<>();
    corners.add(
        frame(patterns, Pattern.FULL_RANGE, "a random full frame", spec.steps()).withoutTlast());
    int steps = Math.min(spec.steps(), Math.max(CORNER_STEPS, 3 * spec.traceback() + 1));
    for (Pattern pattern : Pattern.values()) {
      corners.add(frame(patterns, pattern, pattern.description(), steps));
    }
    for (int length : shortLengths()) {
      corners.add(frame(patterns, Pattern.ANY_SIZE, length + " steps", length));
    }
    return corners;
  }

  private Stimulus frame(Patterns patterns, Pattern pattern, String name, int steps) {
    return Stimulus.filled(patterns, pattern, ports, FrameInfo.corner(name, steps, 0, false));
  }

  /** Frames that cannot reach every state, and those that end on either side of a traceback. */
  private List<Integer> shortLengths() {
    int fewest = spec.code().steps(1);
    IntStream edges =
        IntStream.rangeClosed(1, 3)
            .map(count -> count * spec.traceback())
            .flatMap(edge -> IntStream.rangeClosed(edge - 1, edge + 1));
    return IntStream.concat(IntStream.rangeClosed(fewest, fewest + spec.code().memory()), edges)
        .filter(length -> length >= fewest && length < spec.steps())
        .distinct()
        .boxed()
        .toList();
  }

  @Override
  public FloatBlock inFloat(Design design, double ebn0Db) {
    return (frame, inputs) -> {
      int[] decisions = new int[frame.steps()];
      new FloatViterbi(shortened(frame.steps()))
          .decode(Objects.requireNonNull(inputs.get("llr")), decisions);
      return Map.of("decision", Arrays.stream(decisions).asDoubleStream().toArray());
    };
  }
}
