package turbofix.internal.study.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExtentTest {
  @Test
  void aChartOfRatesWithNoPointsHasFiniteAxes() {
    assertThat(Extent.of(Chart.logarithmic("none yet", "Eb/N0", "BER")))
        .isEqualTo(new Extent(0, 1, 0.01, 1));
  }
}
