package turbofix.internal.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.exit.ExitResult;
import turbofix.internal.study.exit.ExitStudy;
import turbofix.internal.study.ranges.RangeResult;
import turbofix.internal.study.ranges.RangeStudy;
import turbofix.internal.study.report.Sections;

/** An EXIT chart and histograms from few frames, for the page of a run that has another job. */
public record QuickLook(String name, Optional<ExitResult> exit, Optional<RangeResult> ranges) {
  private static final int RANGE_SHARE = 8;

  /** Looks at a design near the Eb/N0, in dB, at which it starts to work. */
  public static QuickLook at(
      LoadedDesign loaded, double waterfallDb, long seed, ThreadPool pool, Progress progress) {
    Design design = loaded.design();
    Optional<ExitResult> exit =
        ExitStudy.quick(design, seed, waterfallDb, pool, progress.part(0, 0.6));
    if (!design.hasFixedModel()) {
      return new QuickLook(loaded.name(), exit, Optional.empty());
    }
    RangeStudy study = new RangeStudy(loaded, seed);
    long frames = Math.max(1, study.defaultFrames() / RANGE_SHARE);
    RangeResult ranges =
        study.run(study.defaultPoints(waterfallDb), frames, pool, progress.part(0.6, 1));
    return new QuickLook(loaded.name(), exit, Optional.of(ranges));
  }

  /** Adds a look, if there is one, in place of all of an earlier run's files. */
  static void show(@Nullable QuickLook look, Sections sections, Design design) {
    ExitResult.removeFrom(sections);
    RangeResult.removeFrom(sections, design);
    if (look != null) {
      look.exit.ifPresent(it -> it.addTo(sections, look.name));
      look.ranges.ifPresent(it -> it.addTo(sections));
    }
  }
}
