package turbofix.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.files.ShellWords;
import turbofix.internal.testbench.HardwareResults;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.binding.BindingKit;
import turbofix.internal.testbench.prove.Proof;
import turbofix.internal.testbench.regress.Toolbox;

@Command(
    name = "prove",
    description =
        "Proves your bound unit or feed-forward block equal to the generated one, with Yosys.")
final class ProveCommand extends CommandPart implements Callable<Integer> {
  @Mixin private DesignOptions design = new DesignOptions();
  @Mixin private OutOption out = new OutOption();

  @Option(
      names = "--latency",
      paramLabel = "N",
      description = "The latency of a module with out_ready, while that stays high.")
  private @Nullable Integer latency;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit on each run of a tool (default: ${DEFAULT-VALUE}).")
  private int timeout = 300;

  @Mixin private InstallOption install = new InstallOption();

  @Override
  public Integer call() throws IOException {
    Path folder = out.folder(design.name()).resolve("prove");
    Proof.forget(folder);
    StudyOptions.requirePositive("--timeout", timeout);
    Kit kit = Kit.of(design.load(), design.overrides());
    BindingKit binding =
        kit.binding(null)
            .orElseThrow(
                () ->
                    new InputException(
                        "this design binds no module; add a binding, for a block or for a unit that `vectors --list-units` names"));
    Toolbox toolbox = Toolbox.system();
    OptionalInt given = latency == null ? OptionalInt.empty() : OptionalInt.of(latency);
    Proof proof = new Proof(kit, binding, given, toolbox, Duration.ofSeconds(timeout));
    install.ifAsked(toolbox, List.of(Proof.TOOLS));
    SortedSet<String> missing = toolbox.missingPackages(List.of(Proof.TOOLS));
    if (!missing.isEmpty()) {
      print(Toolbox.advice(missing));
      println("NOT PROVED: tools are missing");
      return ExitCodes.TOOL;
    }
    binding.sources().leftOut().forEach(it -> println("Left out: " + it));
    HardwareResults.begin(folder, kit, command().getErr()::println);
    Proof.Outcome outcome = proof.run(folder);
    println("The log is in " + folder);
    if (outcome.status() == Proof.Status.FAIL) {
      println("To replay the counterexample: " + replayCommand(folder));
    }
    println(outcome.toString());
    return switch (outcome.status()) {
      case PROVED -> ExitCodes.SUCCESS;
      case FAIL -> ExitCodes.FAILED;
      case NOT_PROVED -> ExitCodes.TOOL;
    };
  }

  private String replayCommand(Path folder) {
    List<String> words = new ArrayList<>(List.of("turbofix", "regress"));
    words.addAll(design.arguments());
    words.addAll(List.of("--vectors", folder.toString(), "--waves"));
    return ShellWords.join(words);
  }
}
