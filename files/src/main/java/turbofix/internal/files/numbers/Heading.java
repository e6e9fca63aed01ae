package turbofix.internal.files.numbers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/** The names of a table's columns, and the column that a user's name stands for. */
public final class Heading {
  static final Heading NONE = new Heading(List.of());

  private static final Pattern NUMBER = Pattern.compile("[1-9]\\d{0,8}");
  private static final Pattern BLANKS = Pattern.compile("[\\[\\]{}|\\s]+");
  private static final Pattern RANGE =
      Pattern.compile("\\[(\\d{1,5})(?:(?::|\\.\\.)(\\d{1,5}))?\\]$");
  private static final Map<String, Radix> RADIXES =
      Map.of(
          "HEX", Radix.HEX,
          "BINARY", Radix.BINARY,
          "OCTAL", Radix.OCTAL,
          "SIGNED", Radix.DECIMAL,
          "UNSIGNED", Radix.UNSIGNED);

  private final List<String> names;
  private final List<String> radixes;
  private final boolean capture;
  private final Map<String, List<Integer>> cellsByKey = new HashMap<>();

  /**
   * Where a value lies in a row.
   *
   * @param cells one; or one for each bit, the top one first
   * @param width the bits of the cells together, or 0 if nothing declares them
   * @param low the lowest bit of a slice
   * @param slice the bits of that slice, or 0 for the whole
   */
  record Column(int[] cells, int width, int low, int slice) {}

  /** A name as a path with dots, and the bits that it ends in; -1 if it has none. */
  private record Signal(int cell, String path, int left, int right) {
    static Signal of(int cell, String name) {
      Matcher range = RANGE.matcher(name);
      boolean ranged = range.find();
      String path = (ranged ? name.substring(0, range.start()) : name).strip();
      int left = ranged ? Integer.parseInt(range.group(1)) : -1;
      int right = ranged && range.group(2) != null ? Integer.parseInt(range.group(2)) : left;
      String dotted = path.replace('/', '.').replace('|', '.').toLowerCase(Locale.ROOT);
      return new Signal(cell, dotted.startsWith(".") ? dotted : "." + dotted, left, right);
    }

    int width() {
      return left < 0 ? 0 : Math.abs(left - right) + 1;
    }

    boolean covers(Signal other) {
      return Math.min(left, right) <= Math.min(other.left, other.right)
          && Math.max(left, right) >= Math.max(other.left, other.right)
          && (other.width() == 1 || (left > right) == (other.left > other.right));
    }

    /** Quartus writes an instance as {@code entity:instance}. */
    boolean endsIn(Signal other) {
      return path.endsWith(other.path) || path.endsWith(":" + other.path.substring(1));
    }
  }

  Heading(List<String> names) {
    this(names, List.of(), false);
  }

  Heading(List<String> names, List<String> radixes, boolean capture) {
    this.names = names;
    this.radixes = radixes;
    this.capture = capture;
    for (int cell = 0; cell < names.size(); cell++) {
      cellsByKey.computeIfAbsent(key(names.get(cell)), it -> new ArrayList<>()).add(cell);
    }
  }

  static boolean isNumber(String column) {
    return NUMBER.matcher(column).matches();
  }

  /** What a name is compared by: brackets and bars are blanks, and letter case is ignored. */
  static String key(String name) {
    return BLANKS.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  /** The cells up to the last that is not empty. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  /** The names by column. A column without one has an empty name. */
  public List<String> names() {
    return names;
  }

  /** Whether a logic analyser wrote it. */
  public boolean isCapture() {
    return capture;
  }

  /** The name as the header spells it, if it is there in full. */
  Optional<String> spelling(String name) {
    return cellsByKey.getOrDefault(key(name), List.of()).stream().findFirst().map(names::get);
  }

  /** What the file calls a column's radix, or nothing. */
  String radixName(int cell) {
    return cell < radixes.size() ? radixes.get(cell) : "";
  }

  @Nullable Radix radix(int cell) {
    return RADIXES.get(radixName(cell).toUpperCase(Locale.ROOT));
  }

  /** Whether any column could be meant by this number or name. */
  boolean has(String name) {
    return isNumber(name) || cellsByKey.containsKey(key(name)) || !namesakes(name).isEmpty();
  }

  /** Outside a capture, {@code llr[0]} is a value and no bit of {@code llr}. */
  private List<Signal> namesakes(String name) {
    Signal wanted = Signal.of(0, name);
    List<Signal> found =
        IntStream.range(0, names.size())
            .mapToObj(cell -> Signal.of(cell, names.get(cell)))
            .filter(it -> it.endsIn(wanted))
            .filter(it -> capture || it.width() != 1 || it.left() == wanted.left())
            .toList();
    List<Signal> whole = found.stream().filter(it -> it.path().equals(wanted.path())).toList();
    return whole.isEmpty() ? found : whole;
  }

  /** Finds a column by its number, its name, or the end of its path with any range of bits. */
  Column find(String name, Function<String, InputException> fault, String flag) {
    List<Integer> exact =
        isNumber(name)
            ? List.of(Integer.parseInt(name) - 1)
            : cellsByKey.getOrDefault(key(name), List.of());
    // An analyser lists a signal twice if it was added twice.
    if (exact.size() == 1 || (capture && !exact.isEmpty())) {
      return whole(exact.get(0));
    }
    List<Signal> parts = namesakes(name);
    if (exact.size() > 1 || parts.stream().map(Signal::path).distinct().count() > 1) {
      throw fault.apply(
          "%s columns are called %s; give %s more of the name, or a number from 1"
              .formatted(Math.max(exact.size(), parts.size()), TextFile.excerpt(name), flag));
    }
    Column column = among(parts, Signal.of(0, name));
    if (column == null) {
      throw fault.apply(
          "%s: no one column is %s; there are: %s"
              .formatted(flag, TextFile.excerpt(name), TextFile.listed(names)));
    }
    return column;
  }

  private Column whole(int cell) {
    int width = capture && cell < names.size() ? Signal.of(cell, names.get(cell)).width() : 0;
    return new Column(new int[] {cell}, width, 0, 0);
  }

  private @Nullable Column among(List<Signal> parts, Signal wanted) {
    List<Signal> buses =
        parts.stream()
            .filter(it -> wanted.width() == 0 ? it.width() != 1 : it.covers(wanted))
            .toList();
    if (buses.isEmpty()) {
      return ofBits(parts, wanted);
    }
    Signal bus = buses.get(0);
    if (wanted.width() == 0) {
      return buses.size() == 1 ? whole(bus.cell()) : null;
    }
    int low = Math.abs(wanted.right() - bus.right());
    return wanted.width() == bus.width()
        ? whole(bus.cell())
        : new Column(new int[] {bus.cell()}, bus.width(), low, wanted.width());
  }

  /** Joins a bus that has a column for each bit. Unless a range says so, bit 0 is the lowest. */
  private static @Nullable Column ofBits(List<Signal> parts, Signal wanted) {
    NavigableMap<Integer, Integer> cells = new TreeMap<>();
    parts.stream().filter(it -> it.width() == 1).forEach(it -> cells.put(it.left(), it.cell()));
    if (cells.isEmpty()) {
      return null;
    }
    int left = wanted.width() == 0 ? cells.lastKey() : wanted.left();
    int right = wanted.width() == 0 ? cells.firstKey() : wanted.right();
    int[] bits =
        IntStream.rangeClosed(0, Math.abs(left - right))
            .map(i -> cells.getOrDefault(left > right ? left - i : left + i, -1))
            .toArray();
    return Arrays.stream(bits).allMatch(it -> it >= 0) ? new Column(bits, bits.length, 0, 0) : null;
  }
}
