package turbofix.internal.model.lanes;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import turbofix.internal.model.lanes.Slots.Task;

/**
 * A loop body, cut into runs for one method each.
 *
 * @param stepsInTurn how many steps a run takes before the next one starts on them.
 */
record Segments(List<List<Value>> runs, int stepsInTurn) {
  private static final int SHORT_RUN = 64;
  private static final int INDEPENDENT_STEPS = 16;

  /** A shuffle takes about so many calls. */
  private static final int HEAVY = 3;

  /** About so many runs, which go through each step together. */
  static Segments even(Body body, int count) {
    return new Segments(cut(body.values(), count), 1);
  }

  /** Short runs for independent steps, since a CPU overlaps the steps of a short loop. */
  static Segments overlapping(Body body, int fewest) {
    return new Segments(
        cut(body.values(), Math.max(fewest, cost(body.values()) / SHORT_RUN + 1)),
        INDEPENDENT_STEPS);
  }

  /** The recursion in a loop of its own, so that the rest does not crowd or delay it. */
  static Segments recursionFirst(Body body) {
    Set<Value> recursion = body.neededByCarries();
    List<Value> first = new ArrayList<>(body.states());
    first.addAll(body.where(recursion::contains));
    List<Value> rest = body.where(it -> !recursion.contains(it));
    List<List<Value>> runs = cut(rest, cost(rest) / (2 * SHORT_RUN) + 1);
    runs.add(0, first);
    return new Segments(runs, INDEPENDENT_STEPS / 2);
  }

  /** Whether a run reads and writes the state itself. */
  boolean hasState(List<Value> run) {
    return stepsInTurn == 1 || run.get(0).operation instanceof Operation.State;
  }

  /** A store stays with the value just before it, or an update in place would lose steps. */
  private static List<List<Value>> cut(List<Value> values, long count) {
    List<List<Value>> runs = new ArrayList<>();
    long total = cost(values);
    long done = 0;
    Value before = null;
    for (Value value : values) {
      boolean stays =
          value.operation instanceof Operation.Store
              && value.operands.get(0).origin().equals(before);
      before = value;
      if (!stays && done * count >= runs.size() * total) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(value);
      done += cost(value);
    }
    return runs;
  }

  private static int cost(List<Value> values) {
    return values.stream().mapToInt(Segments::cost).sum();
  }

  private static int cost(Value value) {
    return value.operation instanceof Operation.Select ? HEAVY : 1;
  }

  /** Finds places for the values that pass from one run to a later one. */
  Map<Value, Operation.Load> spills(int lanes) {
    Set<Value> all = runs.stream().flatMap(List::stream).collect(Collectors.toSet());
    Map<List<Value>, List<Value>> reads = new HashMap<>();
    for (List<Value> run : runs) {
      Set<Value> own = Set.copyOf(run);
      reads.put(
          run,
          run.stream()
              .flatMap(it -> it.operands.stream().map(Value::origin))
              .filter(it -> all.contains(it) && !own.contains(it))
              .toList());
    }
    Set<Value> passed = reads.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    Slots<Value> slots =
        new Slots<>(
            runs.stream()
                .map(
                    run ->
                        new Task<>(
                            reads.getOrDefault(run, List.of()),
                            run.stream().filter(passed::contains).toList()))
                .toList());
    int length = stepsInTurn * lanes;
    Index step = Index.counter().modulo(stepsInTurn).times(lanes);
    Map<LaneType, LaneArray> arrays = new EnumMap<>(LaneType.class);
    Map<Value, Operation.Load> spills = new HashMap<>();
    for (Value value : passed) {
      LaneArray array =
          arrays.computeIfAbsent(value.type(), it -> LaneArray.of(it, slots.count() * length));
      spills.put(value, new Operation.Load(array, step.plus(slots.of(value) * length)));
    }
    return spills;
  }
}
