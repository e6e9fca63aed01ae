package turbofix.internal.codegen.transmitter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.view.RomTable;

/**
 * Stores a frame of one user, and gives some of its bits, in any order and any number of times.
 *
 * @param picked the places of those bits in the frame
 */
public record Picker(String purpose, int inBits, int steps, List<Integer> picked) implements Stage {
  /** The flag that the memory is full, the ROM, and the memory. */
  private static final int CYCLES = 3;

  /** Takes the bits with some numbers, and gives those with others. */
  static Picker of(String purpose, int inBits, int[] taken, int[] given) {
    Map<Integer, Integer> places = new HashMap<>();
    IntStream.range(0, taken.length).forEach(at -> places.put(taken[at], at));
    return new Picker(
        purpose,
        inBits,
        taken.length / inBits,
        IntStream.of(given).mapToObj(it -> Objects.requireNonNull(places.get(it))).toList());
  }

  @Override
  public String kind() {
    return "picker";
  }

  @Override
  public int[] timing(int[] arrivals) {
    int first = arrivals[arrivals.length - 1] + CYCLES;
    return IntStream.range(first, first + picked.size()).toArray();
  }

  @Override
  public Optional<Part> part(String suffix) {
    return Optional.of(rom().part());
  }

  public RomTable rom() {
    int lanes = laneBits();
    return RomTable.of(
        "rom",
        "each bit's step and lane",
        stepBits() + lanes,
        picked.stream().map(it -> ((it / inBits) << lanes) | (it % inBits)).toList());
  }

  public int stepBits() {
    return Bits.toIndex(steps);
  }

  public int laneBits() {
    return Bits.toIndex(inBits);
  }
}
