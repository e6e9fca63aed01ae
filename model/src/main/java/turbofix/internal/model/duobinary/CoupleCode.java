package turbofix.internal.model.duobinary;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.model.trellis.Trellis;

/**
 * A recursive code that takes a couple of bits, A and B, in each step, and gives the parity bits Y
 * and W. A state has its first cell in bit 0. The first cell takes f = A + B + the feedback, and
 * each other the one before it.
 *
 * @param feedback the cells that f adds up
 * @param y the cells that Y adds to f
 * @param w the same for W
 * @param takingB the later cells that also take B
 */
public record CoupleCode(int memory, int feedback, int y, int w, int takingB) {
  /** DVB-RCS and WiMAX. */
  static final CoupleCode EIGHT_STATES = new CoupleCode(3, 0b101, 0b110, 0b100, 0b110);

  /** DVB-RCS2. */
  static final CoupleCode SIXTEEN_STATES = new CoupleCode(4, 0b1100, 0b1011, 0b1110, 0b1010);

  /** A couple's value is A + 2B. */
  static final int VALUES = 4;

  public int states() {
    return 1 << memory;
  }

  /** After so many steps of zeros, every state is back where it was. */
  int period() {
    return states() - 1;
  }

  /** A branch's bits are A, B, Y and W, from bit 0 up. It may start and end in any state. */
  public Trellis trellis() {
    List<Trellis.Branch> branches = new ArrayList<>();
    for (int state = 0; state < states(); state++) {
      for (int couple = 0; couple < VALUES; couple++) {
        int next = next(state, couple);
        int f = next & 1;
        branches.add(
            new Trellis.Branch(
                state, next, couple | (f ^ parity(state & y)) << 2 | (f ^ parity(state & w)) << 3));
      }
    }
    return new Trellis(states(), branches, Trellis.ANY_STATE, Trellis.ANY_STATE);
  }

  private int next(int state, int couple) {
    int f = parity(couple) ^ parity(state & feedback);
    return ((state << 1 | f) ^ (couple >> 1) * takingB) % states();
  }

  /** By the state in which a frame ends from state 0: the state that it both starts and ends in. */
  public int[] circulationStates(int couples) {
    int[] starts = new int[states()];
    for (int start = 0; start < states(); start++) {
      int drifted = start;
      for (int step = 0; step < couples % period(); step++) {
        drifted = next(drifted, 0);
      }
      starts[start ^ drifted] = start;
    }
    return starts;
  }

  private static int parity(int bits) {
    return Integer.bitCount(bits) & 1;
  }
}
