package turbofix.internal.testbench.vectors;

import java.io.IOException;

/** Takes the frames that one block is given, in their order. */
interface FrameSink {
  Subject subject();

  void record(Stimulus stimulus) throws IOException;

  /** Whether it needs no more. */
  default boolean isDone() {
    return false;
  }
}
