package turbofix.internal.model.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.model.Refusals.assertRefused;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.References;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.channel.Fading;

class FloatDetectorTest {
  private static final double NOISE = 0.5;

  /** With amplitudes 1 and 2 and correlation 0.5, every baseline can be worked by hand. */
  private static final ChannelState PAIR = new ChannelState(TestDesigns.nearFar(0.5, 1, 2), NOISE);

  private static final double[] OUTPUTS = {0.25, -1.5};

  @Test
  void softMmseMatchesEveryReferenceStep() throws IOException {
    assertThat(References.jsonLines("mmse-detector.jsonl"))
        .isNotEmpty()
        .allSatisfy(
            step -> {
              ChannelSpec channel =
                  new ChannelSpec(
                      References.matrix(step, "correlation"),
                      References.vector(step, "amplitudes"),
                      Fading.AWGN);
              ChannelState state = new ChannelState(channel, step.get("noise_variance").asDouble());
              assertThat(
                      detect(
                          DetectorType.SOFT_MMSE,
                          state,
                          References.vector(step, "matched_filter"),
                          References.vector(step, "prior")))
                  .containsExactly(References.vector(step, "extrinsic"), within(1e-6));
            });
  }

  @Test
  void matchedFilterCountsInterferenceAsNoise() {
    assertPair(DetectorType.MATCHED_FILTER, 2 * 0.25 / (NOISE + 1), 4 * -1.5 / (NOISE + 0.25));
  }

  @Test
  void decorrelatorProjectsTheOtherUserOut() {
    assertPair(
        DetectorType.DECORRELATOR, 2 * (0.25 + 0.5 * 1.5) / NOISE, 4 * (-1.5 - 0.5 * 0.25) / NOISE);
  }

  @Test
  void linearMmseTakesOutPartOfTheOtherUser() {
    // 2 A (y - c rho y') / sigma^2, where c = A'^2 / (A'^2 + sigma^2).
    assertPair(
        DetectorType.LINEAR_MMSE,
        2 * (0.25 + 4 / 4.5 * 0.5 * 1.5) / NOISE,
        4 * (-1.5 - 1 / 1.5 * 0.5 * 0.25) / NOISE);
  }

  @Test
  void successiveCancelsTheStrongerUserFirst() {
    assertPair(DetectorType.SUCCESSIVE, 2 * (0.25 + 0.5 * 2) / NOISE, 4 * -1.5 / (NOISE + 0.25));
  }

  @Property(seed = "1", tries = 60)
  void appEqualsASumOverAllSymbolsAtChipLevel(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int users) {
    RandomSpecs random = new RandomSpecs(seed);
    double[][] chips = new double[users][];
    Arrays.setAll(
        chips,
        user -> Arrays.stream(random.integers(4, 0, 1)).mapToDouble(bit -> 0.5 - bit).toArray());
    double[] amplitudes =
        Arrays.stream(random.integers(users, 2, 6)).mapToDouble(it -> it / 4.0).toArray();
    double[] received = random.gaussians(4, 1);
    double[] prior = random.gaussians(users, 2);
    double[][] sums = new double[users][2];
    for (int bits = 0; bits < 1 << users; bits++) {
      double[] noise = received.clone();
      double logPrior = 0;
      for (int k = 0; k < users; k++) {
        logPrior -= (bits >> k & 1) * prior[k];
        for (int chip = 0; chip < 4; chip++) {
          noise[chip] -= (1 - 2 * (bits >> k & 1)) * amplitudes[k] * chips[k][chip];
        }
      }
      for (int k = 0; k < users; k++) {
        sums[k][bits >> k & 1] += Math.exp(logPrior - dot(noise, noise) / (2 * NOISE));
      }
    }
    ChannelState state =
        new ChannelState(
            new ChannelSpec(ChannelSpec.correlationOfChips(chips), amplitudes, Fading.AWGN), NOISE);
    double[] outputs = Arrays.stream(chips).mapToDouble(row -> dot(row, received)).toArray();
    assertThat(detect(DetectorType.APP, state, outputs, prior))
        .containsExactly(
            IntStream.range(0, users)
                .mapToDouble(k -> Math.log(sums[k][0] / sums[k][1]) - prior[k])
                .toArray(),
            within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"SOFT_MMSE", "SINGLE_USER", "APP"})
  void certainPriorsCancelPerfectly(DetectorType type) {
    double[] certain = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    assertThat(detect(type, PAIR, OUTPUTS, certain))
        .containsExactly(
            new double[] {2 * (0.25 + 1) / NOISE, 4 * (-1.5 - 0.5) / NOISE}, within(1e-6));
  }

  @Property(seed = "2", tries = 200)
  void softMmseStaysFiniteAt100DbOnAnyChannel(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 16) int users) {
    RandomSpecs random = new RandomSpecs(seed);
    ChannelState state = ChannelState.at(random.channel(users, random.between(1, 20)), 100, 1);
    double[] prior =
        random.gaussians(users, random.oneOf(new Double[] {0.0, 30.0, Double.POSITIVE_INFINITY}));
    assertThat(
            Arrays.stream(detect(DetectorType.SOFT_MMSE, state, random.gaussians(users, 1), prior)))
        .allMatch(Double::isFinite);
  }

  @Test
  void refusesADetectorThatCannotWorkOnTheChannel() {
    assertRefused(
        "detector.type",
        "singular",
        () ->
            FloatDetector.requireSuitable(DetectorType.DECORRELATOR, TestDesigns.equalUsers(2, 1)));
    assertRefused(
        "detector.type",
        "at most 10 users",
        () -> FloatDetector.requireSuitable(DetectorType.APP, TestDesigns.equalUsers(11, 0)));
  }

  /** The priors are not zero, to show that a baseline ignores them. */
  private static void assertPair(DetectorType type, double... expected) {
    assertThat(detect(type, PAIR, OUTPUTS, new double[] {3, 3}))
        .containsExactly(expected, within(1e-12));
  }

  private static double[] detect(
      DetectorType type, ChannelState state, double[] outputs, double[] prior) {
    double[] extrinsic = new double[outputs.length];
    FloatDetector.of(type).detect(state, outputs, prior, extrinsic);
    return extrinsic;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
