package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.Graph;

/** The equalisers' float blocks give the known answers, each through {@code run}. */
class EqualizerAnswersTest {
  private static final double TOLERANCE = 1e-9;

  @TempDir Path out;

  static Stream<JsonNode> cases(String name) throws IOException {
    Path file = Path.of("src/test/resources/equalizers", name + ".jsonl");
    return new ObjectMapper()
        .readerFor(JsonNode.class).<JsonNode>readValues(Files.readString(file)).readAll().stream();
  }

  static Stream<JsonNode> bcjr() throws IOException {
    return cases("bcjr");
  }

  static Stream<JsonNode> graph() throws IOException {
    return cases("graph");
  }

  static Stream<JsonNode> extendedWindow() throws IOException {
    return cases("extended-window");
  }

  @ParameterizedTest
  @MethodSource
  void bcjr(JsonNode known) throws IOException {
    for (String algorithm : List.of("map", "max-log-map")) {
      Receiver receiver = told(known, "equalizer.type=bcjr", "float.algorithm=" + algorithm);
      for (Activation run : receiver.design.netlist().activations()) {
        receiver.run(run);
      }
      String answer = algorithm.equals("map") ? "extrinsic_llr" : "extrinsic_llr_max_log";
      assertClose(receiver.extrinsics(), numbers(known.get(answer)));
    }
  }

  @ParameterizedTest
  @MethodSource
  void graph(JsonNode known) throws IOException {
    for (String nodes : List.of("exact", "cancelling")) {
      String iterations = "system.iterations=" + known.get("iterations");
      Receiver receiver =
          told(known, "equalizer.type=graph", "equalizer.nodes=" + nodes, iterations);
      // A design with no decoder has no priors to hand out ahead of its first iteration.
      receiver.run(receiver.runOf("symbol_node"));
      for (Stage stage : receiver.design.netlist().stages()) {
        for (Activation run : stage.activations()) {
          receiver.run(run);
        }
      }
      String answer = nodes.equals("exact") ? "app_extrinsic_llr" : "canceller_extrinsic_llr";
      assertClose(receiver.extrinsics(), numbers(known.get(answer)));
    }
  }

  @ParameterizedTest
  @MethodSource
  void extendedWindow(JsonNode known) throws IOException {
    for (String residual : List.of("hard", "soft")) {
      Receiver receiver = estimated(known, "extended-window", residual);
      int samples = known.get("samples").size();
      double[] totals = receiver.input("tap_selector", "total");
      assertClose(
          DoubleStream.of(totals).map(it -> it / samples).toArray(),
          numbers(known.get("correlations")));
      assertClose(receiver.input("noise_meter", "delay"), numbers(known.get("delay")));
      assertClose(receiver.input("isi_metric", "channel"), numbers(known.get("taps")));
      double variance = receiver.input("noise_inverter", "noise")[0] / 2;
      String answer = residual.equals("hard") ? "noise_variance" : "noise_variance_soft";
      assertThat(variance).isCloseTo(known.get(answer).asDouble(), within(TOLERANCE));
    }
    double[] simplified = estimated(known, "simplified", "hard").input("isi_metric", "channel");
    assertClose(simplified, numbers(known.get("simplified_taps")));
  }

  private Receiver estimated(JsonNode known, String estimator, String residual) throws IOException {
    Receiver receiver =
        new Receiver(
            List.of(
                "system.frame=" + known.get("soft_symbols").size(),
                "isi.taps=" + Collections.nCopies(known.get("memory").asInt() + 1, 1),
                "equalizer.estimator=" + estimator,
                "equalizer.residual=" + residual),
            new double[0]);
    receiver.write(receiver.design.netlist().input(), numbers(known.get("samples")));
    double[] soft = Arrays.copyOf(numbers(known.get("soft_symbols")), known.get("samples").size());
    receiver.write(receiver.runOf("bcjr_output").outputs().get("soft"), soft);
    for (String block : List.of("tap_correlator", "tap_selector", "noise_meter")) {
      receiver.run(receiver.runOf(block));
    }
    return receiver;
  }

  /** With Rayleigh gains, a design takes any complex ones on its paths. */
  private Receiver told(JsonNode known, String... more) {
    List<Integer> paths = new ArrayList<>();
    DoubleStream.Builder gains = DoubleStream.builder();
    for (JsonNode tap : known.get("taps")) {
      boolean present = DoubleStream.of(numbers(tap)).anyMatch(it -> it != 0);
      paths.add(present ? 1 : 0);
      DoubleStream.of(numbers(tap)).filter(it -> present).forEach(gains);
    }
    List<String> settings = new ArrayList<>(List.of(more));
    settings.addAll(
        List.of(
            "system.frame=" + known.get("prior_llr").size(),
            "channel.modulation=" + known.get("modulation").asText(),
            "isi.taps=" + paths,
            "isi.gains=rayleigh",
            "isi.tail=" + known.get("edge").asText().equals("tail")));
    Receiver receiver = new Receiver(settings, numbers(known.get("prior_llr")));
    double noise = known.get("n0").asDouble();
    Map<String, double[]> values =
        Map.of(
            "sample",
            numbers(known.get("samples")),
            "channel",
            gains.build().toArray(),
            "noise",
            new double[] {noise},
            "inverse_noise",
            new double[] {1 / noise});
    receiver
        .design
        .netlist()
        .inlets()
        .forEach(it -> receiver.write(it.port(), values.get(it.name())));
    return receiver;
  }

  private static double[] numbers(JsonNode node) {
    DoubleStream.Builder all = DoubleStream.builder();
    node.forEach(it -> DoubleStream.of(numbers(it)).forEach(all));
    return node.isNumber() ? new double[] {node.asDouble()} : all.build().toArray();
  }

  private static void assertClose(double[] actual, double[] expected) {
    assertThat(actual).containsExactly(expected, within(TOLERANCE));
  }

  /** An uncoded design's memory, between whose ports each block runs as a command. */
  private final class Receiver {
    private final String text;
    private final Design design;
    private final double[] memory;
    private final double[] priors;

    Receiver(List<String> settings, double[] priors) {
      text = "system { code = uncoded; medium = isi }\n" + String.join("\n", settings);
      design = DesignFile.parse("case", text, List.of()).design();
      memory = new double[design.netlist().memorySize()];
      this.priors = priors;
    }

    Activation runOf(String block) {
      return design.netlist().activations().stream()
          .filter(it -> it.block().equals(block))
          .findFirst()
          .orElseThrow();
    }

    double[] input(String block, String port) {
      return read(runOf(block).inputs().get(port).addresses());
    }

    double[] extrinsics() {
      return read(design.netlist().stages().get(0).decisions());
    }

    private double[] read(int[] addresses) {
      return IntStream.of(addresses).mapToDouble(at -> memory[at]).toArray();
    }

    void write(Port port, double[] values) {
      assertThat(values).hasSameSizeAs(port.addresses());
      IntStream.range(0, values.length).forEach(at -> memory[port.addresses()[at]] = values[at]);
    }

    void run(Activation activation) throws IOException {
      StepRun run = (StepRun) activation;
      Graph graph = run.step().graph();
      Graph.Pin first = graph.outputs().get(0);
      int steps = run.port(first.name()).addresses().length / first.count();
      List<Object> words =
          new ArrayList<>(List.of("run", Files.writeString(out.resolve("case.tfx"), text)));
      words.addAll(
          List.of("--block", run.block(), "--model", "float", "--radix", "real", "--out", out));
      for (Graph.Pin pin : graph.inputs()) {
        double[] given =
            pin.name().equals("prior")
                ? priors(run, steps, pin.count())
                : read(run.port(pin.name()).addresses());
        List<String> lines =
            IntStream.range(0, steps * pin.count())
                .mapToObj(at -> Double.toString(given[at % given.length]))
                .toList();
        words.addAll(
            List.of(
                "--in", pin.name() + "=" + Files.write(out.resolve(pin.name() + ".txt"), lines)));
      }
      Outcome outcome = Outcome.of(words.toArray());
      assertThat(outcome.exitCode()).as(outcome.err()).isZero();
      for (Graph.Pin pin : graph.outputs()) {
        Csv table = Csv.read(out.resolve("run").resolve(run.block()).resolve(pin.name() + ".csv"));
        write(
            run.port(pin.name()),
            table.rows().stream()
                .flatMap(it -> it.stream())
                .mapToDouble(Double::parseDouble)
                .toArray());
      }
    }

    private double[] priors(StepRun run, int steps, int bits) {
      double[] padded = Arrays.copyOf(priors, steps * bits);
      boolean reversed = run.block().equals("bcjr_backward");
      return IntStream.range(0, padded.length)
          .mapToDouble(at -> padded[reversed ? (steps - 1 - at / bits) * bits + at % bits : at])
          .toArray();
    }
  }
}
