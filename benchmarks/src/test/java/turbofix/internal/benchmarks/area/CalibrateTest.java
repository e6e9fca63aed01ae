package turbofix.internal.benchmarks.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.codegen.area.Area;

class CalibrateTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void theModelIsCloseToYosysOnDesignsThatItWasNotFittedTo() throws IOException {
    List<Measurement> heldOut = stored(Calibrate.HELD_OUT);

    assertThat(heldOut.stream().map(Measurement::design))
        .containsExactlyElementsOf(Calibrate.heldOutDesigns())
        .doesNotContainAnyElementsOf(Calibrate.fittedDesigns());
    assertThat(Calibrate.errors(ROOT, heldOut, Area::total).getMax()).isLessThan(0.15);
    assertThat(Calibrate.errors(ROOT, heldOut, it -> Math.round(it.fpga().luts())).getMax())
        .isLessThan(0.25);
    assertThat(Calibrate.errors(ROOT, heldOut, Area::logic).getMax()).isLessThan(0.15);
  }

  /** These have results that nothing reads, such as the imaginary parts of a BPSK receiver. */
  @Test
  void theModelIsCloseToYosysOnTheOtherKindsOfBlock() throws IOException {
    List<Measurement> shipped = stored(Calibrate.SHIPPED);

    assertThat(Calibrate.errors(ROOT, shipped, Area::total).getMax()).isLessThan(0.2);
    for (Measurement it : shipped) {
      assertThat(it.estimate(ROOT).area().fpga().dsps())
          .as(it.design())
          .isCloseTo(it.fpga().dsps(), within(3L));
    }
  }

  @Test
  void theModelsCoefficientsAreThoseOfTheFit() throws IOException {
    for (Fit fit : List.of(Fit.GATES, Fit.LUTS)) {
      fit.of(ROOT, stored(Calibrate.FITTED))
          .forEach(
              (term, best) ->
                  assertThat(fit.weight().applyAsDouble(term)).isCloseTo(best, within(0.0051)));
    }
  }

  @Test
  void theSmallestStoredDesignStillSynthesisesToItsFigures(@TempDir Path scratch)
      throws IOException {
    Measurement smallest =
        stored(Calibrate.HELD_OUT).stream()
            .min(Comparator.comparingLong(Measurement::gates))
            .orElseThrow();

    Area fresh = Measurement.take(ROOT, smallest.design(), scratch).area();

    // Another release of Yosys maps a little differently.
    assertThat((double) fresh.total() / smallest.area().total()).isCloseTo(1, within(0.05));
  }

  private static List<Measurement> stored(String file) throws IOException {
    return Measurement.read(ROOT.resolve(Calibrate.FOLDER).resolve(file));
  }
}
