package turbofix.internal.codegen.walk;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Strand;

/**
 * Where a core keeps a signal. Each user has a set of banks, and position p lies in its bank p mod
 * {@code banks}. A short signal that every step reads anew is kept in a shift register, which has
 * no rows to choose.
 *
 * @param cleared whether a frame reads some of it before writing it
 */
public record Memory(
    String name, Format format, int users, int banks, int rows, boolean shifts, boolean cleared) {
  public static final String DECISIONS = "decisions";
  static final Format DECISION = Format.unsigned(1, 0);

  /** A shift register holds at most so many of its reader's words. */
  private static final int MOST_WORDS = 16;

  /** Banks for the columns of a codeword that one decoder does not read. */
  private static final int SPARE_BANKS = 16;

  static String nameOf(String signal) {
    return signal.replace('.', '_');
  }

  /** Each group of routes is in use at one time, so its values must lie in different banks. */
  static Memory of(
      String name, List<List<Route>> reads, List<List<Route>> writes, boolean cleared) {
    List<List<Route>> groups = Stream.concat(reads.stream(), writes.stream()).toList();
    List<Signal> signals =
        groups.stream()
            .flatMap(group -> group.stream().flatMap(route -> route.ports().values().stream()))
            .distinct()
            .flatMap(port -> port.strands().stream().map(Strand::signal))
            .toList();
    int users = signals.get(0).copies();
    int size = signals.stream().mapToInt(Signal::size).max().orElseThrow();
    Format widest =
        signals.stream()
            .map(Signal::format)
            .max(Comparator.comparingInt(Format::width))
            .orElseThrow();
    Format format = name.equals(DECISIONS) ? DECISION : widest;
    boolean shifts =
        !cleared
            && users == 1
            && reads.stream()
                .allMatch(it -> it.get(0).stride() == 0 && size <= MOST_WORDS * it.size())
            && writes.size() == 1
            && fillsInOrder(writes.get(0), size);
    int banks = shifts ? writes.get(0).size() : banksFor(groups, size);
    return new Memory(name, format, users, banks, (size + banks - 1) / banks, shifts, cleared);
  }

  private static boolean fillsInOrder(List<Route> lanes, int size) {
    Route first = lanes.get(0);
    IntUnaryOperator place = at -> lanes.get(at % lanes.size()).place(0, at / lanes.size(), size);
    return first.ports().size() == 1
        && first.length() * lanes.size() >= size
        && IntStream.range(0, first.length() * lanes.size())
            .allMatch(at -> place.applyAsInt(at) == (at < size ? at : Pattern.NONE));
  }

  /** Of the counts that keep each group apart, the one with the smallest crossbar. */
  private static int banksFor(List<List<Route>> groups, int size) {
    Map<Long, Long> routesByStride =
        groups.stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(Route::stride, Collectors.counting()));
    int most = 2 * groups.stream().mapToInt(List::size).max().orElseThrow() + SPARE_BANKS;
    return IntStream.rangeClosed(1, Math.min(size, most))
        .boxed()
        .sorted(Comparator.comparingLong(banks -> crossbar(routesByStride, banks)))
        .filter(banks -> groups.stream().allMatch(it -> staysApart(it, banks, size)))
        .findFirst()
        .orElse(size);
  }

  private static long crossbar(Map<Long, Long> routesByStride, int banks) {
    return banks
        + routesByStride.entrySet().stream()
            .mapToLong(it -> it.getValue() * (banks / Route.gcd(banks, it.getKey())))
            .sum();
  }

  private static boolean staysApart(List<Route> group, int banks, int size) {
    int padded = (size + banks - 1) / banks * banks;
    Map<Integer, Integer> placeInBank = new HashMap<>();
    int runs = group.stream().mapToInt(it -> it.ports().lastKey()).max().orElseThrow() + 1;
    int length = group.size() == 1 ? 0 : group.get(0).length();
    for (int at = 0; at < runs * length; at++) {
      placeInBank.clear();
      for (Route route : group) {
        int place = route.place(at / length, at % length, padded);
        if (place != Pattern.NONE
            && placeInBank.merge(place / padded * banks + place % banks, place, (a, b) -> a)
                != place) {
          return false;
        }
      }
    }
    return true;
  }

  /** The places of one user. */
  int size() {
    return banks * rows;
  }

  int bank(int place) {
    return place / size() * banks + place % banks;
  }

  int row(int place) {
    return place % size() / banks;
  }

  public int width() {
    return format.width();
  }

  /** The banks of all users. */
  public int allBanks() {
    return users * banks;
  }

  public int rowBits() {
    return Bits.toIndex(rows);
  }

  /** A row number for every bank. */
  public int rowBusBits() {
    return allBanks() * rowBits();
  }

  /** A value for every bank. */
  public int writeBusBits() {
    return allBanks() * width();
  }

  /** A shift register shows all its values at once. */
  public int readBusBits() {
    return writeBusBits() * (shifts ? rows : 1);
  }

  /** A shift register with the word that enters it. */
  public int shiftedBits() {
    return readBusBits() + writeBusBits();
  }

  /** The lowest bit of a bank's value in either bus. */
  public int low(int bank) {
    return bank * width();
  }
}
