package turbofix.internal.model.longcode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.kl.Eigen;
import turbofix.internal.model.kl.Matrices;

/**
 * Finds each user's channel, but for a phase, from the samples' covariances over a period.
 *
 * @param past the earlier samples that a prediction takes
 */
public record BlindIdentifier(LongCode link, Method method, int past) {
  /** Stands in for a pseudo-inverse, where there is no noise. */
  private static final double LOADING = 1e-12;

  /** A cycle is a user's own if no other user has this share of it. */
  private static final double LEAKAGE = 0.05;

  /** With Li's equations. */
  public enum Method {
    /** (25) to (28). */
    FOURIER,
    /** (29) to (35). */
    PENCIL,
    /** The receiver is told the channel. */
    KNOWN
  }

  public BlindIdentifier {
    for (int user = 0; user < link.users(); user++) {
      if (method == Method.FOURIER && cycle(link, user) == 0) {
        throw new DesignException(
            "channel.chips",
            "user %s's power has no harmonic of its own, which the Fourier estimate needs; set long_code.estimator = pencil"
                .formatted(user));
      }
      int own = user;
      if (method == Method.PENCIL
          && IntStream.range(0, user).anyMatch(it -> isAlike(link, it, own))) {
        throw new DesignException(
            "channel.chips",
            "two users' chips have the same sizes, so no estimate can tell them apart");
      }
    }
  }

  private static boolean isAlike(LongCode link, int one, int other) {
    return IntStream.range(0, link.period())
        .allMatch(
            it -> Math.abs(Math.abs(link.size(one, it)) - Math.abs(link.size(other, it))) < 1e-9);
  }

  private static double[] harmonic(LongCode link, int user, int cycle) {
    double step = 2 * Math.PI * cycle / link.period();
    return new double[] {
      link.weighed(user, it -> StrictMath.cos(step * it)),
      link.weighed(user, it -> -StrictMath.sin(step * it))
    };
  }

  /** The first harmonic that is a user's own, or 0. */
  private static int cycle(LongCode link, int user) {
    for (int cycle = 1; 2 * cycle <= link.period(); cycle++) {
      double others = 1e-6;
      double own = 0;
      for (int it = 0; it < link.users(); it++) {
        double[] parts = harmonic(link, it, cycle);
        own += it == user ? StrictMath.hypot(parts[0], parts[1]) : 0;
        others += it == user ? 0 : StrictMath.hypot(parts[0], parts[1]);
      }
      if (others < LEAKAGE * own) {
        return cycle;
      }
    }
    return 0;
  }

  /** The samples in one covariance: the past, and then those that the chip at its phase reaches. */
  int span() {
    return past + link.spread();
  }

  /** By phase, the covariances over the first so many chips. */
  List<ZMatrixRMaj> covariances(double[] samples, int chips) {
    int width = span() * link.antennas();
    List<ZMatrixRMaj> all = new ArrayList<>();
    for (int phase = 0; phase < link.period(); phase++) {
      int first = Math.floorMod(phase - past, link.period());
      int count = (chips - span() - first) / link.period() + 1;
      ZMatrixRMaj windows = new ZMatrixRMaj(count, width);
      for (int row = 0; row < count; row++) {
        System.arraycopy(
            samples,
            2 * link.antennas() * (first + row * link.period()),
            windows.data,
            2 * row * width,
            2 * width);
      }
      CommonOps_ZDRM.scale(1 / Math.sqrt(count), 0, windows);
      all.add(CommonOps_ZDRM.transpose(Matrices.times(Matrices.adjoint(windows), windows), null));
    }
    return all;
  }

  ZMatrixRMaj estimate(List<ZMatrixRMaj> covariances, UniformRandomProvider random) {
    List<ZMatrixRMaj> fresh = covariances.stream().map(this::innovation).toList();
    return method == Method.FOURIER ? byFourier(fresh) : byPencil(fresh, random);
  }

  /**
   * (24): the covariance of what one chip time adds to the predictions of all samples that it
   * reaches. The weakest directions of the one-step error hold noise alone, and so measure it.
   */
  private ZMatrixRMaj innovation(ZMatrixRMaj all) {
    int antennas = link.antennas();
    int now = past * antennas;
    ZMatrixRMaj earlier = CommonOps_ZDRM.extract(all, 0, now, 0, now);
    ZMatrixRMaj predictor =
        Matrices.solve(
            earlier,
            LOADING * CommonOps_ZDRM.elementMaxAbs(earlier),
            CommonOps_ZDRM.extract(all, 0, now, now, now + antennas));
    ZMatrixRMaj errors =
        Matrices.minus(
            CommonOps_ZDRM.extract(all, now, all.numRows, now, now + antennas),
            Matrices.times(CommonOps_ZDRM.extract(all, now, all.numRows, 0, now), predictor));
    Eigen step =
        Eigen.of(Matrices.hermitian(CommonOps_ZDRM.extract(errors, 0, antennas, 0, antennas)));
    double noise = Arrays.stream(step.values(), link.users(), antennas).average().orElseThrow();
    IntStream.range(0, antennas)
        .forEach(it -> errors.setReal(it, it, errors.getReal(it, it) - noise));
    ZMatrixRMaj root =
        Matrices.times(
            errors,
            Matrices.scaled(
                step.vectors(),
                link.users(),
                it -> inverseRoot(Math.max(noise, step.values()[it] - noise))));
    return Matrices.times(root, Matrices.adjoint(root));
  }

  private static double inverseRoot(double value) {
    return value > 0 ? 1 / Math.sqrt(value) : 0;
  }

  private static ZMatrixRMaj sum(List<ZMatrixRMaj> all, IntToDoubleFunction weight) {
    ZMatrixRMaj sum = all.get(0).createLike();
    for (int phase = 0; phase < all.size(); phase++) {
      double factor = weight.applyAsDouble(phase);
      double[] term = all.get(phase).data;
      Arrays.setAll(sum.data, at -> sum.data[at] + factor * term[at]);
    }
    return sum;
  }

  /** The Hermitian part of a harmonic over the user's own is a sum with real weights. */
  private ZMatrixRMaj byFourier(List<ZMatrixRMaj> fresh) {
    ZMatrixRMaj channel = new ZMatrixRMaj(fresh.get(0).numRows, link.users());
    for (int user = 0; user < link.users(); user++) {
      int cycle = cycle(link, user);
      double[] own = harmonic(link, user, cycle);
      double step = 2 * Math.PI * cycle / link.period();
      IntToDoubleFunction weight =
          it -> own[0] * StrictMath.cos(step * it) - own[1] * StrictMath.sin(step * it);
      Eigen eigen = Eigen.of(sum(fresh, weight));
      double size = Math.sqrt(Math.max(0, eigen.values()[0]) / link.weighed(user, weight));
      CommonOps_ZDRM.extract(
          Matrices.scaled(eigen.vectors(), 1, it -> size),
          0,
          channel.numRows,
          0,
          1,
          channel,
          0,
          user);
    }
    return channel;
  }

  /** The eigenvalues that (33) foretells say which eigenvector is whose. */
  private ZMatrixRMaj byPencil(List<ZMatrixRMaj> fresh, UniformRandomProvider random) {
    double[] one = random.doubles(link.period()).toArray();
    double[] two = random.doubles(link.period()).toArray();
    int users = link.users();
    Eigen span = Eigen.of(sum(fresh, it -> two[it]));
    ZMatrixRMaj whiten =
        Matrices.scaled(span.vectors(), users, it -> inverseRoot(span.values()[it]));
    ZMatrixRMaj small =
        Matrices.times(Matrices.adjoint(whiten), Matrices.times(sum(fresh, it -> one[it]), whiten));
    ZMatrixRMaj found =
        Matrices.times(
            Matrices.scaled(whiten, users, it -> span.values()[it]),
            Eigen.of(Matrices.hermitian(small)).vectors());
    List<Integer> order =
        IntStream.range(0, users)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    user -> -link.weighed(user, it -> one[it]) / link.weighed(user, it -> two[it])))
            .toList();
    ZMatrixRMaj byUser =
        Matrices.rows(
            CommonOps_ZDRM.transpose(found, null),
            IntStream.range(0, users).map(order::indexOf).toArray());
    return Matrices.scaled(
        CommonOps_ZDRM.transpose(byUser, null),
        users,
        user -> inverseRoot(link.weighed(user, it -> two[it])));
  }
}
