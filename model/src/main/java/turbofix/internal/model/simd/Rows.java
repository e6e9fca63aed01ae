package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;

/**
 * A program of small kernels, each of which runs over a block of steps. Values lie in rows of
 * scratch memory, with one vector for each step of the block. A kernel takes its rows as arguments,
 * so the code's size does not grow with the program's.
 */
final class Rows {
  private static final int MOST_STEPS = 16;
  private static final int FEWEST_STEPS = 4;

  /** Blocks get shorter to keep the rows to about this many vectors, which a core's cache holds. */
  private static final int CACHED_VECTORS = 1 << 13;

  /** Records what a kernel does in one step. */
  final class Body {
    private final Loop loop = new Loop(lanes);

    /** Loads rows that follow each other, from the one that an argument gives. */
    List<Value> load(int argument, int count) {
      return IntStream.range(0, count)
          .mapToObj(it -> loop.load(scratch, at(argument, it)))
          .toList();
    }

    Value loadRow(int row) {
      return loop.load(scratch, Index.counter().times(lanes).plus(row * rowLength));
    }

    void store(int argument, List<Value> values) {
      for (int i = 0; i < values.size(); i++) {
        loop.store(scratch, at(argument, i), values.get(i));
      }
    }

    /** In a kernel for {@link #callOnPort}, loads a port that has {@code width} values a step. */
    Value read(Port port, int width) {
      return memory.load(loop, port, position(width), Index.argument(1)).as(scratch.type());
    }

    void write(Port port, int width, Value value) {
      memory.store(port, position(width), Index.argument(1), value);
    }

    private Index at(int argument, int later) {
      return Index.argument(argument).plus(Index.counter().times(lanes)).plus(later * rowLength);
    }

    private Index position(int width) {
      return Index.argument(0).plus(Index.counter().times(width));
    }
  }

  /** On a port, {@code a} moves by {@code width} with each step, and {@code b} is the lane. */
  private record Call(Kernel kernel, boolean onPort, int width, int a, int b, int c, int d) {}

  private final SoftMemory memory;
  private final int lanes;
  private final int blockSteps;

  /** One vector longer than a block, so that rows do not all fall on the same cache sets. */
  private final int rowLength;

  private final LaneArray scratch;
  private final Map<String, Kernel> kernels = new HashMap<>();
  private final List<Call> calls = new ArrayList<>();

  Rows(SoftMemory memory, LaneType type, int vectorBits, int count) {
    this.memory = memory;
    lanes = vectorBits / type.bits();
    blockSteps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, CACHED_VECTORS / count / 2 * 2));
    rowLength = (blockSteps + 1) * lanes;
    scratch = LaneArray.of(type, count * rowLength);
  }

  /** Returns the kernel of this name, which is recorded only the first time. */
  Kernel kernel(String name, Consumer<Body> record) {
    return kernels.computeIfAbsent(
        name,
        unused -> {
          Body body = new Body();
          record.accept(body);
          return body.loop.compile();
        });
  }

  /** Adds a call with four rows. */
  void call(Kernel kernel, int a, int b, int c, int d) {
    calls.add(
        new Call(kernel, false, 0, a * rowLength, b * rowLength, c * rowLength, d * rowLength));
  }

  /** Adds a call on one of each step's values in a port. The rows are arguments 2 and 3. */
  void callOnPort(Kernel kernel, int width, int offset, int c, int d) {
    calls.add(new Call(kernel, true, width, offset, 0, c * rowLength, d * rowLength));
  }

  /** Adds a copy from a port to a row. */
  void read(String name, Port port, int width, int offset, int row, UnaryOperator<Value> change) {
    Kernel kernel = kernel(name, it -> it.store(2, List.of(change.apply(it.read(port, width)))));
    callOnPort(kernel, width, offset, row, 0);
  }

  /** Adds a copy from a row to a port. */
  void write(String name, Port port, int width, int offset, int row, UnaryOperator<Value> change) {
    Kernel kernel = kernel(name, it -> it.write(port, width, change.apply(it.load(2, 1).get(0))));
    callOnPort(kernel, width, offset, row, 0);
  }

  /** Sets a row for all steps and lanes. */
  void fill(int row, double value) {
    scratch.fill(row * rowLength, rowLength, value);
  }

  void run(int steps) {
    for (int step = 0; step < steps; step += blockSteps) {
      int count = Math.min(blockSteps, steps - step);
      for (int lane = 0; lane < memory.frames(); lane += lanes) {
        for (int i = 0; i < calls.size(); i++) {
          Call call = calls.get(i);
          call.kernel.run(
              count, call.a + step * call.width, call.onPort ? lane : call.b, call.c, call.d);
        }
      }
    }
  }
}
