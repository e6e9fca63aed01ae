package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
  private static final String USUAL = "0:2:12";

  @Mixin private DesignOptions source = new DesignOptions();

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      description = "FROM:STEP:TO, or a list such as -1,0,2.5 (default: " + USUAL + ").")
  private @Nullable String ebn0;

  @Option(names = "--esn0", paramLabel = "DB", description = Ebn0List.ESN0_HELP)
  private @Nullable String esn0;

  @Mixin private OutOption out = new OutOption();

  @Override
  public Integer call() {
    LoadedDesign loaded = source.load();
    List<String> arguments = new ArrayList<>(List.of(command().getCommandName()));
    arguments.addAll(source.arguments());
    Ebn0List.requireOne(ebn0, esn0);
    String option = esn0 == null ? "--ebn0" : "--esn0";
    String points = esn0 == null ? Objects.requireNonNullElse(ebn0, USUAL) : esn0;
    double offset = esn0 == null ? 0 : loaded.design().esn0OffsetDb();
    arguments.addAll(List.of(option, points));
    TheoryResult result =
        new TheoryResult(
            new RunRecord(loaded, 0, arguments), Ebn0List.unrounded(option, points, offset));

    println(result.text());
    ResultFolder folder = new ResultFolder(out.folder(loaded), this::warn);
    folder.together(true, () -> result.write(folder));
    println(folder.summary());
    return ExitCodes.SUCCESS;
  }
}
