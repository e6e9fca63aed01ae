package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands on designs that have parts in float, or send no bits. */
class FloatPartsCommandTest {
  @TempDir Path out;

  static List<JsonNode> energies() throws IOException {
    return Answers.of("theory/energy");
  }

  private double predicted(String settings, double db, String quantity, String scheme)
      throws IOException {
    Answers.succeed("theory", "carrier-sensing", out, "--ebn0 " + db + " " + Answers.set(settings));
    return Answers.predicted(out, quantity, scheme).get(0);
  }

  @ParameterizedTest(name = "row {index}")
  @MethodSource("energies")
  void theoryGivesTheKnownEnergies(JsonNode row) throws IOException {
    String scheme = row.get("scheme").asText();
    String settings =
        "sensors.transmitters=%s sensors.bandwidth=%s sensors.slot=%s sensors.sending=%s sensors.measuring=%s "
                .formatted(
                    row.get("transmitters"),
                    row.get("bandwidth_hz"),
                    row.get("slot_s"),
                    row.get("transmit_w"),
                    row.get("measurement_j"))
            + (scheme.equals("tdma")
                ? "sensors.access=tdma"
                : "sensors.radius=0 sensors.mean=" + row.get("mean_sensors"));

    for (String quantity : List.of("bits_per_slot", "joules_per_slot", "bits_per_joule")) {
      assertThat(predicted(settings, row.get("snr_db").asDouble(), quantity, scheme))
          .isCloseTo(row.get(quantity).asDouble(), withinPercentage(1e-6));
    }
  }

  private double efficiency(double sensors, int transmitters, String scheme) throws IOException {
    return predicted(
        "sensors.radius=0 sensors.mean=%s sensors.transmitters=%s".formatted(sensors, transmitters),
        3,
        "bits_per_joule",
        scheme);
  }

  /** A separate evaluation has the peak at 87 sensors, and the crossings at 3781 and 2104. */
  @Test
  void theoryHasThePeakAndTheCrossings() throws IOException {
    assertThat(efficiency(87, 1, "opportunistic"))
        .isGreaterThan(efficiency(86, 1, "opportunistic"))
        .isGreaterThan(efficiency(88, 1, "opportunistic"));
    for (int side : new int[] {-1, 1}) {
      assertThat(
              side
                  * (efficiency(3781 + side, 2, "opportunistic")
                      - efficiency(3781 + side, 1, "opportunistic")))
          .isPositive();
      assertThat(
              side
                  * (efficiency(2104 + side, 1, "tdma")
                      - efficiency(2104 + side, 1, "opportunistic")))
          .isPositive();
    }
  }

  @Test
  void aSweepAtOneSnrGivesWhatSimGives() throws IOException {
    Answers.succeed(
        "sweep",
        "carrier-sensing",
        out,
        "--ebn0 3 --budget 100 --set sensors.slots=5 --vary sensors.mean=20,50,-1");
    Answers.succeed(
        "sim",
        "carrier-sensing",
        out,
        "--ebn0 3 --frames 100 --set sensors.slots=5 --set sensors.mean=50");

    assertThat(Csv.read(out.resolve("rates.csv")).rows().get(1).get("value"))
        .isEqualTo(Csv.read(out.resolve("measures.csv")).rows().get(0).get("value"));
    assertThat(out.resolve("rates.json")).content().contains("sensors.mean=-1 is refused");
    assertThat(out.resolve("rates-bits_per_joule.svg")).exists();
    assertThat(out.resolve("ber.csv")).doesNotExist();
  }

  @Test
  void theBitTruePartsAreGeneratedAndTheOthersNamed() {
    Outcome outcome = Answers.succeed("generate", "differential-em", out, "--set system.frame=8");

    assertThat(outcome.err()).contains("seed has no bit-true form (it sorts", "no whole receiver");
    assertThat(out.resolve("rtl/tfx_branch_gains.v")).exists();
    assertThat(out.resolve("rtl/tfx_receiver.v")).doesNotExist();
    assertThat(Outcome.of("describe", Outcome.design("differential-em")).out())
        .contains("Part seed\n  float only", "Area of the generated blocks");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "generate | particle-mud | --force | it draws at random",
        "generate | carrier-sensing | --force | network has no bit-true form",
        "generate | multiple-descriptions | --skeleton detector | it draws at random",
        "regress | blind-long-code | --block receiver | so there is no whole receiver",
        "vectors | direction-finding | --block finder | its search branches",
        "sim | direction-finding | --frames 3 | give its SNR with --ebn0",
        "sim | direction-finding | --ebn0 3 --target-ber 0.1 | sends no bits",
        "sweep | direction-finding | --vary array.grid=20,40 | sweep --ebn0",
        "optimize | direction-finding | --max-loss 0.1 | sends no bits",
        "flow | direction-finding | --force | sends no bits",
        "sweep | cdma4 | --ebn0 1,2 --vary decoder.window=16,32 | takes one value",
        "sim | differential-em | --set system.code=convolutional | hard decisions",
        "sim | multiple-descriptions | --set system.frame=100 | multiple of 3",
        "sim | multiple-descriptions | --set descriptions.levels=20 | whole diagonals",
        "sim | blind-long-code | --set long_code.antennas=2 | more antennas than users",
        "sim | blind-long-code | --set long_code.record=20 | the statistics need",
        "sim | direction-finding | --ebn0 3 --set array.elements=2 --set array.picks=2 | more elements than sources"
      })
  void whatCannotWorkIsRefusedWithItsReason(
      String command, String design, String options, String reason) {
    Outcome outcome = Outcome.ofStudy(command, design, out, options);

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(reason);
  }
}
