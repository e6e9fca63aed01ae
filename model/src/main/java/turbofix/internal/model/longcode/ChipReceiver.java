package turbofix.internal.model.longcode;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.kl.Matrices;

/**
 * The float parts on either side of a {@link ChipFilter}. Scrambling goes by chip, then by user.
 *
 * @param record the symbols whose statistics give the estimate
 * @param pilots the known symbols that open a frame, and settle the estimate's phase
 * @param length the samples of each antenna in the equaliser
 */
public record ChipReceiver(BlindIdentifier identifier, int record, int pilots, int length) {
  /** Both parts of a pilot, and the size of any symbol's. */
  static final double PART = Math.sqrt(0.5);

  /** Keeps a weight finite where there is no noise. */
  private static final double LEAST_ERROR = 1e-2;

  LongCode link() {
    return identifier.link();
  }

  /** One user's scrambled chips of some complex symbols. */
  double[] spread(int user, double[] symbols, double[] scrambling) {
    double[] chips = new double[symbols.length * link().gain()];
    Arrays.setAll(
        chips,
        at ->
            scrambling[at / 2 * link().users() + user]
                * symbols[at / 2 / link().gain() * 2 + at % 2]);
    return chips;
  }

  ZMatrixRMaj estimate(double[] samples, double[] scrambling, UniformRandomProvider random) {
    ZMatrixRMaj channel =
        identifier.estimate(identifier.covariances(samples, record * link().gain()), random);
    double[] known = new double[2 * pilots];
    Arrays.fill(known, PART);
    int count = pilots * link().gain() * link().antennas();
    ZMatrixRMaj heard = new ZMatrixRMaj(count, 1, true, Arrays.copyOf(samples, 2 * count));
    ZMatrixRMaj phases = new ZMatrixRMaj(link().users(), link().users());
    for (int user = 0; user < link().users(); user++) {
      ZMatrixRMaj expected = heard.createLike();
      link().send(channel, user, spread(user, known, scrambling), expected.data);
      double[] match = Matrices.times(Matrices.adjoint(expected), heard).data;
      double angle = StrictMath.atan2(match[1], match[0]);
      phases.set(user, user, StrictMath.cos(angle), StrictMath.sin(angle));
    }
    return Matrices.times(channel, phases);
  }

  /**
   * (48), for each phase and user, aimed at the chip of the window's first sample.
   *
   * @param trust takes 1 over the mean square error of each
   */
  void design(ZMatrixRMaj channel, double noise, double[] weights, double[] trust) {
    int users = link().users();
    int target = (link().spread() - 1) * users;
    for (int phase = 0; phase < link().period(); phase++) {
      ZMatrixRMaj all = link().convolution(channel, phase, length);
      ZMatrixRMaj wanted = CommonOps_ZDRM.extract(all, 0, all.numRows, target, target + users);
      ZMatrixRMaj filters =
          Matrices.solve(Matrices.times(all, Matrices.adjoint(all)), noise, wanted);
      double[] taps = CommonOps_ZDRM.transpose(filters, null).data;
      System.arraycopy(taps, 0, weights, phase * taps.length, taps.length);
      ZMatrixRMaj gains = Matrices.times(Matrices.adjoint(filters), wanted);
      for (int user = 0; user < users; user++) {
        trust[phase * users + user] = 1 / Math.max(LEAST_ERROR, 1 - gains.getReal(user, user));
      }
    }
  }

  /** Fills the LLRs, by symbol and then by user, from the data's equalised chips. */
  void despread(double[] chips, double[] scrambling, double[] trust, double[] llrs) {
    int users = link().users();
    int skipped = pilots * link().gain() * users;
    Arrays.fill(llrs, 0);
    for (int at = skipped; at < scrambling.length; at++) {
      int to = 2 * ((at - skipped) / users / link().gain() * users + at % users);
      double weight = 4 * PART * scrambling[at] * trust[at % trust.length];
      llrs[to] += weight * chips[2 * at];
      llrs[to + 1] += weight * chips[2 * at + 1];
    }
  }
}
