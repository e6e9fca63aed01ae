package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.model.Seeds;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.testbench.boundaries.BoundarySearch;
import turbofix.internal.testbench.boundaries.Candidate;
import turbofix.internal.testbench.boundaries.Findings;

/** Puts the whole receiver, at one frame size, to the {@link BoundarySearch}. */
public final class ReceiverBoundaries {
  private static final long BUDGET = 100_000_000;

  /** Up to this many samples, a frame can have the iterations in which a small error grows. */
  private static final int FEW_SAMPLES = 1024;

  private static final int MOST_SAMPLES = 40_000;
  private static final int FEWEST_FRAMES = 8;
  private static final double[] EBN0_DB = {-3, 0, 1.5, 3, 6, 12};

  private final ReceiverModel model;

  private final long seed;
  private final Patterns patterns;
  private final UniformRandomProvider random;

  private final int samples;

  public ReceiverBoundaries(ReceiverModel model, long seed) {
    this.model = model;
    this.seed = seed;

    patterns = new Patterns(seed, "boundaries");
    random = Seeds.generator(seed, ReceiverPorts.BLOCK.hashCode(), 1);

    samples = model.ports.design().netlist().input().addresses().length;
  }

  /** With {@code asDesigned}, every frame runs the design's own schedule. */
  public Findings find(boolean asDesigned) {
    int iteration = model.ports.stagesPerIteration();
    int[] stages =
        asDesigned
            ? new int[] {0}
            : samples <= FEW_SAMPLES
                ? new int[] {iteration + 1, 3 * iteration, 5 * iteration}
                : new int[] {2 * iteration};
    int most = model.ports.mostStages();
    Supplier<Candidate> fresh = () -> fresh(Math.min(stages[random.nextInt(stages.length)], most));
    return new BoundarySearch(model, fresh, random, BUDGET)
        .run(List.of(), Math.max(FEWEST_FRAMES, MOST_SAMPLES / samples));
  }

  /**
   * Values grow large only where a frame agrees with a codeword, and decisions hang on them only
   * where it does not. So most frames are a loud codeword with a stretch of something else.
   */
  private Candidate fresh(int stages) {
    double ebn0Db = EBN0_DB[random.nextInt(EBN0_DB.length)];
    Map<String, int[]> inputs =
        new ChannelFrame(ebn0Db, random.nextInt(1 << 20)).receiveAlone(model.ports.design(), seed);
    Format format = model.samples().format();
    int[] input = Objects.requireNonNull(inputs.get(model.samples().name()));
    double gain = Math.scalb(1.0, random.nextInt(4));
    Arrays.setAll(input, at -> (int) format.with(Overflow.SATURATE).fit((long) (gain * input[at])));
    Pattern pattern =
        List.of(Pattern.EXTREMES, Pattern.ANY_SIZE, Pattern.FULL_RANGE).get(random.nextInt(3));
    int length = samples * random.nextInt(5) / 4;
    int from = random.nextInt(samples - length + 1);
    System.arraycopy(patterns.values(pattern, format, length), 0, input, from, length);
    if (model.inputs().size() > 1 && random.nextBoolean()) {
      model.replaceBelief(inputs, patterns, pattern);
    }
    return new Candidate(stages, inputs);
  }
}
