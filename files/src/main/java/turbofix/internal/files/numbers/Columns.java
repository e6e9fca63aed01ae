package turbofix.internal.files.numbers;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/**
 * Picks a signal's columns by a table's header, so that no time or label passes for a value.
 *
 * @param name the signal's, or empty if it has none
 * @param count how many columns a table may have for all of them to be the signal's; 0 for any
 * @param labels what each value of a step is, as the vectors say; may be empty
 * @param takesComplex whether a complex number may stand for two of its values
 */
public record Columns(String name, int count, List<String> labels, boolean takesComplex) {
  /** For words of which nothing is known. */
  public static final Columns ANY = new Columns("", 0, List.of(), true);

  private static final String TIME = "time\\w*|sec(?:ond)?s?|(?:t_)?[mnup]s|\\w+[ _]time";
  private static final Pattern CLOCK = Pattern.compile("(?i)(?:" + TIME + ")(?: *[(\\[].*)?");
  private static final Pattern COUNTER =
      Pattern.compile(
          "(?i)(?:"
              + TIME
              + "|t|n|(?:\\w+[ _])?(?:index|idx)|cycles?|ticks?|step|frame|row|pos(?:ition)?|addr(?:ess)?|sample in)\\b.*");

  /** Takes a signal that is complex if its labels name a real part. */
  public Columns(String name, int count, List<String> labels) {
    this(name, count, labels, labels.stream().anyMatch(Columns::isRealPart));
  }

  static boolean isRealPart(String label) {
    return label.equals("Re") || label.startsWith("Re ");
  }

  /**
   * The column with this name; or those that add 0, 1 and so on to it, in that order; or the one
   * whose path ends in it.
   */
  public static List<String> named(String name, Heading heading) {
    if (name.isEmpty()) {
      return List.of();
    }
    Optional<String> whole = heading.spelling(name);
    if (whole.isPresent() || (heading.isCapture() && heading.has(name))) {
      return List.of(whole.orElse(name));
    }
    List<String> numbered =
        Stream.iterate(0, number -> number + 1)
            .map(
                number ->
                    Stream.of(" ", "_", "")
                        .flatMap(gap -> heading.spelling(name + gap + number).stream())
                        .findFirst())
            .takeWhile(Optional::isPresent)
            .flatMap(Optional::stream)
            .toList();
    return numbered.isEmpty() && heading.has(name) ? List.of(name) : numbered;
  }

  /** What a CSV file of vectors calls the column of a labelled value. */
  public static String heading(String label) {
    return label.replaceAll("\\W+", " ").strip().replace(' ', '_');
  }

  /** Whether two choices, each by name or by number, both name columns and share none. */
  public static boolean areApart(List<String> some, List<String> others, Heading heading) {
    List<String> first = identities(some, heading);
    List<String> second = identities(others, heading);
    // A name that the header does not place could be any number's column.
    long kinds =
        Stream.concat(first.stream(), second.stream()).map(Heading::isNumber).distinct().count();
    return !first.isEmpty()
        && !second.isEmpty()
        && kinds == 1
        && Collections.disjoint(first, second);
  }

  private static List<String> identities(List<String> columns, Heading heading) {
    return columns.stream()
        .flatMap(
            it ->
                heading.has(it)
                    ? Arrays.stream(heading.find(it, InputException::new, "--column").cells())
                        .mapToObj(cell -> String.valueOf(cell + 1))
                    : Stream.of(Heading.key(it)))
        .toList();
  }

  /** The columns that the signal's name or the vectors' own headings pick, in a step's order. */
  List<String> own(Heading heading) {
    List<String> byName = named(name, heading);
    List<String> labelled =
        labels.stream().flatMap(it -> heading.spelling(heading(it)).stream()).distinct().toList();
    return byName.isEmpty() && labelled.size() == count ? labelled : byName;
  }

  /**
   * Picks columns where the user has not.
   *
   * @param title the cells of the last title, which is a header unless the rows are shorter
   * @return none, if every value is to be read
   */
  List<String> choose(String file, Heading heading, List<String> title, NumberOptions options) {
    List<String> own = own(heading);
    if (heading.names().size() < 2) {
      requireNoLostColumn(file, title, options);
    }
    if (heading.names().isEmpty()) {
      return List.of();
    }
    if (options.pack() == null && hasPartOfStep(heading, own)) {
      throw new InputException(
          "%s has the columns %s, but a step has %s values; add the missing column, or give %s all"
              .formatted(file, TextFile.listed(heading.names()), count, options.flag("column")));
    }
    boolean sampled = heading.isCapture() || !options.sampling().conditions().isEmpty();
    if (!own.isEmpty()) {
      return own.equals(heading.names()) && !sampled ? List.of() : own;
    }
    List<String> handshake = identities(options.sampling().signals(), heading);
    List<String> rest =
        IntStream.range(0, heading.names().size())
            .filter(cell -> !handshake.contains(String.valueOf(cell + 1)))
            .mapToObj(heading.names()::get)
            .filter(it -> !it.isEmpty() && !(heading.isCapture() && isAnalysersOwn(it)))
            .toList();
    boolean fits =
        rest.size() == 1
            ? !CLOCK.matcher(rest.get(0)).matches()
            : (count == 0 || rest.size() == count)
                && !heading.isCapture()
                && rest.stream().noneMatch(Columns::isCounter);
    if (fits) {
      return sampled ? rest : List.of();
    }
    String counter =
        rest.stream()
            .filter(Columns::isCounter)
            .findFirst()
            .map(it -> " ('%s' looks like a time or an index)".formatted(TextFile.excerpt(it)))
            .orElse("");
    String flag = options.flag("column");
    throw new InputException(
        "%s has the columns %s; choose with %s%s, or give %s all"
            .formatted(file, TextFile.listed(heading.names()), flag, counter, flag));
  }

  /** A header passes for a title if the rows below it lack a cell. */
  private void requireNoLostColumn(String file, List<String> title, NumberOptions options) {
    List<String> names =
        title.stream()
            .flatMap(it -> Stream.of(it.split(",", -1)))
            .filter(it -> !it.isEmpty())
            .toList();
    boolean timed = names.size() == 2 && isCounter(names.get(0)) && !Numeral.hasDigit(names.get(1));
    if (timed || own(new Heading(names)).size() > 1) {
      throw new InputException(
          "%s has the columns %s, but its first row has another number of cells; fill in any blank one, or give %s all"
              .formatted(file, TextFile.listed(names), options.flag("column")));
    }
  }

  /** Whether the header names some of a step's values, whose neighbours would fill the rest. */
  private boolean hasPartOfStep(Heading heading, List<String> own) {
    if (labels.size() != count || (own.size() == 1 && own.get(0).equalsIgnoreCase(name))) {
      return false;
    }
    long named =
        own.isEmpty()
            ? labels.stream().filter(it -> heading.spelling(heading(it)).isPresent()).count()
            : own.size();
    return named > 0 && named < count && !(takesComplex && 2 * named == count);
  }

  private static boolean isCounter(String name) {
    return COUNTER.matcher(name).matches();
  }

  private static boolean isAnalysersOwn(String name) {
    return name.matches("(?i)Sample in (Buffer|Window)|TRIGGER|time unit:.*");
  }
}
