package turbofix.internal.model.step;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.step.Graph.Pin;

/**
 * One instance of a step, which runs a frame at a time. Its {@link ScalarCode} calls the static
 * methods here, and so stores every signal through its tap.
 */
final class ScalarModel implements Runnable {
  private final ScalarCode code;
  private final long[] slots;
  private final ScalarCode[] units;
  private final long[][] unitSlots;
  private final int[][] plans;
  private final Taps watched;
  private final Tap[] taps;
  private final boolean idle;

  /** By table: what the probe has made of it. */
  private final Object[] tables;

  /** By port: stored integers, or in a float graph doubles. */
  private final Object[] inputs;

  private final Object[] outputs;
  private final int[] inputCounts;
  private final int[] outputCounts;

  /** By input, where the step's values start. */
  private final int[] next;

  private int step;

  ScalarModel(ScalarCode code, Function<String, ?> arrayOf, List<SignalSpec> signals, Probe probe) {
    this.code = code;
    slots = code.start.clone();
    units = code.links.units().toArray(ScalarCode[]::new);
    unitSlots = Stream.of(units).map(it -> it.start.clone()).toArray(long[][]::new);
    plans = code.links.plans().toArray(int[][]::new);
    watched = new Taps(signals, probe);
    taps = code.links.signals().stream().map(it -> watched.get(it.name())).toArray(Tap[]::new);
    idle = Stream.of(taps).allMatch(Tap::isIdle);
    tables = code.links.tables().stream().map(it -> under(probe, it)).toArray();
    inputs = code.graph.inputs().stream().map(Pin::name).map(arrayOf).toArray();
    outputs = code.graph.outputs().stream().map(Pin::name).map(arrayOf).toArray();
    inputCounts = code.graph.inputs().stream().mapToInt(Pin::count).toArray();
    outputCounts = code.graph.outputs().stream().mapToInt(Pin::count).toArray();
    next = new int[inputs.length];
  }

  private static Object under(Probe probe, Op op) {
    if (op instanceof Op.Lookup lookup) {
      return lookup.table().under(probe, lookup.name());
    }
    return op instanceof Op.Invert invert ? invert.table().under(probe, invert.name()) : op;
  }

  /** Runs as many steps as the outputs have room for. An input that is too short repeats. */
  @Override
  public void run() {
    Arrays.fill(next, 0);
    for (int state : code.states) {
      slots[state] = 0;
    }
    watched.at(0);
    code.opening.run(this, slots, slots, next, 0);
    for (step = 0; step * outputCounts[0] < lengthOf(outputs[0]); step++) {
      watched.at(step);
      code.body.run(this, slots, slots, next, 0);
      int result = 0;
      for (int port = 0; port < outputs.length; port++) {
        for (int at = step * outputCounts[port]; at < (step + 1) * outputCounts[port]; at++) {
          long value = slots[code.results[result++]];
          if (outputs[port] instanceof int[] stored) {
            stored[at] = (int) value;
          } else {
            ((double[]) outputs[port])[at] = Double.longBitsToDouble(value);
          }
        }
      }
      for (int state = 0; state < code.states.length; state++) {
        slots[code.states[state]] = slots[code.carries[state]];
      }
      for (int port = 0; port < next.length; port++) {
        next[port] += inputCounts[port];
        next[port] = next[port] < lengthOf(inputs[port]) ? next[port] : 0;
      }
    }
  }

  private static int lengthOf(Object array) {
    return array instanceof int[] stored ? stored.length : ((double[]) array).length;
  }

  static void call(long[] slots, int number, ScalarModel model) {
    int[] plan = model.plans[number];
    for (int at = 0; at < plan.length; ) {
      ScalarCode unit = model.units[plan[at]];
      unit.body.run(model, model.unitSlots[plan[at]], slots, plan, at + 1);
      at += 1 + unit.parameters + unit.results.length;
    }
  }

  static void take(long[] own, long[] caller, int[] plan, int at, int entry, int slot) {
    own[slot] = caller[plan[at + entry]];
  }

  static void give(long[] own, long[] caller, int[] plan, int at, int entry, int slot) {
    caller[plan[at + entry]] = own[slot];
  }

  static long read(int port, int index, ScalarModel model) {
    return ((int[]) model.inputs[port])[model.next[port] + index];
  }

  static double readReal(int port, int index, ScalarModel model) {
    return ((double[]) model.inputs[port])[model.next[port] + index];
  }

  static long column(int table, int index, ScalarModel model) {
    Rom rom = ((Op.Column) model.tables[table]).rom();
    return rom.stored(rom.start(model.step) + index);
  }

  static double realColumn(int table, int index, ScalarModel model) {
    Rom rom = ((Op.Column) model.tables[table]).rom();
    return rom.exact(rom.start(model.step) + index);
  }

  static long store(long raw, int signal, int fraction, ScalarModel model) {
    return model.taps[signal].cast(raw, fraction);
  }

  /** The same, given the biases that round a positive and a negative value, and the limits. */
  static long store(
      long raw,
      long up,
      long down,
      long min,
      long max,
      int signal,
      int fraction,
      int shift,
      ScalarModel model) {
    if (!model.idle && !model.taps[signal].isIdle()) {
      return store(raw, signal, fraction, model);
    }
    return Math.max(
        min, Math.min(max, (raw + up + ((raw >> (Long.SIZE - 1)) & (down - up))) >> shift));
  }

  static long entry(long stored, long argument, int table, int signal, ScalarModel model) {
    return model.taps[signal].entry(stored, ((Op.Entry) model.tables[table]).exact(), argument);
  }

  /** A planted fault can take an index, or a divisor, out of its range. */
  static long lookUp(long index, int table, ScalarModel model) {
    return ((FunctionTable) model.tables[table]).apply(Math.max(0, index));
  }

  static long invert(long divisor, int table, int mantissa, int signal, ScalarModel model) {
    return ((Reciprocal) model.tables[table])
        .apply(Math.max(1, divisor), model.taps[mantissa], model.taps[signal]);
  }

  static long negative(long value) {
    return value >>> (Long.SIZE - 1);
  }

  static double negative(double value) {
    return value < 0 ? 1 : 0;
  }

  static long select(long condition, long ifSet, long ifClear) {
    return condition == 0 ? ifClear : ifSet;
  }

  static double select(double condition, double ifSet, double ifClear) {
    return condition == 0 ? ifClear : ifSet;
  }

  static double divide(double a, double b) {
    return a / b;
  }

  static double divideOrZero(double a, double b) {
    return b > 0 ? a / b : 0;
  }

  static double positive(double value) {
    return Math.max(0, value);
  }

  static double limit(double value, double most) {
    return value > most ? most : value < -most ? -most : value;
  }
}
