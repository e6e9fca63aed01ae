package turbofix.internal.model.netlist;

import java.util.Map;
import java.util.TreeMap;

/** What every run of the demapper reads: each symbol's u and P, and its bits' priors. */
public record Observed(Port statistic, Port precision, Port prior) {
  Map<String, Port> byName() {
    return new TreeMap<>(Map.of("statistic", statistic, "precision", precision, "prior", prior));
  }
}
