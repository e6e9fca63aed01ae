package turbofix.internal.study.counts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.study.report.RunRecord;

class CountedPartsTest {
  private static final int FRAMES = 12;

  private static LoadedDesign load(String name, String overrides) {
    return DesignFile.load(Path.of("..", "designs", name + ".tfx"), List.of(overrides.split(" ")));
  }

  private static ModelCounts run(String name, String overrides, double ebn0Db) {
    Design design = load(name, overrides).design();
    Engine engine = new Engine(design, PlainDatapath.of(design, Model.FIXED));
    ModelCounts counts = new ModelCounts(design);
    for (int frame = 0; frame < FRAMES; frame++) {
      engine.run(new OperatingPoint(1, ebn0Db), frame, 1).forEach(counts::add);
    }
    return counts;
  }

  private static void assertAddsUp(
      ModelCounts whole, List<ModelCounts> parts, ToLongFunction<ModelCounts> count) {
    assertThat(parts.stream().mapToLong(count).sum())
        .isPositive()
        .isEqualTo(count.applyAsLong(whole));
  }

  @Test
  void theUsersAddUpAndTheWeakOneHasTheErrors() {
    String link = "system.frame=64 channel.near_far=10 system.stop=unchanged count.users=";
    ModelCounts whole = run("cdma4", link + "all", -2);
    List<ModelCounts> parts =
        Stream.of("0", "[1,3]", "2").map(users -> run("cdma4", link + users, -2)).toList();
    assertAddsUp(whole, parts, it -> it.bits(0).errors());
    assertAddsUp(whole, parts, it -> it.finalBits().errors());
    assertAddsUp(whole, parts, it -> it.finalBits().trials());
    assertAddsUp(whole, parts, it -> it.codewords(0).errors());
    assertAddsUp(whole, parts, it -> it.finalCodewords().trials());
    assertThat(parts.get(0).finalBits().trials()).isEqualTo(FRAMES * 64);
    assertThat(parts.get(0).finalBits().errors()).isGreaterThan(whole.finalBits().errors() / 2);
    assertThat(parts.get(2).meanIterations()).isEqualTo(whole.meanIterations());
  }

  @Test
  void theLayersAddUpAndTheWeakOneHasTheErrors() {
    String link = "system.frame=96 system.iterations=2 count.layer=";
    ModelCounts whole = run("wnra-qam16", link + "all", 2);
    List<ModelCounts> parts =
        Stream.of("1", "2").map(layer -> run("wnra-qam16", link + layer, 2)).toList();
    assertAddsUp(whole, parts, it -> it.bits(0).errors());
    assertAddsUp(whole, parts, it -> it.finalBits().errors());
    assertAddsUp(whole, parts, it -> it.finalBits().trials());
    assertThat(parts.get(1).finalBits().errors()).isGreaterThan(parts.get(0).finalBits().errors());
  }

  @Test
  void aResultSaysWhatWasCounted() {
    LoadedDesign part = load("cdma4", "system.frame=64 count.users=[0,2]");
    RunRecord run = new RunRecord(part, 1, List.of());
    assertThat(run.text()).contains("Errors: of users 0, 2 only: 128 data bits in each frame");
    assertThat(run.json("any", 1).at("/design/settings/count.users").asText()).isEqualTo("[0, 2]");
    assertThat(RunRecord.title("a", part.design())).endsWith("errors of users 0, 2");
    assertThat(new RunRecord(load("cdma4", "count.users=all"), 1, List.of()).text())
        .doesNotContain("Errors");
  }
}
