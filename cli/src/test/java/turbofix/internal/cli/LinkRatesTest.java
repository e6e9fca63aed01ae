package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Error rates of modulated links, and Es/N0. */
class LinkRatesTest {
  private static final int SLICES = 400;

  @TempDir Path out;

  @ParameterizedTest
  @CsvSource({
    "qpsk,   2, type=awgn,         6",
    "psk8,   3, type=awgn,         11",
    "qam16,  4, type=awgn,         13",
    "qam64,  6, type=awgn,         19",
    "qam256, 8, type=awgn,         25",
    "qpsk,   2, fading=per-symbol, 13",
    "psk8,   3, fading=per-symbol, 17",
    "qam16,  4, fading=per-symbol, 20",
    "qam64,  6, fading=per-symbol, 25",
    "qam256, 8, fading=per-symbol, 30",
    "bpsk,   1, fading=per-frame,  7",
    "qam16,  4, fading=per-frame,  17"
  })
  void uncodedRatesMatchTheirClosedForms(String name, int bits, String channel, double esn0Db)
      throws IOException {
    // Errors come together within one gain, which widens their spread by at most its bits.
    int together = channel.endsWith("per-frame") ? 8 : bits;
    int frame = channel.endsWith("per-frame") ? together : 1200;
    sim(
        "uncoded",
        "--set channel.modulation=%s --set channel.%s --set system.frame=%s --frames %s --esn0 %s"
            .formatted(name, channel, frame, 360_000 / frame, esn0Db));

    double esn0 = Math.pow(10, esn0Db / 10);
    DoubleUnaryOperator decay =
        channel.endsWith("awgn") ? x -> Math.exp(-x * esn0) : x -> 1 / (1 + x * esn0);
    double expected =
        bits == 1 ? wedge(Math.PI / 2, 1, decay) : bits == 3 ? psk8(decay) : qam(bits, decay);
    assertThat(json().get("points")).hasSize(2);
    for (JsonNode point : json().get("points")) {
      double deviation = Math.sqrt(together * expected / point.get("bits").asDouble());
      assertThat(point.get("ber").asDouble()).isCloseTo(expected, within(3 * deviation));
    }
  }

  /**
   * Craig's integral; up to pi/2 it is Q(sqrt(2 x Es/N0)). {@code decay} is the mean of exp(-x
   * Es/N0) over the channel's gains.
   */
  private static double wedge(double limit, double x, DoubleUnaryOperator decay) {
    return IntStream.range(0, SLICES)
            .mapToDouble(i -> Math.sin((i + 0.5) * limit / SLICES))
            .map(sine -> decay.applyAsDouble(x / (sine * sine)))
            .sum()
        * limit
        / SLICES
        / Math.PI;
  }

  /** A phase error over pi/8 costs one bit of three, and one over 3 pi/8 another on average. */
  private static double psk8(DoubleUnaryOperator decay) {
    return IntStream.of(1, 3)
            .mapToDouble(eighths -> eighths * Math.PI / 8)
            .map(angle -> wedge(Math.PI - angle, Math.pow(Math.sin(angle), 2), decay))
            .sum()
        / 3;
  }

  /** Cho and Yoon's sum for square QAM with Gray labels. */
  private static double qam(int bits, DoubleUnaryOperator decay) {
    int side = 1 << bits / 2;
    double sum = 0;
    for (int weight = 1; weight < side; weight *= 2) {
      for (int i = 0; i < side - side / weight / 2; i++) {
        int sign = i * weight / side % 2 == 0 ? 1 : -1;
        int count = weight - (2 * i * weight + side) / (2 * side);
        double x = 1.5 * (2 * i + 1) * (2 * i + 1) / (side * side - 1);
        sum += sign * count * 2 * wedge(Math.PI / 2, x, decay);
      }
    }
    return sum * 2 / (side * bits);
  }

  @Test
  void aFrameKeepsItsGainInBlockFading() throws IOException {
    // Of 1024 fast gains some are always deep. One gain is under 7 dB in 15% of the frames.
    String link = "--model float --frames 100 --ebn0 15 --set channel.modulation=qpsk";
    sim("uncoded", link + " --set channel.fading=per-symbol");
    assertThat(last("fer")).isGreaterThan(0.95);
    sim("uncoded", link + " --set channel.fading=per-frame");
    assertThat(last("fer")).isBetween(0.04, 0.3);
  }

  @Test
  void mimoTurboGainsFromItsOuterLoop() throws IOException {
    String run = "--model fixed --frames 12 --ebn0 5.5";
    sim("mimo-turbo", run);
    double looped = last("ber");
    String eightTurboIterations = ",decoder1,decoder2".repeat(8);
    sim(
        "mimo-turbo",
        run
            + " --set system.iterations=1 --set system.order=[detector"
            + eightTurboIterations
            + "]");
    assertThat(last("ber")).isGreaterThan(0.02).isGreaterThan(10 * looped);
  }

  @Test
  void esn0NamesTheSamePointsAndIsStated() throws IOException {
    String link = "--set channel.modulation=qam16 --frames 50 ";
    sim("uncoded", link + "--ebn0 7.9794,11.9794");
    String chartByEbn0 = Files.readString(out.resolve("ber.svg"));
    String byEbn0 = Files.readString(out.resolve("ber.csv"));

    // 10 log10(4) is 6.0206.
    Outcome outcome = sim("uncoded", link + "--esn0 14:4:18");

    assertThat(out.resolve("ber.csv")).hasContent(byEbn0);
    assertThat(outcome.out())
        .contains("Eb/N0 + 6.021 dB", "as Es/N0, float needs 16.")
        .containsPattern("(?m)^Es/N0 +model.*\n +14 +float");
    assertThat(json().get("command").asText()).contains("--esn0 14,18");
    assertThat(last("esn0_db")).isEqualTo(18);
    assertThat(Files.readString(out.resolve("ber.svg")).equals(chartByEbn0)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "--esn0 3 --ebn0 3, --ebn0 and --esn0 say the same thing",
    "--esn0 3:4, --esn0: write a range as FROM:STEP:TO",
    "--esn0 101, --esn0: Eb/N0 must be from -50 to 100 dB"
  })
  void aBadEsn0IsRefused(String options, String reason) {
    Outcome outcome = attempt("uncoded", options);
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(reason);
  }

  private Outcome attempt(String design, String options) {
    List<Object> words = new ArrayList<>(List.of("sim", "../designs/" + design + ".tfx"));
    words.addAll(List.of("--out", out));
    words.addAll(List.of(options.split(" ")));
    return Outcome.of(words.toArray());
  }

  private Outcome sim(String design, String options) {
    Outcome outcome = attempt(design, options);
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    return outcome;
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out.resolve("result.json").toFile());
  }

  private double last(String column) throws IOException {
    JsonNode points = json().get("points");
    return points.get(points.size() - 1).get(column).asDouble();
  }
}
