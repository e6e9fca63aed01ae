package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import turbofix.internal.codegen.Field;
import turbofix.internal.codegen.Ports;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.FixedDemapper;
import turbofix.internal.model.modulation.FixedMapper;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.testbench.vectors.Patterns.Pattern;

/** The soft mapper or the demapper. A Bayesian demapper gives all of its outputs for every word. */
record MappingSubject(BlockSpec spec, Ports ports) implements Subject {
  private static final int CORNER_STEPS = 16;

  /** Words for each size of input at which no point is certain, which walk through the tables. */
  private static final int DOUBTFUL_WORDS = 256;

  private static final int LARGEST_DOUBTFUL = 8;

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    int steps = stimulus.frame().steps();
    int[] prior = stimulus.input("prior");
    int[] soft = new int[2 * steps];
    int[] variance = new int[steps];
    if (!(spec instanceof DemapperSpec demapper)) {
      new FixedMapper((MapperSpec) spec, probe).map(prior, soft, variance);
      return Map.of("soft", soft, "variance", variance);
    }
    int[] u = stimulus.input("statistic");
    int[] p = stimulus.input("precision");
    int[] extrinsic = new int[prior.length];
    if (!demapper.estimates()) {
      new FixedDemapper(demapper, probe).demap(u, p, prior, extrinsic);
      return Map.of("extrinsic", extrinsic);
    }
    // Both runs work out the metrics, and the probe must hear of them once.
    new FixedDemapper(demapper, probe.hearing(it -> it.name().equals("extrinsic")))
        .demap(u, p, prior, extrinsic);
    new FixedDemapper(demapper, probe).estimate(u, p, prior, soft, variance);
    return Map.of("extrinsic", extrinsic, "soft", soft, "variance", variance);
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
      String name = "priors: " + pattern.description;
      Stimulus mixed = patterns.fillWords(Pattern.ANY_SIZE, ports, name, CORNER_STEPS, false);
      int[] prior = mixed.input("prior");
      int[] values = patterns.values(pattern, ports.field("prior").format(), prior.length);
      System.arraycopy(values, 0, prior, 0, prior.length);
      corners.add(mixed);
    }
    for (int largest = 1; largest <= LARGEST_DOUBTFUL; largest *= 2) {
      for (int done = 0; done < DOUBTFUL_WORDS; done += ports.steps()) {
        String name = "random values up to " + largest;
        Stimulus frame = patterns.fillWords(Pattern.ZEROS, ports, name, DOUBTFUL_WORDS, false);
        for (Field field : ports.inputs()) {
          patterns.spread(frame.input(field.name()), field.format(), largest);
        }
        corners.add(frame);
      }
    }
    return corners;
  }

  @Override
  public boolean hasLongTables() {
    return !(spec instanceof DemapperSpec demapper) || demapper.estimates();
  }

  @Override
  public List<Stimulus> tableWords(Patterns patterns) {
    return new TableSearch(this, Set.of("weight", "scale"), patterns)
        .find(() -> doubtful(patterns));
  }

  private Stimulus doubtful(Patterns patterns) {
    FrameInfo info = FrameInfo.corner("", TableSearch.WORDS, 0, false);
    Stimulus frame = patterns.fill(Pattern.ZEROS, ports, info);
    for (Field field : ports.inputs()) {
      patterns.spread(frame.input(field.name()), field.format(), 1 << patterns.below(4));
    }
    return frame;
  }
}
