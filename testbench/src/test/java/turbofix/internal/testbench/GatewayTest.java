package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.testbench.vectors.BlockVectors;

/** The Python package and the MATLAB class, against the Java model. */
class GatewayTest {
  private static final Path SCRIPTS = Path.of("src/test/resources/gateway").toAbsolutePath();

  /** Its decoder remembers for each user, and its formats round and overflow in several ways. */
  private static final Kit CDMA =
      Designs.kit(
          "cdma4",
          "system.users=2",
          "system.frame=12",
          "system.iterations=2",
          "decoder.window=4",
          "decoder.window_start=previous",
          "decoder.llr=s(6,2) half-even saturate",
          "decoder.posterior=s(7,1) floor wrap");

  /** It has several frame sizes, and engines that remember although their windows train. */
  private static final Kit LTE =
      Designs.kit(
          "lte",
          "system.frame=56",
          "system.iterations=2",
          "decoder.engines=2",
          "decoder.window=8",
          "decoder.window_start=training");

  @TempDir static Path folder;
  private static Python python;
  private static final Map<String, Map<String, BlockVectors>> VECTORS = new LinkedHashMap<>();

  @BeforeAll
  static void install() throws IOException, InterruptedException {
    VECTORS.put("cdma4", CDMA.generate(folder.resolve("cdma4"), false).vectors());
    VECTORS.put("lte", LTE.generate(folder.resolve("lte"), false).vectors());
    python = new Python(folder.resolve("site"));
    python.install(folder.resolve("cdma4"), folder.resolve("lte"));
  }

  private static Map<String, BlockVectors> blocksOf(String design) {
    return Objects.requireNonNull(VECTORS.get(design));
  }

  private static String wordCounts(String design) {
    return blocksOf(design).entrySet().stream()
        .map(it -> it.getKey() + " " + it.getValue().words() + "\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cdma4", "lte"})
  void pythonGivesEveryVector(String design) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("python", SCRIPTS + "/every_vector.py", "tfx_" + design, design));
    command.addAll(blocksOf(design).keySet());

    assertThat(python.require(folder, command.toArray(String[]::new)))
        .isEqualTo(wordCounts(design));
  }

  @Test
  void pythonRunsBatchesAndRefusesBadInput() throws IOException, InterruptedException {
    DoubleStream eighths = IntStream.range(-700, 700).mapToDouble(it -> it / 8.0);
    DoubleStream odd =
        DoubleStream.of(1e-300, -1e-300, -Double.MIN_VALUE, 1e300, -3e18, Math.nextDown(0.125));
    double[] values = DoubleStream.concat(eighths, odd).toArray();
    List<String> rows = new ArrayList<>();
    for (Field field : CDMA.view("decoder").ports().fields()) {
      DoubleStream.of(values)
          .forEach(it -> rows.add(field.name() + " " + it + " " + field.format().quantize(it)));
    }
    Files.write(folder.resolve("quantized.txt"), rows);

    assertThat(python.require(folder, "python", "-B", SCRIPTS + "/usage.py")).endsWith("\nOK\n");
  }

  @Test
  void pythonIsTidyAndTyped() throws IOException, InterruptedException {
    Path project = folder.resolve("cdma4/python");
    String ruff = "--config=" + Path.of("../config/ruff.toml").toAbsolutePath();
    String examples = Path.of("../examples/cocotb").toAbsolutePath().toString();
    String benchmark = Path.of("../benchmarks/gateway").toAbsolutePath().toString();
    python.require(
        project, "ruff", "check", "--no-cache", ruff, ".", examples, benchmark, SCRIPTS.toString());
    python.require(
        project, "ruff", "format", "--diff", "--no-cache", ruff, ".", examples, SCRIPTS.toString());

    // The example imports its own design's package.
    Examples.copyTo(folder, "qpsk").kit("qpsk/qpsk.tfx").generate(folder.resolve("qpsk"), false);
    String cache = "--cache-dir=" + Path.of("../target/mypy").toAbsolutePath();
    python.require(
        project, "mypy", "--strict", cache, "tfx_cdma4", "../../qpsk/python/tfx_qpsk", examples);
  }

  @Test
  void gatewayCompilesWithoutWarnings() throws IOException, InterruptedException {
    String command =
        "cc -std=c99 -Wall -Wextra -Wconversion -pedantic -fsyntax-only -Ic gateway/*.c";
    assertThat(Program.run(folder.resolve("lte"), "sh", "-c", command))
        .isEqualTo(new Program(0, ""));
  }

  @Test
  void octaveGivesEveryVectorAndRefusesBadInput() throws IOException, InterruptedException {
    String names = "{'" + String.join("', '", blocksOf("cdma4").keySet()) + "'}";
    String script =
        "addpath('%s', 'cdma4/matlab'); tfx_cdma4.build(); every_vector('tfx_cdma4', 'cdma4', %s); usage_of('cdma4')"
            .formatted(SCRIPTS, names);

    assertThat(Program.run(folder, "octave-cli", "--norc", "--no-history", "--eval", script))
        .isEqualTo(new Program(0, wordCounts("cdma4") + "OK\n"));
  }
}
