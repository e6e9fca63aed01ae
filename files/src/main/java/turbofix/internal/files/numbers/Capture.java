package turbofix.internal.files.numbers;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The top of a logic analyser's CSV export: Vivado's ILA, or Quartus's SignalTap.
 *
 * @param lastLine the last line above the rows
 */
record Capture(Heading heading, int lastLine, char delimiter) {
  /** SignalTap lists every bit of every bus above its header, which may then come late. */
  static final Pattern PREAMBLE = Pattern.compile("\\s*+(?:Groups|Signal Legend|Data):");

  private static final Pattern HEADER =
      Pattern.compile("(?i)[\" ]*+(?:Sample in Buffer|time unit:)");
  private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;\"]*+");
  private static final Pattern LEAD = Pattern.compile("(?i)^Radix *+- *+(?=[a-z])");
  private static final Pattern RADIX = Pattern.compile("HEX|BINARY|OCTAL|(?:UN)?SIGNED|ASCII");
  private static final Pattern SIGN =
      Pattern.compile(RADIX + "|(?i:Sample in Buffer|time unit:|Radix *+-)");

  /** Returns null for any other text. */
  static @Nullable Capture of(String head) {
    if (!SIGN.matcher(head).find()) {
      return null;
    }
    List<String> lines = head.lines().toList();
    int[] filled =
        IntStream.range(0, lines.size())
            .filter(i -> !EMPTY_ROW.matcher(lines.get(i)).matches())
            .toArray();
    for (int i = 0; i < filled.length; i++) {
      String line = lines.get(filled[i]);
      String below = i + 1 < filled.length ? lines.get(filled[i + 1]) : "";
      char delimiter =
          (char) ";,\t".chars().filter(it -> line.indexOf(it) >= 0).findFirst().orElse(',');
      List<String> radixes = SIGN.matcher(below).find() ? cells(below, delimiter) : List.of();
      if (areRadixes(radixes) && !line.matches("\\s*+(?:#|//|%).*")) {
        List<String> declared =
            radixes.stream().map(it -> LEAD.matcher(it).replaceFirst("")).toList();
        return new Capture(
            new Heading(cells(line, delimiter), declared, true), filled[i + 1] + 1, delimiter);
      }
      if (HEADER.matcher(line).lookingAt() && cells(line, delimiter).size() > 1) {
        return new Capture(
            new Heading(cells(line, delimiter), List.of(), true), filled[i] + 1, delimiter);
      }
    }
    return null;
  }

  /** A spreadsheet may have moved or dropped the first column, which says "Radix". */
  private static boolean areRadixes(List<String> cells) {
    return cells.stream().anyMatch(LEAD.asPredicate())
        || (!cells.isEmpty() && cells.stream().allMatch(RADIX.asMatchPredicate()));
  }

  private static List<String> cells(String line, char delimiter) {
    List<String> cells =
        Stream.of(line.split(String.valueOf(delimiter), -1))
            .map(it -> it.replace('"', ' ').strip())
            .toList();
    return cells.subList(0, Heading.filled(cells));
  }
}
