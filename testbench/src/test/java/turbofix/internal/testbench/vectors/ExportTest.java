package turbofix.internal.testbench.vectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.Program;
import turbofix.internal.testbench.signals.Encoding;
import turbofix.internal.testbench.signals.Export;

class ExportTest {
  private static final LoadedDesign DESIGN =
      Designs.ready(
          "cdma4", "system.users=3", "system.frame=10", "system.iterations=2", "decoder.window=4");

  @TempDir static Path out;
  private static VectorSet hex;

  @BeforeAll
  static void writeHex() throws IOException {
    hex = write(Encoding.HEX, false);
  }

  private static VectorSet write(Encoding encoding, boolean flip) throws IOException {
    Export export = new Export(encoding, flip, List.of("all"));
    return VectorSet.write(DESIGN, Selection.ALL, export, out.resolve(encoding + " " + flip));
  }

  private static List<Long> numbers(String text) {
    return Arrays.stream(text.strip().split("[,\\s]+")).map(Long::valueOf).toList();
  }

  @Test
  void theManifestCountsAndNamesEveryTracedWord() throws IOException {
    for (String block : List.of("detector", "decoder")) {
      JsonNode entry = hex.manifest().get("blocks").get(block);
      int steps = entry.findValues("steps").stream().mapToInt(JsonNode::asInt).sum();
      for (JsonNode file : entry.get("files")) {
        int groups = file.get("per").asText().equals("step") ? steps : entry.get("frames").size();
        assertThat(hex.lines(file.get("file").asText()))
            .hasSize(groups * file.get("labels").size())
            .hasSize(file.get("words").asInt());
      }
    }
    assertThat(hex.manifest().at("/blocks/decoder/files").findValuesAsText("signal"))
        .startsWith("llr", "branch", "alpha", "beta", "sum", "data_posterior");
    assertThat(hex.file("decoder/beta.hex").get("direction").asText()).isEqualTo("backward");
    assertThat(hex.file("detector/extrinsic.hex").get("rounds").toString()).isEqualTo("[2,4,5]");
  }

  /** Steps rise although beta is computed window by window, backward. */
  @Test
  void tracesStartAndEndWithTheKnownMetrics() throws IOException {
    List<Long> alpha = hex.values("decoder/alpha.hex");
    assertThat(alpha.get(0)).isZero();
    assertThat(alpha.subList(1, 16)).containsOnly(alpha.get(1)).allMatch(it -> it < -100);
    List<Long> beta = hex.values("decoder/beta.hex");
    assertThat(beta.subList(9 * 16, 10 * 16)).containsOnly(0L);
    assertThat(beta.subList(8 * 16, 9 * 16)).anyMatch(it -> it != 0);
  }

  @Test
  void icarusReadsHexAndBinary() throws Exception {
    write(Encoding.BINARY, false);
    JsonNode file = hex.file("decoder/alpha.hex");
    Files.writeString(
        out.resolve("tb.v"),
        """
        module tb;
          reg signed [%1$s-1:0] h [0:%2$s-1], b [0:%2$s-1];
          integer i;
          initial begin
            $readmemh("HEX false/decoder/alpha.hex", h);
            $readmemb("BINARY false/decoder/alpha.bin", b);
            for (i = 0; i < %2$s; i = i + 1) $display("%%0d", h[i] === b[i] ? h[i] : 99999);
          end
        endmodule
        """
            .formatted(file.get("width"), file.get("words")));
    assertThat(Program.run(out, "iverilog", "-o", "tb.vvp", "tb.v").output()).isEmpty();
    assertThat(numbers(Program.run(out, "vvp", "-n", "tb.vvp").output()))
        .isEqualTo(hex.values("decoder/alpha.hex"));
  }

  @Test
  void allHeadersCompileTogetherAndHoldTheWords() throws Exception {
    VectorSet set = write(Encoding.C, false);
    StringBuilder source = new StringBuilder("#include <stdio.h>\n#include \"decoder/frames.h\"\n");
    set.files().forEach(file -> source.append("#include ").append(file.get("file")).append('\n'));
    source.append(
        """
        int main(void) {
          printf("%d\\n", (int)vectors_decoder_frames[0]);
          for (int i = 0; i < VECTORS_DETECTOR_RESIDUAL_WORDS; i++)
            printf("%d\\n", vectors_detector_residual[i]);
        }
        """);
    Files.writeString(set.folder().resolve("main.c"), source);
    assertThat(
            Program.run(
                    set.folder(),
                    "cc",
                    "-std=c99",
                    "-Wall",
                    "-Wextra",
                    "-Wconversion",
                    "-pedantic",
                    "main.c")
                .output())
        .isEmpty();
    List<Long> expected = new ArrayList<>(List.of(10L));
    expected.addAll(hex.values("detector/residual.hex"));
    assertThat(numbers(Program.run(set.folder(), "./a.out").output())).isEqualTo(expected);
  }

  @Test
  void tablesAndMemoryFilesHoldTheSameWords() throws IOException {
    List<String> words = hex.lines("decoder/llr.hex");
    List<Long> values = hex.values("decoder/llr.hex");
    List<String> csv = write(Encoding.CSV, false).lines("decoder/llr.csv");
    assertThat(csv).startsWith("code_bit_0,code_bit_1").hasSize(1 + words.size() / 2);
    assertThat(numbers(String.join(",", csv.subList(1, csv.size())))).isEqualTo(values);
    List<String> real = write(Encoding.REAL, false).lines("decoder/llr.csv");
    assertThat(
            real.stream().skip(1).flatMap(it -> Arrays.stream(it.split(","))).map(Double::valueOf))
        .isEqualTo(values.stream().map(it -> it / 4.0).toList());

    List<String> coe = write(Encoding.COE, false).lines("decoder/llr.coe");
    assertThat(coe.get(0)).startsWith(";");
    assertThat(String.join("", coe.subList(1, coe.size())))
        .isEqualTo(
            "memory_initialization_radix = 16;memory_initialization_vector ="
                + String.join(",", words)
                + ";");
    List<String> mif = write(Encoding.MIF, false).lines("decoder/llr.mif");
    List<String> expected =
        new ArrayList<>(
            List.of(
                "DEPTH = " + words.size() + ";",
                "WIDTH = 6;",
                "ADDRESS_RADIX = UNS;",
                "DATA_RADIX = HEX;",
                "CONTENT BEGIN"));
    for (int address = 0; address < words.size(); address++) {
      expected.add(address + " : " + words.get(address) + ";");
    }
    expected.add("END;");
    assertThat(mif.stream().filter(it -> !it.startsWith("--")).map(String::strip))
        .isEqualTo(expected);
  }

  @Test
  void flippingNegatesWhatIsAboutBitsAndNothingElse() throws IOException {
    VectorSet flipped = write(Encoding.HEX, true);
    assertThat(hex.values("decoder/llr.hex")).contains(-32L);
    assertThat(flipped.values("decoder/llr.hex"))
        .isEqualTo(hex.values("decoder/llr.hex").stream().map(it -> Math.min(31, -it)).toList());
    for (String name :
        List.of("detector/soft.hex", "detector/residual.hex", "receiver/input.hex")) {
      assertThat(flipped.values(name)).isEqualTo(hex.values(name).stream().map(it -> -it).toList());
    }
    for (String name :
        List.of(
            "detector/matrix.hex", "detector/gain.hex", "decoder/alpha.hex", "core/decision.hex")) {
      assertThat(flipped.lines(name)).isEqualTo(hex.lines(name));
    }
    LoadedDesign lopsided =
        Designs.ready("convolutional", "system.frame=8", "decoder.llr=s(6,2) saturate");
    assertThatThrownBy(
            () ->
                VectorSet.write(
                    lopsided,
                    Selection.ALL,
                    new Export(Encoding.HEX, true, List.of()),
                    out.resolve("lopsided")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("holds -32", "saturate-symmetric");
  }
}
