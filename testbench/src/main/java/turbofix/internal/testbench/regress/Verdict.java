package turbofix.internal.testbench.regress;

import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.testbench.JunitFile;

/**
 * How one block fared under one tool.
 *
 * @param detail one line: what was checked, or what went wrong and where
 * @param log what the tool printed
 * @param notes lines that help to find a failure's cause
 */
public record Verdict(
    String block, Tool tool, Status status, String detail, String log, List<String> notes) {
  /** From best to worst. */
  public enum Status {
    PASS,
    /** The tool is not installed, so nothing was checked. */
    MISSING,
    /** The tool could not build the testbench, so nothing was checked. */
    ERROR,
    /** A wrong value, a broken handshake, a hang, or a run that ended with no verdict. */
    FAIL
  }

  public Verdict(String block, Tool tool, Status status, String detail, String log) {
    this(block, tool, status, detail, log, List.of());
  }

  Verdict withNotes(List<String> more) {
    List<String> all = Stream.concat(notes.stream(), more.stream()).toList();
    return new Verdict(block, tool, status, detail, log, all);
  }

  Verdict withLogAfter(String heading) {
    return new Verdict(block, tool, status, detail, heading + log, notes);
  }

  /** The log, and what turbofix made of it. */
  String transcript() {
    StringBuilder text = new StringBuilder(log + "turbofix: " + status + ", " + detail + "\n");
    notes.forEach(note -> text.append("turbofix: ").append(note).append('\n'));
    return text.toString();
  }

  JunitFile.Case asCase() {
    String tag = status == Status.FAIL ? "failure" : "error";
    JunitFile.Problem problem =
        new JunitFile.Problem(tag, status.name(), detail, String.join("\n", notes));
    return new JunitFile.Case(
        "turbofix." + block, tool.keyword(), status == Status.PASS ? null : problem, transcript());
  }
}
