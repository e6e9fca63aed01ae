package turbofix.internal.model.ofdm;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.ZMatrixRMaj;
import turbofix.internal.model.filter.Gram;
import turbofix.internal.model.kl.Analysis;
import turbofix.internal.model.kl.Basis;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.kl.Sequential;
import turbofix.internal.model.kl.Smoother;
import turbofix.internal.model.kl.Smoothing;
import turbofix.internal.model.kl.Synthesis;
import turbofix.internal.model.kl.Weights;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Assembly;

/**
 * One of Senol's estimators of a channel's taps from pilot tones.
 *
 * @param rank the coefficients that it keeps
 * @param designNoise the N0 that it is built for; empty if it is told each frame's
 */
public record TapEstimator(Method method, int rank, OptionalDouble designNoise) {
  /** Modes that the pilots see this faintly hold nothing but rounding errors. */
  private static final double UNSEEN = 1e-12;

  /** With the paper's equations. */
  public enum Method {
    /** The receiver is told the channel. */
    KNOWN,
    /** (11), which takes the pilots' responses to be orthogonal. */
    BATCH,
    /** (16). */
    TRUNCATED,
    /** (13). */
    ML,
    /** (38) to (40). */
    SEQUENTIAL,
    /** (6), in the form of (11): the basis is that of the gains at the pilots. */
    EXACT
  }

  /** Whether its weights follow the noise, so that the receiver has an inlet for that. */
  boolean weighs() {
    return method != Method.ML && method != Method.KNOWN && designNoise.isEmpty();
  }

  List<String> blocks() {
    if (method == Method.KNOWN) {
      return List.of();
    }
    String first = method == Method.SEQUENTIAL ? Sequential.BLOCK : Analysis.BLOCK;
    return weighs()
        ? List.of(first, Weights.BLOCK, Synthesis.BLOCK)
        : List.of(first, Synthesis.BLOCK);
  }

  /** What its blocks hold, from the pilots to the taps. */
  Basis basis(DelayProfile profile, ZMatrixRMaj pilots) {
    Basis plain = method == Method.EXACT ? wiener(profile, pilots) : expansion(profile, pilots);
    return designNoise.isEmpty() || method == Method.SEQUENTIAL
        ? plain
        : plain.weighedFor(designNoise.getAsDouble());
  }

  static Basis wiener(DelayProfile profile, ZMatrixRMaj pilots) {
    return Basis.wiener(Matrices.times(pilots, profile.factor()), profile.factor(), UNSEEN);
  }

  private Basis expansion(DelayProfile profile, ZMatrixRMaj pilots) {
    int count = pilots.numRows;
    ZMatrixRMaj toTaps =
        Matrices.scaled(profile.modes().vectors(), rank, it -> 1 / Math.sqrt(count));
    double[] strengths =
        Arrays.stream(profile.modes().values(), 0, rank)
            .map(it -> count * Math.max(0, it))
            .toArray();
    return new Basis(Matrices.times(pilots, toTaps), toTaps, strengths);
  }

  /** Adds its blocks, which give the gains of some tones in each window. */
  Smoother wire(Assembly assembly, Basis toGains, int windows, Port observations, Port gains) {
    return new Smoother(
        assembly,
        Smoothing.acrossTones(toGains, windows, weighs()),
        method == Method.SEQUENTIAL ? designNoise : OptionalDouble.empty(),
        observations,
        gains,
        Gram.CHANNEL);
  }

  /** The mean square error of a tap, by the matrix that the float estimator comes to. */
  DoubleUnaryOperator error(DelayProfile profile, ZMatrixRMaj pilots) {
    // The recursion ends where the Wiener filter is.
    Basis basis =
        method == Method.SEQUENTIAL
            ? wiener(profile, pilots).weighedFor(designNoise.orElseThrow())
            : basis(profile, pilots);
    ZMatrixRMaj seen = Matrices.times(pilots, profile.factor());
    return noise -> {
      Basis built = weighs() ? basis.weighedFor(noise) : basis;
      ZMatrixRMaj filter = Matrices.times(built.synthesis(), Matrices.adjoint(built.analysis()));
      double missed =
          Matrices.energy(Matrices.minus(Matrices.times(filter, seen), profile.factor()));
      return (missed + noise * Matrices.energy(filter)) / profile.taps();
    };
  }
}
