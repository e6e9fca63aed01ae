package turbofix.internal.model.em;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.kl.Basis;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.kl.Smoothing;

/**
 * Rayleigh fading whose correlation over m times is {@code J0(2 pi doppler m)}. It is a sum of
 * waves with normal amplitudes, at the nodes of a quadrature that gives J0 to twelve digits.
 */
public record Clarke(double doppler) {
  /** A frame's times multiplied by its waves. */
  private static final int MOST_TERMS = 1 << 22;

  /** The estimate then leaves out less than -60 dB of the fading. */
  static final double NEGLIGIBLE = 1e-7;

  public Clarke {
    if (!(doppler >= 0 && doppler <= 0.25)) {
      throw new DesignException("em.doppler", "em.doppler must be from 0 to 0.25");
    }
  }

  /** The gains at so many times are this real matrix times independent gains of unit power. */
  ZMatrixRMaj factor(int times) {
    double reach = 2 * Math.PI * doppler * times;
    int waves = (int) Math.ceil((reach + 10 * StrictMath.cbrt(reach) + 6) / 4);
    if ((long) waves * times > MOST_TERMS) {
      throw new DesignException(
          "system.frame",
          "%s symbols are too many to fade together at this Doppler shift; shorten system.frame"
              .formatted(times));
    }
    return Matrices.of(
        times,
        2 * waves,
        (time, column) -> {
          double arrival = Math.PI * ((column >> 1) + 0.5) / (2 * waves);
          double angle = 2 * Math.PI * doppler * StrictMath.cos(arrival) * time;
          double wave = column % 2 == 0 ? StrictMath.cos(angle) : StrictMath.sin(angle);
          return new double[] {wave / Math.sqrt(waves), 0};
        });
  }

  /** The Wiener filters of a window, from all of its times and from its pilots alone. */
  Smoothing smoothing(
      Packets packets, Basis tones, IntPredicate wanted, double[] levels, double[] pilotLevels) {
    int length = packets.window();
    ZMatrixRMaj all = factor(length);
    ZMatrixRMaj estimated = Matrices.rows(all, IntStream.range(0, length).filter(wanted).toArray());
    int[] pilots = IntStream.range(0, length).map(it -> packets.isPilot(it) ? it : -1).toArray();
    Basis usual = Basis.wiener(all, estimated, NEGLIGIBLE);
    Basis opening = Basis.wiener(Matrices.rows(all, pilots), estimated, NEGLIGIBLE);
    return new Smoothing(
        tones,
        new Smoothing.Pass(usual, levels),
        new Smoothing.Pass(opening.withRank(usual.rank()), pilotLevels),
        packets.windows(),
        true);
  }
}
