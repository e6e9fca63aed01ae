package turbofix.internal.model.detector;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;

/**
 * The bit-true soft-cancellation detector, for real and complex values. Generated Verilog and C,
 * and the SIMD kernels, must equal it.
 *
 * <p>It starts from a system (u, P), and removes the interferers one at a time until a group of
 * wanted symbols is left. Every product is rounded into a named format before it is added to
 * anything; each part of a complex product is exact until then.
 *
 * <p>Arrays hold stored integers, step by step, laid out as {@link DetectorShape} says. Inputs pass
 * through their format's overflow rule first.
 */
public final class FixedDetector {
  private final DetectorSpec spec;
  private final DetectorShape shape;
  private final int parts;
  private final int[][] remaining;
  private final int[] everySymbol;
  private final long one;
  private final long[] soft;
  private final long[] variance;
  private final long[] estimate = new long[2];
  private final long[] gain = new long[2];

  /** 0 is the input, and n is what the n-th elimination leaves. */
  private final FixedSystem[] systems;

  private final Taps taps;
  private final DetectorTaps to;
  private final @Nullable FixedCombiner combiner;
  private final Probe probe;
  private final Reciprocal reciprocalTable;
  private final LongToDoubleFunction exactSoft;
  private final LongToDoubleFunction exactVariance;
  private int nextStatistic;
  private int nextPrecision;

  public FixedDetector(DetectorSpec spec) {
    this(spec, Probe.OFF);
  }

  public FixedDetector(DetectorSpec spec, Probe probe) {
    this.spec = spec;
    shape = spec.shape();
    parts = shape.parts();
    remaining = spec.eliminations().stream().map(Elimination::remainingArray).toArray(int[][]::new);
    everySymbol = new int[shape.symbols()];
    Arrays.setAll(everySymbol, i -> i);
    taps = new Taps(spec.probedSignals(), probe);
    to = new DetectorTaps(spec, taps);
    this.probe = probe;
    reciprocalTable = spec.reciprocalTable().under(probe, "reciprocal");
    combiner = spec.filters().contains(Filter.MRC) ? new FixedCombiner(spec, taps, probe) : null;
    exactSoft = llr -> DetectorSpec.meanOf(spec.prior().toReal(llr));
    exactVariance = llr -> DetectorSpec.varianceOf(spec.prior().toReal(llr));
    one = spec.pivot().quantize(1);
    soft = new long[2 * shape.symbols()];
    variance = new long[shape.symbols()];
    systems = new FixedSystem[remaining.length + 1];
    Arrays.setAll(systems, system -> new FixedSystem(spec.users()));
  }

  /**
   * Detects BPSK users on one real channel, from {@code u = A y / sigma^2} and {@code P = A R A /
   * sigma^2}. When user k alone is left, its extrinsic LLR is {@code 2 u[k]}.
   */
  public void detect(int[] matrix, int[] input, int[] prior, int[] extrinsic) {
    Tap priors = taps.get("prior");
    Tap llrs = taps.get("extrinsic");
    FunctionTable softTable = spec.softTable().under(probe, "soft");
    FunctionTable varianceTable = spec.varianceTable().under(probe, "variance");
    taps.at(0);
    readMatrix(matrix, 0);
    for (int step = 0; step < input.length; step += spec.users()) {
      taps.at(step / spec.users());
      for (int k = 0; k < spec.users(); k++) {
        long llr = priors.fit(prior[step + k]);
        long b = Long.signum(llr) * softTable.apply(Math.abs(llr));
        soft[2 * k] = to.soft.entry(b, exactSoft, llr);
        variance[k] = to.variance.entry(varianceTable.apply(Math.abs(llr)), exactVariance, llr);
        readInput(input, step, k);
      }
      if (spec.users() == 1) {
        extrinsic[step] = (int) llrs.shift(systems[0].u[0], spec.residual(), 1);
      }
      for (int round = 0; round < remaining.length; round++) {
        boolean last = spec.eliminations().get(round).isLast();
        eliminate(round, one, !last);
        if (last) {
          int k = remaining[round][0];
          extrinsic[step + k] = (int) llrs.shift(systems[round + 1].u[2 * k], spec.residual(), 1);
        }
      }
    }
  }

  /**
   * Detects any symbols, with a matrix for each step, and gives each group's u and P. Zero forcing
   * takes every mean as 0 and every variance as 1.
   */
  public void detect(
      Filter filter,
      int[] matrix,
      int[] input,
      int[] means,
      int[] variances,
      int[] statistic,
      int[] precision) {
    if (!spec.filters().contains(filter)) {
      throw new IllegalArgumentException("this detector's formats are not sized for " + filter);
    }
    nextStatistic = 0;
    nextPrecision = 0;
    int symbols = shape.symbols();
    for (int step = 0; step * symbols < variances.length; step++) {
      taps.at(step);
      readMatrix(matrix, step * shape.matrixLength());
      for (int k = 0; k < symbols; k++) {
        readInput(input, step * symbols, k);
        for (int part = 0; part < parts; part++) {
          soft[2 * k + part] = to.soft.fit(means[(step * symbols + k) * parts + part]);
        }
        variance[k] = to.variance.fit(variances[step * symbols + k]);
      }
      if (filter == Filter.MRC) {
        combine(statistic, precision);
      } else {
        suppress(filter, statistic, precision);
      }
    }
  }

  private void readMatrix(int[] matrix, int first) {
    int at = first;
    for (int i = 0; i < shape.symbols(); i++) {
      for (int j = i; j < shape.symbols(); j++) {
        for (int part = 0; part < shape.parts(i, j); part++) {
          systems[0].set(i, j, part, to.matrix.fit(matrix[at++]));
        }
      }
    }
  }

  private void readInput(int[] input, int firstSymbol, int k) {
    for (int part = 0; part < parts; part++) {
      long value = to.input.fit(input[(firstSymbol + k) * parts + part]);
      systems[0].u[2 * k + part] = to.firstResidual.cast(value, spec.input().fraction());
    }
  }

  private void combine(int[] statistic, int[] precision) {
    FixedCombiner mrc = Objects.requireNonNull(combiner);
    List<List<Integer>> groups = shape.groups();
    for (int group = 0; group < groups.size(); group++) {
      FixedSystem alone = mrc.combine(systems[0], groups.get(group).get(0), soft, variance);
      write(alone, FixedCombiner.ONLY_SYMBOL, statistic, precision);
    }
  }

  private void suppress(Filter filter, int[] statistic, int[] precision) {
    if (filter == Filter.ZERO_FORCING) {
      Arrays.fill(soft, 0);
      Arrays.fill(variance, spec.unitVariance());
    }
    if (remaining.length == 0) {
      write(systems[0], everySymbol, statistic, precision);
    }
    for (int round = 0; round < remaining.length; round++) {
      eliminate(round, filter == Filter.MMSE ? one : 0, true);
      if (spec.eliminations().get(round).isLast()) {
        write(systems[round + 1], remaining[round], statistic, precision);
      }
    }
  }

  private void write(FixedSystem system, int[] group, int[] statistic, int[] precision) {
    for (int row = 0; row < group.length; row++) {
      int i = group[row];
      for (int part = 0; part < parts; part++) {
        statistic[nextStatistic++] = (int) to.statistic.fit(system.u[2 * i + part]);
      }
      precision[nextPrecision++] = (int) to.precision.fit(system.diagonal(i));
      for (int column = row + 1; column < group.length; column++) {
        for (int part = 0; part < parts; part++) {
          precision[nextPrecision++] =
              (int) to.precision.fit(system.p[system.at(i, group[column]) + part]);
        }
      }
    }
  }

  /** The {@code noise} is the 1 in the pivot, which zero forcing leaves out. */
  private void eliminate(int round, long noise, boolean needsMatrix) {
    Format residual = spec.residual();
    Format reciprocal = spec.reciprocal();
    Elimination elimination = spec.eliminations().get(round);
    FixedSystem from = systems[elimination.source()];
    FixedSystem into = systems[round + 1];
    int j = elimination.user();
    long v = variance[j];

    // d = 1 / (1 + v P[j][j])
    long scaled = to.scaledDiagonal.multiply(v, spec.variance(), from.diagonal(j), spec.matrix());
    long pivot = to.pivot.fit(Math.max(spec.smallestPivot(), noise + scaled));
    long d = reciprocalTable.apply(pivot, to.mantissa, to.reciprocal);

    // m = (b + v u[j]) d
    for (int part = 0; part < parts; part++) {
      long b = to.mean.cast(soft[2 * j + part], spec.soft().fraction());
      long heard = to.scaledResidual.multiply(v, spec.variance(), from.u[2 * j + part], residual);
      estimate[part] = to.estimate.multiply(to.numerator.fit(b + heard), residual, d, reciprocal);
    }

    // u[i] -= P[i][j] m
    int fraction = spec.matrix().fraction() + spec.estimate().fraction();
    for (int i : remaining[round]) {
      for (int part = 0; part < parts; part++) {
        long exact = FixedSystem.product(from.p, from.at(i, j), estimate, 0, part);
        into.u[2 * i + part] =
            to.residual.fit(from.u[2 * i + part] - to.interference.cast(exact, fraction));
      }
    }
    if (needsMatrix) {
      reduce(
          from, into, j, remaining[round], to.weight.multiply(v, spec.variance(), d, reciprocal));
    }
  }

  /** P[i][l] -= g P[j][l] for l from i on, where g = P[i][j] (v d). */
  private void reduce(FixedSystem from, FixedSystem into, int j, int[] kept, long weight) {
    int fraction = spec.gain().fraction() + spec.matrix().fraction();
    for (int row = 0; row < kept.length; row++) {
      int i = kept[row];
      for (int part = 0; part < parts; part++) {
        gain[part] =
            to.gain.multiply(
                from.p[from.at(i, j) + part], spec.matrix(), weight, spec.reciprocal());
      }
      for (int column = row; column < kept.length; column++) {
        int l = kept[column];
        for (int part = 0; part < shape.parts(i, l); part++) {
          long exact = FixedSystem.product(gain, 0, from.p, from.at(j, l), part);
          long change = to.change.cast(exact, fraction);
          into.set(i, l, part, to.entry.fit(from.p[from.at(i, l) + part] - change));
        }
      }
    }
  }
}
