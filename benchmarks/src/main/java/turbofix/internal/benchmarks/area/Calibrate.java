package turbofix.internal.benchmarks.area;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import turbofix.internal.benchmarks.Program;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.area.Term;
import turbofix.internal.files.Scratch;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.Table;

/** Fits the area model to one set of designs, and tries it on another. */
@Command(
    name = "benchmarks/run area",
    description = "Compares the area model with Yosys; exits 1 if a held-out total is 15%% off.")
public final class Calibrate extends Program {
  static final Path FOLDER = Path.of("benchmarks", "area");
  static final String FITTED = "fitted.csv";
  static final String HELD_OUT = "held-out.csv";

  /** Small forms of the shipped designs, which between them have the other kinds of block. */
  static final String SHIPPED = "shipped.csv";

  static final double TOLERANCE = 0.15;

  @Option(
      names = "--synthesise",
      description = "Runs Yosys again, and replaces the figures in benchmarks/area.")
  private boolean synthesise;

  public static void main(String[] args) {
    new Calibrate().exit(args);
  }

  static List<String> fittedDesigns() {
    return SeededDesigns.draw(1, 20);
  }

  static List<String> heldOutDesigns() {
    List<String> designs = new ArrayList<>(SeededDesigns.draw(2, 16));
    designs.addAll(List.of("designs/lte.tfx", "designs/cdma4.tfx"));
    return designs;
  }

  /** The sizes of the model's relative errors in one part of the area. */
  static DoubleSummaryStatistics errors(
      Path root, List<Measurement> measurements, ToLongFunction<Area> part) {
    return measurements.stream()
        .mapToDouble(
            it -> (double) part.applyAsLong(it.estimate(root).area()) / part.applyAsLong(it.area()))
        .map(ratio -> Math.abs(ratio - 1))
        .summaryStatistics();
  }

  @Override
  protected int perform() throws IOException {
    if (synthesise) {
      measure(FITTED, fittedDesigns());
      measure(HELD_OUT, heldOutDesigns());
      measure(SHIPPED, stored(SHIPPED).stream().map(Measurement::design).toList());
    }
    Table terms =
        new Table("term", "gates in the model", "best fit", "LUTs in the model", "best fit");
    Map<Term, Double> luts = Fit.LUTS.of(ROOT, stored(FITTED));
    Fit.GATES
        .of(ROOT, stored(FITTED))
        .forEach(
            (term, gates) ->
                terms.add(
                    term,
                    DoubleStream.of(
                            term.gates(),
                            gates,
                            term.luts(),
                            Objects.requireNonNull(luts.get(term)))
                        .mapToObj(it -> Numbers.decimals(it, 2))
                        .toList()));
    Table errors = new Table("designs", "count", "area", "mean error %", "worst error %");
    addErrors(errors, FITTED, "total", Area::total);
    addErrors(errors, FITTED, "logic", Area::logic);
    double total = addErrors(errors, HELD_OUT, "total", Area::total);
    addErrors(errors, HELD_OUT, "logic", Area::logic);
    addErrors(errors, HELD_OUT, "LUTs", it -> Math.round(it.fpga().luts()));
    // One more of each, so that a design with none has a ratio.
    addErrors(errors, HELD_OUT, "block RAMs + 1", it -> it.fpga().blockRams() + 1);
    addErrors(errors, HELD_OUT, "DSP slices + 1", it -> it.fpga().dsps() + 1);
    addErrors(errors, SHIPPED, "total", Area::total);
    addErrors(errors, SHIPPED, "LUTs", it -> Math.round(it.fpga().luts()));
    System.out.print(terms.text() + "\n" + errors.text());
    return total <= TOLERANCE ? 0 : 1;
  }

  /** Returns the worst error. */
  private double addErrors(Table table, String file, String name, ToLongFunction<Area> part)
      throws IOException {
    DoubleSummaryStatistics errors = errors(ROOT, stored(file), part);
    table.add(
        file,
        errors.getCount(),
        name,
        Numbers.decimals(100 * errors.getAverage(), 2),
        Numbers.decimals(100 * errors.getMax(), 2));
    return errors.getMax();
  }

  private List<Measurement> stored(String file) throws IOException {
    return Measurement.read(ROOT.resolve(FOLDER).resolve(file));
  }

  private void measure(String file, List<String> designs) throws IOException {
    List<Measurement> measurements = new ArrayList<>();
    for (String design : designs) {
      System.err.printf("%s: %s of %s%n", file, measurements.size() + 1, designs.size());
      try (Scratch scratch = new Scratch(ROOT.resolve("out"))) {
        measurements.add(Measurement.take(ROOT, design, scratch.path()));
      }
    }
    new ResultFolder(ROOT.resolve(FOLDER), System.err::println)
        .csv(file, Measurement.table(measurements));
  }
}
