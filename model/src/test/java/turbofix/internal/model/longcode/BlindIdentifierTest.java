package turbofix.internal.model.longcode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.Seeds;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.kl.Matrices;

/** On exact statistics with no noise, both estimates are the channel but for a phase. */
class BlindIdentifierTest {
  private static final int PERIOD = 8;
  private static final int ANTENNAS = 4;

  /** User u's power has harmonic u + 1 alone. */
  private static double size(int user, int chip) {
    return Math.sqrt(1 + 0.4 * Math.cos(2 * Math.PI * (user + 1) * chip / PERIOD + user));
  }

  /** Each chip is independent, so it adds the outer product of what it leaves in the window. */
  private static ZMatrixRMaj covariance(ZMatrixRMaj channel, int first, int span) {
    int spread = channel.numRows / ANTENNAS;
    ZMatrixRMaj traces = new ZMatrixRMaj(span * ANTENNAS, 2 * (span + spread));
    for (int column = 0; column < traces.numCols; column++) {
      int chip = column / 2 - spread;
      double size = size(column % 2, first + chip);
      for (int tap = 0; tap < channel.numRows; tap++) {
        int row = chip * ANTENNAS + tap;
        if (row >= 0 && row < traces.numRows) {
          traces.set(
              row,
              column,
              size * channel.getReal(tap, column % 2),
              size * channel.getImag(tap, column % 2));
        }
      }
    }
    return Matrices.times(traces, Matrices.adjoint(traces));
  }

  @Property(tries = 20, seed = "1")
  void theEstimateIsExact(
      @ForAll long seed, @ForAll boolean pencil, @ForAll @IntRange(min = 1, max = 4) int spread) {
    double[][] codes = new double[2][];
    Arrays.setAll(
        codes, user -> IntStream.range(0, PERIOD).mapToDouble(it -> size(user, it)).toArray());
    LongCode link = new LongCode(codes, 4, ANTENNAS, spread, spread);
    ZMatrixRMaj channel = link.draw(new OperatingPoint(seed, 0), 0);
    BlindIdentifier identifier =
        new BlindIdentifier(
            link, pencil ? BlindIdentifier.Method.PENCIL : BlindIdentifier.Method.FOURIER, 4);
    List<ZMatrixRMaj> exact =
        IntStream.range(0, PERIOD)
            .mapToObj(phase -> covariance(channel, phase - 4, identifier.span()))
            .toList();

    ZMatrixRMaj found = identifier.estimate(exact, Seeds.generator(seed));

    for (int user = 0; user < 2; user++) {
      assertThat(outer(found, user)).containsExactly(outer(channel, user), within(1e-6));
    }
  }

  private static double[] outer(ZMatrixRMaj matrix, int user) {
    ZMatrixRMaj column = CommonOps_ZDRM.extract(matrix, 0, matrix.numRows, user, user + 1);
    return Matrices.times(column, Matrices.adjoint(column)).data;
  }
}
