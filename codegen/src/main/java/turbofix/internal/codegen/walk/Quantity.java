package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A signal that a walker works out in each beat, such as a row or the choice of a bank.
 *
 * @param rules by run
 */
public record Quantity(String name, Source source, int bits, List<Rule> rules) {
  /** A rule, and the runs that have it. */
  public record Arm(Rule rule, List<Long> runs) {}

  public List<Arm> arms() {
    Map<Rule, List<Long>> runs = new LinkedHashMap<>();
    for (int run = 0; run < rules.size(); run++) {
      runs.computeIfAbsent(rules.get(run), it -> new ArrayList<>()).add((long) run);
    }
    return runs.entrySet().stream().map(it -> new Arm(it.getKey(), it.getValue())).toList();
  }

  /** Its name in a stage of the pipeline. The count of results needs no pipeline. */
  public String in(String stage) {
    return source.name().equals(Walker.STORE) ? name : stage + "_" + name;
  }
}
