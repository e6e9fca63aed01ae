package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorsCommandTest {
  private static final String SMALL =
      "--set system.frame=16 --set system.users=2 --set system.iterations=2 ";

  @TempDir Path out;

  private Outcome small(String command, String options) {
    return Outcome.ofStudy(command, "cdma4", out, SMALL + options);
  }

  private static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  @Test
  void framesThatFailedInSimFailInTheVectorsAndCanBeMadeAgain() throws IOException {
    assertThat(small("sim", "--ebn0 2,4 --frames 20 --seed 5").exitCode()).isZero();
    Path result = out.resolve("result.json");
    int failures = 0;
    for (JsonNode list : json(result).get("failed_frames")) {
      failures += list.get("model").asText().equals("fixed") ? list.get("frames").size() : 0;
    }
    assertThat(failures).isBetween(2, 38);
    assertThat(small("vectors", "--stimuli noise --failed " + result).err()).isEmpty();
    List<String> data = Files.readAllLines(out.resolve("vectors/receiver/data.hex"));
    List<String> decisions = Files.readAllLines(out.resolve("vectors/receiver/decisions.hex"));
    assertThat(data).hasSize(32 * failures);
    for (int at = 0; at < data.size(); at += 32) {
      assertThat(decisions.subList(at, at + 32)).isNotEqualTo(data.subList(at, at + 32));
    }

    List<Object> again =
        new ArrayList<>(
            List.of("vectors", out.resolve("vectors/design.tfx"), "--out", out.resolve("again")));
    json(out.resolve("vectors/manifest.json"))
        .get("arguments")
        .forEach(it -> again.add(it.asText()));
    assertThat(Outcome.of(again.toArray()).err()).isEmpty();
    for (String name : List.of("decoder/llr.hex", "core/input.hex", "coverage.csv")) {
      assertThat(out.resolve("again/vectors/" + name))
          .hasSameBinaryContentAs(out.resolve("vectors/" + name));
    }

    String failed = "--frames 1 --block encoder --failed " + result;
    assertThat(small("vectors", failed + " --set decoder.llr=s(4,1)").exitCode()).isZero();
    assertThat(small("vectors", failed + " --set channel.correlation=0.7").err())
        .contains("another link", "differ in channel.correlation");
    assertThat(small("vectors", failed + " --seed 6").err()).contains("has the seed 5");
    assertThat(small("vectors", failed + " --ebn0 3").err()).contains("none at 3");
    Files.writeString(result, "{\"format\": \"turbofix-result\", \"format_version\": 2}");
    assertThat(small("vectors", failed).err()).contains("later turbofix");
  }

  @Test
  void coverageTellsNotExercisedFromImpossible() throws IOException {
    assertThat(small("vectors", "--stimuli noise --block decoder").out())
        .containsPattern("decoder.llr +- +NONE +-");
    assertThat(Files.readAllLines(out.resolve("vectors/coverage.csv")))
        .contains(
            "decoder,llr,saturated-low,0,0,not-exercised",
            "decoder,branch,saturated-low,0,0,cannot-occur");
    small("vectors", "--block decoder");
    long lowest =
        Files.readAllLines(out.resolve("vectors/decoder/llr.hex")).stream()
            .filter("20"::equals)
            .count();
    assertThat(Files.readAllLines(out.resolve("vectors/coverage.csv")))
        .contains("decoder,llr,saturated-low,0," + lowest + ",exercised");
  }

  @ParameterizedTest
  @CsvSource({"cdma4, detector", "cdma4, decoder", "mud-sccc, detector", "lte-5bit, decoder1"})
  void cornerCasesAloneExerciseAllThatCanOccur(String design, String block) throws IOException {
    Outcome.ofStudy(
        "vectors", design, out, "--set system.frame=256 --stimuli corners --block " + block);
    assertThat(out.resolve("vectors/coverage.csv"))
        .content()
        .contains(",exercised")
        .doesNotContain("not-exercised");
  }

  @Test
  void regressChecksOneReplayedFrame() {
    Outcome outcome = small("regress", "--sim icarus --block receiver --replay 7");
    assertThat(outcome.out()).contains("PASS", "1 frames, 16 words");
    assertThat(outcome.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vectors|--trace decoder.gamma|decoder: llr, branch, alpha, beta, sum",
        "vectors|--trace detector --block decoder|there is no 'detector' here",
        "vectors|--replay 3|name it with --block",
        "vectors|--block decoder --replay 999|no frame 999",
        "vectors|--block coder|it has detector, interleaver, decoder, encoder, transmitter, receiver",
        "vectors|--channel-frames x|such as 17 or 17@2.5",
        "vectors|--failed pom.xml|pom.xml:1: this is not JSON",
        "generate|--block decoder|only with --replay",
      })
  void aWrongChoiceSaysWhatIsRight(String command, String options, String message) {
    Outcome outcome = small(command, options);
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    assertThat(out.resolve("vectors")).doesNotExist();
  }
}
