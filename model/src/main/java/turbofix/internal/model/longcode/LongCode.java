package turbofix.internal.model.longcode;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.kl.Matrices;

/**
 * QPSK users whose chips are scrambled at random and have a periodic size, on rays to several
 * antennas. A user's channel is a column: by delay, then by antenna.
 *
 * @param codes each user's sizes over one period, at a mean power of 1
 * @param gain the chips in a symbol
 * @param spread the taps of a channel, of which the first and some others have a ray
 */
public record LongCode(double[][] codes, int gain, int antennas, int spread, int rays) {
  public LongCode {
    if (antennas <= codes.length) {
      throw new DesignException(
          "long_code.antennas",
          "prediction can undo the rays only with more antennas than users; raise long_code.antennas");
    }
    codes = Arrays.stream(codes).map(LongCode::normalized).toArray(double[][]::new);
  }

  private static double[] normalized(double[] code) {
    double size = Math.sqrt(Arrays.stream(code).map(it -> it * it).average().orElseThrow());
    if (!(size > 1e-100 && size < 1e100)) {
      throw new DesignException("channel.chips", "each user's chips need a size");
    }
    return Arrays.stream(code).map(it -> it / size).toArray();
  }

  int users() {
    return codes.length;
  }

  int period() {
    return codes[0].length;
  }

  double size(int user, int chip) {
    return codes[user][Math.floorMod(chip, period())];
  }

  /** The sum over a period of a user's power times a weight. */
  double weighed(int user, IntToDoubleFunction weight) {
    return IntStream.range(0, period())
        .mapToDouble(it -> size(user, it) * size(user, it) * weight.applyAsDouble(it))
        .sum();
  }

  /** Each antenna gets unit mean power from each user. */
  ZMatrixRMaj draw(OperatingPoint point, long frame) {
    UniformRandomProvider random = point.stream(frame, OperatingPoint.Draw.FADING);
    GaussianNoise normal = new GaussianNoise(random);
    ZMatrixRMaj channel = new ZMatrixRMaj(spread * antennas, users());
    double deviation = Math.sqrt(0.5 / rays);
    for (int user = 0; user < users(); user++) {
      for (int delay = 0, left = rays; left > 0; delay++) {
        if (delay == 0 || random.nextInt(spread - delay) < left) {
          left--;
          for (int antenna = 0; antenna < antennas; antenna++) {
            channel.set(
                delay * antennas + antenna,
                user,
                deviation * normal.next(),
                deviation * normal.next());
          }
        }
      }
    }
    return channel;
  }

  /**
   * Li's (44): the matrix from chips to so many samples from one on, by time and then by antenna.
   * Its columns go by time, from the earliest chip that reaches them, and then by user.
   */
  ZMatrixRMaj convolution(ZMatrixRMaj channel, int first, int length) {
    return Matrices.of(
        length * antennas,
        (length + spread - 1) * users(),
        (row, column) -> {
          int chip = column / users() - (spread - 1);
          int delay = row / antennas - chip;
          if (delay < 0 || delay >= spread) {
            return new double[2];
          }
          int user = column % users();
          int entry = channel.getIndex(delay * antennas + row % antennas, user);
          double size = size(user, first + chip);
          return new double[] {size * channel.data[entry], size * channel.data[entry + 1]};
        });
  }

  /**
   * Adds one user's complex chips, as the antennas get them, to samples by time and then by
   * antenna.
   */
  void send(ZMatrixRMaj channel, int user, double[] chips, double[] samples) {
    for (int tap = 0; tap < channel.numRows; tap++) {
      double re = channel.getReal(tap, user);
      double im = channel.getImag(tap, user);
      for (int chip = 0, to = 2 * tap;
          (re != 0 || im != 0) && 2 * chip < chips.length && to < samples.length;
          chip++, to += 2 * antennas) {
        double size = size(user, chip);
        samples[to] += size * (re * chips[2 * chip] - im * chips[2 * chip + 1]);
        samples[to + 1] += size * (re * chips[2 * chip + 1] + im * chips[2 * chip]);
      }
    }
  }
}
