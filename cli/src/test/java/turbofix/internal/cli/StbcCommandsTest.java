package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DRAKE's blocks in {@code run}, on one step whose results are worked out by hand. */
class StbcCommandsTest {
  @TempDir Path out;

  private void run(String block, String model, String settings, Map<String, String> inputs)
      throws IOException {
    StringBuilder options = new StringBuilder(settings);
    options.append(" --radix real --block %s --model %s".formatted(block, model));
    options.append(" --in frames=" + Files.writeString(out.resolve("frames.hex"), "1\n1 0 0 1\n"));
    for (Map.Entry<String, String> input : inputs.entrySet()) {
      Path file = Files.writeString(out.resolve(input.getKey() + ".txt"), input.getValue());
      options.append(" --in " + input.getKey() + "=" + file);
    }
    Outcome outcome = Outcome.ofStudy("run", "stbc-cdma-k4-drake", out, options.toString());
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
  }

  private double[] output(String signal) throws IOException {
    String row = Files.readAllLines(out.resolve("run/" + signal + ".csv")).get(1);
    return Stream.of(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** One interferer with b = 1/2 and v = 1/2 gives d = 1/2, m = 3/4 and v d = 1/4. */
  @ParameterizedTest
  @CsvSource({"float", "fixed"})
  void theDetectorLeavesAUsersPathsTogether(String model) throws IOException {
    run(
        "detector",
        model,
        "--set system.users=2 --set stbc.transmit=1 --set stbc.paths=2",
        Map.of(
            "input", "2 0  3 0  1 1",
            "matrix", "2  1 0  0 1   3  1 0   4",
            "soft", "0.5 0  0 0  0 0",
            "variance", "0.5 0 0"));
    assertThat(output("detector/statistic"))
        .containsExactly(new double[] {2.25, 0, 1, 1.75}, within(1e-12));
    assertThat(output("detector/precision"))
        .containsExactly(new double[] {2.75, 1, -0.25, 3.75}, within(1e-12));
  }

  /** With P = [2, 1; 1, 4] and x = (1, -i), u = P x, and each path's u over its P must be x. */
  @ParameterizedTest
  @CsvSource({"float", "fixed"})
  void theDecorrelatorSeparatesThePaths(String model) throws IOException {
    run(
        "decorrelator",
        model,
        "--set stbc.paths=2",
        Map.of("input", "2 -1  1 -4", "matrix", "2  1 0   4"));
    assertThat(output("decorrelator/precision"))
        .containsExactly(new double[] {1.75, 3.5}, within(1e-12));
    assertThat(output("decorrelator/statistic"))
        .containsExactly(new double[] {1.75, 0, 0, -3.5}, within(1e-12));
  }

  /** t = (1, i/2), z = (1 + i/2, -1 + i/4) and v = (1/2, 1/4), so x = (7/8, 5/4). */
  @ParameterizedTest
  @CsvSource({"float", "fixed"})
  void theRakeDecodesAlamoutisCode(String model) throws IOException {
    run(
        "rake",
        model,
        "--set stbc.paths=1 --set decoder.llr=s(8,2)",
        Map.of("statistic", "2 1  -4 1", "precision", "2 4", "tap", "1 0  0 0.5", "share", "1"));
    assertThat(output("rake/extrinsic")).containsExactly(new double[] {7, 20}, within(1e-12));
  }
}
