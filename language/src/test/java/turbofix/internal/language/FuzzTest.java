package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.language.Designs.parse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;

class FuzzTest {
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+(?:-[a-z]+)*|\\S|\\n");
  private static final List<String> ODD_TOKENS =
      List.of(
          "{",
          "}",
          "[",
          "]",
          "(",
          ")",
          "=",
          ",",
          ";",
          "^",
          "-",
          "/",
          "*",
          "\"",
          "\"\"\"",
          "/*",
          "\n",
          "\0",
          "\uD83D",
          "\uD83D\uDE00",
          "version",
          "extends",
          "Q3.2",
          "D",
          "auto",
          "none",
          "0x1f",
          "4'hff",
          "1e999");
  private static final List<String> VALUES =
      List.of(
          ("0|1|2|3|7|13|15|24|40|-1|0.5|0.75|1/3|2.5|1e-300|2^31-1|-2^31|2^62|true|false|auto|none"
                  + "|auto floor|auto wrap|s(2,0)|s(5,1) floor|s(8,3) wrap|s(28,24)|s(28,-8)|s(auto,12)"
                  + "|s(9,auto)|s(0,0)|s(auto,-99)|u(8,6)|u(2,24)|u(28,0)|D|1+D|1+D^8|D^30|[7,5]|[]|[1]"
                  + "|[1,2]|[[1]]|[[0],[0]]|[[1],[0],[1]]|[[1,1],[1,0]]|[[1,0.5],[0.5,1]]|\"\"|\"0\""
                  + "|[detector,decoder,decoder]|[decoder2,decoder1]|[outer,inner]")
              .split("\\|"));

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Either a clear error, or a design that its own text gives again. */
  private static Optional<LoadedDesign> tryLoading(String text, List<String> overrides) {
    LoadedDesign loaded;
    try {
      loaded = DesignFile.parse("a.tfx", text, overrides);
    } catch (InputException e) {
      assertThat(e.getMessage()).matches("(?s)(a\\.tfx|--set)[: ].+").hasSizeLessThan(2000);
      return Optional.empty();
    }
    LoadedDesign again = parse(loaded.text());
    assertThat(again.text()).isEqualTo(loaded.text());
    assertThat(again.ignored()).isEmpty();
    assertThat(Description.of(again)).isEqualTo(Description.of(loaded));
    return Optional.of(loaded);
  }

  @Property(seed = "1", tries = 1000)
  void survivesDamagedFiles(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    for (int round = Integer.getInteger("turbofix.fuzz", 1); round > 0; round--) {
      loadDamaged(random);
    }
  }

  private static void loadDamaged(Random random) throws IOException {
    String name = pick(Designs.shippedNames(), random);
    String text =
        (Designs.flexibleNames().contains(name)
                ? Designs.shipped(name, "system.frame=40")
                : Designs.shipped(name))
            .text();
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      switch (random.nextInt(4)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.add(at, pick(ODD_TOKENS, random));
        case 2 -> tokens.set(at, pick(VALUES, random));
        default -> tokens.set(at, pick(tokens, random));
      }
    }
    tryLoading(String.join(" ", tokens), List.of());
  }

  @Property(seed = "2", tries = 300)
  void survivesAnyText(@ForAll String text) {
    tryLoading(text, List.of());
    tryLoading("", List.of("decoder.window=" + text));
  }

  /** Keeps each random override that is accepted, and so walks far from the defaults. */
  @Property(seed = "3", tries = 40)
  void printingKeepsTheDesign(@ForAll long seed, @ForAll Receiver receiver) {
    // Its shortest frame is too long for so many designs.
    Assume.that(receiver != Receiver.CCSDS);
    int frame =
        switch (receiver) {
          case DVB_RCS, WIMAX -> 96;
          case DVB_RCS2 -> 112;
          default -> 40;
        };
    Random random = new Random(seed);
    List<String> overrides =
        new ArrayList<>(
            List.of("system.receiver=" + Keywords.of(receiver), "system.frame=" + frame));
    LoadedDesign loaded = DesignFile.parse("a.tfx", "", overrides);
    for (int step = 0; step < 80; step++) {
      Setting<?> setting = pick(Settings.all(), random);
      overrides.add(setting.name() + "=" + valueFor(setting, random));
      Optional<LoadedDesign> next = tryLoading("", overrides);
      if (next.isEmpty()) {
        overrides.remove(overrides.size() - 1);
      }
      loaded = next.orElse(loaded);
    }

    Design again = parse(loaded.text()).design();
    for (Model model : again.hasFixedModel() ? Model.values() : new Model[] {Model.FLOAT}) {
      assertThat(errors(again, model)).isEqualTo(errors(loaded.design(), model));
    }
  }

  private static String valueFor(Setting<?> setting, Random random) {
    if (random.nextInt(10) == 0) {
      return pick(Settings.all(), random).name();
    }
    String description = setting.type().description();
    return description.startsWith("`")
        ? pick(List.of(description.replace("`", "").split(", ")), random)
        : pick(VALUES, random);
  }

  private static int[] errors(Design design, Model model) {
    Engine engine = new Engine(design, PlainDatapath.of(design, model));
    return engine.run(new OperatingPoint(1, -3), 0, 1).get(0).bitErrors();
  }

  @Test
  void takesNestingUpToItsLimit() {
    String deepest = "(".repeat(Limits.NESTING) + "8" + ")".repeat(Limits.NESTING);

    assertThat(parse("system.frame = " + deepest).settings()).containsEntry("system.frame", "8");
    assertThatThrownBy(() -> parse("system.frame = (" + deepest + ")"))
        .hasMessageContaining("nest at most 16");
  }

  @Test
  void refusesAFrameBeyondItsLimit() {
    assertThatThrownBy(() -> parse("system.frame = 2^20 + 1"))
        .hasMessageContaining("must be from 1 to 1048576, not 1048577");
  }

  @Test
  void aLongSumNeedsNoStack() {
    assertThat(parse("system.frame = 8" + "+1-1".repeat(20_000)).settings())
        .containsEntry("system.frame", "8");
  }

  @ParameterizedTest
  @CsvSource({"[, nest at most", "1+, at most 100000", "9, at most 400", "-, at most 100000"})
  void refusesAFloodInAShortMessage(String piece, String message) {
    assertThatThrownBy(() -> parse("system.frame = " + piece.repeat(200_000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .satisfies(error -> assertThat(error.getMessage()).hasSizeLessThan(400));
  }
}
