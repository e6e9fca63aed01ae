package turbofix.internal.codegen.arithmetic;

import java.util.ArrayList;
import java.util.List;

/**
 * A table as a case statement: inputs with one value share a row, and the last entry is the
 * default.
 */
public record Lookup(String name, int inputBits, int outputBits, List<Row> rows, long otherwise) {
  /** Consecutive inputs, and their entry. */
  public record Row(List<Long> inputs, long value) {}

  /** Entry 0 is for {@code firstInput}. Entries that no input reaches are left out. */
  public static Lookup of(
      String name, int inputBits, int outputBits, long firstInput, List<Long> entries) {
    List<Row> rows = new ArrayList<>();
    long reached = Math.min(entries.size() - 1, (1L << inputBits) - firstInput);
    for (int i = 0; i < reached; i++) {
      if (i == 0 || !entries.get(i).equals(entries.get(i - 1))) {
        rows.add(new Row(new ArrayList<>(), entries.get(i)));
      }
      rows.get(rows.size() - 1).inputs().add(firstInput + i);
    }
    return new Lookup(name, inputBits, outputBits, rows, entries.get(entries.size() - 1));
  }
}
