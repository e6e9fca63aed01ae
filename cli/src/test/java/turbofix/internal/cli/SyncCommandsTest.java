package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Turbo synchronisation, as a user runs it. */
class SyncCommandsTest {
  /** The known answers have the levels 1 and 3, and turbofix has symbols of unit energy. */
  private static final double LEVEL = Math.sqrt(10);

  private static final String SMALL =
      "--set system.frame=60 --set system.iterations=2 --set code.feedback=7 --set code.forward=5"
          + " --set sync.burst=5 --set sync.acquisition=1";

  @TempDir Path out;

  /** Worked out with NumPy from equations (16), (18c), (22) and (25) of Noels et al. */
  static Stream<JsonNode> knownAnswers() throws IOException {
    Path file = Path.of("src/test/resources/sync/known-answers.jsonl");
    return new ObjectMapper()
        .readerFor(JsonNode.class).<JsonNode>readValues(file.toFile()).readAll().stream();
  }

  @ParameterizedTest(name = "row {index}")
  @MethodSource("knownAnswers")
  void theFloatBlocksGiveTheKnownEstimates(JsonNode row) throws IOException {
    int symbols = row.get("samples").size();
    double[] grid = numbers(row.get("frequency_grid"), 1);
    String design =
        "--set puncture.pattern=[[1],[1],[0]] --set system.frame=%s --set sync.estimate=%s"
            .formatted(
                2 * symbols,
                grid.length == 1
                    ? "[phase,gain]"
                    : "[phase,gain,frequency] --set sync.grid_points=%s --set sync.grid_step=%s"
                        .formatted(grid.length, grid[1] - grid[0]));

    run(design, "mapper", Map.of("prior", numbers(row.get("posterior_llr"), 1)));
    double[] soft = read("mapper", "soft");
    double[] variance = read("mapper", "variance");
    assertThat(soft).containsExactly(numbers(row.get("soft_symbols"), 1 / LEVEL), within(1e-9));
    double[] energies = new double[symbols];
    Arrays.setAll(
        energies, k -> 10 * (variance[k] + Math.pow(Math.hypot(soft[2 * k], soft[2 * k + 1]), 2)));
    assertThat(energies).containsExactly(numbers(row.get("soft_energies"), 1), within(1e-9));

    double[] samples = numbers(row.get("samples"), 1 / LEVEL);
    run(design, "sync_sums", Map.of("sample", samples, "soft", soft, "variance", variance));
    double[] sums = read("sync_sums", "sum");
    double[] last = Arrays.copyOfRange(sums, sums.length - 2 * grid.length, sums.length);
    double[] energy = {read("sync_sums", "energy")[symbols - 1]};
    Map<String, double[]> inputs = new HashMap<>(Map.of("sum", last, "energy", energy));
    inputs.put("phase", new double[1]);
    if (grid.length > 1) {
      inputs.put("frequency", new double[1]);
    }
    run(design, "synchronizer", inputs);

    assertThat(2 * Math.PI * read("synchronizer", "new_phase")[0])
        .isCloseTo(row.get("phase").asDouble(), within(1e-9));
    assertThat(read("synchronizer", "new_gain")[0])
        .isCloseTo(row.get("gain").asDouble(), within(1e-9));
    if (grid.length > 1) {
      assertThat(read("synchronizer", "new_frequency")[0])
          .isCloseTo(row.get("frequency").asDouble(), within(1e-12));
    }
  }

  @Test
  void threadsAndShardsThatCutBurstsWriteTheSameTables() throws IOException {
    String run = SMALL + " --set sync.estimate=[phase,gain] --model fixed --ebn0 7 --frames 43";
    succeed("sim", "one", run + " --threads 1");
    succeed("sim", "two", run + " --threads 2");
    IntStream.of(3, 1, 2).forEach(it -> succeed("sim", "farm", run + " --shard " + it + "/3"));
    assertThat(Outcome.of("merge", out.resolve("farm"), "--out", out.resolve("merged")).exitCode())
        .isZero();

    for (String table : List.of("ber.csv", "measures.csv")) {
      assertThat(out.resolve("two").resolve(table))
          .hasSameTextualContentAs(out.resolve("one").resolve(table));
      assertThat(out.resolve("merged").resolve(table))
          .hasSameTextualContentAs(out.resolve("one").resolve(table));
    }
    assertThat(out.resolve("one/measures.csv")).content().contains("phase", "gain", "false_lock");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sim | --set sync.estimate=[gain] | must name phase too",
        "sim | --set sync.estimate=[phase,delay] | delay",
        "sim | --set system.code=viterbi | gives the posteriors of the code bits",
        "sim | --set sync.gain=3 | sync.gain must be from 0.5 to 2",
        "sim | --set sync.grid_points=5 | sync.grid_points has no effect",
        "sim | --set sync.estimate=[phase,frequency] --set sync.grid_points=4 | must be odd",
        "sim | --set sync.estimate=[phase,frequency] --set sync.grid_step=0.1 | lower sync.grid_step",
        "sim | --set sync.estimate=[phase,frequency] --set sync.grid_step=1e-9 | rounds to 0",
        "sim | --set system.users=2 | takes one user",
        "exit | --ebn0 6 | has no EXIT chart"
      })
  void whatCannotWorkIsRefusedWithTheReason(String command, String options, String reason) {
    Outcome outcome = Outcome.ofStudy(command, "turbo-sync", out, options);

    assertThat(outcome.err()).contains(reason).doesNotContain("\tat ");
    assertThat(outcome.exitCode()).isEqualTo(2);
  }

  private void succeed(String command, String folder, String options) {
    Outcome outcome = Outcome.ofStudy(command, "turbo-sync", out.resolve(folder), options);
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
  }

  private void run(String design, String block, Map<String, double[]> inputs) throws IOException {
    StringBuilder options = new StringBuilder(design + " --model float --block " + block);
    for (Map.Entry<String, double[]> input : inputs.entrySet()) {
      Path file = out.resolve(input.getKey() + ".txt");
      Files.write(file, Arrays.stream(input.getValue()).mapToObj(Double::toString).toList());
      options.append(" --in ").append(input.getKey()).append('=').append(file);
    }
    succeed("run", block, options.toString());
  }

  private double[] read(String block, String signal) throws IOException {
    return Csv.read(out.resolve(Path.of(block, "run", block, signal + ".csv"))).rows().stream()
        .flatMap(row -> row.stream())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** Complex numbers give their two parts in turn. */
  private static double[] numbers(JsonNode list, double scale) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (JsonNode item : list) {
      (item.isArray() ? item : List.of(item)).forEach(it -> all.add(scale * it.asDouble()));
    }
    return all.build().toArray();
  }
}
