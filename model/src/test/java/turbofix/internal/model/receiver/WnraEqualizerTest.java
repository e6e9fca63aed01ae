package turbofix.internal.model.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.channel.Levels;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.wnra.GaloisField;

/** Equation numbers are those of Yen et al. */
class WnraEqualizerTest {
  private static final OperatingPoint POINT = new OperatingPoint(1, 3);

  /**
   * (14) to (26), for each step and codeword. The factor A^H in the filter's output makes (24)
   * singular and adds nothing, so it is left out.
   */
  @ParameterizedTest
  @CsvSource({
    "GF4, BPSK, 2, 2, 2",
    "GF8, BPSK, 2, 3, 3",
    "GF4, BPSK, 1, 2, 1",
    "GF4, QAM16, 1, 2, 2"
  })
  void theLikelihoodsAreThoseOfTheJointFilter(
      GaloisField field, Levels levels, int users, int receive, int paths) {
    WindowedChannel channel = WnraDesigns.channel(field, levels, users, receive, paths);
    Design design = WnraDesigns.design(6, channel, DetectorType.SOFT_MMSE);
    FrameBatch frame = new FrameBatch(design);
    frame.generate(POINT, 0, 1);
    int[] sent = design.netlist().sent();
    double[] priors = new Random(1).doubles(sent.length, -4, 4).toArray();
    FloatDatapath datapath = new FloatDatapath(design);
    datapath.load(frame);
    datapath.setValues(WnraDesigns.run(design, "mapper").port("prior"), priors);
    design.iteration().get(0).activations().forEach(run -> run.runOn(datapath));
    double[] actual = datapath.values(WnraDesigns.run(design, "likelihood").port("llr"));

    // A user's step has unit energy at one antenna, and carries this many data bits.
    double noise = 1 / (field.bits() * levels.count() * design.rate() * Math.pow(10, 0.3));
    double[] symbols = Arrays.stream(sent).mapToDouble(it -> 1 - 2 * frame.bit(it, 0)).toArray();
    LinearFrame truth = send(channel, symbols, noise, 0);
    int rows = channel.observations();
    for (int own = 0; own < sent.length; own += field.bits()) {
      int step = own / channel.width();
      ZMatrixRMaj y = column(truth.received(), step, rows);
      ZMatrixRMaj covariance = CommonOps_ZDRM.identity(rows);
      CommonOps_ZDRM.scale(noise, 0, covariance);
      ZMatrixRMaj a = new ZMatrixRMaj(rows, field.bits());
      for (int j = 0; j < channel.symbols(); j++) {
        int symbol = step * channel.width() - channel.lead() + j;
        if (symbol >= 0 && symbol < sent.length) {
          ZMatrixRMaj h = column(truth.matrices()[0], j, rows);
          boolean wanted = symbol >= own && symbol < own + field.bits();
          double mean = wanted ? 0 : Math.tanh(priors[symbol] / 2);
          CommonOps_ZDRM.multAdd(-mean, 0, h, CommonOps_ZDRM.identity(1), y);
          CommonOps_ZDRM.multAddTransB(1 - mean * mean, 0, h, h, covariance);
          if (wanted) {
            CommonOps_ZDRM.extract(h, 0, rows, 0, 1, a, 0, symbol - own);
          }
        }
      }
      double[] expected = likelihoods(y, covariance, a);
      int first = own / field.bits() * field.size();
      for (int value = 1; value < field.size(); value++) {
        assertThat(actual[first + value] - actual[first])
            .isCloseTo(expected[value] - expected[0], within(1e-6));
      }
    }
  }

  private static double[] likelihoods(ZMatrixRMaj y, ZMatrixRMaj covariance, ZMatrixRMaj a) {
    int size = a.numCols;
    ZMatrixRMaj w = new ZMatrixRMaj(a.numRows, size);
    assertThat(CommonOps_ZDRM.solve(covariance, a, w)).isTrue();
    ZMatrixRMaj omega = new ZMatrixRMaj(size, size);
    CommonOps_ZDRM.multTransA(w, a, omega);
    ZMatrixRMaj theta = omega.copy();
    CommonOps_ZDRM.multAddTransB(-1, 0, omega, omega, theta);
    double[] logs = new double[1 << size];
    for (int value = 0; value < logs.length; value++) {
      ZMatrixRMaj c = new ZMatrixRMaj(size, 1);
      for (int antenna = 0; antenna < size; antenna++) {
        c.set(antenna, 0, 1 - 2 * (value >> antenna & 1), 0);
      }
      ZMatrixRMaj error = new ZMatrixRMaj(size, 1);
      CommonOps_ZDRM.multTransA(w, y, error);
      CommonOps_ZDRM.multAdd(-1, 0, omega, c, error);
      ZMatrixRMaj whitened = new ZMatrixRMaj(size, 1);
      assertThat(CommonOps_ZDRM.solve(theta, error, whitened)).isTrue();
      ZMatrixRMaj distance = new ZMatrixRMaj(1, 1);
      CommonOps_ZDRM.multTransA(error, whitened, distance);
      logs[value] = -distance.getReal(0, 0);
    }
    return logs;
  }

  /** (2) and (29): each sample is a convolution of 16-QAM symbols with the paths' gains. */
  @Test
  void theWindowsAreThoseOfOneConvolution() {
    int paths = 3;
    WindowedChannel channel = WnraDesigns.channel(GaloisField.GF4, Levels.QAM16, 2, 1, paths);
    int steps = 5;
    double[] bits = new Random(2).ints(steps * 16, 0, 2).mapToDouble(it -> 1 - 2 * it).toArray();
    LinearFrame clean = send(channel, bits, 0, 0);
    for (int at = 0; at < steps * paths; at++) {
      double[] sample = new double[2];
      for (int path = 0; path < paths; path++) {
        int step = at / paths + at % paths - path;
        for (int antenna : step < 0 || step >= steps ? new int[0] : new int[] {0, 1, 8, 9}) {
          // Level 0's column holds the gains times its weight, which the symbol is divided by.
          int gain = 2 * ((channel.lead() + antenna) * paths + path);
          int bit = 16 * step + antenna;
          double real = bits[bit] + bits[bit + 4] / 2;
          double imaginary = bits[bit + 2] + bits[bit + 6] / 2;
          double[] h = clean.matrices()[0];
          sample[0] += h[gain] * real - h[gain + 1] * imaginary;
          sample[1] += h[gain] * imaginary + h[gain + 1] * real;
        }
      }
      assertThat(column(clean.received(), at, 1).data).containsExactly(sample, within(1e-12));
    }
    double[] noisy = send(channel, bits, 1, 0).received();
    assertThat(column(noisy, 2, 1).data)
        .isEqualTo(column(noisy, paths + 1, 1).data)
        .isEqualTo(column(noisy, 2 * paths, 1).data)
        .isNotEqualTo(column(clean.received(), 2, 1).data);
  }

  @Test
  void aUserArrivesWithUnitPowerAndTheGivenCorrelation() {
    WindowedChannel channel =
        new WindowedChannel(
            1, Levels.QAM16, 3, 2, WnraDesigns.antennas(2, 0.75), OptionalLong.empty());
    int frames = 1000;
    double[] sums = new double[3];
    for (int frame = 0; frame < frames; frame++) {
      double[] h = send(channel, new double[channel.width()], 0, frame).matrices()[0];
      for (int at = 0; at < h.length; at += 2 * channel.observations()) {
        sums[0] += (h[at] * h[at] + h[at + 1] * h[at + 1]) / frames;
        sums[1] += (h[at + 2] * h[at + 2] + h[at + 3] * h[at + 3]) / frames;
        sums[2] += (h[at] * h[at + 2] + h[at + 1] * h[at + 3]) / frames;
      }
    }
    assertThat(sums).containsExactly(new double[] {1, 1, 0.75}, within(4 / Math.sqrt(6 * frames)));
  }

  private static LinearFrame send(
      WindowedChannel channel, double[] symbols, double noise, int index) {
    LinearFrame frame = LinearFrame.of(channel, symbols.length / channel.width());
    for (int step = 0; step < frame.vectors(); step++) {
      for (int j = 0; j < channel.symbols(); j++) {
        int symbol = step * channel.width() - channel.lead() + j;
        frame.symbols()[2 * (step * channel.symbols() + j)] =
            symbol >= 0 && symbol < symbols.length ? symbols[symbol] : 0;
      }
    }
    frame.send(channel, POINT, index, noise);
    return frame;
  }

  private static ZMatrixRMaj column(double[] values, int index, int rows) {
    return new ZMatrixRMaj(
        rows, 1, true, Arrays.copyOfRange(values, 2 * index * rows, 2 * (index + 1) * rows));
  }
}
