package turbofix.internal.model.lanes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What a loop's step must do.
 *
 * @param values all that a store or a carry needs, each after its operands, but for the leaves
 */
record Body(List<Value> states, List<Value> values) {
  /** A carry moves up to its value, which then need not be kept. */
  static Body of(List<Value> recorded) {
    Set<Value> live = new HashSet<>();
    Map<Value, List<Value>> carries = new HashMap<>();
    Deque<Value> computed = new ArrayDeque<>();
    for (int i = recorded.size() - 1; i >= 0; i--) {
      Value value = recorded.get(i);
      boolean isCarry = value.operation instanceof Operation.Carry;
      if (isCarry || value.operation instanceof Operation.Store || live.contains(value)) {
        live.addAll(value.operands);
        carries.getOrDefault(value, List.of()).forEach(computed::push);
        if (isCarry && !value.operands.get(0).origin().operation.isLeaf()) {
          carries
              .computeIfAbsent(value.operands.get(0).origin(), it -> new ArrayList<>())
              .add(value);
        } else if (value.origin().equals(value) && !value.operation.isLeaf()) {
          computed.push(value);
        }
      }
    }
    return new Body(
        recorded.stream().filter(it -> it.operation instanceof Operation.State).toList(),
        List.copyOf(computed));
  }

  List<Value> where(Predicate<Value> kept) {
    return values.stream().filter(kept).toList();
  }

  /** The carries, and all that they come from. */
  Set<Value> neededByCarries() {
    Set<Value> found = new HashSet<>();
    for (int i = values.size() - 1; i >= 0; i--) {
      Value value = values.get(i);
      if (value.operation instanceof Operation.Carry || found.contains(value)) {
        found.add(value);
        value.operands.forEach(it -> found.add(it.origin()));
      }
    }
    return found;
  }
}
