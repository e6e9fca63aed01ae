package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The adaptive receiver's blocks in {@code run}. */
class AdaptiveCommandsTest {
  /** Zeros pad each case to this shape, in which user 0 has six chips and four symbols. */
  private static final String SHAPE =
      "--set system.code=uncoded --set system.users=5 --set adaptive.length=3"
          + " --set adaptive.feedback=current";

  private static final int CHIPS = 6;
  private static final int USERS = 5;
  private static final int TAPS = CHIPS + USERS - 1;

  @TempDir Path out;

  static Stream<Named<JsonNode>> cases() throws IOException {
    List<Named<JsonNode>> cases = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("src/test/resources/adaptive/filters.jsonl"))) {
      JsonNode row = new ObjectMapper().readTree(line);
      cases.add(Named.of(row.get("id").asText(), row));
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theFloatFiltersGiveTheKnownAnswers(JsonNode row) throws IOException {
    int steps = row.get("reference").size();
    double[][] y = filter(row, steps);
    for (int step = 0; step < steps; step++) {
      assertThat(y[step]).containsExactly(parts(row.get("outputs").get(step)), within(1e-9));
    }
    if (row.has("weights")) {
      assertWeights(row, y, row.get("weights"));
      assertWeights(
          row, filter(row, row.get("training").asInt()), row.get("weights_after_training"));
    } else {
      ArrayNode both = row.get("forward_weights").deepCopy();
      assertWeights(row, y, both.addAll((ArrayNode) row.get("feedback_weights")));
    }
  }

  private static void assertWeights(JsonNode row, double[][] y, JsonNode weights) {
    int chips = row.get("received").get(0).size();
    for (int i = 0; i < weights.size(); i++) {
      double[] conjugate = y[y.length - TAPS + (i < chips ? i : CHIPS + i - chips)];
      assertThat(new double[] {conjugate[0], -conjugate[1]})
          .containsExactly(parts(weights.get(i)), within(1e-9));
    }
  }

  /**
   * User 0's outputs for some of a case's steps. After those, each tap in turn gets a 1 with no
   * reference, which shows the conjugate of its weight.
   */
  private double[][] filter(JsonNode row, int steps) throws IOException {
    boolean nlms = row.has("step_training");
    int parts = row.get("complex").asBoolean() ? 2 : 1;
    int lead = nlms ? TAPS : 0;
    int length = lead + steps + TAPS + lead;
    double[][] received = new double[length][CHIPS * parts];
    double[][] feedback = new double[length][USERS];
    double[][] reference = new double[length][USERS];
    for (int step = 0; step < steps; step++) {
      JsonNode chips = row.get("received").get(step);
      for (int i = 0; i < chips.size(); i++) {
        System.arraycopy(parts(chips.get(i)), 0, received[lead + step], i * parts, parts);
      }
      JsonNode symbols = row.get("feedback").get(step);
      for (int i = 0; i < symbols.size(); i++) {
        feedback[lead + step][1 + i] = symbols.get(i).asDouble();
      }
      reference[lead + step][0] = row.get("reference").get(step).asDouble();
      // A filter must not see its own symbol, though it comes with the others.
      feedback[lead + step][0] = reference[lead + step][0];
    }
    for (int tap = 0; tap < TAPS; tap++) {
      (tap < CHIPS ? received : feedback)
              [lead + steps + tap][tap < CHIPS ? tap * parts : tap - CHIPS + 1] =
          1;
    }
    Map<String, double[][]> inputs =
        new HashMap<>(Map.of("received", received, "feedback", feedback, "reference", reference));
    if (nlms) {
      inputs.put("start", new double[length][USERS * parts]);
    }
    int training = row.get("training").asInt();
    String rule =
        nlms
            ? "training_step=%s --set adaptive.tracking_step=%s --set adaptive.regularizer=%s"
                .formatted(
                    row.get("step_training"), row.get("step_tracking"), row.get("regulariser"))
            : "forgetting=%s --set adaptive.delta=%s"
                .formatted(row.get("lambda"), row.get("delta"));
    String settings =
        "%s --set adaptive.%s --set adaptive.training=%s --set system.frame=%s --set adaptive.carrier=%s"
            .formatted(
                SHAPE, rule, training, steps + TAPS - training, parts == 2 ? "complex" : "real");
    double[][] y = run(nlms ? "nlms" : "rls", "float", settings, inputs, "estimate");
    return Stream.of(y)
        .skip(lead)
        .limit(steps + TAPS)
        .map(it -> new double[] {it[0], parts == 2 ? it[1] : 0})
        .toArray(double[][]::new);
  }

  private static double[] parts(JsonNode value) {
    return value.isArray()
        ? new double[] {value.get(0).asDouble(), value.get(1).asDouble()}
        : new double[] {value.asDouble(), 0};
  }

  /** The manual's example: mu = 3/4 and the variance is 1/16, so the slope is 24. */
  @ParameterizedTest
  @ValueSource(strings = {"float", "fixed"})
  void theSlopeIsTwiceTheGainOverTheVariance(String model) throws IOException {
    double[][] slopes =
        run(
            "reliability",
            model,
            "--set system.code=uncoded --set system.users=1 --set system.frame=2 --set adaptive.training=4",
            Map.of(
                "estimate", new double[][] {{1}, {-0.5}}, "reference", new double[][] {{1}, {-1}}),
            "slope");
    assertThat(slopes[1]).containsExactly(24);
  }

  @Test
  void exitRefusesWithTheReason() {
    Outcome outcome = Outcome.ofStudy("exit", "adaptive-nlms", out, "--set system.frame=10");
    assertThat(outcome.exitCode()).isNotZero();
    assertThat(outcome.err()).contains("no EXIT chart", "learn from a whole frame");
  }

  private double[][] run(
      String block, String model, String settings, Map<String, double[][]> inputs, String output)
      throws IOException {
    StringBuilder options = new StringBuilder(settings);
    options.append(" --radix real --block %s --model %s".formatted(block, model));
    for (Map.Entry<String, double[][]> input : inputs.entrySet()) {
      List<String> lines =
          Stream.of(input.getValue())
              .flatMapToDouble(Arrays::stream)
              .mapToObj(String::valueOf)
              .toList();
      Path file = Files.write(out.resolve(input.getKey() + ".txt"), lines);
      options.append(" --in " + input.getKey() + "=" + file);
    }
    String design = block.equals("rls") ? "adaptive-rls" : "adaptive-nlms";
    Outcome outcome = Outcome.ofStudy("run", design, out, options.toString());
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    return Files.readAllLines(out.resolve("run/%s/%s.csv".formatted(block, output))).stream()
        .skip(1)
        .map(line -> Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }
}
