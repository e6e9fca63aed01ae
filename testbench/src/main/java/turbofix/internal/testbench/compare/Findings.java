package turbofix.internal.testbench.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The verdict of a comparison, and its report.
 *
 * @param missing the chosen signals that had no dump
 * @param all every signal that a whole comparison has
 */
public record Findings(
    @Nullable VectorSet set,
    List<Outcome> outcomes,
    List<Signal> missing,
    List<Signal> all,
    CompareOptions.Part part) {
  public boolean passed() {
    return !lacksDumps() && firstFailure().isEmpty();
  }

  /** Inputs alone show nothing, so even --partial needs a dump of one signal that it asks for. */
  private boolean lacksDumps() {
    boolean hasResult =
        outcomes.stream().anyMatch(it -> it.signal() == null || it.signal().isResult());
    return outcomes.isEmpty() || (!missing.isEmpty() && !(part.allowMissing() && hasResult));
  }

  /** The failure that no other can have caused. */
  private Optional<Outcome> firstFailure() {
    List<String> blocks = all.stream().map(Signal::block).distinct().toList();
    Comparator<Outcome> dataflow =
        Comparator.comparingLong(Findings::run)
            .thenComparingInt(it -> it.signal() == null ? 0 : blocks.indexOf(it.signal().block()))
            .thenComparingLong(Outcome::frame)
            .thenComparingInt(it -> it.signal() == null ? 0 : it.signal().role().ordinal())
            .thenComparingInt(it -> it.signal() == null ? 0 : it.signal().round(it.index()));
    return outcomes.stream().filter(it -> !it.difference().passed()).min(dataflow);
  }

  /** The receiver's input comes before every run; corner cases and its decisions come after. */
  private static long run(Outcome outcome) {
    Signal signal = outcome.signal();
    if (signal == null || outcome.frame() >= signal.frames().size()) {
      return signal == null || signal.isResult() ? Long.MAX_VALUE : Long.MIN_VALUE;
    }
    Long run = signal.frames().get((int) outcome.frame()).run();
    return run == null ? Long.MAX_VALUE : run;
  }

  /** Ends with a line that starts with PASS or FAIL. */
  public String text() {
    StringBuilder text = new StringBuilder();
    int width = outcomes.stream().mapToInt(it -> it.name().length()).max().orElse(1);
    for (Outcome outcome : outcomes) {
      String mark = outcome.difference().passed() ? "ok   " : "WRONG";
      text.append(
          ("%-" + width + "s  %s  %s (%s)\n")
              .formatted(outcome.name(), mark, outcome.summary(), outcome.reading()));
    }
    if (!missing.isEmpty()) {
      text.append("No dump of ").append(Choice.names(missing)).append('\n');
    }
    outcomes.stream()
        .flatMap(it -> it.notes().stream())
        .distinct()
        .forEach(note -> text.append("Note: ").append(note).append('\n'));
    if (set != null && passed()) {
      List<String> blocks =
          outcomes.stream()
              .map(Outcome::signal)
              .filter(Objects::nonNull)
              .map(Signal::block)
              .toList();
      set.gap(blocks).ifPresent(gap -> text.append("Note: ").append(gap).append('\n'));
    }
    firstFailure()
        .ifPresent(it -> text.append('\n').append(new FailureReport(set, it).text()).append('\n'));
    return text.append(verdict()).append('\n').toString();
  }

  private String verdict() {
    Optional<Outcome> first = firstFailure();
    if (first.isPresent()) {
      long failed = outcomes.stream().filter(it -> !it.difference().passed()).count();
      String others = failed == 1 ? "" : "; %s signals are wrong in all".formatted(failed);
      return "FAIL: " + first.get().name() + ": " + first.get().summary() + others;
    }
    if (outcomes.isEmpty()) {
      return "FAIL: nothing was compared. Name each file, column or waveform signal after its"
          + " signal, or give --signal NAME=SOURCE.";
    }
    if (lacksDumps()) {
      return "FAIL: %s signals have no dump. To compare a part, give --block, --signal or --partial."
          .formatted(missing.size());
    }
    long words = outcomes.stream().mapToLong(it -> it.difference().expectedWords()).sum();
    List<String> limits = limits();
    return "PASS%s: %s words match%s%s"
        .formatted(
            limits.isEmpty() ? "" : " (partial: " + String.join("; ", limits) + ")",
            words,
            declared(it -> it.rules().flipSign(), "; the sign is flipped in "),
            declared(it -> it.rules().stepOffset(), "; each step may have an offset in "));
  }

  private List<String> limits() {
    List<String> limits = new ArrayList<>();
    long results = all.stream().filter(Signal::isResult).count();
    long compared =
        outcomes.stream().filter(it -> it.signal() != null && it.signal().isResult()).count();
    if (compared < results) {
      limits.add("%s of the %s outputs and traces".formatted(compared, results));
    }
    if (outcomes.stream().anyMatch(it -> it.rules().limit() < Long.MAX_VALUE)) {
      limits.add("frames 0 to " + (Objects.requireNonNull(part.frames()) - 1) + " only");
    }
    return limits;
  }

  private String declared(Predicate<Outcome> applies, String lead) {
    List<String> names = outcomes.stream().filter(applies).map(Outcome::name).toList();
    return names.isEmpty() ? "" : lead + String.join(", ", names);
  }
}
