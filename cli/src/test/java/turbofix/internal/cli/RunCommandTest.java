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
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path out;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(out.resolve(name), text);
  }

  private Outcome turbofix(String command, Path design, Object... options) {
    return Outcome.of(
        Stream.concat(Stream.of(command, design, "--out", out), Stream.of(options)).toArray());
  }

  private void succeed(String command, Path design, Object... options) {
    Outcome outcome = turbofix(command, design, options);
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
  }

  private double[] result(String name) throws IOException {
    return Files.readAllLines(out.resolve("run").resolve(name)).stream()
        .skip(1)
        .flatMap(line -> Arrays.stream(line.split(",")))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static List<JsonNode> references(String name) throws IOException {
    Path file = Path.of("../model/src/test/resources/reference", name);
    return JSON.readerFor(JsonNode.class).<JsonNode>readValues(Files.readString(file)).readAll();
  }

  private static double[] vector(JsonNode record, String field) {
    return JSON.convertValue(record.get(field), double[].class);
  }

  private Path column(String name, double[] values) throws IOException {
    return file(
        name, Arrays.stream(values).mapToObj(it -> it + "\n").collect(Collectors.joining()));
  }

  @Test
  void theVectorsColumnsAreFoundInAnyOrderAndALostRowIsNamed() throws IOException {
    Path design = file("short.tfx", "system { receiver = convolutional; frame = 1 }");
    Path swapped = file("a.csv", "code_bit_1,code_bit_0\n0.5,1\n2,3\n4,5\n6,7\n");
    Path damaged = file("b.csv", "code_bit_0,code_bit_1\nabout 1,0.5\n3,2\n5,4\n7,6\n");

    succeed("run", design, "--block", "decoder", "--in", swapped);
    Outcome refused = turbofix("run", design, "--block", "decoder", "--in", damaged);

    assertThat(result("decoder/llr.csv")).containsExactly(1, 0.5, 3, 2, 5, 4, 7, 6);
    assertThat(refused.err()).contains("ends after 6 values", "and 1 more were taken for titles");
  }

  @ParameterizedTest
  @CsvSource({
    "'system { users = 2; frame = 9; iterations = 2 }; decoder { window = 4; window_start = previous }', hex, false",
    "'system { receiver = pccc; frame = 9; iterations = 2.5; stop = unchanged }', mif, true",
    "'system { receiver = viterbi; frame = 9 }', real, false",
    "'system { receiver = convolutional; frame = 9 }', npy, true",
  })
  void theInputsOfAVectorSetGiveItsOutputs(String text, String format, boolean flip)
      throws IOException {
    Path design = file("my design.tfx", text);
    List<Object> export = new ArrayList<>(List.of("--format", format, "--flip-sign=" + flip));
    succeed(
        "vectors",
        design,
        Stream.concat(export.stream(), Stream.of("--frames", 2, "--trace", "all")).toArray());
    Path set = out.resolve("vectors");
    JsonNode manifest = JSON.readTree(set.resolve("manifest.json").toFile());
    List<JsonNode> blocks = new ArrayList<>(List.of(manifest.get("receiver")));
    manifest.get("blocks").forEach(blocks::add);
    for (JsonNode block : blocks) {
      String name = block.at("/files/0/file").asText().split("/", -1)[0];
      List<Object> options = new ArrayList<>(export);
      options.addAll(List.of("--block", name));
      if (format.equals("real")) {
        options.add("--radix=real");
      }
      if (block.has("frame_list")) {
        options.add("--in=frames=" + set.resolve(block.get("frame_list").asText()));
      }
      if (block.findValuesAsText("role").contains("trace")) {
        options.add("--trace=all");
      }
      List<String> results = new ArrayList<>();
      for (JsonNode file : block.get("files")) {
        if (file.get("role").asText().equals("input")) {
          options.add(
              "--in=" + file.get("signal").asText() + "=" + set.resolve(file.get("file").asText()));
        } else if (!file.get("role").asText().equals("sent")) {
          results.add(file.get("file").asText());
        }
      }
      succeed("run", design, options.toArray());
      assertThat(results)
          .isNotEmpty()
          .allSatisfy(
              it ->
                  assertThat(out.resolve("run").resolve(it))
                      .hasSameBinaryContentAs(set.resolve(it)));
    }
  }

  @Test
  void aTracedReceiverGivesTheBlocksVectors() throws IOException {
    Path design = file("d.tfx", "system { users = 2; frame = 9; iterations = 2 }");
    succeed("vectors", design, "--stimuli=noise", "--frames=2", "--ebn0=2", "--trace=all");
    succeed(
        "run",
        design,
        "--in",
        out.resolve("vectors/receiver/input.hex"),
        "--ebn0=2",
        "--trace=all",
        "--format=hex");
    for (String name : List.of("decoder/beta.hex", "decoder/frames.hex", "detector/estimate.hex")) {
      assertThat(out.resolve("run/" + name)).hasSameBinaryContentAs(out.resolve("vectors/" + name));
    }
  }

  @Test
  void theFloatDecoderGivesTheReferenceAnswers() throws IOException {
    assertThat(references("siso-decoder.jsonl"))
        .hasSize(20)
        .allSatisfy(
            frame -> {
              double[][] streams = {vector(frame, "systematic"), vector(frame, "parity")};
              int steps = streams[0].length;
              double[] expected = vector(frame, "extrinsic");
              Path design =
                  file(
                      "d.tfx",
                      "system { receiver = pccc; frame = %s }; code { feedback = %s; forward = %s }; float.algorithm = %s"
                          .formatted(
                              expected.length,
                              frame.get("feedback").asText(),
                              frame.get("forward").asText(),
                              frame.get("metric").asText()));
              Path llr =
                  column(
                      "llr.txt",
                      IntStream.range(0, 2 * steps)
                          .mapToDouble(i -> streams[i % 2][i / 2])
                          .toArray());
              Path prior = column("prior.txt", Arrays.copyOf(vector(frame, "prior"), steps));
              succeed(
                  "run",
                  design,
                  "--block=decoder1",
                  "--model=float",
                  "--radix=real",
                  "--in",
                  llr,
                  "--in",
                  "prior=" + prior);
              assertThat(Arrays.copyOf(result("decoder1/data_extrinsic.csv"), expected.length))
                  .containsExactly(expected, within(1e-6));
            });
  }

  @Test
  void theFloatDetectorGivesTheReferenceAnswers() throws IOException {
    List<JsonNode> all = references("mmse-detector.jsonl");
    assertThat(IntStream.range(0, all.size() / 3).mapToObj(i -> all.get(3 * i)))
        .hasSize(21)
        .allSatisfy(
            step -> {
              Path design =
                  file(
                      "d.tfx",
                      "system { receiver = uncoded; frame = 1; users = %s }; detector.type = soft-mmse; channel { correlation = %s; amplitudes = %s }"
                          .formatted(
                              step.get("prior").size(),
                              step.get("correlation"),
                              step.get("amplitudes")));
              succeed(
                  "run",
                  design,
                  "--block=detector",
                  "--model=float",
                  "--radix=real",
                  "--noise-variance",
                  step.get("noise_variance"),
                  "--in",
                  column("y.txt", vector(step, "matched_filter")),
                  "--in",
                  "prior=" + column("prior.txt", vector(step, "prior")));
              assertThat(result("detector/extrinsic.csv"))
                  .containsExactly(vector(step, "extrinsic"), within(1e-6));
            });
  }

  @Test
  void samplesAreScaledToLlrsInBothModels() throws IOException {
    Path design = file("d.tfx", "system { receiver = uncoded; frame = 2 }");
    Path samples = file("y.csv", "sample\n0.3\n-0.3\n9\n-1e-1\n");
    succeed("run", design, "--in", samples, "--noise-variance=0.5", "--model=float");
    assertThat(result("receiver/posterior.csv"))
        .containsExactly(new double[] {1.2, -1.2, 36, -0.4}, within(1e-9));
    Outcome fixed = turbofix("run", design, "--in", samples, "--noise-variance=0.5");
    assertThat(fixed.err()).contains("1 samples overflowed");
    assertThat(result("receiver/posterior.csv")).containsExactly(1, -1.25, 7.75, -0.5);
    assertThat(result("receiver/decisions.csv")).containsExactly(0, 1, 0, 1);
    succeed("run", design, "--in", samples, "--clip", "--flip-sign");
    assertThat(result("receiver/decisions.csv")).containsExactly(1, 0, 1, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.5 1 2|--radix=real|y.txt:3: the file ends after 3 values, with 1 of the 2",
        "0.5 NaN|--radix=real|y.txt:2",
        "0.5 8|--radix=real|y.txt:2: '8' is out of range",
        "1 40|--radix=decimal|y.txt:2: '40' is out of range",
        "1 2|--clip|give --radix real or --radix decimal",
        "1 2|--block=decoder|no block 'decoder'; it has receiver",
        "1 2|--in=prior=x|no input 'prior'",
        "1 2|--noise-variance=-1|must be positive",
        "#none|--radix=real|no values",
      })
  void badInputIsNamedAndWritesNothing(String values, String option, String message)
      throws IOException {
    Path design = file("d.tfx", "system { receiver = uncoded; frame = 2 }");
    Outcome outcome =
        turbofix("run", design, "--in", file("y.txt", values.replace(' ', '\n')), option);
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    assertThat(out.resolve("run")).doesNotExist();
  }

  /** Ten rows, from a pattern with a place for the row's number and one for its sample. */
  private Outcome runTable(String header, String row, Object... options) throws IOException {
    Path design = file("d.tfx", "system { receiver = uncoded; frame = 2 }");
    String rows =
        IntStream.range(0, 10)
            .mapToObj(i -> row.formatted(i, i % 2 == 0 ? "0.5" : "-0.25") + "\n")
            .collect(Collectors.joining());
    Stream<Object> input = Stream.of("--clip", "--in", file("y.csv", header + "\n" + rows));
    return turbofix("run", design, Stream.concat(input, Stream.of(options)).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,y  | %s,%s      | 2 | has the columns time, y; choose with --column",
        "y,label | %2$s,ok    | 1 | has the columns y, label; choose with --column",
        "label,y | pilot,%2$s | 2 | has the columns label, y; choose with --column",
        "''      | %s,%s      | 2 | column 1 looks like a time or an index",
        "''      | pilot,%2$s | 2 | choose with --column"
      })
  void aTimeOrALabelIsNeverASample(String header, String row, int column, String message)
      throws IOException {
    Outcome refused = runTable(header, row);

    assertThat(refused.err()).contains(message);
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(runTable(header, row, "--column", column).exitCode()).isZero();
    assertThat(result("receiver/posterior.csv")).hasSize(10).containsOnly(0.5, -0.25);
  }

  @Test
  void anInputIsTheColumnOfItsName() throws IOException {
    assertThat(runTable("label,time,Input", "pilot,%s,%s").exitCode()).isZero();
    assertThat(result("receiver/posterior.csv")).hasSize(10).containsOnly(0.5, -0.25);
  }

  @Test
  void aMemoryFileHoldsStoredIntegersWhateverTheRadixOfOtherInputs() throws IOException {
    Path design = file("d.tfx", "system { receiver = uncoded; frame = 2 }");
    Path memory = file("y.mif", "DATA_RADIX = DEC;\nCONTENT BEGIN\n0 : 1 -2;\nEND;\n");

    succeed("run", design, "--in", memory, "--radix=real");

    assertThat(result("receiver/posterior.csv")).containsExactly(0.25, -0.5);
  }

  /**
   * The receiver gets the signs of what the transmitter wrote, in that order, with the first
   * transmission lost.
   */
  @Test
  void aStandardsSentBitsComeBackAsLlrs() throws IOException {
    Path design =
        file(
            "harq.tfx",
            "system { receiver = lte-shared; frame = 30 }\nchannel.modulation = qam64\ntransport { bits = 180; rv = [0, 2]; scrambling = 9 }");
    double[] data = IntStream.range(0, 30).mapToDouble(it -> it * it % 7 % 2).toArray();

    succeed("run", design, "--block", "transmitter", "--in", column("bits.csv", data));
    double[] sent = result("transmitter/code.csv");
    double[] llrs =
        IntStream.range(0, 360).mapToDouble(at -> at < 180 ? 0 : 2.5 - 5 * sent[at]).toArray();
    Outcome outcome = turbofix("run", design, "--in", column("llrs.csv", llrs));

    assertThat(sent).hasSize(360);
    assertThat(outcome.out()).contains("CRC: 1 of 1 pass");
    assertThat(result("receiver/decisions.csv")).startsWith(data);
  }
}
