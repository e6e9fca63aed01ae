package turbofix.internal.model.direction;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import turbofix.internal.model.kl.Eigen;
import turbofix.internal.model.kl.Matrices;

/** Works out the directions of so many sources, in rising order, from a frame's ports. */
public sealed interface Finder {
  /** Returns what one thread calls for each frame. {@code sample} has the snapshots in turn. */
  Supplier<double[]> bind(Dictionary dictionary, int sources, Function<String, double[]> ports);

  /**
   * The directions of the strongest candidates. If there are too few, the strongest stands again.
   */
  private static double[] strongest(
      IntStream candidates,
      IntToDoubleFunction strength,
      IntToDoubleFunction direction,
      int sources) {
    List<Integer> ranked =
        candidates
            .boxed()
            .sorted(Comparator.comparingDouble(it -> -strength.applyAsDouble(it)))
            .toList();
    return IntStream.range(0, sources)
        .mapToDouble(it -> direction.applyAsDouble(ranked.get(it < ranked.size() ? it : 0)))
        .sorted()
        .toArray();
  }

  /** The eigenvectors of the snapshots' covariance that the sources span. */
  private static ZMatrixRMaj signalSpace(double[] samples, int elements, int sources) {
    ZMatrixRMaj x =
        CommonOps_ZDRM.transpose(
            new ZMatrixRMaj(samples.length / 2 / elements, elements, true, samples), null);
    return Matrices.scaled(
        Eigen.of(Matrices.times(x, Matrices.adjoint(x))).vectors(), sources, it -> 1);
  }

  /**
   * Matching pursuit, from the port {@code correlation}.
   *
   * @param joint whether one search serves all snapshots; if not, their own results are averaged
   */
  record Matching(Pursuit.Tree tree, boolean joint) implements Finder {
    @Override
    public Supplier<double[]> bind(
        Dictionary dictionary, int sources, Function<String, double[]> ports) {
      double[] samples = ports.apply("sample");
      double[] correlations = ports.apply("correlation");
      int snapshots = samples.length / 2 / dictionary.elements();
      int searches = joint ? 1 : snapshots;
      Pursuit pursuit = new Pursuit(dictionary, tree, snapshots / searches);
      return () -> {
        double[] mean = new double[sources];
        for (int search = 0; search < searches; search++) {
          double[] own = part(correlations, search, searches);
          int[] picks =
              pursuit.search(
                  own, Arrays.stream(part(samples, search, searches)).map(it -> it * it).sum());
          ZMatrixRMaj amplitudes = pursuit.amplitudes(picks, own);
          double[] found =
              strongest(
                  IntStream.range(0, picks.length),
                  it -> Matrices.energy(Matrices.rows(amplitudes, new int[] {it})),
                  it -> dictionary.direction(picks[it]),
                  sources);
          Arrays.setAll(mean, it -> mean[it] + found[it] / searches);
        }
        return mean;
      };
    }

    private static double[] part(double[] all, int number, int count) {
      return Arrays.copyOfRange(
          all, all.length / count * number, all.length / count * (number + 1));
    }
  }

  /** The highest peaks, on the dictionary's grid, of the share that lies in the signal space. */
  record Music() implements Finder {
    @Override
    public Supplier<double[]> bind(
        Dictionary dictionary, int sources, Function<String, double[]> ports) {
      ZMatrixRMaj rows = Matrices.adjoint(dictionary.columns());
      int size = dictionary.size();
      return () -> {
        double[] parts =
            Matrices.times(rows, signalSpace(ports.apply("sample"), dictionary.elements(), sources))
                .data;
        double[] shares = new double[size];
        IntStream.range(0, parts.length)
            .forEach(at -> shares[at / 2 / sources] += parts[at] * parts[at]);
        IntStream peaks =
            IntStream.range(0, size)
                .filter(
                    it ->
                        shares[it]
                            >= Math.max(shares[(it + 1) % size], shares[(it + size - 1) % size]));
        return strongest(peaks, it -> shares[it], dictionary::direction, sources);
      };
    }
  }

  /** Least-squares ESPRIT, between two subarrays that lie so many elements apart. */
  record Esprit(int shift) implements Finder {
    private static final double LOADING = 1e-12;

    @Override
    public Supplier<double[]> bind(
        Dictionary dictionary, int sources, Function<String, double[]> ports) {
      int elements = dictionary.elements();
      return () -> {
        ZMatrixRMaj space = signalSpace(ports.apply("sample"), elements, sources);
        ZMatrixRMaj first = CommonOps_ZDRM.extract(space, 0, elements - shift, 0, sources);
        ZMatrixRMaj second = CommonOps_ZDRM.extract(space, shift, elements, 0, sources);
        ZMatrixRMaj turn =
            Matrices.solve(
                Matrices.times(Matrices.adjoint(first), first),
                LOADING,
                Matrices.times(Matrices.adjoint(first), second));
        return angles(turn).map(it -> it / Math.PI / shift).sorted().toArray();
      };
    }

    /**
     * The angles of a complex matrix's eigenvalues. Its real form has their conjugates too, so they
     * are first lifted above the real axis.
     */
    private static DoubleStream angles(ZMatrixRMaj matrix) {
      int size = matrix.numRows;
      double lift = 1 + Math.sqrt(Matrices.energy(matrix));
      DMatrixRMaj real = new DMatrixRMaj(2 * size, 2 * size);
      for (int at = 0; at < real.data.length; at++) {
        int row = at / real.numCols;
        int column = at % real.numCols;
        double imaginary = matrix.getImag(row / 2, column / 2) + (row / 2 == column / 2 ? lift : 0);
        real.data[at] =
            (row + column) % 2 == 0
                ? matrix.getReal(row / 2, column / 2)
                : (2 * (row % 2) - 1) * imaginary;
      }
      EigenDecomposition_F64<DMatrixRMaj> eigen =
          DecompositionFactory_DDRM.eig(2 * size, false, false);
      eigen.decompose(real);
      return IntStream.range(0, 2 * size)
          .mapToObj(eigen::getEigenvalue)
          .sorted(Comparator.comparingDouble(it -> -it.imaginary))
          .limit(size)
          .mapToDouble(it -> StrictMath.atan2(it.imaginary - lift, it.real));
    }
  }
}
