package turbofix.internal.codegen;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the values of one user's signal lie: in banks, with a row for each trellis step, so that a
 * decoder finds a whole step in one cycle. A punctured bit leaves its place empty.
 *
 * @param dataRows the rows before the tails
 * @param period the rows after which the pattern of empty places repeats
 * @param cycle the places of the values in the first period, in the signal's order
 * @param tail the places of the values that follow the data rows
 */
public record Layout(int banks, int dataRows, int period, List<Place> cycle, List<Place> tail) {
  /** A word of a bank. */
  public record Place(int bank, int row) {}

  /** One bank, with value i in row i. */
  static Layout plain(int size) {
    return new Layout(1, size, 1, List.of(new Place(0, 0)), List.of());
  }

  /** Finds the shortest rule that gives these places. */
  static Layout of(List<Place> places, int banks, int dataRows) {
    int data = (int) places.stream().filter(it -> it.row() < dataRows).count();
    List<Place> tail = List.copyOf(places.subList(data, places.size()));
    int[] before = valuesBefore(places, dataRows + 1);
    BitSet repeats = repeats(places.subList(0, data));
    int size = 0;
    for (int period = 1; period <= dataRows; period++) {
      while (size < places.size() && places.get(size).row() < period) {
        size++;
      }
      Place again = new Place(places.get(0).bank(), places.get(0).row() + period);
      if (size > 0
          && dataRows / period * size + before[dataRows % period] == data
          && (size == data || (repeats.get(size) && places.get(size).equals(again)))) {
        return new Layout(banks, dataRows, period, List.copyOf(places.subList(0, size)), tail);
      }
    }
    throw new IllegalStateException("a signal's values do not follow its trellis steps");
  }

  /**
   * The shifts by which the moves from place to place repeat: Knuth, Morris and Pratt's borders.
   */
  private static BitSet repeats(List<Place> places) {
    List<Place> moves =
        IntStream.range(1, places.size())
            .mapToObj(
                i -> new Place(places.get(i).bank(), places.get(i).row() - places.get(i - 1).row()))
            .toList();
    int[] border = new int[moves.size() + 1];
    border[0] = -1;
    for (int i = 0; i < moves.size(); i++) {
      int length = border[i];
      while (length >= 0 && !moves.get(length).equals(moves.get(i))) {
        length = border[length];
      }
      border[i + 1] = length + 1;
    }
    BitSet shifts = new BitSet();
    for (int length = border[moves.size()]; length >= 0; length = border[length]) {
      shifts.set(moves.size() - length);
    }
    return shifts;
  }

  /** The values in the data rows. */
  public int dataValues() {
    return dataRows / period * cycle.size() + valuesBefore(cycle, period)[dataRows % period];
  }

  public int size() {
    return dataValues() + tail.size();
  }

  public int rows() {
    return tail.stream().mapToInt(it -> it.row() + 1).max().orElse(dataRows);
  }

  /** Whether value i simply lies in row i. */
  public boolean isPlain() {
    return banks == 1 && rows() == size();
  }

  public boolean isPunctured() {
    return cycle.size() < period * banks;
  }

  /** By row of a period, the values in the rows before it. */
  public List<Integer> valuesBefore() {
    return IntStream.of(valuesBefore(cycle, period)).boxed().toList();
  }

  private static int[] valuesBefore(List<Place> places, int rows) {
    int[] before = new int[rows];
    places.stream().filter(it -> it.row() + 1 < rows).forEach(it -> before[it.row() + 1]++);
    Arrays.parallelPrefix(before, Integer::sum);
    return before;
  }

  /** By row of a period and bank, the value's number within the period; -1 where there is none. */
  public List<Integer> cycleNumbers() {
    return numbers(cycle, 0, period);
  }

  /** The same for the tail rows. */
  public List<Integer> tailNumbers() {
    return numbers(tail, dataRows, rows());
  }

  private List<Integer> numbers(List<Place> places, int fromRow, int toRow) {
    int[] numbers = new int[Math.max(0, toRow - fromRow) * banks];
    Arrays.fill(numbers, -1);
    for (int i = 0; i < places.size(); i++) {
      numbers[(places.get(i).row() - fromRow) * banks + places.get(i).bank()] = i;
    }
    return IntStream.of(numbers).boxed().toList();
  }

  public int indexBits() {
    return Bits.toIndex(size());
  }

  public int rowBits() {
    return Bits.toIndex(rows());
  }

  public int bankBits() {
    return Bits.toIndex(banks);
  }

  public int remainderBits() {
    return Bits.toIndex(cycle.size());
  }

  /** {@code index * reciprocal >> shift} is {@code index / cycle.size()} for every index. */
  public long reciprocal() {
    return ((1L << shift()) + cycle.size() - 1) / cycle.size();
  }

  /** Holds {@code index * reciprocal} wherever the quotient counts. */
  public int productBits() {
    return shift() + rowBits();
  }

  public int shift() {
    return indexBits() + remainderBits();
  }
}
