package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, real signals. */
@Timeout(600)
@Tag("kernels")
class LongRunTest {
  private static final String RUN = "--ebn0 6,7 --frames 30000 --model fixed";

  @TempDir Path out;
  @TempDir Path elsewhere;
  private final List<Process> children = new ArrayList<>();

  @AfterEach
  void endChildren() {
    children.forEach(Process::destroyForcibly);
  }

  @Test
  void aRunSurvivesCtrlCAndKillAndEndsWithTheSameCounts() throws Exception {
    Path checkpoint = out.resolve("sim.checkpoint");
    Process first = child("true", RUN + " --threads 1");
    awaitChange(checkpoint, "", first);
    assertRefused(RUN + " --resume", "another run is writing to");
    new ProcessBuilder("sh", "-c", "kill -INT " + first.pid()).start().waitFor();
    assertThat(output(first)).contains("(incomplete)", "--resume").doesNotContain("\tat ");
    assertThat(first.waitFor()).isEqualTo(130);
    JsonNode partial = new ObjectMapper().readTree(out.resolve("result.json").toFile());
    assertThat(partial.get("complete").asText()).isEqualTo("false");
    assertThat(partial.at("/points/0/frames").asLong()).isPositive();
    assertThat(out.resolve("report.html")).content().contains("Incomplete");

    assertRefused(RUN, "holds an unfinished run");
    assertRefused(RUN + " --resume --seed 2", "--seed was 1 and is now 2");
    assertRefused(RUN + " --resume --set system.frame=8", "system.frame was 1024 and is now 8");

    String saved = Files.readString(checkpoint);
    Process second = child("true", RUN + " --threads 1 --resume");
    awaitChange(checkpoint, saved, second);
    assertThat(second.destroyForcibly().waitFor()).isEqualTo(137);

    assertThat(sim(out, RUN + " --threads 3 --resume").err()).contains("resuming from");
    assertThat(sim(elsewhere, RUN + " --threads 2").exitCode()).isZero();
    assertThat(results(out)).isEqualTo(results(elsewhere)).doesNotContainKey("sim.checkpoint");
  }

  @Test
  void aFullDiskLeavesTheEarlierResultsAsASet() throws Exception {
    sim(out, "--ebn0 3 --frames 2");
    Map<String, String> earlier = results(out);

    // Eight blocks of 512 bytes hold the checkpoint and ber.csv, but not all that follows.
    Process limited = child("ulimit -f 8", "--ebn0 4 --frames 2");
    assertThat(output(limited))
        .contains("error: cannot write", "File too large", "--resume")
        .doesNotContain("\tat ", "Wrote");
    assertThat(limited.waitFor()).isEqualTo(2);
    assertThat(results(out)).containsAllEntriesOf(earlier).hasSize(earlier.size() + 1);
    assertThat(out).isDirectoryNotContaining("glob:**.part");

    assertThat(sim(out, "--ebn0 4 --frames 2 --resume").exitCode()).isZero();
    assertThat(out.resolve("ber.csv")).content().contains("fixed,4,");
  }

  @Test
  void theTimeLeftIgnoresWhatAResumedRunSkips() {
    TimeLeft left = new TimeLeft();
    assertThat(left.after(Duration.ofSeconds(1), 0.5)).isEmpty();
    assertThat(left.after(Duration.ofSeconds(2), 0.5)).isEmpty();
    assertThat(left.after(Duration.ofSeconds(12), 0.625)).isEqualTo(", about 30 s left");
    assertThat(left.after(Duration.ofSeconds(1812), 0.75)).isEqualTo(", about 60 min left");
  }

  private void assertRefused(String options, String message) {
    Outcome outcome = sim(out, options);
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.exitCode()).isEqualTo(2);
  }

  private static Outcome sim(Path folder, String options) {
    return Outcome.ofStudy("sim", "uncoded", folder, options);
  }

  /**
   * Its model is interpreted, so that no machine ends a run before it is signalled. A background
   * job inherits an ignored SIGINT, which env undoes.
   */
  private Process child(String shellSetup, String options) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", shellSetup + "; exec \"$@\"", "sh"));
    command.addAll(List.of("env", "--default-signal=INT", "LC_ALL=C.UTF-8"));
    command.addAll(
        Outcome.javaCommand(
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-Dturbofix.simd=off",
            "-XX:CompileCommand=exclude,turbofix.internal.model.*::*"));
    command.addAll(List.of("sim", Outcome.design("uncoded").toString(), "--out", out.toString()));
    command.addAll(List.of(options.split(" ")));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    children.add(process);
    return process;
  }

  private static void awaitChange(Path file, String earlier, Process writer) throws Exception {
    while (!Files.exists(file) || Files.readString(file).equals(earlier)) {
      assertThat(writer.isAlive()).as("the run is still going").isTrue();
      Thread.sleep(50);
    }
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  static Map<String, String> results(Path folder) throws IOException {
    Map<String, String> results = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(it -> !it.toFile().isHidden()).toList()) {
        results.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return results;
  }
}
