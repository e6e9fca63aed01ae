package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.numbers.PermutationFile;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Schedule;

/** Keeps docs/design-language.md, and the limits of designs, true. */
class ManualTest {
  private static String manual() {
    return page("design-language.md");
  }

  private static String page(String name) {
    return TextFile.read(Path.of("..", "docs", name), 1);
  }

  /** Blocks with the same settings share a table. */
  static String reference() {
    Map<String, List<String>> blocksByTable = new LinkedHashMap<>();
    for (String block : Settings.blocks()) {
      String table = Settings.in(block).stream().map(ManualTest::row).collect(Collectors.joining());
      blocksByTable.computeIfAbsent(table, unused -> new ArrayList<>()).add(block);
    }
    StringBuilder text = new StringBuilder("## Settings\n\n");
    blocksByTable.forEach(
        (table, blocks) ->
            text.append("### " + String.join(", ", blocks) + "\n\n")
                .append("| Setting | Values | Default | Meaning |\n|---|---|---|---|\n")
                .append(table + "\n"));
    return text + "## ";
  }

  private static String row(Setting<?> setting) {
    return "| `%s` | %s | %s | %s |\n"
        .formatted(
            setting.key(),
            setting.type().description(),
            setting.fallback().description(),
            setting.help());
  }

  @Test
  void listsEverySettingAsItIsDeclared() throws IOException {
    Files.writeString(Path.of("target", "settings.md"), reference());
    assertThat(manual()).as("the tables of target/settings.md").contains(reference());
  }

  @Test
  void listsEveryReceiverAndMode() {
    Stream.of(Rounding.class, Overflow.class)
        .flatMap(choices -> Types.keywords(choices).stream())
        .forEach(mode -> assertThat(page("arithmetic.md")).contains("\n| `" + mode + "` |"));
    for (Receiver preset : Receiver.values()) {
      assertThat(page("links.md"))
          .containsPattern(
              "\\| `%s` \\| `%s` \\| `%s`"
                  .formatted(
                      Keywords.of(preset), Keywords.of(preset.code), Keywords.of(preset.medium)));
    }
  }

  @Test
  void everyExampleLoads() {
    List<String> examples =
        Pattern.compile("(?s)```tfx\n(.*?)```")
            .matcher(manual())
            .results()
            .map(it -> it.group(1))
            .toList();

    assertThat(examples).hasSizeGreaterThan(3);
    for (String example : examples) {
      assertThat(Designs.parse(example.replace("\"designs/", "\"../designs/")).design().rate())
          .isPositive();
    }
  }

  @Test
  void statesTheLimits() {
    assertThat(page("limits.md"))
        .contains(
            "| Design file | " + Limits.FILE_MEBIBYTES + " MiB, and " + Limits.TOKENS + " ",
            "| Name or number | " + Limits.TOKEN_LENGTH + " ",
            "| Brackets | " + Limits.NESTING + " deep",
            "| `extends` | " + Limits.EXTENDS_DEPTH + " ",
            "| Permutation file | %s MiB, and %s indices"
                .formatted(PermutationFile.MAX_MEBIBYTES, PermutationFile.MAX_INDICES),
            "| Frame | " + Design.MAX_FRAME + " ",
            "| Iterations | " + Schedule.MAX_ITERATIONS + " ");
  }
}
