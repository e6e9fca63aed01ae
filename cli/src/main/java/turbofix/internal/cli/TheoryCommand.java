package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.theory.TheoryResult;

/** {@code turbofix theory}. */
@Command(
    name = "theory",
    sortOptions = false,
    description = "Works out the closed forms, bounds and large-system predictions for a design.")
final class TheoryCommand extends CommandPart implements Callable<Integer> {
  @Mixin private DesignOptions source = new DesignOptions();

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      description = "FROM:STEP:TO, or a list such as -1,0,2.5 (default: ${DEFAULT-VALUE}).")
  private String ebn0 = "0:2:12";

  @Mixin private OutOption out = new OutOption();

  @Override
  public Integer call() {
    LoadedDesign loaded = source.load();
    List<String> arguments = new ArrayList<>(List.of(command().getCommandName()));
    arguments.addAll(source.arguments());
    arguments.addAll(List.of("--ebn0", ebn0));
    TheoryResult result =
        new TheoryResult(new RunRecord(loaded, 0, arguments), Ebn0List.unrounded(ebn0));

    println(result.text());
    ResultFolder folder = new ResultFolder(out.folder(loaded), this::warn);
    folder.together(true, () -> result.write(folder));
    println(folder.summary());
    return ExitCodes.SUCCESS;
  }
}
