package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;

class WideWordsTest {
  private static final Path DESIGNS = Path.of("..", "designs");

  static Stream<Path> shipped() {
    return Arrays.stream(DESIGNS.toFile().listFiles(File::isFile)).map(File::toPath).sorted();
  }

  @ParameterizedTest
  @MethodSource("shipped")
  void onlyWordsChange(Path file) {
    LoadedDesign design = DesignFile.load(file, List.of());
    LoadedDesign wide = WideWords.of(design);
    assertThat(wide.settings().keySet()).isEqualTo(design.settings().keySet());
    design
        .settings()
        .forEach(
            (name, value) -> {
              if (!name.matches("quantizer.gain|.*(reciprocal_bits|normalization)")) {
                assertThat(wide.settings().get(name))
                    .as(name)
                    .matches(it -> it.equals(value) || it.matches("auto|[su]\\(.*"));
              }
            });
  }

  @Test
  void narrowChoicesLeaveNoTrace() {
    List<String> narrow =
        List.of(
            "decoder.llr=s(3,0) floor",
            "decoder.extrinsic=s(4,0) wrap",
            "decoder.normalization=subtract",
            "decoder.metric=s(5,0)",
            "detector.soft=s(3,1)",
            "detector.reciprocal_bits=2",
            "quantizer.gain=3");
    assertThat(WideWords.of(cdma4(narrow)).settings())
        .isEqualTo(WideWords.of(cdma4(List.of())).settings())
        .containsEntry("decoder.extrinsic", "s(12,4) half-away saturate-symmetric")
        .containsEntry("detector.soft", "s(auto,8)");
  }

  @Test
  void wordsThatCannotGrowAreAnObstacle() {
    assertThat(WideWords.obstacle(cdma4(List.of()))).isEmpty();
    LoadedDesign finest =
        DesignFile.load(DESIGNS.resolve("uncoded.tfx"), List.of("decoder.llr=s(26,24)"));
    assertThat(WideWords.obstacle(finest).orElseThrow()).contains("cannot be split", "32 bits");
  }

  private static LoadedDesign cdma4(List<String> overrides) {
    return DesignFile.load(DESIGNS.resolve("cdma4.tfx"), overrides);
  }
}
