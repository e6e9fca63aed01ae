package turbofix.internal.model.rake;

import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;

/**
 * The bit-true RAKE: it decodes Alamouti's code on each path, and adds the paths. Arrays hold
 * stored integers, laid out as {@link RakeShape} says. A sum of products is rounded once.
 */
public final class FixedRake {
  private final RakeSpec spec;
  private final RakeShape shape;
  private final Reciprocal varianceTable;
  private final Reciprocal confidenceTable;
  private final long[] weights;
  private final long[] shares;
  private final long[] variances;
  private final long[] branches;

  private final Taps taps;
  private final Tap statistic;
  private final Tap precision;
  private final Tap weight;
  private final Tap share;
  private final Tap precisionMantissa;
  private final Tap variance;
  private final Tap branch;
  private final Tap combined;
  private final Tap noise;
  private final Tap noiseMantissa;
  private final Tap confidence;
  private final Tap extrinsic;

  public FixedRake(RakeSpec spec, Probe probe) {
    this.spec = spec;
    shape = spec.shape();
    varianceTable = spec.varianceTable().under(probe, "variance");
    confidenceTable = spec.confidenceTable().under(probe, "confidence");
    weights = new long[2 * shape.branches()];
    shares = new long[shape.paths()];
    variances = new long[shape.branches()];
    branches = new long[2 * shape.branches()];
    taps = new Taps(spec.probedSignals(), probe);
    statistic = taps.get("statistic");
    precision = taps.get("precision");
    weight = taps.get("tap");
    share = taps.get("share");
    precisionMantissa = taps.get("precision_mantissa");
    variance = taps.get("variance");
    branch = taps.get("branch");
    combined = taps.get("combined");
    noise = taps.get("noise");
    noiseMantissa = taps.get("noise_mantissa");
    confidence = taps.get("confidence");
    extrinsic = taps.get("extrinsic");
  }

  /** The steps take the sets of weights in turn: there is one for each user, or for each step. */
  public void combine(int[] u, int[] p, int[] allWeights, int[] allShares, int[] llrs) {
    for (int step = 0; step * shape.antennas() < llrs.length; step++) {
      taps.at(step);
      int user = step % (allShares.length / shares.length);
      for (int i = 0; i < weights.length; i++) {
        weights[i] = weight.fit(allWeights[user * weights.length + i]);
      }
      for (int path = 0; path < shares.length; path++) {
        shares[path] = share.fit(allShares[user * shares.length + path]);
      }
      divide(u, p, step * shape.branches());
      for (int symbol = 0; symbol < shape.antennas(); symbol++) {
        llrs[step * shape.antennas() + symbol] = (int) llr(symbol);
      }
    }
  }

  /** v = 1 / P and z = u v. */
  private void divide(int[] u, int[] p, int first) {
    for (int i = 0; i < variances.length; i++) {
      long divisor = Math.max(spec.smallestPrecision(), precision.fit(p[first + i]));
      variances[i] = varianceTable.apply(divisor, precisionMantissa, variance);
      for (int part = 0; part < 2; part++) {
        long value = statistic.fit(u[2 * (first + i) + part]);
        branches[2 * i + part] =
            branch.multiply(value, statistic.format(), variances[i], variance.format());
      }
    }
  }

  private long llr(int symbol) {
    long sum = 0;
    long power = 0;
    for (int path = 0; path < shape.paths(); path++) {
      int own = shape.tapAt(0, symbol, path);
      sum += weights[own] * branches[2 * path] + weights[own + 1] * branches[2 * path + 1];
      if (shape.antennas() == 2) {
        int other = shape.tapAt(0, 1 - symbol, path);
        int later = 2 * (shape.paths() + path);
        long crossed = weights[other] * branches[later] - weights[other + 1] * branches[later + 1];
        sum += symbol == 0 ? crossed : -crossed;
      }
      power += shares[path] * variances[symbol * shape.paths() + path];
    }
    long x = combined.cast(sum, weight.format().fraction() + branch.format().fraction());
    long total = noise.cast(power, share.format().fraction() + variance.format().fraction());
    long c = confidenceTable.apply(Math.max(1, total), noiseMantissa, confidence);
    return extrinsic.multiply(4 * x, combined.format(), c, confidence.format());
  }
}
