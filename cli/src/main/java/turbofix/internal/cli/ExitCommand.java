package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.exit.ExitResult;
import turbofix.internal.study.exit.ExitStudy;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;

/** {@code turbofix exit}. */
@Command(
    name = "exit",
    sortOptions = false,
    description = "Draws the EXIT chart, and finds the Eb/N0 at which its tunnel opens.")
final class ExitCommand extends CommandPart implements Callable<Integer> {
  @Mixin private DesignOptions source = new DesignOptions();

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      description = "Where to draw the chart (default: about 0.5 dB above the opening).")
  private @Nullable String ebn0;

  @Mixin private ModelOption model = new ModelOption();

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Frames for each point of a curve (default: 262,144 data bits).")
  private @Nullable Long frames;

  @Mixin private StudyOptions study = new StudyOptions();

  @Override
  public Integer call() {
    LoadedDesign loaded = source.load();
    Design design = loaded.design();
    OptionalDouble chartDb =
        ebn0 == null ? OptionalDouble.empty() : OptionalDouble.of(Ebn0List.single(ebn0));
    long count =
        StudyOptions.requirePositive(
            "--frames", Objects.requireNonNullElse(frames, ExitStudy.defaultFrames(design)));
    ExitStudy analysis = new ExitStudy(design, model.models(design), study.seed(), count);
    try (ThreadPool pool = study.newPool()) {
      ResultFolder folder = study.folder(loaded);
      ExitResult result = watch("Measuring", progress -> analysis.run(chartDb, pool, progress));
      List<String> arguments = new ArrayList<>(List.of("--ebn0", Numbers.plain(result.ebn0Db())));
      arguments.addAll(model.arguments());
      arguments.addAll(List.of("--frames", Long.toString(count)));
      RunRecord run = study.record(source, loaded, arguments);
      println(result.text(run));
      result.warnings().forEach(this::warn);
      folder.together(true, () -> result.write(run, folder));
      println(folder.summary());
    }
    return ExitCodes.SUCCESS;
  }
}
