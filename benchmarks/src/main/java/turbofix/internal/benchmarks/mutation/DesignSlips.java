package turbofix.internal.benchmarks.mutation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import turbofix.internal.benchmarks.mutation.Fault.Kind;
import turbofix.internal.benchmarks.mutation.Fault.Source;

/** Lists the faults that a designer makes in a whole idiom, and not in one token. */
final class DesignSlips {
  private static final String STATEMENT = "([^;\\s][^;\\n]*?) <= ([^;\\n]+);";
  private static final String NUMBER = "-?\\d+'s?d\\d+";

  private static final Pattern RESET =
      Pattern.compile("if \\(rst\\) (?:begin\\n([^\\n]*;.*\\n)+|[^\\n]*;)");
  private static final Pattern RESET_TERM =
      Pattern.compile("(?<=\\.rst\\(|\\|\\| )rst\\b|\\brst(?= \\|\\|)");
  private static final Pattern LIMIT =
      Pattern.compile("(\\w+ [<>] (%1$s))\\s+\\? (%1$s)".formatted(NUMBER));
  private static final Pattern BIAS =
      Pattern.compile(
          "wide \\+ (\\(wide\\[\\d+] \\? (%1$s) : (%1$s)\\)|%1$s)\\) >>>".formatted(NUMBER));
  private static final String FLOW = "\\w*(?:valid|ready|advance)\\b";
  private static final Pattern FLOW_TERM =
      Pattern.compile(
          "(?<=(?:&&|\\|\\|) |if \\(|\\.(?:s_valid|m_ready|advance)\\()!?%1$s(?!\\[)|(?<![\\w.])!?%1$s(?= (?:&&|\\|\\|))"
              .formatted(FLOW));
  private static final Pattern GUARDED =
      Pattern.compile(
          "(?m)^ +(if \\([^\\n]*%s[^\\n]*\\) begin)\\n((?: +%s.*\\n)+) +end\\n"
              .formatted(FLOW, STATEMENT));

  private final Source source;

  /** The text with blanks for its comments, so that places agree. */
  private final String code;

  private final List<Fault> faults = new ArrayList<>();

  private DesignSlips(Source source) {
    this.source = source;
    code =
        Pattern.compile("//.*")
            .matcher(source.text())
            .replaceAll(it -> " ".repeat(it.group().length()));
  }

  static List<Fault> of(Source source) {
    DesignSlips slips = new DesignSlips(source);
    slips.each(RESET, slips::reset);
    slips.each(RESET_TERM, it -> slips.add(Kind.RESET, it, 0, "1'b0"));
    slips.each(LIMIT, slips::saturation);
    slips.each(BIAS, slips::rounding);
    slips.each(FLOW_TERM, slips::flowTerm);
    slips.each(GUARDED, slips::unguarded);
    return slips.faults;
  }

  private void each(Pattern pattern, Consumer<MatchResult> action) {
    pattern.matcher(code).results().forEach(action);
  }

  private List<MatchResult> statements(int from, int to) {
    return Pattern.compile(STATEMENT).matcher(code).region(from, to).results().toList();
  }

  /** A register has no reset, or a power-up value in its place. */
  private void reset(MatchResult clause) {
    int body = clause.start() + "if (rst) ".length();
    for (MatchResult it : statements(body, clause.end())) {
      String powerUp = "  initial %s = %s;\n".formatted(it.group(1), it.group(2));
      add(Kind.RESET, it, 0, ";");
      faults.add(new Fault(Kind.RESET, source, it.start(), it.end(), ";", powerUp));
    }
  }

  /** A limit is lost, lies a step or a bit off, or clips to its neighbour. */
  private void saturation(MatchResult it) {
    add(Kind.SATURATION, it, 1, "1'b0");
    for (int step : new int[] {-1, 1}) {
      add(Kind.SATURATION, it, 2, changed(it.group(2), BigInteger.valueOf(step)::add));
      add(Kind.SATURATION, it, 3, changed(it.group(3), BigInteger.valueOf(step)::add));
    }
    String halves =
        changed(it.group(2), size -> size.shiftRight(1))
            + " ? "
            + changed(it.group(3), size -> size.shiftRight(1));
    if (!halves.equals(it.group(2) + " ? " + it.group(3))) {
      faults.add(new Fault(Kind.SATURATION, source, it.start(2), it.end(3), halves));
    }
  }

  /** It truncates, one kind of tie goes the other way, or all go one way. */
  private void rounding(MatchResult it) {
    boolean selects = it.group(2) != null;
    add(Kind.ROUNDING, it, 1, changed(it.group(selects ? 2 : 1), size -> BigInteger.ZERO));
    for (int group : selects ? List.of(2, 3) : List.of(1)) {
      for (int step : new int[] {-1, 1}) {
        add(Kind.ROUNDING, it, group, changed(it.group(group), BigInteger.valueOf(step)::add));
      }
    }
  }

  /** A valid or a ready is ignored. */
  private void flowTerm(MatchResult it) {
    boolean isAlternative =
        code.startsWith(" ||", it.end()) || code.startsWith("|| ", it.start() - 3);
    add(Kind.HANDSHAKE, it, 0, isAlternative ? "1'b0" : "1'b1");
  }

  /** One register goes on under a stall. */
  private void unguarded(MatchResult block) {
    for (MatchResult it : statements(block.start(2), block.end(2))) {
      add(Kind.HANDSHAKE, it, 0, "end " + it.group() + " " + block.group(1));
    }
  }

  /** Changes a literal's magnitude, but not to below zero. */
  private static String changed(String literal, UnaryOperator<BigInteger> change) {
    int digits = literal.indexOf('d') + 1;
    BigInteger size = change.apply(new BigInteger(literal.substring(digits)));
    return literal.substring(0, digits) + size.max(BigInteger.ZERO);
  }

  private void add(Kind kind, MatchResult match, int group, String replacement) {
    if (!replacement.equals(match.group(group))) {
      faults.add(new Fault(kind, source, match.start(group), match.end(group), replacement));
    }
  }
}
