package turbofix.internal.model.em;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.Seeds;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.kl.Basis;
import turbofix.internal.model.kl.Matrices;

/** The fading's statistics, and the filters that follow from them. */
class ClarkeTest {
  /** Bessel's integral, by the trapezoid rule over a whole period. */
  private static double bessel(double x) {
    return IntStream.range(0, 2000)
        .mapToDouble(it -> Math.cos(x * Math.sin(it * Math.PI / 1000)))
        .average()
        .orElseThrow();
  }

  @Property(tries = 40, seed = "1")
  void theGainsHaveClarkesCorrelation(
      @ForAll @IntRange(max = 250) int thousandths,
      @ForAll @IntRange(min = 1, max = 200) int times) {
    ZMatrixRMaj factor = new Clarke(thousandths / 1000.0).factor(times);
    ZMatrixRMaj covariance = Matrices.times(factor, Matrices.adjoint(factor));
    for (int lag = 0; lag < times; lag++) {
      assertThat(covariance.getReal(times - 1, times - 1 - lag))
          .isCloseTo(bessel(2 * Math.PI * thousandths / 1000 * lag), within(1e-12));
    }
  }

  /** Against C_wo (C_oo + N0 I)^-1, with EJML's inverse. */
  @Property(tries = 40, seed = "1")
  void aWienerBasisIsTheWienerFilter(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int seen,
      @ForAll @IntRange(min = 1, max = 9) int modes) {
    GaussianNoise random = new GaussianNoise(Seeds.generator(seed));
    ZMatrixRMaj observed = Matrices.normal(seen, modes, random);
    ZMatrixRMaj wanted = Matrices.normal(5, modes, random);
    ZMatrixRMaj inverse = Matrices.times(observed, Matrices.adjoint(observed));
    IntStream.range(0, seen).forEach(it -> inverse.setReal(it, it, inverse.getReal(it, it) + 0.3));
    CommonOps_ZDRM.invert(inverse);
    ZMatrixRMaj textbook =
        Matrices.times(Matrices.times(wanted, Matrices.adjoint(observed)), inverse);

    Basis basis = Basis.wiener(observed, wanted, 1e-12).weighedFor(0.3);

    assertThat(Matrices.times(basis.synthesis(), Matrices.adjoint(basis.analysis())).data)
        .containsExactly(textbook.data, within(1e-9));
  }
}
