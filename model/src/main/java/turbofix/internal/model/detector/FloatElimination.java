package turbofix.internal.model.detector;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The soft-cancellation detector in float, for real or complex values and any groups. It follows
 * the plan that {@link DetectorGraph} follows, and shares no arithmetic with it. Arrays go step by
 * step, laid out as {@link DetectorShape} says.
 */
public final class FloatElimination {
  /** Asks the combiner to use each step's own |P[k][j]|^2. */
  public static final double OWN_COUPLING = -1;

  private final DetectorShape shape;
  private final int size;
  private final int parts;
  private final List<Elimination> plan;
  private final int[][] remaining;
  private final int[] everySymbol;

  /** By system: 0 is the input, and n is what the n-th elimination leaves. */
  private final double[][] u;

  /** Both triangles, with each value's real and imaginary part side by side. */
  private final double[][] p;

  private final double[] means;
  private int nextStatistic;
  private int nextPrecision;

  public FloatElimination(DetectorShape shape) {
    this.shape = shape;
    size = shape.symbols();
    parts = shape.parts();
    plan = Elimination.plan(shape);
    remaining = plan.stream().map(Elimination::remainingArray).toArray(int[][]::new);
    everySymbol = new int[size];
    Arrays.setAll(everySymbol, i -> i);
    u = new double[plan.size() + 1][2 * size];
    p = new double[plan.size() + 1][2 * size * size];
    means = new double[2 * size];
  }

  /** Returns the work on a detector's ports. Means and variances are zero where it has none. */
  Runnable bind(Filter filter, boolean averages, Function<String, double[]> arrayOf) {
    double[] input = arrayOf.apply("input");
    boolean forces = filter == Filter.ZERO_FORCING;
    double[] soft = forces ? new double[input.length] : arrayOf.apply("soft");
    double[] variance = forces ? new double[input.length / parts] : arrayOf.apply("variance");
    double[] coupling = averages ? arrayOf.apply("coupling") : new double[] {OWN_COUPLING};
    double[] matrix = arrayOf.apply("matrix");
    double[] statistic = arrayOf.apply("statistic");
    double[] precision = arrayOf.apply("precision");
    return () -> detect(filter, coupling[0], matrix, input, soft, variance, statistic, precision);
  }

  /**
   * Gives each group's u and P, from which its log-likelihood is {@code 2 Re(s^H u) - s^H P s}.
   *
   * @param coupling what {@link Filter#MRC} takes every |P[k][j]|^2 to be, or {@link #OWN_COUPLING}
   */
  public void detect(
      Filter filter,
      double coupling,
      double[] matrix,
      double[] input,
      double[] soft,
      double[] variance,
      double[] statistic,
      double[] precision) {
    nextStatistic = 0;
    nextPrecision = 0;
    if (filter == Filter.MRC) {
      shape.requireSingles();
    }
    for (int step = 0; step * size < variance.length; step++) {
      read(step, matrix, input, soft);
      if (filter == Filter.MRC) {
        for (int group = 0; group < shape.groups().size(); group++) {
          int k = shape.groups().get(group).get(0);
          combine(k, coupling, variance, step * size, statistic, precision);
        }
        continue;
      }
      if (plan.isEmpty()) {
        write(0, everySymbol, statistic, precision);
      }
      for (int round = 0; round < remaining.length; round++) {
        eliminate(round, filter, variance[step * size + plan.get(round).user()]);
        if (plan.get(round).isLast()) {
          write(round + 1, remaining[round], statistic, precision);
        }
      }
    }
  }

  private void read(int step, double[] matrix, double[] input, double[] soft) {
    int at = step * shape.matrixLength() % matrix.length;
    for (int i = 0; i < size; i++) {
      for (int part = 0; part < parts; part++) {
        u[0][2 * i + part] = input[(step * size + i) * parts + part];
        means[2 * i + part] = soft[(step * size + i) * parts + part];
      }
      for (int j = i; j < size; j++) {
        double real = matrix[at++];
        set(p[0], i, j, real, shape.parts(i, j) == 2 ? matrix[at++] : 0);
      }
    }
  }

  private int at(int i, int j) {
    return 2 * (i * size + j);
  }

  private void set(double[] matrix, int i, int j, double real, double imaginary) {
    matrix[at(i, j)] = real;
    matrix[at(i, j) + 1] = imaginary;
    matrix[at(j, i)] = real;
    matrix[at(j, i) + 1] = -imaginary;
  }

  private void eliminate(int round, Filter filter, double variance) {
    double[] oldU = u[plan.get(round).source()];
    double[] oldP = p[plan.get(round).source()];
    int j = plan.get(round).user();
    double diagonal = Math.max(0, oldP[at(j, j)]);
    // Zero forcing is the limit of an infinite variance.
    double d = filter == Filter.MMSE ? 1 / (1 + variance * diagonal) : 0;
    double weight = filter == Filter.MMSE ? variance * d : diagonal > 0 ? 1 / diagonal : 0;
    double real = means[2 * j] * d + oldU[2 * j] * weight;
    double imaginary = means[2 * j + 1] * d + oldU[2 * j + 1] * weight;
    int[] kept = remaining[round];
    for (int row = 0; row < kept.length; row++) {
      int i = kept[row];
      double a = oldP[at(i, j)];
      double b = oldP[at(i, j) + 1];
      u[round + 1][2 * i] = oldU[2 * i] - (a * real - b * imaginary);
      u[round + 1][2 * i + 1] = oldU[2 * i + 1] - (a * imaginary + b * real);
      for (int column = row; column < kept.length; column++) {
        int l = kept[column];
        double x = oldP[at(j, l)] * weight;
        double y = oldP[at(j, l) + 1] * weight;
        set(
            p[round + 1],
            i,
            l,
            oldP[at(i, l)] - (a * x - b * y),
            oldP[at(i, l) + 1] - (a * y + b * x));
      }
    }
  }

  private void combine(
      int k,
      double coupling,
      double[] variance,
      int first,
      double[] statistic,
      double[] precision) {
    double real = u[0][2 * k];
    double imaginary = u[0][2 * k + 1];
    double own = p[0][at(k, k)];
    double disturbance = own;
    for (int j = 0; j < size; j++) {
      if (j != k) {
        double a = p[0][at(k, j)];
        double b = p[0][at(k, j) + 1];
        real -= a * means[2 * j] - b * means[2 * j + 1];
        imaginary -= a * means[2 * j + 1] + b * means[2 * j];
        disturbance += (coupling < 0 ? a * a + b * b : coupling) * variance[first + j];
      }
    }
    double d = disturbance > 0 ? own / disturbance : 0;
    statistic[nextStatistic++] = real * d;
    if (shape.complex()) {
      statistic[nextStatistic++] = imaginary * d;
    }
    precision[nextPrecision++] = own * d;
  }

  private void write(int system, int[] group, double[] statistic, double[] precision) {
    for (int row = 0; row < group.length; row++) {
      int i = group[row];
      for (int part = 0; part < parts; part++) {
        statistic[nextStatistic++] = u[system][2 * i + part];
      }
      precision[nextPrecision++] = Math.max(0, p[system][at(i, i)]);
      for (int column = row + 1; column < group.length; column++) {
        for (int part = 0; part < parts; part++) {
          precision[nextPrecision++] = p[system][at(i, group[column]) + part];
        }
      }
    }
  }
}
