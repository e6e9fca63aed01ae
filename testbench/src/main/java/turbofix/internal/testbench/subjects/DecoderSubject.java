package turbofix.internal.testbench.subjects;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.FixedDecoder;
import turbofix.internal.model.decoder.FloatDecoder;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;

/** A SISO decoder, which keeps a codeword's window boundaries for each user. */
final class DecoderSubject implements Subject {
  private static final int CORNER_STEPS = 48;

  private final DecoderSpec spec;
  private final Ports ports;
  private final Map<Integer, DecoderSpec> byLength = new HashMap<>();
  private final Map<Integer, FixedDecoder> codewords = new HashMap<>();

  DecoderSubject(DecoderSpec spec, Ports ports) {
    this.spec = spec;
    this.ports = ports;
  }

  @Override
  public Ports ports() {
    return ports;
  }

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    FrameInfo frame = stimulus.frame();
    if (!dependsOnEarlier(frame)) {
      codewords.put(
          frame.user(),
          new FixedDecoder(byLength.computeIfAbsent(frame.steps(), this::shortened), probe));
    }
    FixedDecoder decoder = Objects.requireNonNull(codewords.get(frame.user()));
    int[] prior = stimulus.inputs().getOrDefault("prior", new int[0]);
    return outputs(frame, int[]::new, it -> decoder.decode(prior, stimulus.input("llr"), it));
  }

  /** Has a decoder fill every output, and returns them by name. */
  private <A> Map<String, A> outputs(
      FrameInfo frame, IntFunction<A> zeros, Consumer<Map<DecoderOutput, A>> decode) {
    Map<DecoderOutput, A> outputs = new EnumMap<>(DecoderOutput.class);
    for (DecoderOutput output : DecoderOutput.values()) {
      outputs.put(output, zeros.apply(frame.steps() * output.count(spec.code())));
    }
    decode.accept(outputs);
    return outputs.keySet().stream().collect(Collectors.toMap(DecoderOutput::signal, outputs::get));
  }

  private DecoderSpec shortened(int steps) {
    int dataBits = steps - spec.code().steps(0);
    return DecoderSpec.of(
        spec.code(),
        dataBits,
        spec.settings(),
        spec.llr(),
        spec.prior(),
        spec.excludesSystematic());
  }

  @Override
  public List<SignalSpec> signals() {
    return spec.probedSignals();
  }

  @Override
  public boolean dependsOnEarlier(FrameInfo frame) {
    return spec.keptWindows() > 0 && !frame.flag();
  }

  @Override
  public int fewestSteps() {
    return spec.isSplit() ? spec.steps() : spec.code().steps(1);
  }

  /** A few constraint lengths, in which the metrics spread as far as they can. */
  @Override
  public int searchSteps() {
    return Math.min(spec.steps(), Math.max(fewestSteps(), 4 * (spec.code().memory() + 1)));
  }

  @Override
  public List<Stimulus> corners(Patterns patterns) {
    if (spec.isSplit()) {
      return wholeFrameCorners(patterns);
    }
    List<Stimulus> corners = new ArrayList<>();
    int windowed = spec.windowCount() > 1 ? spec.window() + spec.training() + 3 : 0;
    int steps = Math.min(spec.steps(), Math.max(CORNER_STEPS, windowed));
    for (Pattern pattern : Pattern.values()) {
      corners.addAll(iterations(patterns, pattern, pattern.description(), steps));
    }
    corners.add(widestSpread(patterns, steps, false));
    corners.add(widestSpread(patterns, steps, true));
    for (int length : shortLengths()) {
      corners.addAll(iterations(patterns, Pattern.ANY_SIZE, length + " steps", length));
    }
    FrameInfo whole = FrameInfo.corner("a random full frame", spec.steps(), 0, true);
    corners.add(Stimulus.filled(patterns, Pattern.FULL_RANGE, ports, whole).withoutTlast());
    return corners;
  }

  /** Several engines fix the frame's length. The patterns are iterations of one codeword. */
  private List<Stimulus> wholeFrameCorners(Patterns patterns) {
    List<Stimulus> corners = new ArrayList<>(List.of(widestSpread(patterns, spec.steps(), true)));
    for (Pattern pattern : Pattern.values()) {
      FrameInfo frame = FrameInfo.corner(pattern.description(), spec.steps(), 0, false);
      corners.add(Stimulus.filled(patterns, pattern, ports, frame).withoutTlast());
    }
    return corners;
  }

  /** A codeword's first iteration, and a second one where that starts from kept boundaries. */
  private List<Stimulus> iterations(Patterns patterns, Pattern pattern, String name, int steps) {
    int user = patterns.below(ports.users());
    Stimulus first =
        Stimulus.filled(patterns, pattern, ports, FrameInfo.corner(name, steps, user, true));
    if (!spec.keepsBoundaries()) {
      return List.of(first);
    }
    FrameInfo again = FrameInfo.corner(name + ", iteration 2", steps, user, false);
    return List.of(first, Stimulus.filled(patterns, pattern, ports, again));
  }

  /** The shortest frames, and those that end on either side of a window or a training run. */
  private List<Integer> shortLengths() {
    int fewest = spec.code().steps(1);
    int window = spec.window();
    IntStream edges =
        spec.windowCount() > 1
            ? IntStream.of(fewest, window, window + spec.training(), 2 * window)
            : IntStream.of(fewest);
    return edges
        .flatMap(edge -> IntStream.of(edge - 1, edge, edge + 1))
        .filter(length -> length >= fewest && length < spec.steps())
        .distinct()
        .boxed()
        .toList();
  }

  /**
   * Full-scale inputs that all agree with one path, which drives the state metrics furthest apart.
   * A path that jumps between states then contradicts those metrics just as firmly.
   */
  private Stimulus widestSpread(Patterns patterns, int steps, boolean jumps) {
    ConvolutionalCode code = spec.code();
    Format priorFormat = Objects.requireNonNullElse(spec.prior(), spec.llr());
    int[] llr = new int[steps * code.outputs()];
    int[] prior = new int[steps];
    int state = 0;
    for (int step = 0; step < steps; step++) {
      if (jumps && step % (code.memory() + 1) == 0) {
        state = patterns.below(code.states());
      }
      int branch = 2 * state + patterns.below(2);
      prior[step] = certain(code.dataBit(branch), priorFormat);
      for (int j = 0; j < code.outputs(); j++) {
        llr[step * code.outputs() + j] = certain(code.codeBit(branch, j), spec.llr());
      }
      state = spec.trellis().to(branch);
    }
    String name = "widest metric spread" + (jumps ? ", along a broken path" : "");
    return new Stimulus(FrameInfo.corner(name, steps, 0, true), Map.of("llr", llr, "prior", prior));
  }

  private static int certain(int bit, Format format) {
    return (int) (bit == 0 ? format.max() : format.min());
  }

  @Override
  public FloatBlock inFloat(Design design, double ebn0Db) {
    return (frame, inputs) -> {
      FloatDecoder decoder =
          new FloatDecoder(
              spec.code(), frame.steps(), spec.excludesSystematic(), design.floatSettings());
      double[] prior = inputs.getOrDefault("prior", new double[frame.steps()]);
      double[] llr = Objects.requireNonNull(inputs.get("llr"));
      return outputs(frame, double[]::new, it -> decoder.decode(prior, llr, it));
    };
  }
}
