package turbofix.internal.model.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of all users' U-D factors. Column j of a factor depends on its filter's first j taps
 * alone, so filters share the columns of the taps that they start with. The current symbols come
 * last, and halving the users again and again then leaves about K log2 K columns for them, not K^2.
 */
final class ColumnTree {
  static final int NONE = -1;

  /**
   * One column.
   *
   * @param before the column that it follows, or {@link #NONE}
   * @param above the inputs of the columns that lead to it, in their order
   */
  record Column(int before, List<Integer> above, int input) {
    /** The inputs of a filter that ends with it. */
    List<Integer> inputs() {
      return Stream.concat(above.stream(), Stream.of(input)).toList();
    }
  }

  private final FilterTaps taps;
  private final List<Column> columns = new ArrayList<>();
  private final int[] last;

  ColumnTree(FilterTaps taps) {
    this.taps = taps;
    last = new int[taps.users()];
    int earlier = extend(NONE, 0, taps.own(0));
    halve(extend(earlier, taps.own(taps.users()), taps.inputs()), 0, taps.users());
  }

  /** Each comes after the one that it follows. */
  List<Column> columns() {
    return columns;
  }

  /** The number of a user's last column. */
  int last(int user) {
    return last[user];
  }

  private void halve(int column, int from, int to) {
    int middle = (from + to) / 2;
    if (middle == from) {
      last[from] = column;
      return;
    }
    halve(extend(column, taps.own(middle), taps.own(to)), from, middle);
    halve(extend(column, taps.own(from), taps.own(middle)), middle, to);
  }

  /** Adds a column for each of some inputs, and returns the last. */
  private int extend(int column, int from, int to) {
    int end = column;
    for (int input = from; input < to; input++) {
      columns.add(new Column(end, end == NONE ? List.of() : columns.get(end).inputs(), input));
      end = columns.size() - 1;
    }
    return end;
  }
}
