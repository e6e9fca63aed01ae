package turbofix.internal.model.lte;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.framing.Ring;
import turbofix.internal.model.netlist.Wiring;

/** The circular buffers of 3GPP TS 36.212, 5.1.4. Bit k of stream s has the position 3k + s. */
public final class LteRings {
  private static final int STREAMS = 3;
  private static final int COLUMNS = 32;
  private static final int HOLE = -1;

  /** The twelve tail bits make each of a turbo code's streams this much longer. */
  private static final int TAIL = 4;

  private LteRings() {}

  /**
   * That of a turbo code block.
   *
   * @param limit Ncb, or anything larger than the buffer
   * @param versions the redundancy version of each transmission
   */
  public static Ring turbo(int size, int fillers, int limit, List<Integer> versions, int sent) {
    int length = size + TAIL;
    int[] systematic = interleaved(length, 0, 0, 0);
    int[] parity =
        Wiring.sideBySide(List.of(interleaved(length, 1, 0, 0), interleaved(length, 2, 0, 1)), 1);
    int[] ring =
        Arrays.stream(Wiring.concat(systematic, parity))
            .limit(limit)
            .map(at -> at < STREAMS * fillers && at % STREAMS < 2 ? HOLE : at)
            .toArray();
    int[] held = withoutHoles(ring, ring.length);
    if (held.length == 0) {
      throw new DesignException(
          "transport.soft_bits",
          "transport.soft_bits leaves a code block's buffer no bit to send; raise it");
    }
    int rows = systematic.length / COLUMNS;
    int quarter = 2 * rows * -Math.floorDiv(-ring.length, 8 * rows);
    int[] starts =
        versions.stream()
            .mapToInt(
                rv ->
                    withoutHoles(ring, (rv * quarter + 2 * rows) % ring.length).length
                        % held.length)
            .toArray();
    return new Ring(held, STREAMS * length, starts, sent);
  }

  /** That of the convolutional code, whose columns start with the odd ones. */
  static Ring convolutional(int size, int sent) {
    int[] ring =
        IntStream.range(0, STREAMS)
            .flatMap(stream -> Arrays.stream(interleaved(size, stream, 1, 0)))
            .toArray();
    return new Ring(withoutHoles(ring, ring.length), STREAMS * size, new int[] {0}, sent);
  }

  /** Writes a stream in rows, behind holes that fill the first, and reads it by columns. */
  private static int[] interleaved(int length, int stream, int firstColumn, int shift) {
    int rows = -Math.floorDiv(-length, COLUMNS);
    int[] positions = new int[rows * COLUMNS];
    for (int k = 0; k < positions.length; k++) {
      int column =
          (Integer.reverse(k / rows) >>> Integer.numberOfLeadingZeros(COLUMNS - 1)) ^ firstColumn;
      int bit =
          (column + COLUMNS * (k % rows) + shift) % positions.length - (positions.length - length);
      positions[k] = bit < 0 ? HOLE : STREAMS * bit + stream;
    }
    return positions;
  }

  private static int[] withoutHoles(int[] ring, int end) {
    return Arrays.stream(ring, 0, end).filter(it -> it != HOLE).toArray();
  }
}
