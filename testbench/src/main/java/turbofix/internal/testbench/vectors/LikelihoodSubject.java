package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.codegen.Field;
import turbofix.internal.codegen.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.wnra.FixedLikelihoods;
import turbofix.internal.model.wnra.FloatLikelihoods;
import turbofix.internal.model.wnra.LikelihoodSpec;
import turbofix.internal.testbench.vectors.Patterns.Pattern;

/** The block that gives code symbols' log-likelihoods. */
record LikelihoodSubject(LikelihoodSpec spec, Ports ports) implements Subject {
  private static final int CORNER_STEPS = 32;
  private static final int RANDOM_WORDS = 128;

  /** Shares of the output's range. Larger inputs saturate all but the likeliest element. */
  private static final List<Double> SIZES = List.of(1.0 / 16, 0.25, 1.0);

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    int[] llr = new int[stimulus.frame().steps() * spec.field().size()];
    new FixedLikelihoods(spec, probe)
        .weigh(stimulus.input("statistic"), stimulus.input("precision"), llr);
    return Map.of("llr", llr);
  }

  /** Like the bit-true block, it gives each symbol's values less their largest. */
  FloatBlocks.Block inFloat() {
    int size = spec.field().size();
    return (frame, inputs) -> {
      double[] llr = new double[frame.steps() * size];
      FloatLikelihoods.weigh(
          spec.field(),
          Objects.requireNonNull(inputs.get("statistic")),
          Objects.requireNonNull(inputs.get("precision")),
          llr);
      for (int first = 0; first < llr.length; first += size) {
        double largest = Arrays.stream(llr, first, first + size).max().orElseThrow();
        for (int at = first; at < first + size; at++) {
          llr[at] -= largest;
        }
      }
      return Map.of("llr", llr);
    };
  }

  @Override
  public List<SignalSpec> signals() {
    return spec.probedSignals();
  }

  @Override
  public List<Stimulus> corners(Patterns patterns) {
    List<Stimulus> corners = new ArrayList<>();
    for (Pattern pattern : Pattern.values()) {
      corners.add(patterns.fillWords(pattern, ports, pattern.description, CORNER_STEPS, false));
    }
    for (int done = 0; done < RANDOM_WORDS; done += ports.steps()) {
      for (double size : SIZES) {
        String name = "random values up to " + size + " of the output's range";
        Stimulus frame = patterns.fillWords(Pattern.ZEROS, ports, name, RANDOM_WORDS, false);
        for (Field field : ports.inputs()) {
          patterns.spread(frame.input(field.name()), field.format(), size * range(spec.llr()));
        }
        corners.add(frame);
      }
      corners.add(nearFullScale(patterns));
    }
    return corners;
  }

  /**
   * Sets u and P against each other at the limit of the narrower, where its most negative code can
   * reach an output.
   */
  private Stimulus nearFullScale(Patterns patterns) {
    Stimulus frame =
        patterns.fillWords(Pattern.ZEROS, ports, "full scale that cancels", RANDOM_WORDS, false);
    double limit = Math.min(range(spec.statistic()), range(spec.precision()));
    for (Field field : ports.inputs()) {
      Format format = field.format();
      int[] words = frame.input(field.name());
      for (int at = 0; at < words.length; at++) {
        double size = Math.min(range(format), limit + patterns.real() * range(spec.llr()) / 8);
        long word = format.quantize(Math.max(0, size));
        words[at] = (int) (patterns.below(2) == 0 ? word : ~word);
      }
    }
    return frame;
  }

  private static double range(Format format) {
    return format.toReal(format.max());
  }
}
