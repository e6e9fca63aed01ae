package turbofix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Through the API alone, against IT++ and theory. */
class ReferenceTest {
  private static List<String> reference(String file) throws IOException {
    return Files.readAllLines(
        Path.of("..", "model", "src", "test", "resources", "reference", file));
  }

  @Test
  void ltePermutationsAreThoseOfItpp() throws IOException {
    List<String> rows = reference("lte-interleaver.csv");
    assertThat(rows).hasSize(189);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",");
      long checksum =
          Arrays.stream(Interleavers.permutation("lte", Integer.parseInt(cells[0])))
              .asLongStream()
              .reduce(0, (sum, index) -> (31 * sum + index) % 1_000_000_007);
      assertThat(checksum).as(row).isEqualTo(Long.parseLong(cells[3]));
    }
  }

  @Test
  void anLteCodewordIsThatOfItpp() throws IOException {
    String[] cells = reference("turbo-codewords.csv").get(1).split(",");
    int[] data = cells[2].chars().map(it -> it - '0').toArray();
    Design design = Design.parse("system { receiver = pccc; frame = 40 }", "interleaver.type=qpp");
    int[] permuted =
        Arrays.stream(design.permutation("interleaver", 0)).map(i -> data[i]).toArray();

    int[] first = design.newBlock("encoder1").run(Inputs.of("data", data)).get("code");
    int[] second = design.newBlock("encoder2").run(Inputs.of("data", permuted)).get("code");

    StringBuilder codeword = new StringBuilder();
    for (int step = 0; step < 40; step++) {
      codeword.append(first[2 * step]).append(first[2 * step + 1]).append(second[2 * step + 1]);
    }
    Arrays.stream(first, 80, first.length).forEach(codeword::append);
    Arrays.stream(second, 80, second.length).forEach(codeword::append);
    assertThat(codeword).hasToString(cells[3]);
  }

  /** Its inputs are multiples of a quarter, so wide words make Max-Log-MAP exact. */
  @Test
  void decodersGiveTheExtrinsicValuesOfItpp() throws IOException {
    int exact = 0;
    for (String line : reference("siso-decoder.jsonl")) {
      JsonNode known = new ObjectMapper().readTree(line);
      boolean maxLog = known.get("metric").asText().equals("max-log-map");
      double[] expected = reals(known, "extrinsic");
      Block decoder =
          Design.parse(
                  "system { receiver = pccc } decoder { llr = s(12,2); max_star = max }",
                  "system.frame=" + expected.length,
                  "code.feedback=" + known.get("feedback").asText(),
                  "code.forward=" + known.get("forward").asText(),
                  "float.algorithm=" + known.get("metric").asText())
              .newBlock("decoder1");
      double[][] streams = {reals(known, "systematic"), reals(known, "parity")};
      double[] llr =
          IntStream.range(0, 2 * decoder.steps()).mapToDouble(i -> streams[i % 2][i / 2]).toArray();
      double[] prior = Arrays.copyOf(reals(known, "prior"), decoder.steps());
      Format format = decoder.port("llr").format();
      Inputs inputs = Inputs.of("llr", format.quantize(llr)).with("prior", format.quantize(prior));

      assertThat(Arrays.copyOf(decoder.runFloat(inputs).get("data_extrinsic"), expected.length))
          .containsExactly(expected, within(1e-8));
      if (maxLog) {
        assertThat(decoder.run(inputs).get("data_extrinsic"))
            .startsWith(Arrays.stream(expected).mapToInt(it -> (int) (4 * it)).toArray());
        exact++;
      }
    }
    assertThat(exact).isPositive();
  }

  /** Q(sqrt(2)) is 0.07865. */
  @Test
  void uncodedBpskMeetsTheory() {
    ErrorCount bits =
        Design.parse("system { receiver = uncoded; frame = 1000 }").simulation().run(0, 200).bits();

    double deviation = Math.sqrt(0.07865 * (1 - 0.07865) / 200_000);
    assertThat(bits.trials()).isEqualTo(200_000);
    assertThat(bits.rate()).isCloseTo(0.07865, within(4 * deviation));
    // Each end allows for a frame that was not seen, so it lies beyond the binomial one.
    assertThat(bits.rate() - bits.low()).isGreaterThan(1.96 * deviation);
    assertThat(bits.high() - bits.rate()).isGreaterThan(1.96 * deviation);
  }

  private static double[] reals(JsonNode known, String name) {
    return known.get(name).valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
