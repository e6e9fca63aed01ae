package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExitCommandTest {
  @TempDir Path out;

  @Test
  void oneThreadAndTwoWriteTheSameFiles() throws IOException {
    String options = "--set system.frame=1024 --frames 10 --model float --threads ";
    assertThat(exit("lte", options + 1).out()).contains("The float tunnel opens at");
    List<String> first = List.of(read("exit.csv"), read("trajectory.csv"), read("exit.json"));
    exit("lte", options + 2);
    assertThat(List.of(read("exit.csv"), read("trajectory.csv"), read("exit.json")))
        .isEqualTo(first);
    assertThat(read("exit.svg")).contains("<svg");
    assertThat(
            json().get("ebn0_db").asDouble() - json().at("/models/float/threshold_db").asDouble())
        .isBetween(0.375, 0.625);
    String[] tunnel = read("tunnel.csv").lines().toList().get(1).split(",");
    assertThat(Double.parseDouble(tunnel[1]))
        .isEqualTo(json().at("/models/float/threshold_db").asDouble());
  }

  @Test
  void aHybridHasCurvesForEveryBlockInBothModels() throws IOException {
    assertThat(exit("mud-sccc", "--frames 1 --ebn0 -1").out()).contains("predicted never");
    for (String model : List.of("float", "fixed")) {
      assertThat(read("exit.csv"))
          .contains(model + ",-1,detector,", model + ",,inner,", model + ",,outer,");
      assertThat(json().at("/models/" + model + "/threshold_db").asDouble()).isGreaterThan(0);
      assertThat(json().at("/models/" + model + "/measured_iterations").isNull()).isTrue();
    }
    assertThat(out.resolve("exit-inner-code_extrinsic.svg")).exists();
  }

  @Test
  void exchangedPosteriorsGetATrajectoryButNoPrediction() throws IOException {
    Outcome outcome =
        exit("cdma4", "--set system.exchange=posterior --frames 1 --ebn0 5 --model float");
    assertThat(outcome.err()).contains("posteriors are exchanged");
    assertThat(json().at("/models/float/threshold_db").isNull()).isTrue();
    assertThat(json().at("/models/float/measured_iterations").asInt()).isBetween(2, 3);
  }

  @Test
  void aLoopThatNeverDecodesSaysSo() {
    String options = "--set system.exchange=posterior --frames 1 --ebn0 -3 --model float";
    assertThat(exit("cdma4", options).out()).contains("has not decoded at -3 dB after iteration 5");
  }

  @Test
  void aDecoderOfSymbolsHasItsKeptMessagesAsASecondInput() throws IOException {
    Outcome outcome = exit("wnra-gf4", "--set system.users=1 --set wnra.paths=1 --frames 12");
    assertThat(outcome.err()).contains("wnra.q_factor is not 0", "wnra.fading = static");
    assertThat(read("exit.csv")).contains("fixed,,decoder,likelihood.llr,0.3,decoder.repeat,0.6,");
    assertThat(read("tunnel.csv")).contains("float,,3,,");
  }

  @Test
  void aLoneDecoderHasACurveButNoTunnel() throws IOException {
    assertThat(exit("convolutional", "--frames 4 --model float").out()).contains("no tunnel");
    assertThat(read("exit.csv"))
        .contains("float,,decoder,channel.llr,0.5,,,decoder.data_posterior,");
    assertThat(json().get("iterative").asBoolean()).isFalse();
    assertThat(out.resolve("exit.svg")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "viterbi, --seed 1, no soft-in soft-out block",
    "uncoded, --seed 1, no soft-in soft-out block",
    "pccc, --ebn0 0:1:2, takes one value",
    "pccc, --frames 0, at least 1",
    "pccc, --set system.frame=100 --frames 2, at least 41"
  })
  void badInputIsExplained(String design, String options, String message) {
    Outcome outcome = exit(design, options);
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    assertThat(out).isEmptyDirectory();
  }

  private Outcome exit(String design, String options) {
    return Outcome.ofStudy("exit", design, out, options);
  }

  private String read(String name) throws IOException {
    return Files.readString(out.resolve(name));
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(read("exit.json"));
  }
}
