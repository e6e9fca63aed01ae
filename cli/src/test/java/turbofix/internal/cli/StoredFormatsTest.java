package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static turbofix.internal.cli.Samples.copy;
import static turbofix.internal.cli.Samples.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Today's writers keep the shape of the committed samples, and today's readers open them. The first
 * samples carry the release number 0.0.0, so a reader that minds the release fails here.
 */
class StoredFormatsTest {
  private static final Path VECTORS = Samples.FOLDER.resolve("vectors").resolve("vectors");
  private static final String CHECKPOINT = "sim.checkpoint";
  private static final GoldenCase SIM = sim("checkpoint", "mud.tfx");

  @TempDir Path out;

  static List<GoldenCase> cases() throws IOException {
    return GoldenCase.read("samples.txt");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void theWriterKeepsTheSamplesShape(GoldenCase golden) throws IOException {
    golden.run(out);
    Samples.assertShapeOf(golden.name(), out);
  }

  @Test
  void aCheckpointIsWrittenAsItsSample() throws IOException {
    runUntilTheResultsFail(SIM);

    Samples.assertShapeOf(SIM.name(), out);
    assertThat(json(out.resolve(CHECKPOINT)).get("steps")).isEqualTo(storedSteps(SIM));
  }

  /** The WNRA receiver has gained a setting since its sample was written. */
  @ParameterizedTest
  @CsvSource({"checkpoint, mud.tfx", "checkpoint-wnra, wnra.tfx"})
  void aRunGoesOnFromTheSampleCheckpoint(String sample, String design) throws IOException {
    GoldenCase sim = sim(sample, design);
    copy(Samples.FOLDER.resolve(sample), out);

    // A step that was not recognised would be run again, and saved under a new name.
    runUntilTheResultsFail(sim, "--resume");
    assertThat(json(out.resolve(CHECKPOINT)).get("steps")).isEqualTo(storedSteps(sim));

    assertThat(sim.run(out, "--resume").err()).contains("resuming");
    assertCountsOfAnUnbrokenRun(sim);
  }

  @Test
  void theSampleShardsMerge() throws IOException {
    succeed(
        "merge",
        Samples.FOLDER.resolve("shard-1"),
        Samples.FOLDER.resolve("shard-2"),
        "--out",
        out);

    assertCountsOfAnUnbrokenRun(SIM);
  }

  @Test
  void theSampleManifestRepeatsAndComparesItsVectors() throws IOException {
    List<Object> again = new ArrayList<>(List.of("vectors", VECTORS.resolve("design.tfx")));
    json(VECTORS.resolve("manifest.json")).get("arguments").forEach(it -> again.add(it.asText()));
    again.addAll(List.of("--out", out));
    succeed(again.toArray());
    for (String block : List.of("decoder", "encoder", "receiver", "core")) {
      Path dumps = out.resolve("vectors").resolve(block);
      assertThat(succeed("compare", VECTORS, dumps, "--block", block).out()).contains("PASS");
    }

    again.addAll(List.of("--block", "decoder", "--replay", 0));
    succeed(again.toArray());
    List<String> replayed = Files.readAllLines(out.resolve("vectors/decoder/alpha.hex"));
    assertThat(Files.readAllLines(VECTORS.resolve("decoder/alpha.hex")))
        .startsWith(replayed.toArray(String[]::new));
  }

  @Test
  void theSampleLedgerLetsItsFilesBeReplaced() throws IOException {
    copy(Samples.FOLDER.resolve("vectors"), out);

    succeed("vectors", VECTORS.resolve("design.tfx"), "--seed", 4, "--out", out);

    assertThat(out.resolve("vectors/decoder/alpha.hex")).doesNotExist();
  }

  @Test
  void theSampleResultsFailedFramesStillFail() throws IOException {
    Path design = GoldenCase.design("convolutional.tfx");
    Path result = Samples.FOLDER.resolve("sim/result.json");

    succeed("vectors", design, "--failed", result, "--ebn0", 4.5, "--frames", 1, "--out", out);

    assertThat(Files.readString(out.resolve("vectors/receiver/decisions.hex")))
        .isNotEqualTo(Files.readString(out.resolve("vectors/receiver/data.hex")));
  }

  @Test
  void theSampleBindingPasses() {
    Outcome outcome =
        succeed(
            "regress",
            Samples.FOLDER.resolve("binding/bound.tfx"),
            "--sim",
            "icarus",
            "--out",
            out);

    assertThat(outcome.out()).contains("own_encoder", "PASS");
  }

  /** In a command, @ is the folder that holds the changed copy of the sample. */
  @ParameterizedTest
  @CsvSource({
    "vectors, vectors/design.tfx, describe @/vectors/design.tfx",
    "vectors, vectors/manifest.json, compare @ @/vectors/decoder --block decoder",
    "vectors, .turbofix-generated, vectors @/vectors/design.tfx --out @",
    "sim, result.json, vectors convolutional.tfx --failed @/result.json --out @",
    "checkpoint, sim.checkpoint, sim mud.tfx --resume --out @",
    "shard-1, shard-1-of-2/sim.shard, merge @ --out @"
  })
  void aNewerVersionIsRefused(String sample, String file, String command) throws IOException {
    copy(Samples.FOLDER.resolve(sample), out);
    String newer = Files.readString(out.resolve(file)).replaceFirst("(version\\W+)1\\b", "$12");
    Files.writeString(out.resolve(file), newer);

    Outcome outcome =
        Outcome.of(
            Stream.of(command.split(" "))
                .map(
                    it ->
                        it.matches("\\w+\\.tfx")
                            ? GoldenCase.design(it)
                            : it.replace("@", "" + out))
                .toArray());

    assertThat(outcome.err())
        .containsPattern("newer|later|upgrade")
        .contains(Path.of(file).getFileName().toString());
    assertThat(outcome.exitCode()).isEqualTo(ExitCodes.BAD_INPUT);
    assertThat(out.resolve(file)).hasContent(newer);
  }

  /** Leaves a checkpoint with all the counts. */
  private void runUntilTheResultsFail(GoldenCase sim, Object... options) throws IOException {
    Path inTheWay = Files.createDirectories(out.resolve("ber.csv").resolve("in-the-way"));
    assertThat(sim.attempt(out, options).err()).contains("once that is mended");
    Files.delete(inTheWay);
    Files.delete(inTheWay.getParent());
  }

  private void assertCountsOfAnUnbrokenRun(GoldenCase sim) throws IOException {
    sim.run(out.resolve("unbroken"));
    assertThat(out.resolve("ber.csv")).hasSameTextualContentAs(out.resolve("unbroken/ber.csv"));
  }

  private static GoldenCase sim(String sample, String design) {
    String command = "sim " + design + " --ebn0 0,3 --frames 40 --seed 5 --model fixed";
    return new GoldenCase(sample, List.of(command.split(" ")));
  }

  private static JsonNode storedSteps(GoldenCase sim) throws IOException {
    return json(Samples.FOLDER.resolve(sim.name()).resolve(CHECKPOINT)).required("steps");
  }

  private static Outcome succeed(Object... arguments) {
    Outcome outcome = Outcome.of(arguments);
    assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isZero();
    return outcome;
  }
}
