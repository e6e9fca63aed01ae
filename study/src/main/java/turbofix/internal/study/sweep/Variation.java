package turbofix.internal.study.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turbofix.internal.files.InputException;
import turbofix.internal.language.Overrides;
import turbofix.internal.study.report.Axis;

/**
 * One {@code --vary}: a setting and its values.
 *
 * @param values as a design file would give them, in the order of the axes, the last changing first
 */
record Variation(String setting, List<String> values, List<Axis> axes) {
  static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?";

  private static final String RANGE = NUMBER + "(?: *: *" + NUMBER + ")+";
  private static final Pattern STRING_OR_RANGE =
      Pattern.compile("\"[^\"]*\"|(?<![\\w.)])(" + RANGE + ")");
  private static final Pattern TWO_RANGES =
      Pattern.compile("(?i)[su] *\\( *(" + RANGE + ") *, *(" + RANGE + ") *\\)[-a-z ]*");

  /** Reads {@code SETTING=VALUES}: values with commas between them, in which ranges may stand. */
  static Variation parse(String text) {
    String[] sides = text.replace('\u2212', '-').replaceAll("\\p{Cc}", " ").split("=", 2);
    if (sides.length < 2) {
      throw refusal("write SETTING=VALUES, such as decoder.window=16,32 or 'decoder.llr=s(4:7,1)'");
    }
    String setting = Overrides.settingOf("--vary", sides[0] + "=0");
    List<String> items = items(sides[1]);
    List<String> values = new ArrayList<>();
    for (String item : items) {
      values.addAll(expand(item));
      Grid.requireFew(values.size());
    }
    values.forEach(value -> Overrides.settingOf("--vary", setting + "=" + value));
    Matcher sizes = TWO_RANGES.matcher(items.get(0));
    if (items.size() == 1 && sizes.matches()) {
      Axis widths = new Axis(setting + " width", range(sizes.group(1)));
      Axis fractions = new Axis(setting + " fraction bits", range(sizes.group(2)));
      return new Variation(setting, values, List.of(widths, fractions));
    }
    List<String> distinct = values.stream().distinct().toList();
    return new Variation(setting, distinct, List.of(new Axis(setting, distinct)));
  }

  /** Splits at the commas that are outside brackets and quotes. */
  private static List<String> items(String list) {
    List<String> items = new ArrayList<>();
    int start = 0;
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < list.length(); i++) {
      char symbol = list.charAt(i);
      quoted ^= symbol == '"';
      if (!quoted) {
        depth += ("([".indexOf(symbol) < 0 ? 0 : 1) - (")]".indexOf(symbol) < 0 ? 0 : 1);
        if (symbol == ',' && depth == 0) {
          items.add(list.substring(start, i).strip());
          start = i + 1;
        }
      }
    }
    items.add(list.substring(start).strip());
    if (items.contains("")) {
      throw refusal("a value is missing in '" + list + "'");
    }
    return items;
  }

  /** Returns the item once for each choice from the ranges in it. */
  private static List<String> expand(String item) {
    List<String> heads = List.of("");
    Matcher next = STRING_OR_RANGE.matcher(item);
    int done = 0;
    while (next.find()) {
      if (next.group(1) != null) {
        String between = item.substring(done, next.start());
        List<String> numbers = range(next.group(1));
        Grid.requireFew((long) heads.size() * numbers.size());
        heads =
            heads.stream()
                .flatMap(head -> numbers.stream().map(it -> head + between + it))
                .toList();
        done = next.end();
      }
    }
    String tail = item.substring(done);
    return heads.stream().map(head -> head + tail).toList();
  }

  private static List<String> range(String text) {
    List<BigDecimal> parts =
        Pattern.compile(":").splitAsStream(text).map(it -> new BigDecimal(it.strip())).toList();
    BigDecimal from = parts.get(0);
    BigDecimal step = parts.size() == 2 ? BigDecimal.ONE : parts.get(1);
    BigDecimal to = parts.get(parts.size() - 1);
    boolean overshoots = from.compareTo(to) < 0 && from.add(step).compareTo(to) > 0;
    if (parts.size() > 3 || step.signum() <= 0 || from.compareTo(to) > 0 || overshoots) {
      throw refusal(
          text + " is no range: write FROM:STEP:TO, or FROM:TO for steps of 1, going upward");
    }
    List<String> values = new ArrayList<>();
    for (BigDecimal value = from; value.compareTo(to) <= 0; value = value.add(step)) {
      values.add(value.stripTrailingZeros().toPlainString());
      Grid.requireFew(values.size());
    }
    return values;
  }

  static InputException refusal(String reason) {
    return new InputException("--vary: " + reason);
  }
}
