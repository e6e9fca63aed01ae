package turbofix.internal.model.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.model.Refusals.assertRefused;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;

class ChannelTest {
  private static final int STEPS = 50_000;

  static Stream<ChannelSpec> channels() {
    return Stream.of(
        TestDesigns.ONE_USER,
        TestDesigns.nearFar(0.75, 1, 2, 0.5, 1),
        TestDesigns.equalUsers(3, 1),
        TestDesigns.equalUsers(4, -1.0 / 3),
        new RandomSpecs(1).channel(7, 3));
  }

  @ParameterizedTest
  @MethodSource("channels")
  void noiseAroundTheSignalHasCovarianceSigmaSquaredR(ChannelSpec spec) {
    int users = spec.users();
    double variance = 0.3;
    RandomSpecs random = new RandomSpecs(2);
    float[] symbols = new float[STEPS * users];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = random.flip() ? 1 : -1;
    }
    float[] noise = new float[symbols.length];
    new Channel(new ChannelState(spec, variance))
        .transmit(new OperatingPoint(1, 0), 0, symbols, noise);
    for (int i = 0; i < noise.length; i++) {
      for (int j = 0; j < users; j++) {
        noise[i] -=
            (float)
                (spec.correlation(i % users, j) * spec.amplitude(j) * symbols[i - i % users + j]);
      }
    }
    for (int i = 0; i < users; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int step = 0; step < noise.length; step += users) {
          sum += noise[step + i] * noise[step + j];
        }
        double rho = spec.correlation(i, j);
        assertThat(sum / STEPS / variance)
            .isCloseTo(rho, within(4 * Math.sqrt((1 + rho * rho) / STEPS)));
      }
    }
  }

  @Property(seed = "1", tries = 200)
  void theNoiseFactorGivesBackRAndItsRank(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 16) int users,
      @ForAll @IntRange(min = 1, max = 20) int chips) {
    ChannelSpec spec = new RandomSpecs(seed).channel(users, chips);
    assertThat(spec.singular()).isEqualTo(users > chips);
    for (int at = 0; at < users * users; at++) {
      int i = at / users;
      int j = at % users;
      assertThat(
              IntStream.range(0, users)
                  .mapToDouble(k -> spec.noiseFactor(i, k) * spec.noiseFactor(j, k))
                  .sum())
          .isCloseTo(spec.correlation(i, j), within(1e-8));
    }
  }

  @Test
  void theQuantiserStopsScalingAtTheWeakestUsersLimit() {
    QuantizerSpec quantizer = new QuantizerSpec(2, 0, 10);
    assertThat(quantizer.belief(TestDesigns.ONE_USER, 0, 0.5).noiseVariance())
        .isCloseTo(1, within(1e-12));
    assertThat(quantizer.belief(TestDesigns.ONE_USER, 50, 0.5).noiseVariance())
        .isCloseTo(0.1, within(1e-12));
    assertThat(quantizer.belief(TestDesigns.nearFar(0, 1, 0.1), 50, 0.5).noiseVariance())
        .isCloseTo(0.001, within(1e-12));
  }

  @Test
  void refusesChannelsThatDoNotExist() {
    assertRefused(
        "channel.correlation", "not positive semidefinite", () -> TestDesigns.equalUsers(4, -0.5));
    assertRefused(
        "channel.correlation", "from -1 to 1", () -> TestDesigns.equalUsers(2, Double.NaN));
    assertRefused(
        "channel.correlation",
        "row 2, column 1",
        () ->
            new ChannelSpec(new double[][] {{1, 0.5}, {0.4, 1}}, new double[] {1, 1}, Fading.AWGN));
    assertRefused(
        "channel.chips",
        "all zero",
        () -> ChannelSpec.correlationOfChips(new double[][] {{1, 1}, {0, 0}}));
    assertRefused("channel.amplitudes", "0.01 to 100", () -> TestDesigns.nearFar(0, 1, 0));
    assertRefused("system.users", "1 to 16", () -> TestDesigns.equalUsers(17, 0));
    assertThatThrownBy(() -> new OperatingPoint(1, Double.NaN))
        .hasMessageContaining("-50 to 100 dB");
  }
}
