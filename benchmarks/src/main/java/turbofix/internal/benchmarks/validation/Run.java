package turbofix.internal.benchmarks.validation;

import java.util.List;
import turbofix.internal.model.engine.Model;

/** One simulation of a shipped design. Its length is fixed before any result is seen. */
record Run(String designName, List<String> overrides, Model model, double ebn0Db, long frames) {

  Run shifted(double db) {
    return new Run(designName, overrides, model, ebn0Db + db, frames);
  }
}
