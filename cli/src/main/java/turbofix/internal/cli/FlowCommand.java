package turbofix.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
import turbofix.internal.study.report.Report;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.Sections;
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
final class FlowCommand extends CommandPart implements Callable<Integer> {
  /** The loss is this command's headline, so it gets more frames than a plain search would. */
  private static final int BUDGET_FACTOR = 2;

  private static final String UNCHECKED =
      "No hardware was checked: the run ended before its regression did.";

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
    FlowHardware hardware = new FlowHardware(kitFor(loaded), study.out(loaded));
    return resume.run(study, loaded, null, run -> perform(run, loaded, hardware, frames));
  }

  private Kit kitFor(LoadedDesign loaded) {
    VectorSettings defaults = VectorSettings.defaultsFor(loaded.design());
    VectorSettings vectors = new VectorSettings(defaults.ebn0Db(), defaults.frames(), study.seed());
    return templates.applyTo(new Kit(loaded, source.overrides(), prefix.prefix(), vectors));
  }

  private int perform(LongRun run, LoadedDesign loaded, FlowHardware hardware, long frames) {
    // Whatever may be refused, or may ask for a password, comes before the long steps.
    hardware.generate(write, install);
    println("");
    BerResult result = simulate(run, loaded, frames);
    println(result.text());
    result.warnings().forEach(this::warn);

    QuickLook look = null;
    RegressionSection regression = null;
    try {
      look = run.unlessStopped(() -> lookInside(run, loaded, result));
      regression = watch("Checking the hardware", progress -> hardware.regress(run, progress));
      println(regression.text());
      return result.loss() instanceof Loss.Unknown
          ? ExitCodes.FAILED
          : RegressCommand.exitCode(regression.report());
    } catch (Stopped stopped) {
      return ExitCodes.STOPPED;
    } finally {
      run.write(report(result, look, regression));
    }
  }

  /** Writes what the flow has found, after whichever step it ended. */
  private static Consumer<ResultFolder> report(
      BerResult result, @Nullable QuickLook look, @Nullable RegressionSection regression) {
    return folder -> {
      ObjectNode json = result.newJson();
      Report page = result.newReport();
      Sections sections = new Sections(page, folder, "flow-");
      if (regression != null) {
        regression.addTo(sections, json);
      } else {
        page.headline(Report.Tone.WARNING, UNCHECKED);
        sections.noTable(RegressionSection.TABLE);
      }
      result.write(
          folder, json, page, () -> QuickLook.show(look, sections, result.curves().design()));
    };
  }

  private long budgetFor(Design design) {
    long usual = BUDGET_FACTOR * TargetSearch.defaultBudget(design, target.target());
    return budget.frames().orElse(usual);
  }

  private BerResult simulate(LongRun run, LoadedDesign loaded, long frames) {
    Design design = loaded.design();
    boolean wanted = !noSplit && design.hasFixedModel();
    Optional<String> obstacle = wanted ? WideWords.obstacle(loaded) : Optional.empty();
    obstacle.ifPresent(this::warn);
    boolean split = wanted && obstacle.isEmpty();
    Simulation simulation =
        run.simulator()
            .simulation(loaded, Models.of(design), split, study.seed(), Double.POSITIVE_INFINITY);
    Curves curves =
        watch(
            "Simulating",
            it -> Stopped.orSoFar(() -> TargetSearch.run(simulation, target.target(), frames, it)));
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
    return watch(
        "EXIT chart and histograms",
        progress -> QuickLook.at(loaded, waterfallDb, study.seed(), run.pool(), progress));
  }
}
