package turbofix.internal.cli;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.ranges.RangeResult;
import turbofix.internal.study.ranges.RangeStudy;
import turbofix.internal.study.ranges.Waterfall;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;

/** {@code turbofix ranges}. */
@Command(
    name = "ranges",
    sortOptions = false,
    description = "Shows each signal's range, saturation and unused bits, and proposes formats.")
final class RangesCommand extends CommandPart implements Callable<Integer> {
  @Mixin private DesignOptions source = new DesignOptions();

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      description = "FROM:STEP:TO, or a list such as 3,10 (default: the waterfall and a high one).")
  private @Nullable String ebn0;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Frames at each Eb/N0 (default: 65,536 data bits).")
  private @Nullable Long frames;

  @Mixin private StudyOptions study = new StudyOptions();

  @Override
  public Integer call() {
    LoadedDesign loaded = source.load();
    RangeStudy ranges = new RangeStudy(loaded, study.seed());
    List<Double> given = ebn0 == null ? List.of() : Ebn0List.parse(ebn0);
    long count =
        StudyOptions.requirePositive(
            "--frames", Objects.requireNonNullElse(frames, ranges.defaultFrames()));
    source.requireApartFrom(study.out(loaded).resolve(RangeResult.PROPOSED_FILE));
    try (ThreadPool pool = study.newPool()) {
      ResultFolder folder = study.folder(loaded);
      List<Double> points = given.isEmpty() ? ranges.defaultPoints(waterfall(loaded, pool)) : given;
      RangeResult result = watch("Watching the signals", it -> ranges.run(points, count, pool, it));
      List<String> options =
          List.of("--ebn0", Ebn0List.format(points), "--frames", Long.toString(count));
      RunRecord run = study.record(source, loaded, options);
      println(result.text(run));
      result.warnings().forEach(this::warn);
      folder.together(true, () -> result.write(run, folder));
      println(folder.summary());
    }
    return ExitCodes.SUCCESS;
  }

  private double waterfall(LoadedDesign loaded, ThreadPool pool) {
    return watch(
        "Finding the waterfall", it -> Waterfall.find(loaded.design(), study.seed(), pool, it));
  }
}
