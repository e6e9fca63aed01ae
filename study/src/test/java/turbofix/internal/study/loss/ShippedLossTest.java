package turbofix.internal.study.loss;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.simulation.Simulation;

/** Short forms of the losses in docs/validation.md. */
class ShippedLossTest {
  @ParameterizedTest
  @CsvSource({
    "cdma4,      1e-3, 0.05, 3.6,  0.1,  1024",
    "lte-5bit,   1e-4, 0.14, 0.56, 0.12, 5120",
    "lte-logmap, 1e-4, 0.05, 0.52, 0.08, 3072"
  })
  void staysWithinItsLimitOfExactFloat(
      String name, double targetBer, double limitDb, double fromDb, double stepDb, int frames) {
    Design design = DesignFile.load(Path.of("..", "designs", name + ".tfx"), List.of()).design();
    List<Double> points = List.of(fromDb, fromDb + stepDb, fromDb + 2 * stepDb);
    assertThat(design.floatSettings().isExact()).isTrue();

    try (ThreadPool pool = new ThreadPool(1)) {
      Curves curves =
          Simulation.on(pool, design, Models.of(design), 1)
              .sweep(points, StopRule.frames(frames), Target.ber(targetBer), Progress.NONE);

      assertThat(curves.loss(Target.ber(targetBer)))
          .isInstanceOfSatisfying(
              Loss.Measured.class,
              loss -> assertThat(loss.db()).as(loss.summary()).isBetween(-0.02, limitDb));
    }
  }
}
