package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.Seeds;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.testbench.boundaries.BoundarySearch;
import turbofix.internal.testbench.boundaries.Candidate;
import turbofix.internal.testbench.boundaries.Device;
import turbofix.internal.testbench.boundaries.Findings;

/**
 * Puts the whole receiver, at one frame size, to the {@link BoundarySearch}. A candidate's mode is
 * its {@code stages}: 0 runs the design as it is, and any other count runs with no early stop.
 */
public final class ReceiverBoundaries implements Device {
  private static final long BUDGET = 100_000_000;

  /** Up to this many samples, a frame can have the iterations in which a small error grows. */
  private static final int FEW_SAMPLES = 1024;

  private static final int MOST_SAMPLES = 40_000;
  private static final int FEWEST_FRAMES = 8;
  private static final double[] EBN0_DB = {-3, 0, 1.5, 3, 6, 12};

  /** A decision as a cast, so that the search can tell how near one is to turning. */
  private static final SignalSpec SIGN =
      SignalSpec.input(
          "sign",
          "a decision",
          new Format(true, 1, -Format.MAX_WIDTH, Rounding.FLOOR, Overflow.SATURATE),
          Layout.UNTRACED);

  private final ReceiverModel model;
  private final ReceiverPorts ports;
  private final long seed;
  private final Patterns patterns;
  private final UniformRandomProvider random;
  private final Format format;
  private final int samples;

  public ReceiverBoundaries(ReceiverModel model, long seed) {
    this.model = model;
    this.seed = seed;
    ports = model.ports();
    patterns = new Patterns(seed, "boundaries");
    random = Seeds.generator(seed, ReceiverPorts.BLOCK.hashCode(), 1);
    format = ports.streams().inputs().get(0).format();
    samples = model.design().netlist().input().addresses().length;
  }

  /** With {@code asDesigned}, every frame runs the design's own schedule. */
  public Findings find(boolean asDesigned) {
    int iteration = ports.stagesPerIteration();
    int[] stages =
        asDesigned
            ? new int[] {0}
            : samples <= FEW_SAMPLES
                ? new int[] {iteration + 1, 3 * iteration, 5 * iteration}
                : new int[] {2 * iteration};
    return new BoundarySearch(
            this,
            () -> fresh(Math.min(stages[random.nextInt(stages.length)], ports.mostStages())),
            random,
            BUDGET)
        .run(List.of(), Math.max(FEWEST_FRAMES, MOST_SAMPLES / samples));
  }

  /**
   * Values grow large only where a frame agrees with a codeword, and decisions hang on them only
   * where it does not. So most frames are a loud codeword with a stretch of something else.
   */
  private Candidate fresh(int stages) {
    double ebn0Db = EBN0_DB[random.nextInt(EBN0_DB.length)];
    Map<String, int[]> inputs =
        model.receive(new OperatingPoint(seed, ebn0Db), random.nextInt(1 << 20));
    int[] input = Objects.requireNonNull(inputs.get(model.samples()));
    double gain = Math.scalb(1.0, random.nextInt(4));
    Arrays.setAll(input, at -> (int) format.with(Overflow.SATURATE).fit((long) (gain * input[at])));
    Pattern pattern =
        List.of(Pattern.EXTREMES, Pattern.ANY_SIZE, Pattern.FULL_RANGE).get(random.nextInt(3));
    int length = samples * random.nextInt(5) / 4;
    int from = random.nextInt(samples - length + 1);
    System.arraycopy(patterns.values(pattern, format, length), 0, input, from, length);
    if (inputs.size() > 1 && random.nextBoolean()) {
      model.replaceBelief(inputs, patterns, pattern);
    }
    return new Candidate(stages, inputs);
  }

  @Override
  public List<Input> inputs() {
    return model.inputs().entrySet().stream()
        .map(it -> new Input(it.getKey(), it.getValue()))
        .toList();
  }

  @Override
  public Map<String, int[]> run(Candidate frame, ReceiverProbe probe) {
    ReceiverModel.Response response =
        model.respond(frame.inputs(), frame.mode(), stops(frame), probe);
    Tap sign = new Taps(List.of(SIGN), probe.block("decisions")).get(SIGN.name());
    Arrays.stream(response.posteriors()).forEach(it -> sign.cast(it, 0));
    return Map.of("decision", response.decisions(), "stages_run", new int[] {response.stages()});
  }

  boolean stops(Candidate frame) {
    return frame.mode() == 0 && model.mayStop();
  }
}
