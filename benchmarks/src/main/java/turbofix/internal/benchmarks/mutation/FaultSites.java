package turbofix.internal.benchmarks.mutation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turbofix.internal.benchmarks.mutation.Fault.Kind;
import turbofix.internal.benchmarks.mutation.Fault.Source;

/** Lists every single fault that can be planted in a file of generated Verilog. */
final class FaultSites {
  private static final Pattern TOKEN =
      Pattern.compile(
          "//.*|(?s:`ifdef.*?`endif)|`.*|@\\*|\\d+'s?[bdh]\\p{XDigit}+|[\\w$]+|<<<?|>>>?|[<>=!]=|&&|\\|\\||[-+]:|\\S");
  private static final Pattern LITERAL = Pattern.compile("(\\d+)'(s?)([bdh])(\\p{XDigit}+)");

  /** The sign bit at the head of {@code {a[5], a}} or {@code {{3{a[5]}}, a}}. */
  private static final Pattern SIGN_EXTENSION =
      Pattern.compile("(?<=\\{)(\\w+)\\[\\d+](?=(?:}})?, \\1})");

  private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");
  private static final Set<String> DECLARATIONS =
      Set.of("wire", "reg", "input", "function", "localparam", "parameter");
  private static final Map<String, String> BINARY =
      Map.ofEntries(
          Map.entry("+", "-"),
          Map.entry("-", "+"),
          Map.entry("*", "+"),
          Map.entry("/", "*"),
          Map.entry("&&", "||"),
          Map.entry("||", "&&"),
          Map.entry("&", "|"),
          Map.entry("|", "&"),
          Map.entry("^", "|"),
          Map.entry("<<", ">>"),
          Map.entry(">>", "<<"),
          Map.entry("<<<", ">>>"),
          Map.entry(">>>", "<<<"));

  private final Source source;
  private final List<MatchResult> tokens;
  private final List<Fault> faults = new ArrayList<>();

  private FaultSites(Source source) {
    this.source = source;
    tokens =
        TOKEN
            .matcher(source.text())
            .results()
            .filter(it -> !it.group().startsWith("//") && !it.group().startsWith("`"))
            .toList();
  }

  static List<Fault> of(Source source) {
    FaultSites sites = new FaultSites(source);
    sites.scan();
    sites.faults.addAll(DesignSlips.of(source));
    return List.copyOf(sites.faults);
  }

  private void scan() {
    int depth = 0;
    int declaredRangeEnd = -1;
    boolean assigned = false;
    for (int i = 0; i < tokens.size(); i++) {
      String token = text(i);
      depth += "([{".contains(token) ? 1 : ")]}".contains(token) ? -1 : 0;
      if (token.equals("[")) {
        boolean declared = DECLARATIONS.contains(text(i - 1)) || text(i - 1).equals("signed");
        int close = range(i);
        declaredRangeEnd = declared ? close : declaredRangeEnd;
      }
      // A declared range belongs to the widths alone.
      if (i <= declaredRangeEnd) {
        continue;
      }
      boolean assigns = depth == 0 && !assigned && (token.equals("=") || token.equals("<="));
      assigned = (assigned || assigns) && !token.equals(";");
      if (COMPARISONS.contains(token) && !assigns) {
        comparison(i);
      }
      operator(i);
      constant(i);
      signedness(i);
    }
    SIGN_EXTENSION
        .matcher(source.text())
        .results()
        .forEach(
            it -> faults.add(new Fault(Kind.SIGNEDNESS, source, it.start(), it.end(), "1'b0")));
  }

  private void comparison(int i) {
    for (String other : COMPARISONS) {
      if (!other.equals(text(i))) {
        add(Kind.COMPARISON, i, i, other);
      }
    }
  }

  private void operator(int i) {
    boolean followsValue = text(i - 1).matches(".*[\\w)\\]}]");
    String other = BINARY.get(text(i));
    if (text(i).equals("!") || text(i).equals("~") || (text(i).equals("-") && !followsValue)) {
      add(Kind.OPERATOR, i, i, "");
    } else if (other != null) {
      add(Kind.OPERATOR, i, i, other);
    }
  }

  /** One more and one less, where the literal's width can hold that. */
  private void constant(int i) {
    Matcher sized = LITERAL.matcher(text(i));
    for (BigInteger step : List.of(BigInteger.ONE, BigInteger.ONE.negate())) {
      if (sized.matches()) {
        int radix = sized.group(3).equals("b") ? 2 : sized.group(3).equals("d") ? 10 : 16;
        BigInteger value = new BigInteger(sized.group(4), radix).add(step);
        if (value.signum() >= 0 && value.bitLength() <= Integer.parseInt(sized.group(1))) {
          add(Kind.CONSTANT, i, i, text(i).substring(0, sized.start(4)) + value.toString(radix));
        }
      } else if (text(i).matches("\\d+") && new BigInteger(text(i)).add(step).signum() >= 0) {
        add(Kind.CONSTANT, i, i, new BigInteger(text(i)).add(step).toString());
      }
    }
  }

  private void signedness(int i) {
    String token = text(i);
    if (token.equals("signed")) {
      add(Kind.SIGNEDNESS, i, i, "");
    } else if (token.equals("$signed")) {
      add(Kind.SIGNEDNESS, i, i, "$unsigned");
    } else if (token.equals(">>>")) {
      add(Kind.SIGNEDNESS, i, i, ">>");
    } else if (token.contains("'s")) {
      add(Kind.SIGNEDNESS, i, i, token.replace("'s", "'"));
    } else if (DECLARATIONS.contains(token) && text(i + 1).equals("[")) {
      add(Kind.SIGNEDNESS, i, i, token + " signed");
    }
  }

  /** Takes one bit or word off the range that opens here, if it is one. Returns where it closes. */
  private int range(int open) {
    int colon = -1;
    int close = open;
    for (int depth = 1; depth > 0; ) {
      String token = text(++close);
      depth += token.equals("[") ? 1 : token.equals("]") ? -1 : 0;
      colon = depth == 1 && token.endsWith(":") ? close : colon;
    }
    if (colon >= 0) {
      // A memory's range, and the width in [low +: width], have their size on the right.
      boolean onRight = !text(colon).equals(":") || text(open + 1).equals("0");
      int first = onRight ? colon + 1 : open + 1;
      int last = onRight ? close - 1 : colon - 1;
      String size = source.text().substring(tokens.get(first).start(), tokens.get(last).end());
      if (!size.equals("0")) {
        String less = size.matches("\\d+") ? "" + (Integer.parseInt(size) - 1) : size + "-1";
        add(Kind.WIDTH, first, last, less);
      }
    }
    return close;
  }

  private void add(Kind kind, int first, int last, String replacement) {
    faults.add(
        new Fault(kind, source, tokens.get(first).start(), tokens.get(last).end(), replacement));
  }

  private String text(int i) {
    return i < 0 || i >= tokens.size() ? ";" : tokens.get(i).group();
  }
}
