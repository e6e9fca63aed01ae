package turbofix.internal.study.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;

class SpaceTest {
  @Test
  void theDecodersMetricIsNotTheDemappers() {
    String lte = "system { receiver = pccc; frame = 40 }";
    LoadedDesign plain = DesignFile.parse("a", lte, List.of());
    LoadedDesign inQam = DesignFile.parse("a", lte, List.of("channel.modulation=qam16"));

    assertThat(SignalFormats.of(inQam).get("decoder.metric"))
        .isEqualTo(SignalFormats.of(plain).get("decoder.metric"));
  }

  @ParameterizedTest
  @CsvSource({
    "cdma4, detector.pivot detector.reciprocal_bits decoder.extrinsic decoder.metric",
    "lte, decoder.llr decoder.max_star decoder.scale decoder.window decoder.training",
    "sccc, decoder.window decoder.window_start decoder.normalization decoder.branch",
    "viterbi, decoder.llr viterbi.traceback quantizer.gain",
    "mimo-flat, detector.gain mapper.weight demapper.metric demapper.max_star decoder.window",
    "stbc-cdma-k4-drake, detector.matrix rake.tap rake.variance rake.confidence decoder.llr",
    "wnra-gf4, detector.residual decoder.llr decoder.metric decoder.max_star",
  })
  void theSettingsFollowFromTheDesign(String name, String settings) {
    LoadedDesign design = load(name);
    Space space = new Space(design, new Pins(design, List.of()), Cost.GATES);

    for (String setting : settings.split(" ")) {
      assertThat(space.moves(design, false).stream().map(Move::changes))
          .as(setting)
          .anyMatch(it -> it.containsKey(setting) && space.apply(design, it).isPresent());
    }
    assertThat(space.moves(design, false).stream().flatMap(it -> it.changes().keySet().stream()))
        .noneMatch(it -> it.matches("(system|code|channel|interleaver|float)\\..*"));
  }

  /** The search passes over a move that saves nothing, so the area must follow each format. */
  @ParameterizedTest
  @CsvSource({"mimo-flat", "mimo-gstbc", "stbc-cdma-k4", "stbc-cdma-k4-drake", "wnra-gf4"})
  void everyFormatOfAReceiverWithAntennasCanBeMadeCheaper(String name) {
    LoadedDesign design =
        DesignFile.load(Path.of("..", "designs", name + ".tfx"), List.of("system.frame=12"));
    Space space = new Space(design, new Pins(design, List.of()), Cost.GATES);
    List<String> formats =
        design.settings().entrySet().stream()
            .filter(it -> it.getValue().matches("auto|[su]\\(.*"))
            .map(Map.Entry::getKey)
            .filter(it -> it.matches("(?!system|.*interleaver).*") && !space.isStateMetric(it))
            .toList();
    long area = space.start().area().total();
    List<Move> moves = space.moves(design, false);
    assertThat(formats)
        .hasSizeGreaterThan(12)
        .allMatch(
            setting ->
                moves.stream()
                    .filter(it -> it.changes().keySet().equals(Set.of(setting)))
                    .flatMap(it -> space.apply(design, it.changes()).stream())
                    .anyMatch(it -> it.area().total() < area));
  }

  @Test
  void aPinnedSettingCannotBeMadeIdle() {
    LoadedDesign design = load("lte");
    Map<String, String> untrained = Map.of("decoder.window_start", "previous");

    assertThat(new Space(design, new Pins(design, List.of()), Cost.GATES).apply(design, untrained))
        .isPresent();
    assertThat(
            new Space(design, new Pins(design, List.of("decoder.training")), Cost.GATES)
                .apply(design, untrained))
        .isEmpty();
  }

  @Test
  void aSettingThatFollowedAnotherKeepsItsValue() {
    LoadedDesign design = load("cdma4");
    Space space = new Space(design, new Pins(design, List.of()), Cost.GATES);

    Candidate narrower = space.apply(design, Map.of("decoder.llr", "s(4,1)")).orElseThrow();

    assertThat(space.load(narrower).settings().get("decoder.extrinsic")).startsWith("s(6,2)");
  }

  private static LoadedDesign load(String name) {
    return DesignFile.load(Path.of("..", "designs", name + ".tfx"), List.of("system.frame=512"));
  }
}
