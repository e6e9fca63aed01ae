package turbofix.internal.model.trellis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.decoder.MaxStar;

/** Trellises that no receiver has, against sums over all their words. */
class TrellisTest {
  private static final Format METRIC = Format.signed(22, 10);

  /** Weights further below the best are taken as none. */
  private static final double DEPTH = 200;

  private static List<Example> examples(long seed) {
    Random random = new Random(seed);
    return List.of(
        Example.duoBinary(random, 2 + random.nextInt(4)),
        Example.interference(random, 3, false, false),
        Example.interference(random, 4, true, false),
        Example.interference(random, 5, true, true),
        Example.constrained(random, 6));
  }

  @Property(seed = "1", tries = 12)
  void forwardBackwardEqualsBruteForce(@ForAll long seed, @ForAll Domain domain) {
    boolean logs = domain != Domain.PROBABILITY;
    for (Example example : examples(seed)) {
      double[][] weights = new double[example.steps()][example.trellis().labelCount()];
      for (int step = 0; step < weights.length; step++) {
        for (int label = 0; label < weights[step].length; label++) {
          double gamma = example.gamma(step, label);
          weights[step][label] = logs ? gamma : Math.exp(gamma);
        }
      }
      new Bcjr(example.trellis(), domain, example.steps()).run(weights);

      for (int step = 0; step < weights.length; step++) {
        double[] actual =
            Arrays.stream(weights[step]).map(it -> logs ? it : Math.log(it)).toArray();
        double[] expected = example.marginals(step, domain != Domain.MAX_LOG);
        assertThat(relative(actual)).containsExactly(relative(expected), within(1e-9));
      }
    }
  }

  /** A word adds up to six rounded branch metrics, and a sum rounds each of its corrections. */
  @Property(seed = "2", tries = 8)
  void bitTrueStepsEqualBruteForce(@ForAll long seed, @ForAll boolean corrected) {
    MaxStar maxStar = corrected ? MaxStar.TABLE : MaxStar.MAX;
    MetricArithmetic arithmetic =
        new MetricArithmetic(METRIC, maxStar.correction(METRIC.fraction()));
    SignalSpec signal =
        SignalSpec.inner("metric", "", METRIC, Layout.numbered(Layout.Order.FORWARD, "state", 1));
    Tap tap = new Taps(List.of(signal), Probe.OFF).get("metric");
    for (Example example : examples(seed)) {
      Trellis trellis = example.trellis();
      long[] paths = new long[trellis.states()];
      long[] sums = new long[trellis.labelCount()];
      int[][] alpha = new int[example.steps() + 1][trellis.states()];
      alpha[0] = known(trellis, trellis::canStartIn);
      for (int step = 0; step < example.steps(); step++) {
        arithmetic.combine(trellis.forward(), alpha[step], stored(example, step), paths, null);
        arithmetic.normalize(paths, tap, alpha[step + 1]);
      }
      int[] beta = known(trellis, trellis::canEndIn);
      for (int step = example.steps() - 1; step >= 0; step--) {
        int[] gamma = stored(example, step);
        arithmetic.combine(trellis.byLabel(), alpha[step], beta, sums, null);
        double[] actual = new double[sums.length];
        Arrays.setAll(actual, label -> METRIC.toReal(sums[label] + gamma[label]));
        assertThat(relative(actual))
            .containsExactly(relative(example.marginals(step, corrected)), within(0.01));
        arithmetic.combine(trellis.backward(), beta, gamma, paths, null);
        arithmetic.normalize(paths, tap, beta);
      }
    }
  }

  @Property(seed = "3", tries = 12)
  void viterbiFindsTheLikeliestWord(@ForAll long seed) {
    for (Example example : examples(seed)) {
      assertThat(new Likeliest(example).word())
          .isEqualTo(
              example.words().stream()
                  .max(Comparator.comparingDouble(example::logWeight))
                  .orElseThrow());
    }
  }

  @Test
  void refusesAStateThatNoBranchLeaves() {
    List<Trellis.Branch> branches =
        List.of(new Trellis.Branch(0, 0, 0), new Trellis.Branch(0, 1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Trellis(2, branches, Trellis.ANY_STATE, Trellis.ANY_STATE))
        .withMessageContaining("a way out");
  }

  private static int[] stored(Example example, int step) {
    return IntStream.range(0, example.trellis().labelCount())
        .map(label -> (int) METRIC.quantize(example.gamma(step, label)))
        .toArray();
  }

  private static int[] known(Trellis trellis, IntPredicate possible) {
    return IntStream.range(0, trellis.states())
        .map(state -> possible.test(state) ? 0 : (int) METRIC.min())
        .toArray();
  }

  private static double[] relative(double[] logs) {
    double best = Arrays.stream(logs).max().orElseThrow();
    return Arrays.stream(logs).map(it -> Math.max(-DEPTH, it - best)).toArray();
  }

  private static final class Likeliest extends Viterbi {
    private final Example example;
    private final double[] metrics;

    Likeliest(Example example) {
      super(example.trellis(), example.steps(), 0);
      this.example = example;
      metrics = new double[trellis.states()];
    }

    int[] word() {
      int[] labels = new int[example.steps()];
      search(labels);
      return Arrays.stream(labels).map(trellis::bits).toArray();
    }

    @Override
    protected void advance(int step, Fan ways, short[] chosen) {
      double[] before = metrics.clone();
      Arrays.fill(metrics, Double.NEGATIVE_INFINITY);
      for (int state = 0; state < metrics.length; state++) {
        for (short way = 0; way < ways.left(state).length; way++) {
          double path = before[ways.left(state)[way]] + example.gamma(step, ways.right(state)[way]);
          chosen[state] = path > metrics[state] ? way : chosen[state];
          metrics[state] = Math.max(metrics[state], path);
        }
      }
    }

    @Override
    protected boolean betterState(int a, int b) {
      return metrics[a] > metrics[b];
    }
  }
}
