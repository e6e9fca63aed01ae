package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.language.Designs.parse;
import static turbofix.internal.language.Designs.permutation;
import static turbofix.internal.language.Designs.shipped;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayersTest {
  private static final String TINY = "system { receiver = pccc; frame = 4 }\n";

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static LoadedDesign load(Path file, String... overrides) {
    return DesignFile.load(file, List.of(overrides));
  }

  @Test
  void laterLayersWinAndInheritedArithmeticFollowsThem() throws IOException {
    write(
        "my base/base.tfx", "system { frame = 64; users = 2 }\ndecoder.window = system.frame / 8");
    Path top = write("top.TFX", "system.users = 3\nextends \"my base\\base.tfx\"");

    LoadedDesign loaded = load(top, "system.frame=1", "system.frame = 128");

    assertThat(loaded.name()).isEqualTo("top");
    assertThat(loaded.settings())
        .containsEntry("system.users", "3")
        .containsEntry("system.frame", "128")
        .containsEntry("decoder.window", "16");
  }

  @Test
  void anErrorInABaseNamesTheBase() throws IOException {
    Path base = write("base.tfx", "\ndecoder.scale = 2");
    Path top = write("top.tfx", "extends \"base.tfx\"");

    assertThatThrownBy(() -> load(top)).hasMessageStartingWith(base + ":2:17: ");
  }

  @Test
  void refusesAMissingBaseAndALoop() throws IOException {
    Path first = write("first.tfx", "extends \"second.tfx\"");
    assertThatThrownBy(() -> load(first)).hasMessageStartingWith(first + ":1:9: cannot read");

    write("second.tfx", "extends \"./first.tfx\"");
    assertThatThrownBy(() -> load(first)).hasMessageContaining("would extend itself");
  }

  @Test
  void limitsTheDepthOfExtends() throws IOException {
    write("0.tfx", "system.frame = 8");
    for (int i = 1; i <= Limits.EXTENDS_DEPTH + 1; i++) {
      write(i + ".tfx", "extends \"" + (i - 1) + ".tfx\"");
    }

    assertThat(load(folder.resolve("16.tfx")).settings()).containsEntry("system.frame", "8");
    assertThatThrownBy(() -> load(folder.resolve("17.tfx"))).hasMessageContaining("at most 16");
  }

  @Test
  void anotherReceiverSetsAsideWhatItCannotUse() {
    LoadedDesign loaded = shipped("cdma4", "system.receiver=viterbi");

    assertThat(loaded.ignored())
        .contains("system.users", "system.iterations", "interleaver.type", "decoder.window")
        .doesNotContain("code.forward", "decoder.llr");
    assertThat(loaded.design().users()).isEqualTo(1);
    assertThat(loaded.design().reportedIterations()).containsExactly(1.0);
  }

  @Test
  void namingTheSameReceiverAgainSetsNothingAside() {
    String text = "system { receiver = mud-sccc; order = [detector, inner, outer, inner, outer] }";
    LoadedDesign loaded = parse(text, "system.receiver=mud-sccc");

    assertThat(loaded.ignored()).isEmpty();
    assertThat(loaded.design().order()).hasSize(5);
  }

  @Test
  void aSettingBesideTheChangeThatVoidsItIsStillRefused() {
    assertThatThrownBy(() -> shipped("cdma4", "system.receiver=viterbi", "decoder.window=8"))
        .hasMessageStartingWith("--set: decoder.window has no effect");
  }

  @Test
  void aLaterChoiceVoidsInheritedDetails() {
    assertThat(shipped("lte", "decoder.window=0").ignored()).containsExactly("decoder.training");

    String chips = "system.users = 2; channel.chips = [[1, 1], [1, -1]]";
    assertThat(
            parse(chips, "channel.correlation=0.5")
                .design()
                .link()
                .medium()
                .realChannel()
                .correlation(0, 1))
        .isEqualTo(0.5);
    assertThat(
            parse("channel.correlation = 0.5", "system.users=2", "channel.chips=[[1], [-1]]")
                .ignored())
        .containsExactly("channel.correlation");
  }

  @Test
  void aResolvedDesignNoLongerNeedsItsPermutationFile() throws IOException {
    Path indices = write("sub/a \u2013 b.csv", "index\r\n3\r\n1\r\n4\r\n2\r\n");
    LoadedDesign loaded = load(write("sub/d.tfx", TINY + "interleaver.file = \"a \u2013 b.csv\""));
    Files.delete(indices);

    assertThat(permutation(loaded)).containsExactly(2, 0, 3, 1);
    assertThat(permutation(parse(loaded.text()))).containsExactly(2, 0, 3, 1);
  }

  @Test
  void aLongPermutationSurvivesPrinting() throws IOException {
    int size = Limits.TOKENS + 1;
    int[] reversed = IntStream.range(0, size).map(i -> size - 1 - i).toArray();
    Path file = write("p.txt", Arrays.toString(reversed));

    String text = parse(TINY, "system.frame=" + size, "interleaver.file=" + file).text();

    assertThat(permutation(parse(text))).isEqualTo(reversed);
  }

  @Test
  void oneOverrideWithAnUnquotedPathReplacesAnInheritedRule() throws IOException {
    Path file = write("my order.txt", "1 0 3 2");

    LoadedDesign loaded =
        parse(TINY + "interleaver { type = random; seed = 5 }", "interleaver.file=" + file);

    assertThat(permutation(loaded)).containsExactly(1, 0, 3, 2);
    assertThat(loaded.ignored()).containsExactly("interleaver.seed");
  }
}
