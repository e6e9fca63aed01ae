package turbofix.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.files.Outdated;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.testbench.HardwareResults;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.regress.Toolbox;
import turbofix.internal.testbench.synth.Result;
import turbofix.internal.testbench.synth.StandardCells;
import turbofix.internal.testbench.synth.Synthesis;
import turbofix.internal.testbench.synth.Target;
import turbofix.internal.testbench.vectors.VectorSettings;

@Command(
    name = "synth",
    sortOptions = false,
    description = "Measures each block's area with Yosys, and its iCE40 clock rate with nextpnr.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SynthCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private DesignOptions design;

  @Option(
      names = "--block",
      paramLabel = "NAME",
      split = ",",
      description = "A block to synthesise. May be repeated (default: all).")
  private List<String> blocks = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "xc7|ice40|generic",
      split = ",",
      description = "Xilinx 7-series, iCE40 or plain gates. May be repeated (default: all).")
  private List<Target> targets = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit on each run of a tool (default: ${DEFAULT-VALUE}).")
  private int timeout = 3600;

  @Option(
      names = "--liberty",
      paramLabel = "FILE",
      description =
          "Also maps the generic target to these cells, for their area and OpenSTA's clock period. That target is then the default.")
  private @Nullable Path liberty;

  @Mixin private OutOption out;
  @Mixin private PrefixOption prefix;
  @Mixin private TemplatesOption templates;
  @Mixin private InstallOption install;

  @Override
  public Integer call() {
    StudyOptions.requirePositive("--timeout", timeout);
    LoadedDesign loaded = design.load();
    VectorSettings vectors = VectorSettings.defaultsFor(loaded.design());
    Kit kit = templates.applyTo(new Kit(loaded, design.overrides(), prefix.prefix(), vectors));
    Toolbox toolbox = Toolbox.system();
    Synthesis synthesis = new Synthesis(kit, blocks, toolbox, Duration.ofSeconds(timeout));
    if (liberty != null) {
      synthesis.mapTo(liberty);
      targets.add(Target.GENERIC);
    }
    List<Target> chosen =
        targets.isEmpty() ? List.of(Target.values()) : targets.stream().distinct().toList();
    List<Toolbox.Need> needs = new ArrayList<>(chosen);
    needs.addAll(liberty == null ? List.of() : List.of(StandardCells.TIMER));
    PrintWriter err = command.commandLine().getErr();
    Path path = out.folder(loaded).resolve("synth");
    ResultFolder folder = new ResultFolder(path, err::println);
    install.ifAsked(toolbox, needs);
    SortedSet<String> missing = toolbox.missingPackages(needs);
    if (missing.contains("yosys")) {
      err.print("error: synth needs Yosys. " + Toolbox.advice(missing));
      err.flush();
      return ExitCodes.TOOL;
    }
    Outdated.setAside(path.resolve("synth.json"));
    HardwareResults.begin(path, kit, err::println);
    List<Result> results;
    try (ConsoleProgress progress = new ConsoleProgress(err, "synth")) {
      results = synthesis.run(chosen, path, progress::update);
    }
    SynthTable table =
        new SynthTable(
            results, loaded.design().hasCore() ? ReceiverView.of(loaded.design()) : null);
    folder.json("synth.json", table.json(loaded, synthesis.yosysVersion()));
    PrintWriter text = command.commandLine().getOut();
    text.print(table.text() + (missing.isEmpty() ? "" : Toolbox.advice(missing)));
    text.println(folder.summary() + ", beside each target's netlists and logs");
    return results.stream().allMatch(Result::complete) ? ExitCodes.SUCCESS : ExitCodes.TOOL;
  }
}
