package turbofix.internal.testbench.vectors;

import java.io.IOException;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;

/** Takes the frames that one block is given, in their order. */
public interface FrameSink {
  Subject subject();

  void record(Stimulus stimulus) throws IOException;

  /** The most frames that it still has a use for. */
  default int wanted() {
    return Integer.MAX_VALUE;
  }
}
