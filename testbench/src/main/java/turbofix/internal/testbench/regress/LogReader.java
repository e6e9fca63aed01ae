package turbofix.internal.testbench.regress;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.testbench.binding.Numbering;
import turbofix.internal.testbench.vectors.BlockVectors;

/** Turns what a testbench printed into a verdict. Only the exact line of a full run passes. */
record LogReader(String block, Tool tool, BlockVectors vectors, Numbering numbering) {
  private static final int LAST_LINES = 3;
  private static final String LINE = "(?md)^";
  private static final Pattern FAILURE =
      Pattern.compile(
          LINE
              + "FAIL: (?:frame (?<frame>\\d{1,9}))?"
              + "(?:, signal (?<signal>\\w+), index (?<index>\\d{1,9}) \\(step (?<word>\\d{1,9})\\))?"
              + "(?<rest>.*)$");
  private static final Pattern SEQUEL = Pattern.compile(LINE + "(THEN|NOTE): (.*)$");

  /**
   * Where a run failed.
   *
   * @param frame as the testbench counts them
   * @param signal the one with a wrong value; empty for any other failure
   */
  record Failure(int frame, String signal) {}

  Verdict read(Run run, String log) {
    Matcher failure = FAILURE.matcher(run.output());
    if (failure.find()) {
      return verdict(Verdict.Status.FAIL, describe(failure), log).withNotes(sequel(run));
    }
    if (run.timedOut()) {
      return verdict(
          Verdict.Status.FAIL,
          "no verdict in time: the block loops without a clock, or needs a longer --timeout",
          log);
    }
    // A testbench from a user's own template may take the first frames, and no flagged ones.
    List<BlockVectors> runs =
        tool == Tool.ICARUS ? List.of(vectors.quick(), vectors.first()) : List.of(vectors);
    for (BlockVectors due : runs) {
      String checked = "%s frames, %s words".formatted(due.frames().size(), due.words());
      if (run.succeeded()
          && run.output().lines().anyMatch(("PASS: " + block + ", " + checked)::equals)) {
        int all = vectors.frames().size();
        String caveat =
            due.frames().size() < all ? "; Verilator checks all " + all + " frames" : "";
        return verdict(Verdict.Status.PASS, checked + caveat + numbering.caveats(), log)
            .withNotes(due.reach().summary().map(it -> "boundaries: " + it).stream().toList());
      }
    }
    List<String> said = run.output().lines().filter(line -> !line.startsWith("make")).toList();
    return verdict(
            Verdict.Status.FAIL,
            "the run ended without a verdict, as after an early $finish or a crash",
            log)
        .withNotes(said.subList(Math.max(0, said.size() - LAST_LINES), said.size()));
  }

  /** Empty if the run failed in no frame, or not at all. */
  Optional<Failure> failure(Run run) {
    Matcher failure = FAILURE.matcher(run.output());
    if (!failure.find() || !inFrame(failure)) {
      return Optional.empty();
    }
    String signal = failure.group("signal");
    return Optional.of(
        new Failure(Integer.parseInt(failure.group("frame")), signal == null ? "" : signal));
  }

  /** The number that {@code --replay} takes for a frame, even in a run that is a replay. */
  int fullSetFrame(int counted) {
    Integer number = vectors.frames().get(counted).fullSetFrame();
    return number == null ? numbering.frame(counted) : number;
  }

  private boolean inFrame(Matcher failure) {
    String frame = failure.group("frame");
    return frame != null && Integer.parseInt(frame) < vectors.frames().size();
  }

  private String describe(Matcher failure) {
    if (!inFrame(failure)) {
      return failure.group().substring("FAIL: ".length());
    }
    int frame = Integer.parseInt(failure.group("frame"));
    String text =
        "frame %s (%s)"
            .formatted(numbering.frame(frame), vectors.frames().get(frame).description());
    String signal = failure.group("signal");
    if (signal != null) {
      int word = Integer.parseInt(failure.group("word"));
      int step = numbering.steps(frame, word + 1)[word];
      int count =
          vectors.ports().outputs().stream()
              .filter(field -> field.name().equals(signal))
              .mapToInt(Field::count)
              .findFirst()
              .orElse(1);
      int index = Integer.parseInt(failure.group("index")) + (step - word) * count;
      text += ", signal %s, index %s (step %s)".formatted(signal, index, step);
    }
    return text + failure.group("rest");
  }

  private static List<String> sequel(Run run) {
    List<String> notes = new ArrayList<>();
    FAILURE
        .matcher(run.output())
        .results()
        .skip(1)
        .forEach(it -> notes.add("also: " + it.group().substring("FAIL: ".length())));
    SEQUEL
        .matcher(run.output())
        .results()
        .forEach(it -> notes.add((it.group(1).equals("THEN") ? "then: " : "note: ") + it.group(2)));
    return notes;
  }

  private Verdict verdict(Verdict.Status status, String detail, String log) {
    return new Verdict(block, tool, status, detail, log);
  }
}
