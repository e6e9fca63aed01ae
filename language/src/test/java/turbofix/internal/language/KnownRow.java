package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.files.TextFile;

/** A row of a file of known answers, by column. */
record KnownRow(Map<String, String> cells) {
  static List<KnownRow> of(String file) {
    List<String> lines =
        TextFile.read(Path.of("src", "test", "resources", "standards", file + ".csv"), 1)
            .lines()
            .toList();
    List<String> names = List.of(lines.get(0).split(",", -1));
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                new KnownRow(
                    names.stream()
                        .collect(Collectors.toMap(it -> it, it -> cells[names.indexOf(it)]))))
        .toList();
  }

  String text(String column) {
    return Objects.requireNonNull(cells.get(column), column);
  }

  int number(String column) {
    return Integer.parseInt(text(column));
  }

  int[] numbers(String column) {
    return Stream.of(text(column).split(" ")).mapToInt(Integer::parseInt).toArray();
  }

  int[] bits(String column, int count) {
    String hex = text(column);
    assertThat(hex).hasSize((count + 3) / 4);
    return IntStream.range(0, count)
        .map(at -> Character.digit(hex.charAt(at / 4), 16) >> (3 - at % 4) & 1)
        .toArray();
  }

  @Override
  public String toString() {
    return cells.entrySet().stream()
        .filter(it -> it.getValue().length() < 12)
        .map(String::valueOf)
        .sorted()
        .toList()
        .toString();
  }
}
