package turbofix.internal.model.detector;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The soft-cancellation detector in float, for real or complex values and any groups. It follows
 * the plan that {@link DetectorGraph} follows, and shares no arithmetic with it. Arrays go step by
 * step, laid out as {@link DetectorShape} says.
 */
final class FloatElimination implements Runnable {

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
  private final Filter filter;
  private final double[] input;
  private final double[] matrix;
  private final double[] soft;
  private final double[] variance;
  private final double[] statistic;
  private final double[] precision;

  /** What {@link Filter#MRC} takes every |P[k][j]|^2 to be; empty to take each step's own. */
  private final double[] coupling;

  private int nextStatistic;
  private int nextPrecision;

  /** Works on a detector's ports. Zero forcing has none for means and variances. */
  FloatElimination(
      DetectorShape shape, Filter filter, boolean averages, Function<String, double[]> arrayOf) {
    this.filter = filter;
    this.shape = shape;
    size = shape.symbols();
    parts = shape.parts();
    plan = Elimination.plan(shape);
    remaining =
        plan.stream()
            .map(it -> it.remaining().stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
    everySymbol = IntStream.range(0, size).toArray();
    u = new double[plan.size() + 1][2 * size];
    p = new double[plan.size() + 1][2 * size * size];
    means = new double[2 * size];
    input = arrayOf.apply("input");
    matrix = arrayOf.apply("matrix");
    boolean forces = filter == Filter.ZERO_FORCING;
    soft = forces ? new double[input.length] : arrayOf.apply("soft");
    variance = forces ? new double[input.length / parts] : arrayOf.apply("variance");
    coupling = averages ? arrayOf.apply("coupling") : new double[0];
    statistic = arrayOf.apply("statistic");
    precision = arrayOf.apply("precision");
  }

  /** Gives each group's u and P, whose log-likelihood is {@code 2 Re(s^H u) - s^H P s}. */
  @Override
  public void run() {
    nextStatistic = 0;
    nextPrecision = 0;
    for (int step = 0; step * size < variance.length; step++) {
      read(step);
      if (filter == Filter.MRC) {
        for (int group = 0; group < shape.groups().size(); group++) {
          combine(shape.groups().get(group).get(0), step * size);
        }
        continue;
      }
      if (plan.isEmpty()) {
        write(0, everySymbol);
      }
      for (int round = 0; round < remaining.length; round++) {
        eliminate(round, variance[step * size + plan.get(round).user()]);
        if (plan.get(round).isLast()) {
          write(round + 1, remaining[round]);
        }
      }
    }
  }

  private void read(int step) {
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

  private void set(double[] into, int i, int j, double real, double imaginary) {
    into[at(i, j)] = real;
    into[at(i, j) + 1] = imaginary;
    into[at(j, i)] = real;
    into[at(j, i) + 1] = -imaginary;
  }

  private void eliminate(int round, double v) {
    double[] oldU = u[plan.get(round).source()];
    double[] oldP = p[plan.get(round).source()];
    int j = plan.get(round).user();
    double diagonal = Math.max(0, oldP[at(j, j)]);
    // Zero forcing is the limit of an infinite variance.
    double d = filter == Filter.MMSE ? 1 / (1 + v * diagonal) : 0;
    double weight = filter == Filter.MMSE ? v * d : diagonal > 0 ? 1 / diagonal : 0;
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

  private void combine(int k, int first) {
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
        disturbance += (coupling.length == 0 ? a * a + b * b : coupling[0]) * variance[first + j];
      }
    }
    double d = disturbance > 0 ? own / disturbance : 0;
    statistic[nextStatistic++] = real * d;
    if (shape.complex()) {
      statistic[nextStatistic++] = imaginary * d;
    }
    precision[nextPrecision++] = own * d;
  }

  private void write(int system, int[] group) {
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
