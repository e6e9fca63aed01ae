package turbofix.internal.codegen.walk;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;

/**
 * All that a walker knows of a block: its two streams, and the ports behind them in each run.
 *
 * @param ports a run has its steps in both streams
 * @param tagged whether its results come out of order, each with a tag that went in with its step
 */
public record Client(String name, Ports ports, List<Run> runs, boolean tagged) {
  static final String UNLOAD = "unload";

  /** Stores the receiver's input words. */
  public static Client load(List<Inlet> inlets, Ports receiver) {
    Map<String, Port> stored = inlets.stream().collect(Collectors.toMap(Inlet::name, Inlet::port));
    Run run = new Run(0, Map.of(), stored, Map.of());
    return wires("load", receiver.steps(), List.of(), receiver.inputs(), List.of(run));
  }

  /** Reads the decisions, with the users side by side. */
  public static Client unload(Port decisions) {
    List<Field> word = byUser(decisions, Memory.DECISION);
    Run run = new Run(0, Map.of(Program.SLICED, decisions), Map.of(), Map.of());
    return wires(UNLOAD, positions(decisions), word, List.of(), List.of(run));
  }

  public static Client slicer(Program program) {
    Port decisions = program.decisions();
    List<Run> runs = program.runsOf(Program.SLICER);
    List<Field> word = byUser(decisions, decisions.format());
    return wires(Program.SLICER, positions(decisions), word, word, runs);
  }

  private static Client wires(
      String name, int steps, List<Field> in, List<Field> out, List<Run> runs) {
    return new Client(name, new Ports(in, out, steps, 1, ""), runs, false);
  }

  private static List<Field> byUser(Port decisions, Format format) {
    return new Ports.Word().add(Program.SLICED, format, decisions.strands().size()).fields();
  }

  private static int positions(Port decisions) {
    return decisions.addresses().length / decisions.strands().size();
  }

  public int instances() {
    return runs.stream().mapToInt(Run::instance).max().orElseThrow() + 1;
  }

  /** The port that a run reads for an input. One that is too short for the run repeats. */
  public @Nullable Port source(Run run, Field input) {
    Port port = run.inputs().get(input.name());
    return port == null || port.strands().isEmpty()
        ? port
        : port.repeated(ports.steps() * input.count());
  }

  /** The inputs that no port gives, so that the receiver's {@code tuser} must. */
  public List<Field> given() {
    return ports.inputs().stream()
        .filter(it -> runs.stream().noneMatch(run -> run.inputs().containsKey(it.name())))
        .toList();
  }

  /** The cycles that a step takes: an interleaver gives one address in each. */
  public int beats() {
    return Stream.concat(
            ports.inputs().stream().filter(it -> isSerial(it, Run::inputs)),
            ports.outputs().stream().filter(it -> isSerial(it, Run::outputs)))
        .mapToInt(Field::count)
        .max()
        .orElse(1);
  }

  /** Whether a field's values move one by one, because they take turns on an interleaver. */
  boolean isSerial(Field field, Function<Run, Map<String, Port>> side) {
    return runs.stream()
        .map(run -> side.apply(run).get(field.name()))
        .filter(
            port -> port != null && port.strands().stream().anyMatch(it -> it.shuffle() != null))
        .anyMatch(port -> port.run() > 1 || port.strands().size() != field.count());
  }

  /** The routes of an input, in groups of which at most one has a value at any time. */
  List<List<Route>> reads(Field input) {
    String memory = name.equals(UNLOAD) ? Memory.DECISIONS : null;
    return Route.of(this, input, true, memory, run -> source(run, input));
  }

  List<Route> writes(Field output) {
    String field = output.name();
    return Stream.of(
            Route.of(this, output, false, null, run -> run.outputs().get(field)),
            Route.of(this, output, false, Memory.DECISIONS, run -> run.decided().get(field)))
        .flatMap(List::stream)
        .flatMap(List::stream)
        .toList();
  }
}
