package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.api.Block;
import turbofix.api.Design;
import turbofix.api.ErrorRates;
import turbofix.api.FloatOutputs;
import turbofix.api.Inputs;
import turbofix.api.Interleavers;
import turbofix.api.Outputs;
import turbofix.api.Port;
import turbofix.api.Simulation;
import turbofix.api.TestVector;

/** The public API gives what the commands give. */
class JavaApiTest {
  @TempDir Path out;

  /** A new kind of block is tested here as soon as a golden's design has it. */
  static List<Path> designs() throws IOException {
    try (Stream<Path> files = Files.list(GoldenCase.design(""))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("designs")
  void vectorsAreThoseOfTheCommand(Path file) throws IOException {
    Design design = Design.load(file);
    // Naming the blocks spares the whole receiver's vectors.
    List<String> names =
        Stream.concat(design.blockNames().stream(), Stream.of("transmitter")).toList();
    String only = names.stream().map(it -> " --block " + it).collect(Collectors.joining());
    command("vectors", file, "--format csv --ebn0 2 --seed 9 --frames 2" + only);
    JsonNode manifest = json("vectors/manifest.json");

    assertThat(manifest.get("blocks")).hasSameSizeAs(names);
    for (String name : names) {
      Block block = design.newBlock(name);
      List<TestVector> vectors = twoFrames(block);
      vectors.addAll(block.cornerVectors(9));
      JsonNode frames = manifest.get("blocks").get(name).get("frames");
      assertThat(vectors)
          .map(TestVector::description)
          .isEqualTo(frames.findValuesAsText("description"));
      for (Port port : block.inputs()) {
        assertWords(name, port.name(), vectors, it -> it.inputs().get(port.name()));
      }
      for (Port port : block.outputs()) {
        assertWords(name, port.name(), vectors, it -> it.expected().get(port.name()));
      }
      vectors.forEach(it -> assertThat(block.run(it.inputs())).isEqualTo(it.expected()));
    }
  }

  @Test
  void boundaryVectorsAreThoseOfTheCommand() throws IOException {
    Path file = GoldenCase.design("lte.tfx");
    command(
        "vectors",
        file,
        "--format csv --ebn0 2 --seed 9 --frames 2 --block decoder1 --stimuli boundaries");
    Block block = Design.load(file).newBlock("decoder1");
    List<TestVector> vectors = twoFrames(block);
    vectors.addAll(block.boundaryVectors(9));

    assertThat(vectors).anyMatch(it -> it.description().startsWith("boundary: "));
    assertWords("decoder1", "llr", vectors, it -> it.inputs().get("llr"));
    assertWords("decoder1", "data_extrinsic", vectors, it -> it.expected().get("data_extrinsic"));
  }

  @Test
  void fullBoundaryVectorsHaveOneLength() {
    Design design = Design.load(GoldenCase.design("mud.tfx"));
    for (Block block : List.of(design.newBlock("decoder"), design.newReceiver())) {
      Port port = block.inputs().get(0);

      assertThat(block.fullBoundaryVectors(9))
          .anyMatch(it -> it.description().startsWith("boundary: "))
          .allMatch(it -> it.inputs().get(port.name()).length == port.length())
          .allMatch(it -> block.run(it.inputs()).equals(it.expected()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mud", "lte", "mud-pccc", "viterbi", "uncoded", "mimo", "drake", "wnra"})
  void theReceiversVectorsAreThoseOfTheCommand(String name) throws IOException {
    Path file = GoldenCase.design(name + ".tfx");
    command("vectors", file, "--format csv --ebn0 2 --seed 9 --frames 2 --stimuli noise");
    Block receiver = Design.load(file).newReceiver();
    List<TestVector> vectors = twoFrames(receiver);

    for (Port port : receiver.inputs()) {
      assertWords("receiver", port.name(), vectors, it -> it.inputs().get(port.name()));
    }
    assertWords("receiver", "data", vectors, it -> it.sent().orElseThrow());
    assertWords("receiver", "decisions", vectors, it -> it.expected().get("decisions"));
    assertThat(vectors)
        .map(it -> it.expected().iterations().orElseThrow())
        .isEqualTo(
            json("vectors/manifest.json")
                .at("/receiver/iterations")
                .valueStream()
                .map(JsonNode::asDouble)
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"mud", "lte"})
  void samplesRunAsInTheCommand(String name) throws IOException {
    Path file = GoldenCase.design(name + ".tfx");
    Design design = Design.load(file);
    int length = design.newReceiver().port("input").length();
    double[] samples = new Random(3).doubles(length, -3, 3).toArray();
    Path in = write("samples.txt", Arrays.stream(samples).boxed());

    command("run", file, "--ebn0 2.5 --format csv --in " + in);
    Inputs inputs = design.quantize(samples, 2.5);
    Outputs fixed = design.newReceiver().run(inputs);
    for (String port : inputs.ports()) {
      assertThat(inputs.get(port)).isEqualTo(words("run/receiver/" + port));
    }
    for (String port : List.of("posterior", "decisions")) {
      assertThat(fixed.get(port)).isEqualTo(words("run/receiver/" + port));
    }

    command("run", file, "--ebn0 2.5 --model float --in " + in);
    assertReals(design.runFloat(samples, 2.5), "receiver");
  }

  @ParameterizedTest
  @CsvSource({
    "lte, decoder2",
    "lte, receiver",
    "viterbi, viterbi",
    "mimo, detector",
    "gstbc, demapper",
    "drake, receiver",
    "wnra, decoder"
  })
  void theFloatModelRunsOnIntegersAsInTheCommand(String name, String blockName) throws IOException {
    Path file = GoldenCase.design(name + ".tfx");
    Block block = Design.load(file).newBlock(blockName);
    Inputs inputs = block.noiseVectors(1, 4, 0).get(0).inputs();
    StringBuilder options = new StringBuilder("--model float --radix decimal --block " + blockName);
    for (String port : inputs.ports()) {
      Path in = write(port + ".txt", Arrays.stream(inputs.get(port)).boxed());
      options.append(" --in ").append(port).append('=').append(in);
    }

    command("run", file, options.toString());

    assertReals(block.runFloat(inputs), blockName);
  }

  @Test
  void countsAreThoseOfSim() throws IOException {
    Path file = GoldenCase.design("lte.tfx");
    Simulation fixed = Design.load(file).simulation().withSeed(6).withThreads(3);
    for (String model : List.of("fixed", "float")) {
      command("sim", file, "--ebn0 3 --seed 6 --frame-errors 12 --max-frames 500 --model " + model);
      ErrorRates rates =
          (model.equals("fixed") ? fixed : fixed.withFloatModel()).runUntil(3, 12, 500);

      List<CSVRecord> rows = Csv.read(out.resolve("ber.csv")).rows();
      assertThat(rates.iterations()).containsExactly(1.0, 2.0, 2.5).hasSameSizeAs(rows);
      for (CSVRecord row : rows) {
        double iteration = Double.parseDouble(row.get("iteration"));
        assertThat(row.toMap())
            .containsEntry("frames", "" + rates.frames())
            .containsEntry("bits", "" + rates.bits(iteration).trials())
            .containsEntry("bit_errors", "" + rates.bits(iteration).errors())
            .containsEntry("codeword_errors", "" + rates.codewords(iteration).errors());
        assertThat(rates.bits(iteration).low())
            .isCloseTo(Double.parseDouble(row.get("ber_low")), withinPercentage(0.1));
        assertThat(rates.codewords(iteration).high())
            .isCloseTo(Double.parseDouble(row.get("fer_high")), withinPercentage(0.1));
      }
      assertThat(json("result.json").at("/failed_frames/0/frames").valueStream())
          .map(JsonNode::asLong)
          .isEqualTo(rates.failedFrames());
    }
  }

  @Test
  void permutationsAreThoseOfTheCommand() {
    String printed = Outcome.of("interleaver", "s-random", 99, "--seed", 4, "--user", 2).out();

    assertThat(Interleavers.permutation("s-random", 99, 2, Map.of("seed", "4")))
        .isEqualTo(printed.lines().mapToInt(Integer::parseInt).toArray());
  }

  private static List<TestVector> twoFrames(Block block) {
    List<TestVector> vectors = new ArrayList<>(block.noiseVectors(2, 9, 0));
    vectors.addAll(block.noiseVectors(2, 9, 1));
    return vectors;
  }

  private void command(String name, Path design, String options) {
    new GoldenCase(name, List.of(name)).run(out, (Object[]) (design + " " + options).split(" "));
  }

  private Path write(String name, Stream<?> values) throws IOException {
    return Files.writeString(
        out.resolve(name), values.map(it -> it + "\n").collect(Collectors.joining()));
  }

  private JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(out.resolve(file).toFile());
  }

  private void assertWords(
      String block, String signal, List<TestVector> vectors, Function<TestVector, int[]> words)
      throws IOException {
    assertThat(vectors.stream().map(words).flatMapToInt(Arrays::stream).toArray())
        .as(block + "." + signal)
        .isEqualTo(words("vectors/" + block + "/" + signal));
  }

  private void assertReals(FloatOutputs outputs, String block) throws IOException {
    assertThat(outputs.ports()).isNotEmpty();
    for (String port : outputs.ports()) {
      // Adding zero turns -0.0 into 0.0, as the files do.
      assertThat(Arrays.stream(outputs.get(port)).map(it -> it + 0.0).toArray())
          .as(port)
          .isEqualTo(cells("run/" + block + "/" + port).mapToDouble(Double::parseDouble).toArray());
    }
  }

  private int[] words(String signal) throws IOException {
    return cells(signal).mapToInt(Integer::parseInt).toArray();
  }

  private Stream<String> cells(String signal) throws IOException {
    return Files.readAllLines(out.resolve(signal + ".csv")).stream()
        .skip(1)
        .flatMap(row -> Stream.of(row.split(",")));
  }
}
