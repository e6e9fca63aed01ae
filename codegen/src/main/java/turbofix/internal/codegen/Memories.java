package turbofix.internal.codegen;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lists the RAMs and ROMs below a module, by following the parameters through its Verilog. So the
 * list cannot differ from the code. It knows only the plain sums and loops that the templates use.
 */
public final class Memories {
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?:\\bparameter|\\blocalparam|,)\\s+(?:\\[[^]]*] )?(?<name>[A-Z_]+) = (?<value>[^,;)]*)"
              + "|\\bfor \\(\\w+ = 0; \\w+ <(?<count>[^;]*);[^)]*\\) begin\\b"
              + "|\\b(?<begin>begin)\\b|\\b(?<end>end)\\b"
              + "|(?m:^) +(?<module>\\w+_\\w+) (?:#\\((?<given>[^;]*?\\))\\s*\\) )?(?<instance>\\w+) \\(");
  private static final Pattern GIVEN = Pattern.compile("\\.(\\w+)\\(([^()]*)\\)");
  private static final Pattern ROM =
      Pattern.compile("(?s)^// \\w+: (\\d+) words that hold.*?\\[(\\d+):0] read_data");

  /** Like instances at one place in the hierarchy. */
  public record Row(String place, String kind, long count, long words, long width) {
    public long bits() {
      return count * words * width;
    }
  }

  private final Prefix prefix;
  private final Map<String, String> files;
  private final List<Row> rows = new ArrayList<>();

  private Memories(Prefix prefix, Map<String, String> files) {
    this.prefix = prefix;
    this.files = files;
  }

  /** The files are by path. A memory whose size a user's template hides has 0 for that figure. */
  public static List<Row> below(String top, Prefix prefix, Map<String, String> files) {
    Memories memories = new Memories(prefix, files);
    memories.visit(top, "", 1, new HashMap<>());
    return List.copyOf(memories.rows);
  }

  private void visit(String module, String place, long count, Map<String, Double> values) {
    String text = files.getOrDefault(Modules.path(module), "");
    Matcher rom = ROM.matcher(text);
    if (module.equals(prefix.of("ram"))) {
      String kind = evaluate("READS_OLD", values) > 0 ? "RAM, READS_OLD" : "RAM";
      long words = (long) evaluate("LAST_ADDRESS + 1", values);
      rows.add(new Row(place, kind, count, words, (long) evaluate("WIDTH", values)));
    } else if (rom.find()) {
      long words = Long.parseLong(rom.group(1));
      rows.add(new Row(place, "ROM " + module, count, words, Long.parseLong(rom.group(2)) + 1));
    } else {
      scan(text.replaceAll("//.*", ""), place.isEmpty() ? "" : place + ".", count, values);
    }
  }

  private void scan(String text, String place, long count, Map<String, Double> values) {
    Deque<Long> copies = new ArrayDeque<>(List.of(count));
    for (Matcher it = STATEMENT.matcher(text); it.find() && !copies.isEmpty(); ) {
      if (it.group("name") != null) {
        values.putIfAbsent(it.group("name"), evaluate(it.group("value"), values));
      } else if (it.group("count") != null) {
        copies.push(copies.element() * (long) evaluate(it.group("count"), values));
      } else if (it.group("begin") != null) {
        copies.push(copies.element());
      } else if (it.group("end") != null) {
        copies.pop();
      } else {
        Map<String, Double> given = new HashMap<>();
        GIVEN
            .matcher(String.valueOf(it.group("given")))
            .results()
            .forEach(pair -> given.put(pair.group(1), evaluate(pair.group(2), values)));
        visit(it.group("module"), place + it.group("instance"), copies.element(), given);
      }
    }
  }

  /** A sum of products of numbers and parameters; NaN for anything else. */
  private static double evaluate(String expression, Map<String, Double> values) {
    double sum = 0;
    for (String term : expression.replace("-", "+ -1 *").split("\\+", -1)) {
      double product = 1;
      for (String factor : term.split("\\*", -1)) {
        String word = factor.strip().replaceFirst("^\\d+'d", "");
        product *=
            word.matches("-?\\d+")
                ? Double.parseDouble(word)
                : values.getOrDefault(word, Double.NaN);
      }
      sum += product;
    }
    return sum;
  }
}
