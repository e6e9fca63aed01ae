package turbofix.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;

/**
 * Picks a signal's columns by a table's header, so that no time or label passes for a value.
 *
 * @param name the signal's, or empty if it has none
 * @param count how many columns a table may have for all of them to be the signal's
 * @param labels what each value of a step is, as the vectors say; may be empty
 */
public record Columns(String name, int count, List<String> labels) {
  private static final Pattern COUNTER =
      Pattern.compile("(?i)(t|n|time\\w*|index|idx|cycle|step|frame)\\b.*");

  /** The column with this name, or those that add 0, 1 and so on to it, in that order. */
  public static List<String> named(String name, List<String> header) {
    if (name.isEmpty()) {
      return List.of();
    }
    Optional<String> whole = find(Pattern.quote(name), header);
    if (whole.isPresent()) {
      return List.of(whole.get());
    }
    return Stream.iterate(0, number -> number + 1)
        .map(number -> find(Pattern.quote(name) + "[ _]?" + number, header))
        .takeWhile(Optional::isPresent)
        .flatMap(Optional::stream)
        .toList();
  }

  /** What a CSV file of vectors calls the column of a labelled value. */
  public static String heading(String label) {
    return label.replaceAll("\\W+", " ").strip().replace(' ', '_');
  }

  /** Whether two choices, each by name or by number, both name columns and share none. */
  public static boolean areApart(List<String> some, List<String> others, List<String> header) {
    List<String> first = identities(some, header);
    List<String> second = identities(others, header);
    // A name that the header does not place could be any number's column.
    long kinds =
        Stream.concat(first.stream(), second.stream())
            .map(TableLayout::isNumber)
            .distinct()
            .count();
    return !first.isEmpty()
        && !second.isEmpty()
        && kinds == 1
        && Collections.disjoint(first, second);
  }

  private static List<String> identities(List<String> columns, List<String> header) {
    List<String> known = header.stream().map(it -> it.toLowerCase(Locale.ROOT)).toList();
    return columns.stream()
        .map(it -> TableLayout.asCell(it).toLowerCase(Locale.ROOT))
        .map(it -> known.contains(it) ? String.valueOf(known.indexOf(it) + 1) : it)
        .toList();
  }

  private static Optional<String> find(String pattern, List<String> header) {
    Pattern wanted = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
    return header.stream().filter(wanted.asMatchPredicate()).findFirst();
  }

  /** The columns that the vectors' own headings name, in a step's order; none if one is missing. */
  private List<String> labelled(List<String> header) {
    List<String> found =
        labels.stream().flatMap(label -> find(heading(label), header).stream()).distinct().toList();
    return found.size() == count ? found : List.of();
  }

  private boolean holdsOneStep(List<String> header) {
    return header.size() == count && header.stream().noneMatch(COUNTER.asMatchPredicate());
  }

  /** Takes over the file's lines, of which none has been read. The user's own choice stands. */
  public NumberReader open(
      Path file, TextLines lines, NumberOptions options, @Nullable Format format) {
    NumberReader all = NumberReader.of(lines, options, format);
    List<String> header = all.header();
    List<String> byName = named(name, header);
    List<String> own = byName.isEmpty() ? labelled(header) : byName;
    if (!options.columns().isEmpty()
        || header.size() < 2
        || (own.isEmpty() ? holdsOneStep(header) : own.equals(header))) {
      return all;
    }
    all.close();
    // A pipe cannot be read again.
    if (own.isEmpty() || !Files.isRegularFile(file)) {
      throw new InputException(
          "%s has the columns %s; choose with --column, or skip the header with --skip-lines to read them all"
              .formatted(file, TextFile.excerpt(String.join(", ", header))));
    }
    return NumberReader.open(file, options.withColumns(own), format);
  }
}
