package turbofix.internal.model.netlist;

import org.jspecify.annotations.Nullable;

/** A way through one signal: through an interleaver, if there is one, and then a pattern. */
public record Strand(Signal signal, @Nullable Shuffle shuffle, Pattern pattern) {
  /** The position of value i, or {@link Pattern#NONE}. */
  public int position(int i) {
    return place(shuffle == null ? i : shuffle.at(i));
  }

  /** The same, for a number that has been through the interleaver. A window may overhang. */
  public int place(int number) {
    int position = pattern.at(number);
    return position >= 0 && position < signal.size() ? position : Pattern.NONE;
  }
}
