package turbofix.internal.model.step;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.step.Program.Instruction;

/** The scalar bit-true model of a step. Every signal is stored through its tap, in graph order. */
final class FixedSteps {
  private final Program program;
  private final Program[] units;
  private final long[] memory;
  private final long[][] unitMemories;
  private final Taps watched;
  private final Tap[] taps;
  private final FunctionTable[] tables;
  private final Reciprocal[] reciprocals;
  private int[][] inputs = {};
  private final int[] next;

  FixedSteps(Program program, Program.Links links, List<SignalSpec> declared, Probe probe) {
    this.program = program;
    units = links.units.toArray(Program[]::new);
    memory = program.start.clone();
    unitMemories = Stream.of(units).map(it -> it.start.clone()).toArray(long[][]::new);
    watched = new Taps(declared, probe);

    taps = links.signals.stream().map(it -> watched.get(it.name())).toArray(Tap[]::new);
    tables = new FunctionTable[links.tables.size()];
    reciprocals = new Reciprocal[tables.length];
    for (int i = 0; i < tables.length; i++) {
      if (links.tables.get(i) instanceof Op.Lookup lookup) {
        tables[i] = lookup.table().under(probe, lookup.name());
      } else if (links.tables.get(i) instanceof Op.Invert invert) {
        reciprocals[i] = invert.table().under(probe, invert.name());
      }
    }
    next = new int[program.graph.inputs().size()];
  }

  /** Runs as many steps as the outputs have room for. An input that is too short repeats. */
  void run(int[][] ports, int[] inputCounts, int[][] outputs, int[] outputCounts) {
    inputs = ports;
    Arrays.fill(next, 0);
    watched.at(0);
    execute(program.opening, memory);
    for (int step = 0; step * outputCounts[0] < outputs[0].length; step++) {
      watched.at(step);
      execute(program.body, memory);
      int result = 0;
      for (int port = 0; port < outputs.length; port++) {
        for (int i = 0; i < outputCounts[port]; i++) {
          outputs[port][step * outputCounts[port] + i] = (int) memory[program.results[result++]];
        }
      }
      for (int port = 0; port < next.length; port++) {
        next[port] = (next[port] + inputCounts[port]) % inputs[port].length;
      }
    }
  }

  private void execute(Instruction[] code, long[] slots) {
    for (Instruction it : code) {
      int[] from = it.from();
      switch (it.kind()) {
        case STORE -> slots[it.into()[0]] = taps[it.link()].cast(sum(from, slots), it.index());
        case SUM -> slots[it.into()[0]] = sum(from, slots);
        case READ -> slots[it.into()[0]] = inputs[it.link()][next[it.link()] + it.index()];
        case CALL -> call(it, slots);
        case OTHER -> slots[it.into()[0]] = other(it, slots[from[0]], slots);
      }
    }
  }

  private static long sum(int[] terms, long[] slots) {
    long sum = slots[terms[0]] * slots[terms[1]] * terms[2];
    for (int at = 3; at < terms.length; at += 3) {
      sum += slots[terms[at]] * slots[terms[at + 1]] * terms[at + 2];
    }
    return sum;
  }

  private void call(Instruction call, long[] slots) {
    Program unit = units[call.link()];
    long[] own = unitMemories[call.link()];
    for (int i = 0; i < unit.parameters.length; i++) {
      own[unit.parameters[i]] = slots[call.from()[i]];
    }
    execute(unit.body, own);
    for (int i = 0; i < unit.results.length; i++) {
      slots[call.into()[i]] = own[unit.results[i]];
    }
  }

  private long other(Instruction it, long a, long[] slots) {
    int[] from = it.from();
    if (it.op() instanceof Op.Basic basic) {
      return switch (basic) {
        case MAX -> Math.max(a, slots[from[1]]);
        case MIN -> Math.min(a, slots[from[1]]);
        case ABS -> Math.abs(a);
        case NEGATIVE -> a >>> (Long.SIZE - 1);
        case SELECT -> slots[from[a == 0 ? 2 : 1]];
        case ADD, SUBTRACT, MULTIPLY -> throw new IllegalStateException(basic + " is in a sum");
      };
    }
    if (it.op() instanceof Op.Entry entry) {
      return taps[it.link()].entry(a, entry.exact(), slots[from[1]]);
    }
    // A planted fault can take an index or a divisor out of its range.
    return it.op() instanceof Op.Lookup
        ? tables[it.index()].apply(Math.max(0, a))
        : reciprocals[it.index()].apply(Math.max(1, a), taps[from[1]], taps[it.link()]);
  }
}
