package turbofix.internal.testbench.binding;

import java.util.stream.IntStream;

/** Turns a testbench's counts into those of the block's own vectors, which every command shares. */
public interface Numbering {
  Numbering SAME = new Numbering() {};

  default int frame(int counted) {
    return counted;
  }

  /** The step of each of a frame's first words, in the order of their arrival. */
  default int[] steps(int frame, int words) {
    return IntStream.range(0, words).toArray();
  }

  /** What a pass leaves out, to follow its counts. */
  default String caveats() {
    return "";
  }
}
