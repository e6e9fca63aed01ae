package turbofix.internal.testbench.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.subjects.FrameInfo;

class VectorsTest {
  @TempDir Path out;

  private int[] words(String file) throws IOException {
    return Files.readAllLines(out.resolve(file)).stream()
        .mapToInt(line -> Integer.parseInt(line, 16))
        .toArray();
  }

  private JsonNode manifest() throws IOException {
    return new ObjectMapper().readTree(out.resolve("manifest.json").toFile());
  }

  @ParameterizedTest
  @CsvSource({
    "cdma4, system.stop=none",
    "lte, system.stop=unchanged",
    "umts, system.iterations=2.5",
    "sccc, system.iterations=2",
    "mud-pccc, system.iterations=2",
    "mud-sccc, system.iterations=2",
    "convolutional, system.stop=none",
    "viterbi, system.stop=none",
    "uncoded, system.stop=none"
  })
  void filesMatchTheManifestAndTheEngine(String name, String override) throws IOException {
    LoadedDesign loaded = Designs.ready(name, "system.frame=48", override);
    Design design = loaded.design();
    Vectors.write(loaded, new VectorSettings(0, 3, 7), out);

    JsonNode manifest = manifest();
    assertThat(manifest.get("version").asInt()).isEqualTo(1);
    assertThat(manifest.get("blocks").size())
        .as("the receiver's blocks, the encoders and the transmitter")
        .isEqualTo(
            design.blocks().size() + design.netlist().encoders().size() / design.users() + 1);
    for (JsonNode file : manifest.findParents("file")) {
      int[] words = words(file.get("file").asText());
      assertThat(words).hasSize(file.get("words").asInt());
      assertThat(Arrays.stream(words).max().orElseThrow())
          .isLessThan(1 << file.get("width").asInt());
    }
    int[] data = words("receiver/data.hex");
    int[] decisions = words("receiver/decisions.hex");
    Engine engine = new Engine(design, new FixedDatapath(design));
    int errors = 0;
    for (int frame = 0; frame < 3; frame++) {
      FrameResult result = engine.run(new OperatingPoint(7, 0), frame, 1).get(0);
      errors += result.bitErrors()[result.bitErrors().length - 1];
      assertThat(manifest.at("/receiver/iterations/" + frame).asDouble())
          .isEqualTo(result.iterations());
    }
    assertThat(IntStream.range(0, data.length).filter(i -> data[i] != decisions[i]))
        .hasSize(errors)
        .isNotEmpty();
    assertThat(DesignFile.load(out.resolve("design.tfx"), List.of()).settings())
        .isEqualTo(loaded.settings());
  }

  /** Each block's expected output is what the receiver really handed to the next block. */
  @Test
  void realFramesChainFromBlockToBlock() throws IOException {
    LoadedDesign design =
        Designs.ready(
            "cdma4", "system.frame=16", "decoder.window=4", "decoder.window_start=previous");
    Map<String, BlockVectors> blocks = Vectors.write(design, new VectorSettings(2, 1, 1), out);
    int[] detected = words("detector/extrinsic.hex");
    int[] crossing = words("interleaver/value.hex");
    int[] crossed = words("interleaver/reordered.hex");
    int[] llr = words("decoder/llr.hex");
    int[] decoded = words("decoder/code_extrinsic.hex");
    int[] prior = words("detector/prior.hex");

    for (int run = 0; run < 5 * 4; run++) {
      int iteration = run / 4;
      int user = run % 4;
      assertThat(blocks.get("decoder").frames().get(run).description())
          .isEqualTo("channel frame 0, iteration " + (iteration + 1) + ", user " + user);
      for (int i = 0; i < 32; i++) {
        assertThat(crossing[64 * run + i]).isEqualTo(detected[128 * iteration + 4 * i + user]);
        assertThat(crossed[64 * run + i]).isEqualTo(llr[32 * run + i]);
        assertThat(crossing[64 * run + 32 + i]).isEqualTo(decoded[32 * run + i]);
        if (iteration < 4) {
          assertThat(crossed[64 * run + 32 + i])
              .isEqualTo(prior[128 * (iteration + 1) + 4 * i + user]);
        }
      }
    }
  }

  @Test
  void cornersHoldTheUnusedCodeAndShortFrames() throws IOException {
    LoadedDesign design = Designs.ready("cdma4", "system.frame=100", "system.iterations=1");
    Map<String, BlockVectors> blocks = Vectors.write(design, new VectorSettings(2, 1, 1), out);

    assertThat(words("decoder/llr.hex")).contains(0x00, 0x1f, 0x20, 0x21);
    assertThat(words("decoder/code_extrinsic.hex")).doesNotContain(0x20);
    assertThat(blocks.get("decoder").frames())
        .extracting(FrameInfo::steps)
        .contains(1, 31, 32, 33, 63, 64, 65, 100);
  }
}
