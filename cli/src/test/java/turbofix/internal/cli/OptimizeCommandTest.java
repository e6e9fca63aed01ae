package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;

@Tag("kernels")
class OptimizeCommandTest {
  private static final String VITERBI =
      """
      system { receiver = viterbi; frame = 200 }
      code.forward = [7, 5]
      decoder.llr = s(9,4)
      """;

  @TempDir private Path folder;

  @Test
  void theWinnerIsCheaperAndHoldsOnYetOtherFrames() throws IOException {
    // The usual budget leaves a margin of 0.2 dB, which is too coarse to confirm few bits.
    Outcome outcome = optimize(VITERBI, "--max-loss 0.3", 1600);

    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    JsonNode json = json("optimize.json");
    assertThat(json.at("/winner/bound_db").asDouble())
        .isGreaterThan(json.at("/winner/loss_db_high").asDouble())
        .isLessThanOrEqualTo(0.3);
    assertThat(json.at("/winner/area_ge").asLong()).isLessThan(json.get("given_area_ge").asLong());
    // Eight levels are well known to cost a Viterbi decoder about a quarter of a dB.
    assertThat(json.at("/winner/changes/decoder.llr").asText()).matches("s\\([34],.*");
    assertThat(Files.readAllLines(out().resolve("optimize-trials.csv")))
        .hasSize(1 + json.get("trials").asInt());
    assertThat(out().resolve("optimize-pareto.svg")).content().contains("<svg");
    assertThat(out().resolve("optimize.html")).content().contains("The cheapest design found");

    Path moved = Files.move(out().resolve("optimized.tfx"), folder.resolve("moved.tfx"));
    Outcome.of("sim", moved, "--out", out(), "--seed", 99, "--target-ber", 0.01, "--frames", 1000);
    assertThat(json("result.json").get("loss_db").asDouble()).isBetween(0.05, 0.3);
  }

  @Test
  void threadsChangeNothingAndPinsHold() throws IOException {
    String options = "--max-loss 0.3 --pin viterbi.traceback=40 --pin quantizer --threads ";
    optimize(VITERBI, options + 1);
    String trials = Files.readString(out().resolve("optimize-trials.csv"));

    assertThat(optimize(VITERBI, options + 3).exitCode()).isZero();

    assertThat(out().resolve("optimize-trials.csv")).hasContent(trials);
    assertThat(trials).contains("decoder.llr").doesNotContain("quantizer", "traceback");
    assertThat(DesignFile.load(out().resolve("optimized.tfx"), List.of()).settings())
        .containsEntry("viterbi.traceback", "40");
  }

  @Test
  void withNothingInTheBudgetItShowsTheNearestAndLeavesNoDesign() throws IOException {
    Files.createDirectories(out());
    Files.writeString(out().resolve("optimized.tfx"), "// of an earlier run");

    Outcome outcome = optimize(VITERBI, "--max-loss 0.1 --pin decoder.llr=s(2,-1)");

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.out()).contains("No design could be confirmed", "The nearest loses");
    assertThat(out().resolve("optimized.tfx")).doesNotExist();
    assertThat(json("optimize.json").get("winner").isNull()).isTrue();
    assertThat(json("optimize.json").at("/nearest/loss_db_low").asDouble()).isGreaterThan(0.1);
  }

  @Test
  void theWinnerKeepsTheExactFloatThatItWasMeasuredAgainst() throws IOException {
    String design =
        """
        system { receiver = convolutional; frame = 64 }
        code { feedback = 1; forward = [7, 5] }
        float.algorithm = max-log-map
        """;
    Outcome outcome = optimize(design, "--max-loss 1 --pin decoder --pin quantizer");

    assertThat(outcome.out()).contains("map (exact)").doesNotContain("not exact");
    assertThat(DesignFile.load(out().resolve("optimized.tfx"), List.of()).settings())
        .containsEntry("float.algorithm", "map");
  }

  /** One engine with today's ports takes over 3 cycles a bit to load a frame alone. */
  @Test
  void aThroughputIsMetByEnginesAndPortsAndJudgedAgainstTheGivenIterations() throws IOException {
    String design =
        """
        system { receiver = pccc; frame = 128; iterations = 3 }
        code { feedback = 7; forward = 5 }
        interleaver.type = qpp
        decoder { window = 8; window_start = previous }
        """;
    String pins =
        Stream.of(
                "llr",
                "extrinsic",
                "posterior",
                "metric",
                "branch",
                "max_star",
                "scale",
                "window",
                "window_start")
            .map(it -> " --pin decoder." + it)
            .collect(Collectors.joining());

    Outcome outcome =
        optimize(
            design, "--max-loss 1 --cost luts --throughput 40 --clock 100 --pin quantizer" + pins);

    assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isZero();
    assertThat(outcome.out()).contains("LUTs", "Mbit/s");
    LoadedDesign winner = DesignFile.load(out().resolve("optimized.tfx"), List.of());
    assertThat(128 * 100.0 / ReceiverView.of(winner.design()).sustainedCycles())
        .isBetween(40.0, 80.0);
  }

  @Test
  void aLimitThatNoDesignKeepsToIsNamed() throws IOException {
    String design = VITERBI.replace("frame = 200", "frame = 20000");

    Outcome outcome =
        optimize(
            design,
            "--max-loss 1 --max-block-ram 0 --pin decoder --pin viterbi --pin quantizer",
            100);

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.out())
        .containsPattern("No design keeps to the limits: the nearest takes \\d+ block RAMs");
  }

  @ParameterizedTest
  @CsvSource({
    "--max-loss 0, --max-loss must be from",
    "--max-loss NaN, --max-loss must be from",
    "--max-loss 0.1 --time-limit 0, --time-limit must be at least 1",
    "--max-loss 0.1 --throughput 10, --throughput and --clock go together",
    "--max-loss 0.1 --throughput 900 --clock 100, the fastest core that the search can make",
    "--max-loss 0.1 --max-dsp -1, --max-dsp must be 0 or more",
    "--max-loss 0.1 --cost power, is none of gates",
    "--max-loss 0.1 --pin decoder.window, --pin decoder.window: this design uses no such",
    "--max-loss 0.1 --pin decoder --uniform, --uniform needs a format that is not pinned",
  })
  void badOptionsAreNamed(String options, String message) throws IOException {
    Outcome outcome = optimize(VITERBI, options);

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  void itNeverWritesOverItsOwnInput() throws IOException {
    Path design = Files.writeString(folder.resolve("optimized.tfx"), VITERBI);

    assertThat(Outcome.of("optimize", design, "--max-loss", 1, "--out", folder).exitCode())
        .isEqualTo(2);
    assertThat(design).hasContent(VITERBI);
  }

  private Outcome optimize(String design, String options) throws IOException {
    return optimize(design, options, 400);
  }

  private Outcome optimize(String design, String options, int budget) throws IOException {
    Path file = Files.writeString(folder.resolve("a design.tfx"), design);
    Stream<Object> fixed =
        Stream.of("optimize", file, "--out", out(), "--target-ber", 0.01, "--budget", budget);
    return Outcome.of(Stream.concat(fixed, Stream.of(options.split(" "))).toArray());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private JsonNode json(String name) throws IOException {
    return new ObjectMapper().readTree(out().resolve(name).toFile());
  }
}
