package turbofix.internal.model.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import turbofix.internal.model.LinearDesigns;
import turbofix.internal.model.channel.Antennas.Layout;
import turbofix.internal.model.channel.MimoChannel.Coherence;

class MimoChannelTest {
  private static final OperatingPoint POINT = new OperatingPoint(1, 3);
  private static final Antennas PAIR = LinearDesigns.independent(2, 2, Layout.VBLAST);

  /** Carriers d apart have the correlation of a rectangular delay profile. */
  @Test
  void gainsHaveTheirPowerAndCorrelations() {
    Antennas antennas = new Antennas(2, 2, Layout.VBLAST, ChannelSpec.uniformCorrelation(2, 0.6));
    MimoChannel channel = new MimoChannel(antennas, Carriers.ofdm(16), Coherence.PER_FRAME, 0);
    int frames = 4000;
    double[] sums = new double[5];
    for (int index = 0; index < frames; index++) {
      double[][] h = draw(channel, POINT, index, 5).matrices();
      sums[0] += inner(h[0], 0, h[0], 0);
      sums[1] += inner(h[0], 0, h[0], 1);
      sums[2] += inner(h[0], 0, h[0], 2);
      sums[3] += inner(h[0], 0, h[1], 0);
      sums[4] += inner(h[0], 0, h[4], 0);
    }
    double half = Math.PI / 64;
    double neighbours = Math.cos(15 * half) * Math.sin(16 * half) / Math.sin(half) / 16;
    double[] expected = {1, 0.6, 0, neighbours, 0};

    for (int i = 0; i < sums.length; i++) {
      assertThat(2 * sums[i] / frames).isCloseTo(expected[i], within(4 / Math.sqrt(frames)));
    }
    assertThat(Carriers.ofdm(16).used()).hasSize(48);
  }

  @Test
  void gainsLastAsLongAsTheirCoherence() {
    MimoChannel perFrame = new MimoChannel(PAIR, Carriers.ofdm(4), Coherence.PER_FRAME, 0);
    MimoChannel perSymbol = new MimoChannel(PAIR, Carriers.ofdm(4), Coherence.PER_SYMBOL, 0);
    MimoChannel fixed = new MimoChannel(PAIR, Carriers.FLAT, Coherence.STATIC, 7);

    assertThat(matrix(perFrame, POINT, 0, 49))
        .isEqualTo(matrix(perFrame, POINT, 0, 1))
        .isNotEqualTo(matrix(perFrame, POINT, 1, 1));
    assertThat(matrix(perSymbol, POINT, 0, 49)).isNotEqualTo(matrix(perSymbol, POINT, 0, 1));
    assertThat(matrix(fixed, POINT, 0, 0)).isEqualTo(matrix(fixed, new OperatingPoint(2, 9), 5, 3));
  }

  /** Stored results name frames by their seed, so these values may never change. */
  @Test
  void aFrameStaysWhatItIs() {
    MimoChannel channel =
        new MimoChannel(
            LinearDesigns.independent(4, 2, Layout.GSTBC),
            Carriers.ofdm(16),
            Coherence.PER_FRAME,
            0);
    LinearFrame frame = LinearFrame.of(channel, 50);
    Arrays.setAll(frame.symbols(), i -> i % 3 - 1);
    frame.send(channel, POINT, 12, 0.5);

    assertThat(Arrays.hashCode(frame.received())).isEqualTo(427599425);
  }

  @Test
  void aStrongMatrixIsScaledDownWhole() {
    MimoChannel channel = new MimoChannel(PAIR, Carriers.FLAT, Coherence.PER_FRAME, 0);
    // Columns (2, 0) and (j, 1), and r = (1, j).
    double[][] h = {{2, 0, 0, 0, 0, 1, 1, 0}};
    double[] r = {1, 0, 0, 1};
    double[] u = new double[4];
    double[] p = new double[4];

    new MatchedFilter(channel.observations(), channel.symbols(), channel.matrices(1))
        .filter(h, r, 0.1, 100, u, p);
    assertThat(p).containsExactly(new double[] {40, 0, 20, 20}, within(1e-12));
    assertThat(u).containsExactly(new double[] {20, 0, 0, 0}, within(1e-12));
    new MatchedFilter(channel.observations(), channel.symbols(), channel.matrices(1))
        .filter(h, r, 0.1, 10, u, p);
    assertThat(p).containsExactly(new double[] {10, 0, 5, 5}, within(1e-12));
    assertThat(u[0]).isEqualTo(5);
  }

  private static double[] matrix(MimoChannel channel, OperatingPoint point, int index, int vector) {
    return draw(channel, point, index, 60).matrices()[channel.matrixOf(vector)];
  }

  private static LinearFrame draw(
      MimoChannel channel, OperatingPoint point, int index, int vectors) {
    LinearFrame frame = LinearFrame.of(channel, vectors);
    channel.draw(point, index, frame);
    return frame;
  }

  private static double inner(double[] a, int i, double[] b, int j) {
    return a[2 * i] * b[2 * j] + a[2 * i + 1] * b[2 * j + 1];
  }
}
