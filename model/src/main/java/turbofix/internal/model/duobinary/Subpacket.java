package turbofix.internal.model.duobinary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.code.Offered;
import turbofix.internal.model.code.Rate;
import turbofix.internal.model.framing.Ring;
import turbofix.internal.model.netlist.Wiring;

/**
 * WiMAX's first subpacket: A, then B, then Y1 and Y2 in turns, each through the subblock
 * interleaver.
 */
final class Subpacket {
  /** N, m and J of each size. */
  private static final int[][] SUBBLOCKS = {
    {24, 3, 3},
    {36, 4, 3},
    {48, 4, 3},
    {72, 5, 3},
    {96, 5, 3},
    {108, 5, 4},
    {120, 6, 2},
    {144, 6, 3},
    {180, 6, 3},
    {192, 6, 3},
    {216, 6, 4},
    {240, 7, 2},
    {480, 8, 2},
    {960, 9, 2},
    {1440, 9, 3},
    {1920, 10, 2},
    {2400, 10, 3}
  };

  private Subpacket() {}

  /** Picks from a codeword of rate 1/2 in the natural order. */
  static Ring of(int frame, Rate rate) {
    List<Integer> sizes = Stream.of(SUBBLOCKS).map(it -> 2 * it[0]).toList();
    int[] row = SUBBLOCKS[sizes.indexOf(Offered.size("WiMAX", frame, sizes))];
    Offered.size(
        "at rate " + rate + ", WiMAX",
        frame,
        sizes.stream().filter(it -> it % rate.data() == 0).toList());
    int m = row[1];
    int j = row[2];
    int[] firsts =
        IntStream.range(0, j << m)
            .map(k -> (k % j << m) + (Integer.reverse(k / j) >>> (Integer.SIZE - m)))
            .filter(it -> it < row[0])
            .map(couple -> 2 * couple)
            .toArray();
    int[] positions =
        Wiring.concat(
            firsts,
            shifted(firsts, 1),
            Wiring.sideBySide(List.of(shifted(firsts, frame), shifted(firsts, frame + 1)), 1));
    return new Ring(positions, positions.length, new int[] {0}, frame / rate.data() * rate.sent());
  }

  private static int[] shifted(int[] positions, int by) {
    return Arrays.stream(positions).map(it -> it + by).toArray();
  }
}
