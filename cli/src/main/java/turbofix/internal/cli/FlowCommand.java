package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.ber.BerResult;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.loss.TargetSearch;
import turbofix.internal.study.ranges.Waterfall;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.simulation.Simulation;
import turbofix.internal.study.simulation.Stopped;
import turbofix.internal.study.simulation.WideWords;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.vectors.VectorSettings;

/** {@code turbofix flow}. */
@Command(
    name = "flow",
    sortOptions = false,
    description = "The main job: measures the loss, generates, regresses and writes a report.")
final class FlowCommand implements Callable<Integer> {
  /** The loss is this command's headline, so it gets more frames than a plain search would. */
  private static final int BUDGET_FACTOR = 2;

  @Mixin private DesignOptions source = new DesignOptions();
  @Mixin private TargetOption target = new TargetOption();
  @Mixin private BudgetOption budget = new BudgetOption();

  @Option(
      names = "--no-split",
      description = "Do not split the loss into the algorithm's part and the word lengths' part.")
  private boolean noSplit;

  @Mixin private ResumeOption resume = new ResumeOption();
  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private PrefixOption prefix = new PrefixOption();
  @Mixin private TemplatesOption templates = new TemplatesOption();
  @Mixin private WriteOptions write = new WriteOptions();
  @Mixin private InstallOption install = new InstallOption();

  @Override
  public Integer call() {
    EarlierPass.revoke(
        study.out(source.name()), "the last flow in this folder checked no hardware");
    LoadedDesign loaded = source.load();
    long frames = budgetFor(loaded.design());
    Optional<FlowHardware> hardware = hardwareOf(loaded);
    return resume.run(study, loaded, run -> perform(run, loaded, hardware, frames));
  }

  /** There is none for a receiver whose blocks exist in the model alone. */
  private Optional<FlowHardware> hardwareOf(LoadedDesign loaded) {
    return Optional.of(new FlowHardware(kitFor(loaded), study.out(loaded)));
  }

  private Kit kitFor(LoadedDesign loaded) {
    VectorSettings defaults = VectorSettings.defaultsFor(loaded.design());
    VectorSettings vectors = new VectorSettings(defaults.ebn0Db(), defaults.frames(), study.seed());
    return templates.applyTo(new Kit(loaded, source.overrides(), prefix.prefix(), vectors));
  }

  private int perform(
      LongRun run, LoadedDesign loaded, Optional<FlowHardware> hardware, long frames) {
    // Whatever may be refused, or may ask for a password, comes before the long steps.
    if (hardware.isPresent()) {
      hardware.get().generate(write, install);
      study.print("");
    }
    BerResult result = simulate(run, loaded, frames);
    study.print(result.text());
    result.warnings().forEach(study::warn);

    Optional<String> absence = hardware.isPresent() ? hardware.get().absence() : Optional.empty();
    FlowReport report =
        new FlowReport(result, absence.orElse("the run ended before its regression did"));
    try {
      report.add(run.unlessStopped(() -> lookInside(run, loaded, result)));
      int exitCode = ExitCodes.SUCCESS;
      if (absence.isPresent()) {
        study.print(report.unchecked());
      } else {
        exitCode = regress(run, hardware.orElseThrow(), report);
      }
      return result.loss() instanceof Loss.Unknown ? ExitCodes.FAILED : exitCode;
    } catch (Stopped stopped) {
      return ExitCodes.STOPPED;
    } finally {
      run.write(report::write);
    }
  }

  private long budgetFor(Design design) {
    long usual = BUDGET_FACTOR * TargetSearch.defaultBudget(design, target.target());
    return budget.frames().orElse(usual);
  }

  private BerResult simulate(LongRun run, LoadedDesign loaded, long frames) {
    Design design = loaded.design();
    boolean wanted = !noSplit && design.hasFixedModel();
    Optional<String> obstacle = wanted ? WideWords.obstacle(loaded) : Optional.empty();
    obstacle.ifPresent(study::warn);
    boolean split = wanted && obstacle.isEmpty();
    Simulation simulation =
        run.simulator()
            .simulation(loaded, Models.of(design), split, study.seed(), Double.POSITIVE_INFINITY);
    Curves curves =
        study.during(
            "Simulating",
            bar ->
                Stopped.orSoFar(() -> TargetSearch.run(simulation, target.target(), frames, bar)));
    List<String> arguments = new ArrayList<>(target.arguments());
    arguments.addAll(
        List.of("--budget", Long.toString(frames), "--prefix", prefix.prefix().text()));
    if (noSplit) {
      arguments.add("--no-split");
    }
    arguments.addAll(templates.arguments());
    return new BerResult(study.record(source, loaded, arguments), curves, target.target());
  }

  private QuickLook lookInside(LongRun run, LoadedDesign loaded, BerResult result) {
    double waterfallDb = Waterfall.of(result.curves(), target.target());
    return study.during(
        "EXIT chart and histograms",
        bar -> QuickLook.at(loaded, waterfallDb, study.seed(), run.pool(), bar));
  }

  private int regress(LongRun run, FlowHardware hardware, FlowReport report) {
    RegressionSection section =
        study.during("Checking the hardware", bar -> hardware.regress(run, bar));
    study.print(section.text());
    report.add(section);
    return RegressCommand.exitCode(section.report());
  }
}
