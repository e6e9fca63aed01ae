package turbofix.internal.language;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.language.Expression.Kind;

/**
 * One number, a list or a matrix.
 *
 * @param dimensions 0, 1 or 2, in that order
 */
record Numbers(int dimensions, List<List<Double>> rows) {
  static final Numbers NONE = new Numbers(2, List.of());

  static Numbers singleOrList(Expression value, Scope scope) {
    return new Numbers(value.kind() == Kind.LIST ? 1 : 0, List.of(row(value, scope)));
  }

  static Numbers singleOrMatrix(Expression value, Scope scope) {
    return value.kind() == Kind.LIST ? matrix(value, scope) : singleOrList(value, scope);
  }

  static Numbers singleListOrMatrix(Expression value, Scope scope) {
    if (value.items().isEmpty()) {
      throw value.expected("at least one number");
    }
    return value.items().get(0).kind() == Kind.LIST
        ? matrix(value, scope)
        : singleOrList(value, scope);
  }

  static Numbers matrixOrNone(Expression value, Scope scope) {
    return value.isWord("none") ? NONE : matrix(value, scope);
  }

  private static Numbers matrix(Expression value, Scope scope) {
    if (value.kind() != Kind.LIST || value.parts().isEmpty()) {
      throw value.expected("a matrix, such as [[1, 0], [0, 1]]");
    }
    List<List<Double>> rows = new ArrayList<>();
    for (Expression row : value.parts()) {
      if (row.kind() != Kind.LIST || row.parts().isEmpty()) {
        throw row.expected("a row in brackets, as in [[1, 0], [0, 1]]");
      }
      if (!rows.isEmpty() && row.parts().size() != rows.get(0).size()) {
        throw row.error(
            "this row has %s values, and the first has %s"
                .formatted(row.parts().size(), rows.get(0).size()));
      }
      rows.add(row(row, scope));
    }
    return new Numbers(2, rows);
  }

  private static List<Double> row(Expression value, Scope scope) {
    return value.items().stream().map(item -> Arithmetic.number(item, scope)).toList();
  }

  boolean isSingle() {
    return dimensions == 0;
  }

  double single() {
    return rows.get(0).get(0);
  }

  double[][] toArray() {
    return rows.stream()
        .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
        .toArray(double[][]::new);
  }

  String print() {
    if (rows.isEmpty()) {
      return "none";
    }
    List<String> printed = rows.stream().map(row -> Types.list(row, Arithmetic::print)).toList();
    return switch (dimensions) {
      case 0 -> Arithmetic.print(single());
      case 1 -> printed.get(0);
      default -> Types.list(printed, row -> row);
    };
  }
}
