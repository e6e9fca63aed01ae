package turbofix.internal.model.netlist;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;

/**
 * Where a block reads or writes one of its signals. Hardware follows the strands, which take turns.
 * The models follow the addresses that come of them, one for each value.
 *
 * @param signal the name of the signal that the addresses belong to
 * @param run how many values a strand has in a turn
 */
public record Port(String signal, Format format, int[] addresses, List<Strand> strands, int run) {
  /** Always holds zero: the LLR of a punctured bit, or of a bit that has no prior. */
  public static final int ZERO = 0;

  /** Takes the outputs that nothing reads. */
  public static final int DISCARD = 1;

  static final int FIRST_FREE = 2;

  /** Addresses with no pattern. Hardware can follow them only if they are all {@link #ZERO}. */
  public Port(String signal, Format format, int[] addresses) {
    this(signal, format, addresses, List.of(), 1);
  }

  /** Reads so many zeros. */
  public static Port zeros(String signal, Format format, int count) {
    return new Port(signal, format, new int[count]);
  }

  /** Reads a value from each strand in turn, and zero where it has no position. */
  public static Port reading(List<Strand> strands, int steps) {
    return along(strands, steps, ZERO);
  }

  /** Writes a value to each strand in turn, and drops it where that has no position. */
  public static Port writing(List<Strand> strands, int steps) {
    return along(strands, steps, DISCARD);
  }

  private static Port along(List<Strand> strands, int steps, int otherwise) {
    int[] addresses = new int[steps * strands.size()];
    for (int at = 0; at < addresses.length; at++) {
      Strand strand = strands.get(at % strands.size());
      int position = strand.position(at / strands.size());
      addresses[at] = position == Pattern.NONE ? otherwise : strand.signal().address(position);
    }
    Signal signal = strands.get(0).signal();
    return new Port(signal.name(), signal.format(), addresses, List.copyOf(strands), 1);
  }

  /** Joins one port of each user into one, with the users of a step side by side. */
  public static Port sideBySide(List<Port> users) {
    return sideBySide(users, 1);
  }

  /** The same, where a user has {@code run} values in each step. */
  public static Port sideBySide(List<Port> users, int run) {
    Port first = users.get(0);
    return new Port(
        first.signal,
        first.format,
        Wiring.sideBySide(users.stream().map(Port::addresses).toList(), run),
        users.stream().map(Port::onlyStrand).toList(),
        run);
  }

  /** All of these users' values, then all of the next ones'. */
  public Port followedBy(Port next) {
    List<Strand> all = Stream.concat(strands.stream(), next.strands.stream()).toList();
    int[] both = Wiring.concat(addresses, next.addresses);
    return new Port(signal, format, both, all, both.length / Math.max(1, all.size()));
  }

  /** Reads other positions of this port's signal. */
  public Port through(Pattern pattern) {
    return reading(List.of(new Strand(onlyStrand().signal(), null, pattern)), pattern.length());
  }

  /** Writes the positions of a pattern in this port's signal, and drops the other values. */
  public Port into(Pattern pattern) {
    return onlyStrand().signal().writeAt(pattern, pattern.length());
  }

  /** Reads this port's values over and over, up to a length. */
  public Port repeated(int length) {
    if (length == addresses.length) {
      return this;
    }
    int[] positions = IntStream.range(0, addresses.length).map(onlyStrand()::position).toArray();
    return through(new Pattern(positions, 0, length));
  }

  /** Writes this port's signal in the last of so many steps, and drops what the others give. */
  public Port inLastOf(int steps) {
    int dropped = (steps - 1) * addresses.length;
    int[] kept = IntStream.range(0, addresses.length).map(onlyStrand()::position).toArray();
    return into(new Pattern(new int[] {Pattern.NONE}, 0, dropped, kept));
  }

  /**
   * For a block with an interleaver of its own: the model takes the values at these addresses, and
   * hardware still gets them along the strands.
   */
  public Port reordered(int[] inModel) {
    return new Port(signal, format, inModel, strands, run);
  }

  /** The strand whose turn it is at a value. */
  public int strandOf(int value) {
    return value / run % strands.size();
  }

  /** That value's number along its strand. */
  public int numberOf(int value) {
    return value / run / strands.size() * run + value % run;
  }

  private Strand onlyStrand() {
    if (strands.size() != 1) {
      throw new IllegalStateException(signal + " has " + strands.size() + " strands here, not one");
    }
    return strands.get(0);
  }
}
