package turbofix.internal.model.lanes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A loop body without its dead values, cut into runs for one method each. Independent steps take
 * short runs, each over several steps in turn, since a CPU overlaps the steps of a short loop.
 */
final class Segments {
  private static final int SHORT_RUN = 60;
  private static final int INDEPENDENT_STEPS = 32;

  /** A shuffle takes about so many calls. */
  private static final int HEAVY = 3;

  private final List<List<Value>> runs = new ArrayList<>();
  private final Map<Value, Operation.Load> spills = new HashMap<>();
  private final int stepsInTurn;

  /**
   * Takes the values with each after its operands, and makes at least about {@code fewest} runs.
   */
  Segments(List<Value> recorded, int lanes, boolean independent, int fewest) {
    stepsInTurn = independent ? INDEPENDENT_STEPS : 1;
    List<Value> computed = computed(recorded);
    long total = computed.stream().mapToInt(Segments::cost).sum();
    long count = Math.max(fewest, independent ? total / SHORT_RUN + 1 : 1);
    long done = 0;
    for (Value value : computed) {
      if (done * count >= runs.size() * total) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(value);
      done += cost(value);
    }
    placeSpills(lanes);
  }

  /** A carry moves up to its value, which then need not be kept. */
  private static List<Value> computed(List<Value> recorded) {
    Set<Value> live = new HashSet<>();
    Map<Value, List<Value>> carries = new HashMap<>();
    Deque<Value> computed = new ArrayDeque<>();
    for (int i = recorded.size() - 1; i >= 0; i--) {
      Value value = recorded.get(i);
      boolean isCarry = value.operation instanceof Operation.Carry;
      if (isCarry || value.operation instanceof Operation.Store || live.contains(value)) {
        live.addAll(value.operands);
        carries.getOrDefault(value, List.of()).forEach(computed::push);
        if (isCarry && !origin(value.operands.get(0)).operation.isLeaf()) {
          carries
              .computeIfAbsent(origin(value.operands.get(0)), it -> new ArrayList<>())
              .add(value);
        } else if (origin(value).equals(value) && !value.operation.isLeaf()) {
          computed.push(value);
        }
      }
    }
    return List.copyOf(computed);
  }

  private static int cost(Value value) {
    return value.operation instanceof Operation.Select ? HEAVY : 1;
  }

  /** Returns the value that really is computed, behind any assumptions about its range. */
  static Value origin(Value value) {
    return value.operation instanceof Operation.Assume ? origin(value.operands.get(0)) : value;
  }

  /** A place serves again once the last run that reads it is over. */
  private void placeSpills(int lanes) {
    Map<Value, Integer> lastReader = new LinkedHashMap<>();
    for (int run = 0; run < runs.size(); run++) {
      Set<Value> own = Set.copyOf(runs.get(run));
      for (Value value : runs.get(run)) {
        for (Value operand : value.operands) {
          if (!own.contains(origin(operand)) && !origin(operand).operation.isLeaf()) {
            lastReader.put(origin(operand), run);
          }
        }
      }
    }
    int length = stepsInTurn * lanes;
    Index step = Index.counter().modulo(stepsInTurn).times(lanes);
    Map<LaneType, LaneArray> arrays = new EnumMap<>(LaneType.class);
    List<Integer> busyUntil = new ArrayList<>();
    Map<Value, Integer> places = new HashMap<>();
    for (int run = 0; run < runs.size(); run++) {
      for (Value value : runs.get(run)) {
        Integer last = lastReader.get(value);
        if (last != null) {
          int place = 0;
          while (place < busyUntil.size() && busyUntil.get(place) >= run) {
            place++;
          }
          if (place == busyUntil.size()) {
            busyUntil.add(last);
          }
          busyUntil.set(place, last);
          places.put(value, place);
        }
      }
    }
    places.forEach(
        (value, place) -> {
          LaneArray array =
              arrays.computeIfAbsent(
                  value.type(), it -> LaneArray.of(it, busyUntil.size() * length));
          spills.put(value, new Operation.Load(array, step.plus(place * length)));
        });
  }

  List<List<Value>> runs() {
    return runs;
  }

  /** How many steps a run takes before the next one starts on them. */
  int stepsInTurn() {
    return stepsInTurn;
  }

  /** Where the values lie that pass from one run to a later one. */
  Map<Value, Operation.Load> spills() {
    return spills;
  }
}
