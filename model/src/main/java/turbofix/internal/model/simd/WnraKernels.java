package turbofix.internal.model.simd;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.DecodeSymbols;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.trellis.Fan;
import turbofix.internal.model.wnra.WnraCode;

/**
 * The loops of a WNRA decoder. They keep messages in rows, each with one for every step.
 *
 * <p>A loop at the ports takes two arguments: its first lane in the receiver's memory, and that in
 * the rows. The rows' lanes may be narrower than the memory's, so that a vector holds more frames.
 */
final class WnraKernels {
  /** A row of the accumulator is followed by that of its messages joined with the channel's. */
  enum Row {
    CHANNEL,
    SCALED,
    REPEAT,
    FORWARD,
    PAST,
    BACKWARD,
    FUTURE
  }

  /** The checks take the place of the forward messages, which are found again after them. */
  static final Row CHECK = Row.FORWARD;

  private static final Index MEMORY_LANE = Index.argument(0);
  private static final Index ROW_LANE = Index.argument(1);

  private final DecodeSymbols run;
  private final WnraCode code;
  private final WnraArithmetic arithmetic;
  private final SoftMemory memory;
  private final LaneArray rows;
  private final int rowLanes;
  private final int portLanes;
  private final int size;

  WnraKernels(
      DecodeSymbols run,
      WnraArithmetic arithmetic,
      SoftMemory memory,
      LaneArray rows,
      int rowLanes,
      int portLanes) {
    this.run = run;
    this.arithmetic = arithmetic;
    this.memory = memory;
    this.rows = rows;
    this.rowLanes = rowLanes;
    this.portLanes = portLanes;
    code = run.code();
    size = code.field().size();
  }

  /** The number of a row's first message. */
  int start(Row row) {
    return row.ordinal() * code.steps();
  }

  /** Fills the channel, scaled and repeat rows, step by step. */
  Kernel inputs() {
    Loop loop = new Loop(portLanes);
    List<Value> llr = read(loop, run.llr());
    store(own(Row.CHANNEL), arithmetic.channel(llr));
    store(own(Row.SCALED), arithmetic.scaled(llr));
    store(own(Row.REPEAT), arithmetic.fromPort(read(loop, run.repeats())));
    return loop.compile();
  }

  /**
   * The check node, which all passes share, since the accumulator's three fans are equal. At step s
   * it reads the messages s + arguments 0 and 1, and writes s + argument 2. The steps are those in
   * {@code order} from argument 3 on.
   */
  Kernel checks(int[] order) {
    Loop loop = new Loop(rowLanes);
    Index step = Index.counter().plus(Index.argument(3)).in(order);
    List<Value> one = load(loop, whole(step.plus(Index.argument(0))));
    List<Value> other = load(loop, whole(step.plus(Index.argument(1))));
    Fan fan = code.accumulator().forward();
    // Term by term for all values, so that each method of a long kernel has sums to overlap.
    IntFunction<List<Value>> terms =
        way ->
            each(it -> arithmetic.times(one.get(fan.left(it)[way]), other.get(fan.right(it)[way])));
    return finishNode(
        step,
        IntStream.range(0, size)
            .mapToObj(terms)
            .reduce((sums, next) -> each(it -> arithmetic.plus(sums.get(it), next.get(it))))
            .orElseThrow());
  }

  /** The node of step 0, whose accumulator is known. It passes on message argument 1. */
  Kernel firstNode() {
    return finishNode(Index.of(0), load(new Loop(rowLanes), whole(Index.argument(1))));
  }

  /** The backward message of the last step, which says nothing. */
  Kernel lastNode() {
    return finishNode(Index.of(code.steps() - 1), neutral(new Loop(rowLanes)));
  }

  private Kernel finishNode(Index step, List<Value> sums) {
    Loop loop = sums.get(0).loop();
    List<Value> message = arithmetic.settle(sums);
    Index result = step.plus(Index.argument(2));
    store(whole(result), message);
    List<Value> channel = load(loop, whole(step.plus(start(Row.CHANNEL))));
    store(whole(result.plus(code.steps())), arithmetic.join(message, channel));
    return loop.compile();
  }

  /** Decides each data symbol from the checks of its copies. */
  Kernel posteriors() {
    int copies = code.repeats();
    int[] entries = new int[code.steps() * size];
    for (int at = 0; at < entries.length; at++) {
      entries[at] = code.entry(at / size / copies, at / size % copies, at % size);
    }
    Loop loop = new Loop(portLanes);
    writeBits(run.posterior(), joinChecks(loop, entries, copies));
    return loop.compile();
  }

  /** Gives each step what the other copies say. Weights and interleaver lie in the table. */
  Kernel repeats() {
    int others = code.repeats() - 1;
    int[] entries = new int[code.steps() * others * size];
    for (int symbol = 0; symbol < code.dataSymbols(); symbol++) {
      for (int copy = 0; copy <= others; copy++) {
        for (int at = 0; at < others * size; at++) {
          int other = at / size;
          int place = (code.step(symbol, copy) * others + other) * size;
          entries[place + code.weighted(copy, at % size)] =
              code.entry(symbol, other < copy ? other : other + 1, at % size);
        }
      }
    }
    Loop loop = new Loop(portLanes);
    List<Value> message = arithmetic.settle(joinChecks(loop, entries, others));
    store(own(Row.REPEAT), message);
    for (int value = 0; value < size; value++) {
      write(run.repeats(), size, value, arithmetic.toPort(message.get(value)));
    }
    return loop.compile();
  }

  /** Gives each step's bits for the detector. */
  Kernel extrinsics() {
    Loop loop = new Loop(portLanes);
    List<Value> total = widened(loop, own(Row.SCALED));
    total = arithmetic.join(total, widened(loop, own(Row.FORWARD)));
    writeBits(run.extrinsic(), arithmetic.join(total, widened(loop, own(Row.BACKWARD))));
    return loop.compile();
  }

  private List<Value> joinChecks(Loop loop, int[] entries, int count) {
    List<Value> total = each(value -> loop.constant(arithmetic.type(), arithmetic.neutral()));
    for (int copy = 0; copy < count; copy++) {
      Index first = Index.counter().times(count * size).plus(copy * size);
      IntFunction<Index> check =
          value ->
              first
                  .plus(value)
                  .in(entries)
                  .plus(start(CHECK) * size)
                  .times(rowLanes)
                  .plus(ROW_LANE);
      total = arithmetic.join(total, widened(loop, check));
    }
    return total;
  }

  private void writeBits(Port port, List<Value> totals) {
    int bits = code.field().bits();
    for (int bit = 0; bit < bits; bit++) {
      int mask = 1 << bit;
      Value zero = totals.get(0);
      Value one = totals.get(mask);
      for (int value = 1; value < size; value++) {
        if ((value & mask) == 0) {
          zero = arithmetic.plus(zero, totals.get(value));
          one = arithmetic.plus(one, totals.get(value | mask));
        }
      }
      write(port, bits, bit, arithmetic.llr(zero, one, port.format()));
    }
  }

  private List<Value> read(Loop loop, Port port) {
    return each(
        value ->
            memory
                .load(loop, port, Index.counter().times(size).plus(value), MEMORY_LANE)
                .as(arithmetic.type()));
  }

  private void write(Port port, int perStep, int offset, Value value) {
    memory.store(port, Index.counter().times(perStep).plus(offset), MEMORY_LANE, value);
  }

  /** Where a message's elements lie, for all the rows' lanes. */
  private IntFunction<Index> whole(Index message) {
    return value -> message.times(size * rowLanes).plus(value * rowLanes);
  }

  /** Where this step's message lies in a row, for a loop at the ports. */
  private IntFunction<Index> own(Row row) {
    return value -> whole(Index.counter().plus(start(row))).apply(value).plus(ROW_LANE);
  }

  private List<Value> load(Loop loop, IntFunction<Index> place) {
    return each(value -> arithmetic.kept(loop.load(rows, place.apply(value))));
  }

  private List<Value> widened(Loop loop, IntFunction<Index> place) {
    return load(loop, place).stream().map(it -> it.as(arithmetic.type())).toList();
  }

  private void store(IntFunction<Index> place, List<Value> message) {
    for (int value = 0; value < size; value++) {
      message.get(value).loop().store(rows, place.apply(value), message.get(value));
    }
  }

  private List<Value> neutral(Loop loop) {
    return Collections.nCopies(size, loop.constant(rows.type(), arithmetic.neutral()));
  }

  private List<Value> each(IntFunction<Value> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }
}
