package turbofix.internal.codegen.walk;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Shuffle;

/**
 * An interleaver's address module in a walker.
 *
 * @param number its address, or else the bypass
 * @param firstBeat the beat of a run in which it starts again
 * @param moves 1 in the beats that take an address
 * @param bypass the number in any other beat; null if there is none
 */
public record Shuffler(
    Shuffle shuffle, Source number, int firstBeat, Quantity moves, @Nullable Quantity bypass) {
  /** An idle beat gets a number beyond the strand's, which has no place. */
  static Shuffler of(
      String name, Shuffle shuffle, Route route, Source count, Quantities quantities) {
    Port port = route.anyPort();
    int idle = port.addresses().length / port.strands().size();
    int size = shuffle.order().length;
    int[] numbers =
        IntStream.range(0, count.length())
            .map(beat -> route.value(port, beat))
            .map(value -> value < 0 ? idle : port.numberOf(value))
            .toArray();
    int length = Arrays.stream(numbers).max().orElseThrow() + 1;
    long round = route.round();
    Quantity moves =
        quantities.of("shuffles", count, 2, round, 0, (run, at) -> numbers[at] < size ? 1 : 0);
    IntBinaryOperator others = (run, at) -> numbers[at] < size ? Rule.ANY : numbers[at];
    return new Shuffler(
        shuffle,
        new Source(name, length, "number_run"),
        IntStream.range(0, numbers.length).filter(at -> numbers[at] == 0).findFirst().orElseThrow(),
        moves,
        length > size ? quantities.of("bypass", count, length, round, Rule.ANY, others) : null);
  }

  boolean equalsButForName(Shuffler other) {
    return shuffle.block().equals(other.shuffle.block())
        && shuffle.number() == other.shuffle.number()
        && moves.equals(other.moves)
        && Objects.equals(bypass, other.bypass);
  }

  public int addressBits() {
    return Bits.toIndex(shuffle.order().length);
  }
}
