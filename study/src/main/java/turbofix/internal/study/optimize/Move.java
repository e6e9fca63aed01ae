package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A change to a design that the search may try.
 *
 * @param axis what it changes; the moves of one axis say something about each other
 * @param level for a step, the finer of the two values that it joins, counted in steps
 * @param changes the new value of each setting, as a design file spells it
 */
record Move(Kind kind, String axis, int level, Map<String, String> changes) {
  enum Kind {
    /** One step coarser: a bit less, or a shorter window. */
    DOWN,
    UP,
    /** Another algorithm or mode. */
    CHOICE,
    /** Leaves the area about as it is, and may lower the loss. */
    TUNING
  }

  /** The lengths that windows and tracebacks usually have. */
  private static final List<Integer> LADDER =
      List.of(4, 6, 8, 12, 16, 20, 24, 32, 40, 48, 64, 96, 128, 256, 512);

  /** The moves to the next shorter length and the next longer one. */
  static List<Move> lengths(
      String axis, int length, Function<Integer, Map<String, String>> changes) {
    int shorter = (int) LADDER.stream().filter(it -> it < length).count();
    List<Move> moves = new ArrayList<>();
    if (shorter > 0) {
      moves.add(down(axis, shorter, changes.apply(LADDER.get(shorter - 1))));
    }
    LADDER.stream()
        .filter(it -> it > length)
        .findFirst()
        .ifPresent(it -> moves.add(up(axis, shorter, changes.apply(it))));
    return moves;
  }

  static Move down(String axis, int from, Map<String, String> changes) {
    return new Move(Kind.DOWN, axis, from, changes);
  }

  static Move up(String axis, int from, Map<String, String> changes) {
    return new Move(Kind.UP, axis, from + 1, changes);
  }

  static Move choice(String name, Map<String, String> changes) {
    return new Move(Kind.CHOICE, name, 0, changes);
  }

  static Move tuning(Map<String, String> changes) {
    return new Move(Kind.TUNING, new TreeMap<>(changes).toString(), 0, changes);
  }

  /** The same for the same step, whatever else has changed in the design. */
  String key() {
    return kind + " " + axis + " " + level;
  }
}
