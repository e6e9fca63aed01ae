package turbofix.internal.model.direction;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.kl.Matrices;

/**
 * Orthogonal matching pursuit, with Karabulut's pruned tree. It takes each snapshot's correlations
 * with the dictionary once, and gets those of every residual from the columns' own products.
 */
public final class Pursuit {
  /** A residual's energy is a difference, and so is not known more finely than this share. */
  private static final double RESOLVED = 1e-12;

  /**
   * The shape of the search.
   *
   * @param picks its depth
   * @param branches at the root; 1 gives plain pursuit
   * @param decay divides the branches from each level to the next
   * @param alignment the least correlation of a branch's column with the best one's
   * @param tolerance the norm of a residual that ends a branch
   */
  public record Tree(int picks, int branches, double decay, double alignment, double tolerance) {}

  private final Tree tree;
  private final int elements;
  private final int size;

  /** The product of a column with the one so many before it. */
  private final double[] products;

  private final int[] path;

  /** By depth: each column's product with the new orthonormal vector, and with each residual. */
  private final double[][] overlaps;

  private final double[][] residuals;
  private int[] best = {};
  private double least;
  private double enough;

  Pursuit(Dictionary dictionary, Tree tree, int snapshots) {
    this.tree = tree;
    elements = dictionary.elements();
    size = dictionary.size();
    ZMatrixRMaj columns = dictionary.columns();
    products =
        Matrices.times(
                Matrices.adjoint(columns), CommonOps_ZDRM.extract(columns, 0, elements, 0, 1))
            .data;
    path = new int[tree.picks];
    overlaps = new double[tree.picks][2 * size];
    residuals = new double[tree.picks][2 * size * snapshots];
  }

  /** Returns the columns, in the order of their picking, that leave the least of some snapshots. */
  int[] search(double[] correlations, double energy) {
    residuals[0] = correlations;
    best = new int[0];
    least = Double.POSITIVE_INFINITY;
    enough = Math.max(tree.tolerance * tree.tolerance, RESOLVED * energy);
    branch(0, tree.branches, energy);
    return best;
  }

  private void branch(int depth, int count, double energy) {
    double[] left = residuals[depth];
    double[] scores = new double[size];
    for (int first = 0; first < left.length; first += 2 * size) {
      for (int column = 0; column < size; column++) {
        int at = first + 2 * column;
        scores[column] += left[at] * left[at] + left[at + 1] * left[at + 1];
      }
    }
    IntStream.range(0, depth).forEach(it -> scores[path[it]] = -1);
    int leader = -1;
    for (int rank = 0; rank < Math.min(count, size - depth) && least > enough; rank++) {
      int pick = largest(scores);
      leader = rank == 0 ? pick : leader;
      int apart = 2 * Math.floorMod(pick - leader, size);
      double fresh = elements;
      for (int level = 0; level < depth; level++) {
        fresh -= square(overlaps[level], 2 * pick);
      }
      if (fresh > RESOLVED
          && (rank == 0 || Math.sqrt(square(products, apart)) >= tree.alignment * elements)) {
        follow(depth, pick, count, fresh, energy - scores[pick] / fresh);
      }
      scores[pick] = -1;
    }
  }

  /** {@code fresh} is the energy of the picked column that earlier picks do not span. */
  private void follow(int depth, int pick, int count, double fresh, double energy) {
    path[depth] = pick;
    if (energy < least) {
      least = energy;
      best = Arrays.copyOf(path, depth + 1);
    }
    if (depth + 1 == path.length || energy <= enough) {
      return;
    }
    double scale = 1 / Math.sqrt(fresh);
    double[] overlap = overlaps[depth];
    System.arraycopy(products, 0, overlap, 2 * pick, 2 * (size - pick));
    System.arraycopy(products, 2 * (size - pick), overlap, 0, 2 * pick);
    for (int level = 0; level < depth; level++) {
      subtract(
          overlap,
          overlaps[level],
          overlaps[level][2 * pick],
          -overlaps[level][2 * pick + 1],
          overlap,
          0);
    }
    for (int at = 0; at < overlap.length; at++) {
      overlap[at] *= scale;
    }
    double[] left = residuals[depth];
    for (int first = 0; first < left.length; first += 2 * size) {
      subtract(
          left,
          overlap,
          scale * left[first + 2 * pick],
          scale * left[first + 2 * pick + 1],
          residuals[depth + 1],
          first);
    }
    branch(depth + 1, (int) Math.ceil(count / tree.decay), energy);
  }

  /** Takes a complex multiple of a vector from a row that starts at {@code first}. */
  private static void subtract(
      double[] from, double[] vector, double re, double im, double[] into, int first) {
    for (int at = 0; at < vector.length; at += 2) {
      into[first + at] = from[first + at] - (vector[at] * re - vector[at + 1] * im);
      into[first + at + 1] = from[first + at + 1] - (vector[at] * im + vector[at + 1] * re);
    }
  }

  private static double square(double[] parts, int at) {
    return parts[at] * parts[at] + parts[at + 1] * parts[at + 1];
  }

  private static int largest(double[] values) {
    int found = 0;
    for (int at = 1; at < values.length; at++) {
      found = values[at] > values[found] ? at : found;
    }
    return found;
  }

  /** The least-squares amplitudes: a row for each pick, and a column for each snapshot. */
  ZMatrixRMaj amplitudes(int[] picks, double[] correlations) {
    BiFunction<double[], Integer, double[]> entry =
        (all, at) -> Arrays.copyOfRange(all, 2 * at, 2 * at + 2);
    return Matrices.solve(
        Matrices.of(
            picks.length,
            picks.length,
            (i, j) -> entry.apply(products, Math.floorMod(picks[i] - picks[j], size))),
        0,
        Matrices.of(
            picks.length,
            correlations.length / 2 / size,
            (i, t) -> entry.apply(correlations, t * size + picks[i])));
  }
}
