package turbofix.internal.testbench.boundaries;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Keywords;

/** What a block's frames are known to do at each of its boundaries. It never claims more. */
public record Reach(List<Row> rows) {
  public static final Reach NONE = new Reach(List.of());
  public static final String FILE = "boundaries.csv";

  private static final int NAMED_SIGNALS = 6;

  /** From worst to best. */
  public enum Status {
    NOT_REACHED,
    /** A frame has such a value, but an error of one LSB there may change no output. */
    REACHED,
    SHOWN
  }

  /** A frame that reaches a boundary, and the outputs that an error there changes. */
  public record Witness(int frame, Set<String> outputs) {
    Status status() {
      return outputs.isEmpty() ? Status.REACHED : Status.SHOWN;
    }
  }

  /** One boundary. */
  public record Row(String signal, String boundary, List<Witness> witnesses) {
    public Status status() {
      return best().map(Witness::status).orElse(Status.NOT_REACHED);
    }

    public Optional<Witness> best() {
      return witnesses.stream().max(Comparator.comparing(Witness::status));
    }

    private Row with(Stream<Witness> others) {
      return new Row(signal, boundary, others.toList());
    }
  }

  /** Gives the frames other numbers, and forgets those whose new number is negative. */
  public Reach renumbered(IntUnaryOperator number) {
    UnaryOperator<Witness> renumber = it -> new Witness(number.applyAsInt(it.frame), it.outputs);
    return new Reach(
        rows.stream()
            .map(row -> row.with(row.witnesses.stream().map(renumber).filter(it -> it.frame >= 0)))
            .toList());
  }

  /** For a module that lacks some outputs, and so lacks their casts too. */
  public Reach without(Set<String> absent) {
    Predicate<String> present = name -> !absent.contains(name.split(" ", 2)[0]);
    UnaryOperator<Witness> narrow =
        it ->
            new Witness(it.frame, it.outputs.stream().filter(present).collect(Collectors.toSet()));
    return new Reach(
        rows.stream()
            .filter(row -> present.test(row.signal))
            .map(row -> row.with(row.witnesses.stream().map(narrow)))
            .toList());
  }

  /** Adds what other frames of the same block do. */
  public Reach plus(Reach other) {
    Map<List<String>, Row> all = new LinkedHashMap<>();
    for (Row row : Stream.concat(rows.stream(), other.rows.stream()).toList()) {
      all.merge(
          List.of(row.signal, row.boundary),
          row,
          (a, b) -> a.with(Stream.concat(a.witnesses.stream(), b.witnesses.stream())));
    }
    return new Reach(List.copyOf(all.values()));
  }

  public long count(Status status) {
    return rows.stream().filter(it -> it.status() == status).count();
  }

  /** One line that names the signals with boundaries that no frame reaches. */
  public Optional<String> summary() {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    if (count(Status.NOT_REACHED) == rows.size()) {
      return Optional.of("none of the frames for them ran here");
    }
    String text = "%s of %s shown".formatted(count(Status.SHOWN), rows.size());
    long reached = count(Status.REACHED);
    text += reached > 0 ? ", " + reached + " only reached" : "";
    long missed = count(Status.NOT_REACHED);
    List<String> signals =
        rows.stream()
            .filter(it -> it.status() == Status.NOT_REACHED)
            .map(it -> it.signal.replaceFirst(" in round .*", ""))
            .distinct()
            .toList();
    int more = signals.size() - NAMED_SIGNALS;
    String names =
        String.join(", ", signals.subList(0, Math.min(NAMED_SIGNALS, signals.size())))
            + (more > 0 ? " and " + more + " more" : "");
    return Optional.of(
        missed > 0 ? "%s, %s not reached (in %s)".formatted(text, missed, names) : text);
  }

  /** The text of {@link #FILE}. No cell needs quotes: each is a number or turbofix's own words. */
  public static String csv(Map<String, Reach> blocks) {
    StringBuilder text = new StringBuilder("block,signal,boundary,status,frame\n");
    blocks.forEach(
        (block, reach) -> {
          for (Row row : reach.rows) {
            String frame = row.best().map(it -> Integer.toString(it.frame)).orElse("");
            text.append(
                String.join(
                    ",", block, row.signal, row.boundary, Keywords.of(row.status()), frame));
            text.append('\n');
          }
        });
    return text.toString();
  }
}
