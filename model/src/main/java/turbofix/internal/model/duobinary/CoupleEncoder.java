package turbofix.internal.model.duobinary;

import turbofix.internal.model.code.BitEncoder;

/**
 * A circular duo-binary encoder, wired to numbered bits.
 *
 * @param inputs A and B of each step
 * @param outputs Y and W of each step
 */
public record CoupleEncoder(CoupleCode code, int[] inputs, int[] outputs) implements BitEncoder {
  @Override
  public void encode(long[] bits) {
    long[] ended = run(bits, new long[code.memory()]);
    // The circulation state is a linear function of that end state.
    int[] starts = code.circulationStates(inputs.length / 2);
    long[] start = new long[code.memory()];
    for (int from = 0; from < start.length; from++) {
      for (int cell = 0; cell < start.length; cell++) {
        start[cell] ^= ended[from] & -(starts[1 << from] >> cell & 1);
      }
    }
    run(bits, start);
  }

  /** Writes the parity bits, and returns the cells as it leaves them. */
  private long[] run(long[] bits, long[] cells) {
    for (int at = 0; at < inputs.length; at += 2) {
      long b = bits[inputs[at + 1]];
      long f = bits[inputs[at]] ^ b ^ sum(cells, code.feedback());
      bits[outputs[at]] = f ^ sum(cells, code.y());
      bits[outputs[at + 1]] = f ^ sum(cells, code.w());
      for (int cell = cells.length - 1; cell > 0; cell--) {
        cells[cell] = cells[cell - 1] ^ (b & -(code.takingB() >> cell & 1));
      }
      cells[0] = f;
    }
    return cells;
  }

  private static long sum(long[] cells, int chosen) {
    long sum = 0;
    for (int rest = chosen; rest != 0; rest &= rest - 1) {
      sum ^= cells[Integer.numberOfTrailingZeros(rest)];
    }
    return sum;
  }
}
