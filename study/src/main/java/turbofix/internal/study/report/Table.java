package turbofix.internal.study.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under a header, for a terminal, a page, CSV or JSON. */
public final class Table {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(e[-+]\\d+)?");

  private static final Pattern FIGURE = Pattern.compile("([-<>\\d].*)?");

  private final BitSet textColumns = new BitSet();
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  /** A list among the names, or among a row's cells, stands for its items. */
  public Table(Object... header) {
    this.header = texts(header);
  }

  private static List<String> texts(Object[] cells) {
    return Arrays.stream(cells)
        .flatMap(it -> it instanceof List<?> items ? items.stream() : Stream.of(it))
        .map(String::valueOf)
        .toList();
  }

  public void add(Object... cells) {
    List<String> row = texts(cells);
    if (row.size() != header.size()) {
      throw new IllegalArgumentException(row.size() + " cells do not fit " + header);
    }
    rows.add(row);
    IntStream.range(0, row.size())
        .filter(column -> !FIGURE.matcher(row.get(column)).matches())
        .forEach(textColumns::set);
  }

  List<String> header() {
    return header;
  }

  List<List<String>> rows() {
    return rows;
  }

  /** Whether a column holds figures, which line up on the right. */
  boolean isNumeric(int column) {
    return !textColumns.get(column);
  }

  /** The table in aligned columns, with a line break after each row. */
  public String text() {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    String layout =
        IntStream.range(0, header.size())
            .mapToObj(
                column -> {
                  int width =
                      lines.stream().mapToInt(it -> it.get(column).length()).max().orElse(1);
                  return (isNumeric(column) ? "%" : "%-") + Math.max(1, width) + "s";
                })
            .collect(Collectors.joining("  "));
    return lines.stream()
        .map(line -> layout.formatted(line.toArray()).stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  /** An object for each row. Figures become numbers, and empty cells null. */
  public ArrayNode json() {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    for (List<String> row : rows) {
      ObjectNode object = array.addObject();
      for (int column = 0; column < header.size(); column++) {
        String cell = row.get(column);
        if (NUMBER.matcher(cell).matches()) {
          object.put(header.get(column), new BigDecimal(cell));
        } else {
          object.put(header.get(column), cell.isEmpty() ? null : cell);
        }
      }
    }
    return array;
  }
}
