package turbofix.internal.testbench.boundaries;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.engine.ReceiverProbe;

/** A block or a whole receiver, as the search sees it. */
public interface Device {
  /** An input, in which any code of the format's width is legal. */
  record Input(String name, Format format) {}

  List<Input> inputs();

  /** Returns the outputs by name. They must not depend on any earlier run. */
  Map<String, int[]> run(Candidate frame, ReceiverProbe probe);
}
