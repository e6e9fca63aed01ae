package turbofix.internal.testbench.regress;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;

/**
 * The outcome of a regression.
 *
 * @param verdicts by block, then by tool
 * @param leftOut a line for each of the user's files of HDL that no simulator read
 * @param lacksTransmitter whether the user's Verilog has none, so that it was not checked
 */
public record Report(
    List<Verdict> verdicts,
    SortedSet<String> missingPackages,
    List<String> leftOut,
    boolean lacksTransmitter) {
  private static final int LOG_LINES = 30;
  private static final String LEFT_OUT = "Left out: ";

  /** The worst of the verdicts. It is a pass only if there are some, and all of them pass. */
  public Verdict.Status status() {
    return verdicts.stream()
        .map(Verdict::status)
        .max(Comparator.naturalOrder())
        .orElse(Verdict.Status.ERROR);
  }

  /** A line for each verdict, the messages of tools that failed, and a summary. */
  public String text() {
    StringBuilder text = new StringBuilder();
    int width = verdicts.stream().mapToInt(it -> it.block().length()).max().orElse(1);
    String row = "%-" + width + "s  %-9s  %-7s  %s\n";
    Set<String> noted = new HashSet<>();
    for (Verdict it : verdicts) {
      text.append(row.formatted(it.block(), it.tool().keyword(), it.status(), it.detail()));
      // Tools that fail alike need their notes only once.
      if (noted.add(it.block() + it.detail())) {
        it.notes().forEach(note -> text.append("  ").append(note).append('\n'));
      }
    }
    for (Tool tool : Tool.values()) {
      verdicts.stream()
          .filter(it -> it.tool() == tool && it.status() == Verdict.Status.ERROR)
          .findFirst()
          .ifPresent(it -> text.append(messages(it)));
    }
    if (!missingPackages.isEmpty()) {
      text.append(Toolbox.advice(missingPackages));
    }
    if (lacksTransmitter) {
      text.append("Not checked: the transmitter, since your folder declares none\n");
    }
    return text + list(leftOut) + summary() + "\n";
  }

  static String list(List<String> leftOut) {
    return leftOut.stream().map(it -> LEFT_OUT + it + "\n").collect(Collectors.joining());
  }

  /** The verdict in one line. */
  public String summary() {
    long passed = count(Verdict.Status.PASS);
    long missing = count(Verdict.Status.MISSING);
    String summary =
        switch (status()) {
          case PASS -> "PASS";
          case FAIL -> "FAIL";
          case MISSING, ERROR -> "INCOMPLETE";
        };
    return "%s: %s of %s checks passed".formatted(summary, passed, verdicts.size())
        + (leftOut.isEmpty()
            ? ""
            : "; %s HDL file%s NOT READ".formatted(leftOut.size(), leftOut.size() == 1 ? "" : "s"))
        + (missing > 0 ? "; " + missing + " NOT CHECKED, since tools are missing" : "");
  }

  private long count(Verdict.Status status) {
    return verdicts.stream().filter(it -> it.status() == status).count();
  }

  private static String messages(Verdict verdict) {
    return verdict
        .log()
        .lines()
        .filter(line -> !line.startsWith(LEFT_OUT))
        .limit(LOG_LINES)
        .map(line -> "  " + line + "\n")
        .collect(
            Collectors.joining(
                "", "\n%s on %s:\n".formatted(verdict.tool().keyword(), verdict.block()), "\n"));
  }
}
