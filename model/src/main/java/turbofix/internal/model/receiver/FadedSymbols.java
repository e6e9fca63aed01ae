package turbofix.internal.model.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.filter.Gram;
import turbofix.internal.model.filter.SampleFilter;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.step.Step;

/**
 * The matched filter and the demapper of symbols that do not disturb each other, for a medium that
 * works out their channel itself. Each vector has a matrix of its own, with orthogonal columns.
 */
public final class FadedSymbols {
  /** The blocks whose formats it takes from the assembly. */
  public static final List<String> BLOCKS = List.of(Gram.BLOCK, SampleFilter.BLOCK);

  private final Assembly assembly;
  private final FilterShape shape;
  private final DemapperSpec demapper;
  private final Gram gram;
  private final SampleFilter filter;
  private final Port statistics;
  private final Port precisions;

  /**
   * Sizes the blocks, but adds none yet.
   *
   * @param peakGain the squared norm that a column seldom passes
   */
  public FadedSymbols(
      Assembly assembly, FlatMedium flat, int rows, int columns, int vectors, double peakGain) {
    this.assembly = assembly;
    int symbols = vectors * columns;
    double rate = assembly.rate(symbols * flat.modulation().bits());
    demapper = flat.demapper(assembly, rate, 1);
    shape =
        new FilterShape(
            rows, columns, vectors, vectors, rows, flat.strength(demapper, rate, peakGain));
    DemapperSpec.Surroundings formats = demapper.formats();
    statistics =
        assembly.wiring().newValues("demapper.statistic", formats.statistic(), 2 * symbols);
    precisions = assembly.wiring().newValues("demapper.precision", formats.precision(), symbols);
    gram =
        new Gram(shape, assembly.formats(Gram.BLOCK), precisions, assembly.quantizer().maxEbn0Db());
    filter = new SampleFilter(gram, assembly.formats(SampleFilter.BLOCK), statistics);
  }

  public Gram gram() {
    return gram;
  }

  public SampleFilter filter() {
    return filter;
  }

  /** One that gives LLRs alone. */
  public DemapperSpec demapper() {
    return demapper;
  }

  /** Adds the filter's blocks and the inlet of 1 / N0, and returns the runs that give u and P. */
  public List<Activation> filtering(Port samples, Port channel) {
    assembly.addSpec(Gram.BLOCK, gram);
    assembly.addSpec(SampleFilter.BLOCK, filter);
    Port noise = assembly.inlet(gram.signal("inverse_noise"), "gram.scale", 1);
    Port scale = assembly.values(gram, "scale", shape.vectors());
    int columns = shape.columns();
    int[] diagonal = new int[columns * columns];
    Arrays.fill(diagonal, Pattern.NONE);
    for (int row = 0; row < columns; row++) {
      diagonal[row * (2 * columns - row)] = row;
    }
    Port kept = precisions.into(new Pattern(diagonal, columns, diagonal.length * shape.vectors()));
    return List.of(
        StepRun.of(
            gram,
            Map.of("channel", channel, "inverse_noise", noise),
            Map.of("scale", scale, "precision", kept)),
        StepRun.of(
            filter,
            Map.of("sample", samples, "channel", channel, "scale", scale),
            Map.of("statistic", statistics)));
  }

  /** A run of one of a demapper's steps on u and P. */
  public Activation demap(Step step, Port priors, Map<String, Port> outputs) {
    return new StepRun(
        DemapperSpec.BLOCK,
        step,
        Map.of("statistic", statistics, "precision", precisions, "prior", priors),
        outputs);
  }
}
