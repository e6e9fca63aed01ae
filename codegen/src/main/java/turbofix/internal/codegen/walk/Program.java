package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.WiredBlock;

/** A design's schedule as turns: those that open a frame, then those that repeat. */
public final class Program {
  /** Takes the signs of values that no deciding block has written. It is only wires. */
  public static final String SLICER = "slicer";

  /** The one block that does the work of several. */
  public static final String SHARED = "decoders";

  static final String SLICED = "value";

  private final Map<String, List<Run>> runs = new LinkedHashMap<>();
  private final List<Turn> turns = new ArrayList<>();
  private final Map<Port, Port> sideBySide = new HashMap<>();
  private final int loopStart;
  private final List<String> shared;
  private final int instances;

  /** Where blocks share their hardware, {@code shared} lists them, under {@link #SHARED}. */
  public Program(Design design, List<String> shared) {
    this.shared = shared;
    instances =
        1
            + design.netlist().activations().stream()
                .filter(it -> shared.contains(it.block()))
                .mapToInt(Activation::instance)
                .max()
                .orElse(0);
    List<WiredBlock> blocks = design.iteration();
    List<Turn> loop = new ArrayList<>();
    add(null, design.prologue(), turns);
    int opening =
        1 + blocks.stream().flatMap(it -> it.restarts().keySet().stream()).reduce(0, Math::max);
    for (int at = 0; at < opening * blocks.size(); at++) {
      WiredBlock block = blocks.get(at % blocks.size());
      add(
          decisionsOf(block),
          blocks.indexOf(block) == at % blocks.size()
              ? block.runsIn(at / blocks.size())
              : block.activations(),
          turns);
    }
    blocks.forEach(block -> add(decisionsOf(block), block.activations(), loop));
    // What the first iteration ends with, as all others do, is already in place.
    while (!turns.isEmpty() && turns.get(turns.size() - 1).equals(loop.get(loop.size() - 1))) {
      turns.remove(turns.size() - 1);
      Collections.rotate(loop, 1);
    }
    loopStart = turns.size();
    turns.addAll(loop);
  }

  private @Nullable Port decisionsOf(WiredBlock block) {
    return block.decides()
        ? sideBySide.computeIfAbsent(block.decisions(), Program::byPosition)
        : null;
  }

  private void add(@Nullable Port decisions, List<Activation> activations, List<Turn> into) {
    List<Run> group = new ArrayList<>();
    boolean decided = false;
    for (int at = 0; at < activations.size(); at++) {
      Activation run = activations.get(at);
      Map<String, Port> deciding = new TreeMap<>(run.outputs());
      deciding
          .values()
          .removeIf(port -> decisions == null || !port.signal().equals(decisions.signal()));
      decided |= !deciding.isEmpty();
      int member = shared.indexOf(run.block());
      int instance = run.instance() + Math.max(0, member) * instances;
      group.add(new Run(instance, run.inputs(), run.outputs(), deciding));
      Activation next = at + 1 < activations.size() ? activations.get(at + 1) : null;
      if (next == null || !next.block().equals(run.block()) || next.instance() <= run.instance()) {
        into.add(
            turn(
                member < 0 ? run.block() : SHARED,
                group,
                next == null && decided ? decisions : null));
        group.clear();
      }
    }
    if (decisions != null && !decided) {
      Map<String, Port> values = Map.of(SLICED, decisions);
      into.add(turn(SLICER, List.of(new Run(0, values, Map.of(), values)), decisions));
    }
  }

  private static Port byPosition(Port byUser) {
    return Port.reading(byUser.strands(), byUser.addresses().length / byUser.strands().size());
  }

  private Turn turn(String block, List<Run> group, @Nullable Port decisions) {
    List<Run> known = runs.computeIfAbsent(block, it -> new ArrayList<>());
    if (Collections.indexOfSubList(known, group) < 0) {
      known.addAll(group);
    }
    int first = Collections.indexOfSubList(known, group);
    return new Turn(block, first, first + group.size() - 1, decisions);
  }

  /** In the order of their first turns. */
  public List<String> blocks() {
    return List.copyOf(runs.keySet());
  }

  public List<Run> runsOf(String block) {
    return Objects.requireNonNull(runs.get(block));
  }

  public List<Run> runsOf(Turn turn) {
    return runsOf(turn.block()).subList(turn.first(), turn.last() + 1);
  }

  /** The opening, then the loop. */
  public List<Turn> turns() {
    return List.copyOf(turns);
  }

  public List<Turn> opening() {
    return turns().subList(0, loopStart);
  }

  public List<Turn> loop() {
    return turns().subList(loopStart, turns.size());
  }

  /** The turns of a frame that has so many stages. */
  public List<Turn> unrolled(int stages) {
    List<Turn> all = new ArrayList<>();
    for (int at = 0, done = 0; done < stages; at = at + 1 < turns.size() ? at + 1 : loopStart) {
      all.add(turns.get(at));
      done += turns.get(at).endsStage() ? 1 : 0;
    }
    return all;
  }

  /** Each stage's decisions have this shape. */
  public Port decisions() {
    return turns.stream().map(Turn::decisions).filter(Objects::nonNull).findFirst().orElseThrow();
  }

  /** The signals of which a block reads some value before the frame has written it. */
  Set<String> readEarly(Netlist netlist) {
    BitSet known = new BitSet();
    known.set(Port.ZERO);
    netlist.inlets().forEach(it -> Arrays.stream(it.port().addresses()).forEach(known::set));
    Set<String> early = new HashSet<>();
    for (Run run : turns.stream().flatMap(it -> runsOf(it).stream()).toList()) {
      run.inputs().values().stream()
          .filter(port -> !Arrays.stream(port.addresses()).allMatch(known::get))
          .forEach(port -> early.add(port.signal()));
      run.outputs().values().forEach(port -> Arrays.stream(port.addresses()).forEach(known::set));
    }
    return early;
  }
}
