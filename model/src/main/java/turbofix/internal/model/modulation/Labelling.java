package turbofix.internal.model.modulation;

import java.util.stream.IntStream;

/** How the sent bits of a symbol give the labels of a {@link Modulation}'s parts. */
public enum Labelling {
  /** They are the labels, one after the other. */
  GRAY,
  /** 3GPP TS 36.211, 7.1: the parts take turns, and all but the first bit of each is inverted. */
  LTE;

  /** The sent bit at a position of a part's label. */
  public int bit(Modulation modulation, int label, int position) {
    return modulation.bit(label, position) ^ inversion(position);
  }

  /** 1 where a label's bit is the opposite of the sent one. */
  int inversion(int position) {
    return this == LTE && position > 0 ? 1 : 0;
  }

  /** For each bit of the labels in turn, its place among the symbol's sent bits. */
  public int[] places(Modulation modulation) {
    int each = modulation.partBits();
    return IntStream.range(0, modulation.bits())
        .map(at -> this == LTE ? at % each * modulation.parts() + at / each : at)
        .toArray();
  }
}
