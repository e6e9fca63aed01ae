package turbofix.internal.model.step;

import java.util.Arrays;
import java.util.stream.Stream;
import turbofix.internal.model.step.Program.Instruction;

/** The scalar model of a float graph. */
final class FloatSteps {
  private final Program program;
  private final Program[] units;
  private final double[] memory;
  private final double[][] unitMemories;
  private double[][] inputs = {};
  private final int[] next;

  FloatSteps(Program program, Program.Links links) {
    this.program = program;
    units = links.units.toArray(Program[]::new);
    memory = start(program);
    unitMemories = Stream.of(units).map(FloatSteps::start).toArray(double[][]::new);
    next = new int[program.graph.inputs().size()];
  }

  private static double[] start(Program program) {
    return Arrays.stream(program.start).mapToDouble(Double::longBitsToDouble).toArray();
  }

  /** As {@link FixedSteps#run}. */
  void run(double[][] ports, int[] inputCounts, double[][] outputs, int[] outputCounts) {
    inputs = ports;
    Arrays.fill(next, 0);
    execute(program.opening, memory);
    for (int step = 0; step * outputCounts[0] < outputs[0].length; step++) {
      execute(program.body, memory);
      int result = 0;
      for (int port = 0; port < outputs.length; port++) {
        for (int i = 0; i < outputCounts[port]; i++) {
          outputs[port][step * outputCounts[port] + i] = memory[program.results[result++]];
        }
      }
      for (int port = 0; port < next.length; port++) {
        next[port] = (next[port] + inputCounts[port]) % inputs[port].length;
      }
    }
  }

  private void execute(Instruction[] code, double[] slots) {
    for (Instruction it : code) {
      int[] from = it.from();
      switch (it.kind()) {
        case SUM, STORE -> {
          double sum = 0;
          for (int at = 0; at < from.length; at += 3) {
            sum += slots[from[at]] * slots[from[at + 1]] * from[at + 2];
          }
          slots[it.into()[0]] = sum;
        }
        case READ -> slots[it.into()[0]] = inputs[it.link()][next[it.link()] + it.index()];
        case CALL -> {
          Program unit = units[it.link()];
          double[] own = unitMemories[it.link()];
          for (int i = 0; i < from.length; i++) {
            own[unit.parameters[i]] = slots[from[i]];
          }
          execute(unit.body, own);
          for (int i = 0; i < unit.results.length; i++) {
            slots[it.into()[i]] = own[unit.results[i]];
          }
        }
        case OTHER ->
            slots[it.into()[0]] = other(it.op(), slots[from[0]], slots[from[from.length - 1]]);
      }
    }
  }

  private static double other(Op op, double a, double b) {
    if (op == Op.Basic.MAX || op == Op.Basic.MIN) {
      return op == Op.Basic.MAX ? Math.max(a, b) : Math.min(a, b);
    }
    if (!(op instanceof Op.Real real)) {
      throw new IllegalArgumentException(op + " has no float form");
    }
    return switch (real) {
      case DIVIDE -> a / b;
      case DIVIDE_OR_ZERO -> b > 0 ? a / b : 0;
      case POSITIVE -> Math.max(0, a);
      case LIMIT -> a > b ? b : a < -b ? -b : a;
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
    };
  }
}
