package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Senol's estimators in {@code run} and {@code theory}, against NumPy's values. */
class KlAnswersTest {
  @TempDir Path out;

  static List<JsonNode> estimates() throws IOException {
    return Answers.of("kl/estimates");
  }

  /** The gains of the data tones outnumber the taps, and so fix them. */
  @ParameterizedTest(name = "row {index}")
  @MethodSource("estimates")
  void theFloatBlocksGiveTheKnownTaps(JsonNode row) throws IOException {
    Map<String, String> answers =
        Map.of(
            "batch",
            "taps_kl",
            "truncated kl.rank=" + row.get("rank"),
            "taps_truncated",
            "ml",
            "taps_ml",
            "exact",
            "taps_exact_mmse",
            "sequential kl.design_snr=" + Math.round(-decibels(row)),
            "taps_exact_mmse");
    for (Map.Entry<String, String> answer : answers.entrySet()) {
      assertThat(estimate(row, answer.getKey()))
          .as(answer.getKey())
          .containsExactly(gains(row, Answers.numbers(row.get(answer.getValue()))), within(1e-9));
    }
  }

  private static double decibels(JsonNode row) {
    return 10 * Math.log10(row.get("n0").asDouble());
  }

  private double[] estimate(JsonNode row, String estimator) throws IOException {
    int data = row.get("tones").asInt() - row.get("received").size();
    String options =
        Answers.set(
            "ofdm.tones=%s kl.spacing=%s system.frame=%s %s kl.estimator=%s"
                .formatted(row.get("tones"), row.get("spacing"), 2 * data, powers(row), estimator));
    // The paper's (4) takes its pilots' symbols off, and leaves those of turbofix, which are 1.
    double[] pilots = Answers.numbers(row.get("pilot_symbols"));
    double[] received = Answers.numbers(row.get("received"));
    double[] observed = new double[pilots.length];
    for (int at = 0; at < pilots.length; at += 2) {
      observed[at] = pilots[at] * received[at] + pilots[at + 1] * received[at + 1];
      observed[at + 1] = pilots[at] * received[at + 1] - pilots[at + 1] * received[at];
    }
    boolean sequential = estimator.startsWith("sequential");
    double[] totals =
        Answers.run(
            out,
            "kl-ofdm",
            options,
            sequential ? "kl_sequential" : "kl_analysis",
            Map.of("observation", observed),
            "coefficient");
    int count = 2 * totals.length / pilots.length;
    double[] last = Arrays.copyOfRange(totals, totals.length - count, totals.length);
    double[] weighed =
        sequential || estimator.equals("ml")
            ? last
            : Answers.run(
                out,
                "kl-ofdm",
                options,
                "kl_weights",
                Map.of("coefficient", last, "noise_db", new double[] {decibels(row)}),
                "weighed");
    double[] again =
        IntStream.range(0, data * count).mapToDouble(it -> weighed[it % count]).toArray();
    return Answers.run(
        out, "kl-ofdm", options, "kl_synthesis", Map.of("coefficient", again), "gain");
  }

  private static String powers(JsonNode row) {
    if (row.has("tap_powers")) {
      return "ofdm.powers=" + row.get("tap_powers");
    }
    String matrix = row.get("tap_covariance").toString();
    String pair = "\\[([^\\[\\],]+),([^\\[\\],]+)]";
    return "ofdm.powers=%s ofdm.imaginary=%s"
        .formatted(matrix.replaceAll(pair, "$1"), matrix.replaceAll(pair, "$2"));
  }

  private static double[] gains(JsonNode row, double[] taps) {
    int tones = row.get("tones").asInt();
    DoubleStream.Builder gains = DoubleStream.builder();
    for (int tone = 0; tone < tones; tone++) {
      double re = 0;
      double im = 0;
      for (int at = 0; at < taps.length; at += 2) {
        double angle = -Math.PI * tone * at / tones;
        re += taps[at] * Math.cos(angle) - taps[at + 1] * Math.sin(angle);
        im += taps[at] * Math.sin(angle) + taps[at + 1] * Math.cos(angle);
      }
      if (tone % row.get("spacing").asInt() != 0) {
        gains.add(re).add(im);
      }
    }
    return gains.build().toArray();
  }

  @Test
  void theoryGivesTheKnownErrors() throws IOException {
    for (JsonNode row : Answers.of("kl/errors")) {
      int bits = 2 * (1024 - row.get("pilots").asInt());
      String pilots =
          "kl.spacing=%s kl.pilots=%s system.frame=%s"
              .formatted(row.get("spacing"), row.get("pilots"), bits);
      Answers.succeed(
          "theory", "kl-ofdm", out, Answers.set(pilots) + " --esn0 " + row.get("snr_db"));
      Map<String, String> names =
          Map.of(
              "cramer-rao",
              "mse_equation_31",
              "estimator",
              "mse_of_kl_estimator",
              "mmse",
              "mse_of_exact_mmse");
      for (Map.Entry<String, String> name : names.entrySet()) {
        // An operating point is rounded to a millionth of a dB, which is 2.3e-5 percent.
        assertThat(Answers.predicted(out, "tap_error", name.getKey()).get(0))
            .isCloseTo(row.get(name.getValue()).asDouble(), withinPercentage(2.3e-5));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kl-ofdm | kl.pilots=0 | the estimator needs pilots",
        "kl-ofdm | kl.spacing=1 | no tone for data",
        "kl-ofdm | kl.rank=3 | kl.rank has no effect",
        "kl-ofdm | kl.estimator=sequential kl.design_snr=actual | must be a number",
        "kl-ofdm | ofdm.powers=[[1,2],[2,1]] | not positive semidefinite",
        "kl-ofdm | ofdm.powers=[[1,0.1],[0,1]] | symmetric",
        "kl-ofdm | ofdm.powers=[0,0] | add up to a positive number",
        "kl-ofdm | ofdm.delays=[0,1] | 2 values for 40 taps",
        "kl-ofdm | ofdm.tones=32 | below ofdm.tones",
        "kl-ofdm | system.users=2 | takes one codeword",
        "mimo-flat | kl.estimator=exact | mimo.ofdm = true",
        "mimo-gstbc | kl.estimator=exact system.input=filtered | starts from samples",
        "em-cdma | em.pilots=0 | with no pilots",
        "em-cdma | em.pilots=14 | no room for data",
        "em-cdma | em.packets=20 | a window would span 282 symbols",
        "em-cdma | system.users=7 channel.correlation=0 | at most 6 users",
        "em-cdma | channel.correlation=1 | too much alike",
        "em-cdma | system.frame=100000 | too many to fade together",
        "em-alamouti | channel.modulation=qam16 | equal energy",
        "em-alamouti | em.doppler=0.5 | from 0 to 0.25",
        "em-alamouti | ofdm.taps=2 | em.ofdm"
      })
  void whatCannotWorkIsRefusedWithTheReason(String design, String overrides, String reason) {
    Outcome outcome = Outcome.ofStudy("theory", design, out, Answers.set(overrides) + " --ebn0 3");
    assertThat(outcome.err()).contains(reason).doesNotContain("\tat ");
    assertThat(outcome.exitCode()).isEqualTo(2);
  }
}
