package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Known answers, and the commands that are held to them. */
final class Answers {
  private Answers() {}

  /** The cases of a file under the tests' resources, one to a line. */
  static List<JsonNode> of(String name) throws IOException {
    Path file = Path.of("src/test/resources", name + ".jsonl");
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(file.toFile())
        .readAll();
  }

  /** All numbers of a list, at any depth, so a complex number gives its two parts in turn. */
  static double[] numbers(JsonNode value) {
    DoubleStream.Builder all = DoubleStream.builder();
    value.forEach(item -> Arrays.stream(numbers(item)).forEach(all));
    return value.isArray() ? all.build().toArray() : new double[] {value.asDouble()};
  }

  /** Turns overrides, which are parted by spaces, into options. */
  static String set(String overrides) {
    return ("--set " + overrides).replaceAll(" (?=\\S+=)(?<!--set )", " --set ");
  }

  /** Runs one block of a ready design in float, and returns one of its outputs. */
  static double[] run(
      Path out,
      String design,
      String options,
      String block,
      Map<String, double[]> inputs,
      String output)
      throws IOException {
    StringBuilder all = new StringBuilder(options + " --model float --radix real --block " + block);
    for (Map.Entry<String, double[]> input : inputs.entrySet()) {
      Path file = out.resolve(input.getKey() + ".txt");
      Files.write(file, Arrays.stream(input.getValue()).mapToObj(Double::toString).toList());
      all.append(" --in ").append(input.getKey()).append('=').append(file);
    }
    succeed("run", design, out, all.toString());
    return Csv.read(out.resolve(Path.of("run", block, output + ".csv"))).rows().stream()
        .flatMap(row -> row.stream())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  static Outcome succeed(String command, String design, Path out, String options) {
    Outcome outcome = Outcome.ofStudy(command, design, out, options);
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    return outcome;
  }

  /** The values of one prediction in the theory.csv of a folder. */
  static List<Double> predicted(Path out, String quantity, String prediction) throws IOException {
    return Csv.read(out.resolve("theory.csv")).rows().stream()
        .filter(row -> row.get("quantity").equals(quantity))
        .filter(row -> row.get("prediction").equals(prediction))
        .map(row -> Double.valueOf(row.get("value")))
        .toList();
  }
}
