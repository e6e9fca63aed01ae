package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TheoryCommandTest {
  private static final double PERCENT = 1e-7;

  @TempDir Path out;

  @Test
  void efficienciesAreThoseOfLiAndPoor() throws IOException {
    for (JsonNode known : knownAnswers("efficiency")) {
      theory(
          "cdma-estimated",
          -10 * Math.log10(2 * known.get("noise_variance").asDouble()),
          "system.code=uncoded",
          "signature.length=" + Math.round(8 / known.get("load").asDouble()),
          "signature.error=" + known.get("error_variance"),
          "signature.estimator=" + known.get("estimator").asText(),
          "signature.compensate=" + known.get("compensated"));

      String detector = known.get("detector").asText();
      expect("efficiency", detector, known.get("efficiency").asDouble());
      expect("ber", detector, known.get("ber").asDouble());
    }
  }

  @Test
  void nakagamiRatesAreThoseOfYangAndHanzo() throws IOException {
    for (JsonNode known : knownAnswers("nakagami-ber")) {
      theory(
          "st-spreading",
          known.get("ebn0_db").asDouble(),
          "sts.antennas=" + known.get("antennas"),
          "sts.paths=" + known.get("paths"),
          "sts.users=" + known.get("users"),
          "sts.chips=" + known.get("spreading_gain"),
          "sts.decay=" + known.get("decay"),
          "sts.nakagami=" + known.get("m"),
          "sts.normalize=" + (known.get("omega1").asDouble() != 1));

      expect("path_sinr", "nakagami", known.get("gamma_c").asDouble());
      expect("ber", "nakagami", known.get("ber").asDouble());
    }
  }

  @Test
  void boundsAreCramerAndRaos() throws IOException {
    double degrees = Math.pow(180 / Math.PI, 2);
    for (JsonNode known : knownAnswers("sync-bounds")) {
      double db = known.get("ebn0_db").asDouble();
      theory("turbo-sync", db, "sync.estimate=[phase,gain]");
      expect("phase_mse", "cramer-rao", degrees * known.get("phase_variance").asDouble());
      expect("gain_mse", "cramer-rao", known.get("relative_gain_variance").asDouble());

      theory("turbo-sync", db, "sync.estimate=[phase,frequency]");
      double joint = known.get("joint_phase_variance_at_first_symbol").asDouble();
      expect("phase_mse", "cramer-rao", degrees * joint);
      expect("frequency_mse", "cramer-rao", known.get("frequency_variance").asDouble());
    }

    // The textbook's 1 / (8 pi^2 xi N Es/N0), with a raised cosine's mean square bandwidth xi.
    theory("turbo-sync", 0, "sync.estimate=[phase,timing]", "sync.roll_off=0.5");
    double xi = 1.0 / 12 + 0.25 * (0.25 - 2 / (Math.PI * Math.PI));
    expect("timing_mse", "cramer-rao", 1 / (8 * Math.PI * Math.PI * xi * 500 * 3));
  }

  @Test
  void uncodedRatesAreTheTextbooks() throws IOException {
    theory("uncoded", 10);
    expect("ber", "uncoded", tail(Math.sqrt(20)));
    theory("uncoded", 30, "channel.type=rayleigh");
    expect("ber", "uncoded", (1 - Math.sqrt(1000.0 / 1001)) / 2);
    theory("uncoded", 10, "channel.modulation=qpsk", "channel.fading=per-frame");
    expect("ber", "uncoded", (1 - Math.sqrt(10.0 / 11)) / 2);

    theory("uncoded", 0, "channel.modulation=qam16");
    double d = Math.sqrt(0.8);
    expect("ber", "uncoded", (3 * tail(d) + 2 * tail(3 * d) - tail(5 * d)) / 4);
    theory("uncoded", 0, "channel.modulation=qam64", "system.frame=600");
    d = Math.sqrt(2.0 / 7);
    double sum = 7 * tail(d) + 6 * tail(3 * d) - tail(5 * d) + tail(9 * d) - tail(13 * d);
    expect("ber", "uncoded", sum / 12);

    // In Gray 8-PSK two bits see a line, and the third the product of two at right angles.
    theory("uncoded", 0, "channel.modulation=psk8", "system.frame=600");
    double near = tail(Math.sqrt(6) * Math.sin(Math.PI / 8));
    double far = tail(Math.sqrt(6) * Math.cos(Math.PI / 8));
    expect("ber", "uncoded", 2 * (near + far - near * far) / 3);

    theory("uncoded", 0, "system.users=2", "channel.amplitudes=[1,2]", "count.users=1");
    expect("ber", "single-user", tail(Math.sqrt(8)));
  }

  /** With no error in a bit, the loop ends where (42) does for q = 1. */
  @Test
  void aLoopStartsAtTheMmseDetectorAndEndsAtPerfectFeedback() throws IOException {
    theory("cdma-estimated", 10, "system.frame=32", "system.iterations=2", "code.end=truncated");
    double noise = 3 / 20.0;
    double perfect = noise / (noise * 1.1 + 0.5 * 0.1);

    expect("efficiency", "perfect-feedback", perfect);
    List<Double> turbo = values("efficiency", "turbo");
    expect("efficiency", "mmse", turbo.get(0));
    assertThat(turbo.get(1)).isBetween(0.99 * perfect, perfect * (1 + PERCENT));
  }

  @Test
  void aDesignWithNoTheoryIsToldSo() {
    Outcome outcome = Outcome.ofStudy("theory", "convolutional", out, "--ebn0 3");

    assertThat(outcome.exitCode()).isEqualTo(ExitCodes.BAD_INPUT);
    assertThat(outcome.err()).contains("no closed form or large-system result applies");
    assertThat(out.resolve("theory.csv")).doesNotExist();
  }

  private void theory(String design, double ebn0Db, String... overrides) {
    StringBuilder options = new StringBuilder("--ebn0 " + ebn0Db);
    List.of(overrides).forEach(it -> options.append(" --set ").append(it));
    Outcome outcome = Outcome.ofStudy("theory", design, out, options.toString());
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
  }

  private void expect(String quantity, String prediction, double value) throws IOException {
    assertThat(values(quantity, prediction).get(0)).isCloseTo(value, withinPercentage(PERCENT));
  }

  private List<Double> values(String quantity, String prediction) throws IOException {
    return Csv.read(out.resolve("theory.csv")).rows().stream()
        .filter(row -> row.get("quantity").equals(quantity))
        .filter(row -> row.get("prediction").equals(prediction))
        .map(row -> Double.valueOf(row.get("value")))
        .toList();
  }

  private static double tail(double x) {
    return NormalDistribution.of(0, 1).survivalProbability(x);
  }

  private static List<JsonNode> knownAnswers(String name) throws IOException {
    try (InputStream in = Outcome.class.getResourceAsStream("/theory/" + name + ".jsonl")) {
      return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(in).readAll();
    }
  }
}
