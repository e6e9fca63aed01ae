package turbofix.internal.codegen.walk;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;

/**
 * All that a walker knows of a block: its two streams, and the ports behind them in each run.
 *
 * @param steps the words of a run, the same in both streams
 * @param tagged whether its results come out of order, each with a tag that went in with its step
 */
public record Client(
    String name,
    int steps,
    List<Lanes> inputs,
    List<Lanes> outputs,
    List<Run> runs,
    boolean tagged) {
  public static final String LOAD = "load";
  public static final String UNLOAD = "unload";

  /** Stores the receiver's input words. */
  public static Client load(List<Inlet> inlets, int steps, List<Lanes> word) {
    Map<String, Port> ports = inlets.stream().collect(Collectors.toMap(Inlet::name, Inlet::port));
    Run run = new Run(0, Map.of(), ports, Map.of());
    return new Client(LOAD, steps, List.of(), word, List.of(run), false);
  }

  /** Reads the decisions, with the users side by side. */
  public static Client unload(Port decisions) {
    List<Lanes> word = byUser(decisions, Memory.DECISION);
    Run run = new Run(0, Map.of(Program.SLICED, decisions), Map.of(), Map.of());
    return new Client(UNLOAD, positions(decisions), word, List.of(), List.of(run), false);
  }

  public static Client slicer(Program program) {
    Port decisions = program.decisions();
    List<Run> runs = Objects.requireNonNull(program.runs().get(Program.SLICER));
    List<Lanes> word = byUser(decisions, decisions.format());
    return new Client(Program.SLICER, positions(decisions), word, word, runs, false);
  }

  private static List<Lanes> byUser(Port decisions, Format format) {
    return List.of(new Lanes(Program.SLICED, format, decisions.strands().size(), 0));
  }

  private static int positions(Port decisions) {
    return decisions.addresses().length / decisions.strands().size();
  }

  public int instances() {
    return runs.stream().mapToInt(Run::instance).max().orElseThrow() + 1;
  }

  /** The port that a run reads for an input. One that is too short for the run repeats. */
  public @Nullable Port source(Run run, Lanes input) {
    Port port = run.inputs().get(input.name());
    return port == null || port.strands().isEmpty() ? port : port.repeated(steps * input.count());
  }

  /** The inputs that no port gives, so that the receiver's {@code tuser} must. */
  public List<Lanes> given() {
    return inputs.stream()
        .filter(it -> runs.stream().noneMatch(run -> run.inputs().containsKey(it.name())))
        .toList();
  }

  /** The cycles that a step takes: an interleaver gives one address in each. */
  public int beats() {
    return Stream.concat(
            inputs.stream().filter(it -> isSerial(it, Run::inputs)),
            outputs.stream().filter(it -> isSerial(it, Run::outputs)))
        .mapToInt(Lanes::count)
        .max()
        .orElse(1);
  }

  /** Whether a field's values move one by one, because they take turns on an interleaver. */
  boolean isSerial(Lanes field, Function<Run, Map<String, Port>> side) {
    return runs.stream()
        .map(run -> side.apply(run).get(field.name()))
        .filter(
            port -> port != null && port.strands().stream().anyMatch(it -> it.shuffle() != null))
        .anyMatch(port -> port.run() > 1 || port.strands().size() != field.count());
  }

  /** The routes of an input, in groups of which at most one has a value at any time. */
  List<List<Route>> reads(Lanes input) {
    String memory = name.equals(UNLOAD) ? Memory.DECISIONS : null;
    return Route.of(this, input, true, memory, run -> source(run, input));
  }

  List<Route> writes(Lanes output) {
    String field = output.name();
    return Stream.of(
            Route.of(this, output, false, null, run -> run.outputs().get(field)),
            Route.of(this, output, false, Memory.DECISIONS, run -> run.decided().get(field)))
        .flatMap(List::stream)
        .flatMap(List::stream)
        .toList();
  }
}
