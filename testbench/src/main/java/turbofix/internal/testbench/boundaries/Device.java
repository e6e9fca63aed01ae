package turbofix.internal.testbench.boundaries;

import java.util.List;
import java.util.Map;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.model.engine.ReceiverProbe;

/** A block or a whole receiver, as the search sees it. */
public interface Device {
  /** Any code of an input's width is legal. */
  List<Field> inputs();

  /** Returns the outputs by name. They must not depend on any earlier run. */
  Map<String, int[]> run(Candidate frame, ReceiverProbe probe);
}
