package turbofix.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.files.OutputFolder;
import turbofix.internal.files.ShellWords;
import turbofix.internal.model.DesignException;
import turbofix.internal.testbench.HardwareResults;
import turbofix.internal.testbench.JunitFile;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.binding.BindingKit;
import turbofix.internal.testbench.regress.Regression;
import turbofix.internal.testbench.regress.Report;
import turbofix.internal.testbench.regress.Tool;
import turbofix.internal.testbench.regress.Toolbox;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.vectors.Selection.Stimuli;

@Command(
    name = "regress",
    description = "Checks the generated code, or your own module, against the bit-true model.")
final class RegressCommand extends CommandPart implements Callable<Integer> {
  @Mixin private KitOptions options = new KitOptions();
  @Mixin private PrefixOption prefix = new PrefixOption();
  @Mixin private TemplatesOption templates = new TemplatesOption();

  @Option(
      names = "--block",
      paramLabel = "NAME",
      split = ",",
      description = "A block to check. May be repeated (default: all).")
  private List<String> blocks = new ArrayList<>();

  @Option(
      names = "--sim",
      paramLabel = "icarus|verilator|ghdl|c",
      split = ",",
      description = "A tool to check with. May be repeated (default: all that apply).")
  private List<Tool> tools = new ArrayList<>();

  @Option(
      names = "--rtl",
      paramLabel = "DIR",
      description =
          "Checks the .v and .sv files in DIR or DIR/rtl, and no generated Verilog or C; with a binding, DIR replaces its sources.")
  private @Nullable Path rtl;

  @Option(
      names = "--vectors",
      paramLabel = "DIR",
      description =
          "Takes one block's inputs from these hex vectors, such as a counterexample of prove.")
  private @Nullable Path vectors;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit on each build and each simulation (default: ${DEFAULT-VALUE}).")
  private int timeout = (int) Regression.DEFAULT_TIMEOUT.toSeconds();

  @Option(names = "--waves", description = "Keeps each simulation's waveforms, as a VCD file.")
  private boolean waves;

  @Option(
      names = "--reset-cycles",
      paramLabel = "N",
      description =
          "The length of each reset, for a module behind a synchroniser (default: 1, or the binding's).")
  private @Nullable Integer resetCycles;

  @Mixin private InstallOption install = new InstallOption();

  @Override
  public Integer call() {
    JunitFile junit = JunitFile.under(options.folder());
    // A mistyped design's name leaves no folder behind, but no earlier pass outlives it either.
    boolean records = Files.exists(options.designFile()) || Files.exists(junit.path());
    try {
      if (records) {
        junit.writeUnfinished();
      }
      return regress();
    } catch (InputException | DesignException e) {
      if (records) {
        junit.writeError(String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  private int regress() {
    StudyOptions.requirePositive("--timeout", timeout);
    // A check's vectors are not stored, so they may go beyond the stored ones.
    Kit kit =
        templates
            .applyTo(options.load(prefix.prefix(), Stimuli.BOUNDARIES, List.of(), Export.DEFAULT))
            .withInputsFrom(vectors);
    if (rtl != null) {
      OutputFolder.requireFinished(rtl);
    }
    BindingKit binding = kit.binding(rtl).orElse(null);
    Set<Tool> chosen = chosenTools(binding);
    Regression.Options how =
        new Regression.Options(
            chosen,
            rtl,
            Duration.ofSeconds(timeout),
            Toolbox.system(),
            waves,
            resetCycles == null ? OptionalInt.empty() : OptionalInt.of(resetCycles));
    Regression regression = new Regression(kit, binding, blocks, how);
    install.ifAsked(how.toolbox(), how.tools());
    Path folder = options.folder();
    HardwareResults.begin(folder.resolve("regress"), kit, command().getErr()::println);
    Report report = watch("regress", it -> regression.run(folder, it::update, this::replayCommand));
    if (binding != null) {
      println(binding.bound().headline());
    }
    println("Logs and junit.xml are in " + folder.resolve("regress"));
    print(report.text());
    return exitCode(report);
  }

  /** This command again, for one frame of one block. */
  private Optional<String> replayCommand(String block, int frame) {
    List<String> words =
        new ArrayList<>(List.of("turbofix", "regress", options.designFile().toString()));
    for (OptionSpec option : command().getParseResult().matchedOptionsSet()) {
      String name = option.longestName();
      if (option.arity().max() > 0 && !name.equals("--block") && !name.equals("--replay")) {
        for (String value : option.originalStringValues()) {
          words.addAll(value.startsWith("-") ? List.of(name + "=" + value) : List.of(name, value));
        }
      }
    }
    words.addAll(List.of("--block", block, "--replay", Integer.toString(frame), "--waves"));
    return Optional.of(ShellWords.join(words));
  }

  private Set<Tool> chosenTools(@Nullable BindingKit binding) {
    Regression.Options usual =
        binding == null ? Regression.Options.usual(rtl != null) : Regression.Options.usual(binding);
    return tools.isEmpty() ? usual.tools() : Set.copyOf(tools);
  }

  /** A mismatch outranks a tool that is missing or failed. */
  static int exitCode(Report report) {
    return switch (report.status()) {
      case PASS -> ExitCodes.SUCCESS;
      case FAIL -> ExitCodes.FAILED;
      case MISSING, ERROR -> ExitCodes.TOOL;
    };
  }
}
