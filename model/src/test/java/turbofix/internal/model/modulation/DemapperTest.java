package turbofix.internal.model.modulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.step.Step;

class DemapperTest {
  private static final Format U = Format.signed(16, 6);
  private static final Format P = Format.signed(14, 6);
  private static final Format LLR = Format.signed(7, 2);
  private static final Format EXTRINSIC = Format.signed(12, 3);
  private static final Format SOFT = Format.signed(10, 8);
  private static final Format VARIANCE = Format.unsigned(11, 8);

  /** One symbol's inputs, on the steps of their formats, and sums over the whole constellation. */
  private static final class Symbol {
    final Modulation modulation;
    final double[] u;
    final double[] p;
    final double[] prior;

    Symbol(Modulation modulation, long seed) {
      this.modulation = modulation;
      Random random = new Random(seed);
      double strength = 0.1 + 30 * Math.pow(random.nextDouble(), 2);
      p = onSteps(P, strength);
      u = onSteps(U, random.doubles(2, -1.2, 1.2).map(x -> x * strength).toArray());
      prior = onSteps(LLR, random.doubles(modulation.bits(), -6, 6).toArray());
    }

    /**
     * The probability of a word under the priors, and under a Gaussian about u / P if it counts.
     */
    double weight(int word, boolean heard) {
      double[] x = point(modulation, word);
      double weight = 1;
      for (int i = 0; i < prior.length; i++) {
        weight /= 1 + Math.exp(bit(word, i) == 0 ? -prior[i] : prior[i]);
      }
      double distance = Math.pow(x[0] - u[0] / p[0], 2) + Math.pow(x[1] - u[1] / p[0], 2);
      return heard ? weight * Math.exp(-p[0] * distance) : weight;
    }

    int bit(int word, int position) {
      return word >> (prior.length - 1 - position) & 1;
    }

    double mean(boolean heard, IntToDoubleFunction value) {
      int words = 1 << prior.length;
      return IntStream.range(0, words)
              .mapToDouble(w -> weight(w, heard) * value.applyAsDouble(w))
              .sum()
          / IntStream.range(0, words).mapToDouble(w -> weight(w, heard)).sum();
    }

    double[] extrinsic() {
      return IntStream.range(0, prior.length)
          .mapToDouble(
              i -> Math.log(mean(true, w -> 1 - bit(w, i)) / mean(true, w -> bit(w, i))) - prior[i])
          .toArray();
    }

    /** The mean's two parts, then the variance about it. */
    double[] moments(boolean heard, boolean spreadHeard) {
      double real = mean(heard, w -> point(modulation, w)[0]);
      double imaginary = mean(heard, w -> point(modulation, w)[1]);
      IntToDoubleFunction distance =
          w ->
              Math.pow(point(modulation, w)[0] - real, 2)
                  + Math.pow(point(modulation, w)[1] - imaginary, 2);
      return new double[] {real, imaginary, mean(spreadHeard, distance)};
    }
  }

  /** Gray-labelled levels on each axis, and the 8PSK of Sun's table III, first bit on top. */
  private static double[] point(Modulation modulation, int word) {
    double a = Math.sqrt(2 + Math.sqrt(2)) / 2;
    double b = Math.sqrt(2 - Math.sqrt(2)) / 2;
    double[][] psk = {{a, b}, {b, a}, {-a, b}, {-b, a}, {a, -b}, {b, -a}, {-a, -b}, {-b, -a}};
    double[] two = {1, -1};
    double[] four = {3, 1, -3, -1};
    double[] eight = {7, 5, 1, 3, -7, -5, -1, -3};
    double[] sixteen = {15, 13, 9, 11, 1, 3, 7, 5, -15, -13, -9, -11, -1, -3, -7, -5};
    return switch (modulation) {
      case BPSK -> new double[] {two[word], 0};
      case QPSK -> new double[] {two[word / 2] / Math.sqrt(2), two[word % 2] / Math.sqrt(2)};
      case PSK8 -> psk[word];
      case QAM16 -> new double[] {four[word / 4] / Math.sqrt(10), four[word % 4] / Math.sqrt(10)};
      case QAM64 -> new double[] {eight[word / 8] / Math.sqrt(42), eight[word % 8] / Math.sqrt(42)};
      case QAM256 ->
          new double[] {sixteen[word / 16] / Math.sqrt(170), sixteen[word % 16] / Math.sqrt(170)};
    };
  }

  @ParameterizedTest
  @EnumSource
  void theModulatorSendsTheListedPoints(Modulation modulation) {
    for (int word = 0; word < 1 << modulation.bits(); word++) {
      int value = word;
      int[] bits = new int[modulation.bits()];
      Arrays.setAll(bits, i -> value >> (bits.length - 1 - i) & 1);
      double[] symbol = new double[2];
      new Modulator(modulation).modulate(bits, symbol);

      assertThat(symbol).containsExactly(point(modulation, word), within(1e-15));
      assertThat(Math.hypot(symbol[0], symbol[1])).isLessThan(modulation.peak() + 1e-12);
    }
  }

  @Property(seed = "85", tries = 150)
  void floatEqualsBruteForce(
      @ForAll long seed, @ForAll Modulation modulation, @ForAll Spread spread) {
    Symbol symbol = new Symbol(modulation, seed);
    Map<String, double[]> inputs =
        Map.of("statistic", symbol.u, "precision", symbol.p, "prior", symbol.prior);
    DemapperSpec demapper = demapper(modulation, spread);

    assertThat(demapper.extrinsics().runFloat(inputs, 1).get("extrinsic"))
        .containsExactly(symbol.extrinsic(), within(1e-9));
    assertThat(joined(mapper(modulation).runFloat(inputs, 1)))
        .containsExactly(symbol.moments(false, false), within(1e-12));
    assertThat(joined(demapper.estimate().runFloat(inputs, 1)))
        .containsExactly(symbol.moments(true, spread == Spread.POSTERIOR), within(1e-12));
  }

  private static DemapperSpec demapper(Modulation modulation, Spread spread) {
    return new DemapperSpec(
        modulation,
        MappingSettings.AUTO,
        MaxStar.TABLE,
        new DemapperSpec.Surroundings(U, P, LLR, EXTRINSIC),
        new DemapperSpec.Bayesian(spread, SOFT, VARIANCE));
  }

  private static Step mapper(Modulation modulation) {
    return new MapperSpec(modulation, MappingSettings.AUTO, LLR, SOFT, VARIANCE).step();
  }

  private static double[] joined(Map<String, double[]> outputs) {
    return new double[] {
      outputs.get("soft")[0], outputs.get("soft")[1], outputs.get("variance")[0]
    };
  }

  /** Metrics have steps of 1/16, and an LLR gathers a few of their rounding errors. */
  @Property(seed = "86", tries = 150)
  void bitTrueTracksBruteForce(
      @ForAll long seed, @ForAll Modulation modulation, @ForAll Spread spread) {
    Symbol symbol = new Symbol(modulation, seed);
    DemapperSpec demapper = demapper(modulation, spread);
    Map<String, int[]> inputs =
        Map.of(
            "statistic",
            stored(U, symbol.u),
            "precision",
            stored(P, symbol.p),
            "prior",
            stored(LLR, symbol.prior));

    int[] extrinsic = demapper.extrinsics().run(inputs, 1, Probe.OFF).get("extrinsic");
    assertThat(Arrays.stream(extrinsic).mapToDouble(EXTRINSIC::toReal).toArray())
        .containsExactly(symbol.extrinsic(), within(0.25));
    assertThat(moments(mapper(modulation).run(inputs, 1, Probe.OFF)))
        .containsExactly(symbol.moments(false, false), within(0.02));
    assertThat(moments(demapper.estimate().run(inputs, 1, Probe.OFF)))
        .containsExactly(symbol.moments(true, spread == Spread.POSTERIOR), within(0.08));
  }

  @ParameterizedTest
  @EnumSource
  void certainPriorsGiveFiniteValues(Modulation modulation) {
    double[] prior = new double[modulation.bits()];
    Arrays.fill(prior, Double.NEGATIVE_INFINITY);
    Map<String, double[]> inputs =
        Map.of("statistic", new double[2], "precision", new double[1], "prior", prior);

    double[] extrinsic =
        demapper(modulation, Spread.PRIOR).extrinsics().runFloat(inputs, 1).get("extrinsic");
    double[] soft = mapper(modulation).runFloat(inputs, 1).get("soft");
    double[] variance = mapper(modulation).runFloat(inputs, 1).get("variance");

    assertThat(extrinsic).containsExactly(new double[prior.length], within(1e-6));
    assertThat(soft).containsExactly(point(modulation, (1 << prior.length) - 1), within(1e-12));
    assertThat(variance[0]).isZero();
  }

  private static double[] moments(Map<String, int[]> outputs) {
    int[] soft = outputs.get("soft");
    int[] variance = outputs.get("variance");
    return new double[] {SOFT.toReal(soft[0]), SOFT.toReal(soft[1]), VARIANCE.toReal(variance[0])};
  }

  private static double[] onSteps(Format format, double... values) {
    return Arrays.stream(stored(format, values)).mapToDouble(format::toReal).toArray();
  }

  private static int[] stored(Format format, double[] values) {
    return Arrays.stream(values).mapToInt(it -> (int) format.quantize(it)).toArray();
  }
}
