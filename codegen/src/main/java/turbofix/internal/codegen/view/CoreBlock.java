package turbofix.internal.codegen.view;

import java.util.function.BiPredicate;
import java.util.function.Predicate;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.model.step.Graph;

/** What a receiver's core needs to know of a block. The defaults suit one that keeps nothing. */
public interface CoreBlock {
  /**
   * How a core uses a block.
   *
   * @param taggedBits the width of {@code tuser} with the core's own bits
   * @param gets whether an input is ever other than zero
   * @param keeps whether an output is stored
   * @param decides whether the block writes the decisions
   * @param isRead whether one value of a step block's output is ever read
   */
  record Surroundings(
      int taggedBits,
      Predicate<String> gets,
      Predicate<String> keeps,
      boolean decides,
      BiPredicate<Graph.Pin, Integer> isRead) {
    public Surroundings(
        int taggedBits, Predicate<String> gets, Predicate<String> keeps, boolean decides) {
      this(taggedBits, gets, keeps, decides, (pin, index) -> true);
    }
  }

  Ports ports();

  /** Clock cycles from a full frame's first input word to its first output word, with no stalls. */
  int latency();

  /** The cycles from one input word to the next, at full rate. */
  default int interval() {
    return 1;
  }

  /** Whether it gives a word for each input word, a fixed time later. */
  default boolean wordByWord() {
    return false;
  }

  /** Whether each output word follows from one input word alone. */
  default boolean standsAlone() {
    return wordByWord();
  }

  /**
   * Whether it has a module {@code _core} that spares reordering the results, and carries any
   * further bits of {@code s_user} through with their step.
   */
  default boolean hasTaggedCore() {
    return false;
  }

  /**
   * The most cycles in a core from the first input word of some frames to their last output word.
   *
   * @param beats the cycles from one word that is offered to the next
   */
  default long cycles(int frames, int beats) {
    long steps = ports().steps();
    // A folded block takes a word in only one of its cycles, for which the first may wait too.
    long pace = (beats + interval() - 1L) / interval() * interval();
    return wordByWord()
        ? (frames * steps - 1) * pace + interval() - 1 + latency()
        : frames * (latency() + steps - 1) * pace;
  }

  /** The state metrics that a SISO decoder updates in one pass over a frame; 0 for any other. */
  default long stateUpdates() {
    return 0;
  }

  /** Whether its C function takes {@code NULL} for an output that is not wanted. */
  default boolean skipsOutputs() {
    return false;
  }

  /** What the area model counts for it. A block that no core runs has none. */
  default Circuit circuit(Surroundings core) {
    throw new UnsupportedOperationException("no core runs this block");
  }
}
