package turbofix.internal.model.em;

import java.util.function.BiFunction;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.ofdm.DelayProfile;

/**
 * Alamouti's code from two antennas, on one carrier or on each tone of OFDM. A time is a block of
 * two slots, in which the gains stay as they are. Each gain has the mean power 1/2.
 *
 * @param tones those in use
 */
public record AlamoutiChannel(int receive, DelayProfile profile, int[] tones) {
  /** The gains of one tone: by transmit antenna, then by receive antenna. */
  int gains() {
    return 2 * receive;
  }

  /** The gains of the tones are this matrix times independent ones of unit power. */
  ZMatrixRMaj factor() {
    return Matrices.times(profile.response(tones), profile.factor());
  }

  /** Returns what draws a frame's gains, by time and then by tone. */
  BiFunction<OperatingPoint, Long, double[]> fading(Clarke clarke, int times) {
    ZMatrixRMaj inTime = clarke.factor(times);
    ZMatrixRMaj across = Matrices.scaled(factor(), profile.taps(), it -> Math.sqrt(0.5));
    return (point, frame) -> {
      GaussianNoise random = point.normal(frame, OperatingPoint.Draw.FADING);
      ZMatrixRMaj modes =
          Matrices.times(inTime, Matrices.normal(inTime.numCols, profile.taps() * gains(), random));
      double[] all = new double[2 * times * tones.length * gains()];
      ZMatrixRMaj now = new ZMatrixRMaj(profile.taps(), gains());
      ZMatrixRMaj byTone = new ZMatrixRMaj(tones.length, gains());
      for (int time = 0; time < times; time++) {
        System.arraycopy(modes.data, modes.getIndex(time, 0), now.data, 0, now.data.length);
        CommonOps_ZDRM.mult(across, now, byTone);
        System.arraycopy(byTone.data, 0, all, time * byTone.data.length, byTone.data.length);
      }
      return all;
    };
  }

  /**
   * Fills the samples with no noise, by receive antenna and then by slot. The second slot is
   * conjugated, so that the samples are {@code H x}.
   *
   * @param sent for each block, its place among the symbols' blocks; none for a pilot, which is 1
   */
  void send(double[] gains, double[] symbols, Pattern sent, double[] samples) {
    double[] pilot = {1, 0, 1, 0};
    for (int block = 0; block < sent.length(); block++) {
      boolean known = sent.at(block) == Pattern.NONE;
      double[] x = known ? pilot : symbols;
      int at = known ? 0 : 4 * sent.at(block);
      for (int antenna = 0; antenna < receive; antenna++) {
        int a = 2 * (block * gains() + antenna);
        int b = a + 2 * receive;
        int to = 4 * (block * receive + antenna);
        samples[to] =
            gains[a] * x[at]
                - gains[a + 1] * x[at + 1]
                + gains[b] * x[at + 2]
                - gains[b + 1] * x[at + 3];
        samples[to + 1] =
            gains[a] * x[at + 1]
                + gains[a + 1] * x[at]
                + gains[b] * x[at + 3]
                + gains[b + 1] * x[at + 2];
        samples[to + 2] =
            gains[a] * x[at + 2]
                + gains[a + 1] * x[at + 3]
                - gains[b] * x[at]
                - gains[b + 1] * x[at + 1];
        samples[to + 3] =
            gains[a] * x[at + 3]
                - gains[a + 1] * x[at + 2]
                - gains[b] * x[at + 1]
                + gains[b + 1] * x[at];
      }
    }
  }
}
