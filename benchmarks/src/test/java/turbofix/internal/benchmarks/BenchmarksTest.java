package turbofix.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import turbofix.internal.files.InputException;
import turbofix.internal.model.runner.Engine;

class BenchmarksTest {
  @Test
  void readsSpeedsAndErrorsFromAff3ctsColumns() {
    Timing timing =
        Aff3ct.parse(
            """
            # Es/N0 | Eb/N0 || FRA | BE | FE | BER | FER || SIM_THR | ET/RT
              -4.17 | 0.60 || 1000 | 500 | 40 | 8.1e-05 | 4.0e-02 || 25.0 | 00h00'01
            # Decoder | decode_siho | * || 31 | 0.12 | 50.0 || 50.0 | 41.0 | 59.0 || 1 | 2 | 3
            """,
            6144);

    assertThat(timing.bitErrors()).isEqualTo(500);
    assertThat(timing.codewordErrors()).isEqualTo(40);
    assertThat(timing.simulationMbps()).isCloseTo(25, within(1e-9));
    assertThat(timing.decoderMbps()).isCloseTo(50, within(1e-9));
    assertThatThrownBy(() -> Aff3ct.parse("usage: ls", 6144)).isInstanceOf(InputException.class);
  }

  @Test
  void aRatioIsTheMedianOfItsRounds() {
    Results results = new Results();
    for (double peerSeconds : new double[] {1.2, 9, 2}) {
      results.add(
          new Results.Entry(Workload.LTE_MAX_LOG, Results.OWN), new Timing(1, 0, 1, 0, 1, 1));
      results.add(
          new Results.Entry(Workload.LTE_MAX_LOG, Results.AFF3CT),
          new Timing(1, 0, 1, 0, peerSeconds, peerSeconds));
    }

    assertThat(results.ratios().text())
        .containsPattern("decoder +AFF3CT lte-max-log +2.00 +1.20 +9.00 +1.50 +yes")
        .containsPattern("whole +AFF3CT lte-max-log +2.00 +1.20 +9.00 +3.00 +no");
  }

  @ParameterizedTest
  @EnumSource
  void everyWorkloadTakesTheKernels(Workload workload) {

    assertThat(Engine.describePath(workload.design(), workload.model))
        .startsWith("SIMD")
        .doesNotContain("plain");
  }
}
