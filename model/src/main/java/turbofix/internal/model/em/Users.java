package turbofix.internal.model.em;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.CorrelationMatrix;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/** Synchronous CDMA users: their signatures' correlation R, and their mean amplitudes. */
public final class Users {
  /** The detector weighs two to this power of patterns. */
  public static final int MAX = 6;

  /** The most by which decorrelating may raise a user's noise. */
  private static final double MOST_NOISE_GAIN = 1000;

  private static final int CONSTANT_FRACTION = 10;

  private final CorrelationMatrix correlation;
  private final double[] amplitudes;
  private final DMatrixRMaj inverse;

  public Users(ChannelSpec channel) {
    int count = channel.users();
    if (count > MAX) {
      throw new DesignException(
          "system.users",
          "the joint detector would weigh 2^%s patterns; fading-cdma takes at most %s users"
              .formatted(count, MAX));
    }
    double[][] entries = new double[count][count];
    IntStream.range(0, count)
        .forEach(i -> Arrays.setAll(entries[i], j -> channel.correlation(i, j)));
    correlation = CorrelationMatrix.of(entries, count, "user");
    amplitudes = IntStream.range(0, count).mapToDouble(channel::amplitude).toArray();
    inverse = new DMatrixRMaj(entries);
    if (!CommonOps_DDRM.invert(inverse)
        || !Arrays.stream(inverse.data).allMatch(it -> Math.abs(it) <= MOST_NOISE_GAIN)) {
      throw new DesignException(
          "channel.correlation",
          "these signatures are too much alike to tell the users' pilots apart; lower channel.correlation");
    }
  }

  static Node constant(Graph graph, double value) {
    return graph.constant(Math.round(Math.scalb(value, CONSTANT_FRACTION)), CONSTANT_FRACTION);
  }

  int count() {
    return amplitudes.length;
  }

  double amplitude(int user) {
    return amplitudes[user];
  }

  double correlation(int i, int j) {
    return correlation.entries()[i][j];
  }

  /** An entry of the inverse of R. */
  double decorrelator(int i, int j) {
    return inverse.get(i, j);
  }

  /** An entry of the matrix that gives white noise the correlation R. */
  double colouring(int i, int j) {
    return correlation.factor()[i][j];
  }

  double totalPower() {
    return Arrays.stream(amplitudes).map(it -> it * it).sum();
  }

  double strongest() {
    return Arrays.stream(amplitudes).max().orElseThrow();
  }

  /** The largest root mean square of a matched filter's output, with no noise. */
  double loudestOutput() {
    return IntStream.range(0, count())
        .mapToDouble(
            i ->
                IntStream.range(0, count())
                    .mapToDouble(j -> correlation(i, j) * amplitudes[j])
                    .map(it -> it * it)
                    .sum())
        .map(Math::sqrt)
        .max()
        .orElseThrow();
  }

  /** Each pair once, in the order of the moments. */
  List<int[]> pairs() {
    return IntStream.range(0, count() * count())
        .mapToObj(it -> new int[] {it / count(), it % count()})
        .filter(it -> it[0] < it[1])
        .toList();
  }

  List<String> pairLabels() {
    return pairs().stream().map(it -> "users %s and %s".formatted(it[0], it[1])).toList();
  }

  List<String> momentLabels() {
    return Stream.concat(SignalTable.numbered("user", count()).stream(), pairLabels().stream())
        .toList();
  }

  /** The place among the moments of two users' product. */
  int momentOf(int i, int j) {
    int low = Math.min(i, j);
    return count() + low * (2 * count() - low - 1) / 2 + Math.abs(i - j) - 1;
  }
}
