package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.study.shards.ShardFile;

/** Stored runs, rewritten as an earlier release with fewer settings and options would have them. */
class LaterReleaseTest {
  private static final String RUN = "--ebn0 3,5 --frames 4 --threads 1";
  private static final List<String> NEW = List.of("--model", "--split", "quantizer.gain");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path out;
  @TempDir Path whole;

  @ParameterizedTest
  @CsvSource({
    "--threads 1, ''",
    "--model both --set quantizer.gain=2/2, ''",
    "--model fixed, --model was unset and is now FIXED",
    "--split, --split was unset and is now true",
    "--set quantizer.gain=0.5, quantizer.gain was unset and is now 0.5"
  })
  void whatACheckpointDoesNotKnowMustStandAtItsDefault(String options, String refusal)
      throws IOException {
    leaveEarlierCheckpoint(out.resolve("ber.csv"), RUN);
    Outcome resumed = sim(out, "--ebn0 3,5 --frames 4 --resume " + options);
    if (refusal.isEmpty()) {
      assertThat(resumed.err()).contains("warning: turbofix 0.0.1 began this run");
      sim(whole, RUN);
      assertThat(out.resolve("ber.csv")).hasSameTextualContentAs(whole.resolve("ber.csv"));
    } else {
      assertThat(resumed.err()).contains(refusal);
      assertThat(resumed.exitCode()).isEqualTo(ExitCodes.BAD_INPUT);
    }
  }

  @Test
  void shardsGoOnAndStillFitTogether() throws IOException {
    Path first = out.resolve("shard-1-of-2/sim.shard");
    sim(out, RUN + " --shard 1/2");
    ShardFile it = ShardFile.read(first);
    new ShardFile(it.shard(), earlier(it.run()), it.arguments(), it.designs(), it.counts())
        .write(first);
    leaveEarlierCheckpoint(out.resolve("shard-2-of-2/sim.shard"), RUN + " --shard 2/2");

    assertThat(sim(out, RUN + " --shard 1/2 --resume").out())
        .contains("finished already, by turbofix 0.0.1");
    assertThat(sim(out, RUN + " --shard 2/2 --resume --set quantizer.gain=0.5").err())
        .contains("quantizer.gain was unset and is now 0.5");
    assertThat(sim(out, RUN + " --shard 2/2 --resume").err()).contains("0.0.1 began this run");
    assertThat(Outcome.of("merge", out, "--out", out).err()).contains("from turbofix 0.0.1");
    sim(whole, RUN);
    assertThat(out.resolve("ber.csv")).hasSameTextualContentAs(whole.resolve("ber.csv"));
  }

  /** A folder in the way of a result leaves a run with its checkpoint alone. */
  private void leaveEarlierCheckpoint(Path result, String options) throws IOException {
    Path inTheWay = Files.createDirectories(result.resolve("in-the-way"));
    assertThat(sim(out, options).err()).contains("once that is mended");
    Files.delete(inTheWay);
    Files.delete(result);

    Path file = result.resolveSibling("sim.checkpoint");
    ObjectNode json = (ObjectNode) JSON.readTree(file.toFile());
    Map<String, String> run = earlier(strings(json, "run"));
    byte[] content = (run + "\n" + strings(json, "steps")).getBytes(StandardCharsets.UTF_8);
    run.forEach(json.putObject("run")::put);
    json.put("checksum", UUID.nameUUIDFromBytes(content).toString());
    Files.writeString(file, json.toString());
  }

  private static Map<String, String> earlier(Map<String, String> conditions) {
    Map<String, String> run = new LinkedHashMap<>(conditions);
    NEW.forEach(run::remove);
    run.replace("turbofix", "0.0.1");
    run.replace("the build", "older");
    return run;
  }

  private static Map<String, String> strings(ObjectNode json, String field) {
    Map<String, String> strings = new LinkedHashMap<>();
    json.get(field).properties().forEach(it -> strings.put(it.getKey(), it.getValue().asText()));
    return strings;
  }

  private static Outcome sim(Path folder, String options) {
    return Outcome.ofStudy("sim", "uncoded", folder, options);
  }
}
