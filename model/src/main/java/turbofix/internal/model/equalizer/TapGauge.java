package turbofix.internal.model.equalizer;

import java.util.Arrays;
import java.util.List;
import turbofix.internal.model.isi.IsiChannel;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;

/** Scores a blind estimate of a channel's taps. The true ones have unit energy. */
record TapGauge(IsiChannel channel, Port estimate) implements Gauge {
  /** Lopes and Barry's limit of -16 dB. */
  private static final double BAD = StrictMath.pow(10, -1.6);

  private static final String ALIGNMENT =
      "The estimate is scored at its best sign and delay, which a blind receiver cannot know."
          + " A true tap that then lies outside it counts in full.";

  @Override
  public List<Measure> measures() {
    return List.of(
        Measure.mean("tap_error", "the squared distance from the estimated to the true taps", "")
            .aligned(ALIGNMENT),
        Measure.share("bad_estimate", "frames whose tap error is above -16 dB").aligned(ALIGNMENT));
  }

  @Override
  public Reader watch(Frame frame) {
    double[] gains = channel.draw(frame.point(), frame.index());
    double[] truth = new double[channel.memory() + 1];
    List<Integer> delays = channel.delays();
    for (int path = 0; path < gains.length; path++) {
      truth[delays.get(path)] = gains[path];
    }
    return values -> {
      values[0] = distance(frame.values(estimate), truth);
      values[1] = values[0] > BAD ? 1 : 0;
    };
  }

  /** The least squared distance over both signs and all shifts that leave an overlap. */
  static double distance(double[] a, double[] b) {
    double best = 0;
    for (int shift = 1 - a.length; shift < a.length; shift++) {
      double product = 0;
      for (int at = Math.max(0, -shift); at < Math.min(a.length, a.length - shift); at++) {
        product += a[at] * b[at + shift];
      }
      best = Math.max(best, Math.abs(product));
    }
    return energy(a) + energy(b) - 2 * best;
  }

  private static double energy(double[] taps) {
    return Arrays.stream(taps).map(it -> it * it).sum();
  }
}
