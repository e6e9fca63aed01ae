package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.model.channel.MatchedFilter;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.simd.Dots.Side;
import turbofix.internal.model.simd.Dots.Sums;

/** {@link MatchedFilter} for one frame in each lane, operation for operation, into u and P. */
final class SimdMatchedFilter {
  private final Design design;
  private final FilterShape shape;
  private final SoftMemory memory;
  private final int lanes;
  private final LaneArray statistics;
  private final LaneArray products;
  private final LaneArray scales;

  /** The believed 1 / N0, and the quantiser's gain. */
  private final LaneArray levels = LaneArray.of(LaneType.DOUBLE, 2);

  private final List<Dots> dots;
  private final Kernel scale;
  private final Kernel[] stores;

  SimdMatchedFilter(
      Design design, LaneArray believed, LaneArray received, SoftMemory memory, int lanes) {
    this.design = design;
    this.memory = memory;
    this.lanes = lanes;
    shape = Objects.requireNonNull(design.filter());
    int rows = shape.rows();
    int columns = shape.columns();
    // The upper triangle's entries, and those of their parts that P keeps.
    int[] entries =
        IntStream.range(0, columns * columns).filter(it -> it / columns <= it % columns).toArray();
    int size = entries.length;
    int[] parts =
        IntStream.range(0, 2 * size)
            .filter(it -> it % 2 == 0 || entries[it / 2] % (columns + 1) != 0)
            .toArray();
    int outputs = shape.vectors() * columns;
    statistics = Dots.room(outputs, lanes);
    products = Dots.room(shape.matrices() * size, lanes);
    scales = LaneArray.of(LaneType.DOUBLE, shape.matrices() * lanes);
    Side left =
        new Side(believed, at -> (at / size * columns + entries[at % size] / columns) * rows, 1);
    Side right =
        new Side(believed, at -> (at / size * columns + entries[at % size] % columns) * rows, 1);
    Side column = new Side(believed, at -> at % (shape.matrices() * columns) * rows, 1);
    Side samples = new Side(received, at -> at / columns * shape.advance(), 1);
    dots =
        List.of(
            new Dots(
                lanes,
                new Sums(products, shape.matrices() * size, at -> at),
                rows,
                left,
                true,
                right),
            new Dots(lanes, new Sums(statistics, outputs, at -> at), rows, column, true, samples));
    scale = scaling(entries);
    stores =
        new Kernel[] {
          storing(0, statistics, at -> at, at -> at / 2 / columns % shape.matrices()),
          storing(
              1,
              products,
              at -> at / parts.length * 2 * size + parts[at % parts.length],
              at -> at / parts.length)
        };
  }

  private Kernel scaling(int[] entries) {
    Loop loop = new Loop(lanes);
    List<Value> energies = new ArrayList<>();
    for (int at = 0; at < entries.length; at++) {
      if (entries[at] % (shape.columns() + 1) == 0) {
        energies.add(
            loop.load(
                products, Index.counter().times(2 * entries.length * lanes).plus(2 * at * lanes)));
      }
    }
    Value strongest = Trees.reduce(energies, Value::max);
    Value most = strongest.constant(shape.strength().ceiling()).over(strongest);
    loop.store(scales, Index.counter().times(lanes), loop.broadcast(levels, Index.of(0)).min(most));
    return loop.compile();
  }

  /** Its argument is the first lane. */
  private Kernel storing(
      int inlet, LaneArray from, IntUnaryOperator source, IntUnaryOperator matrix) {
    Port port = port(inlet);
    Loop loop = new Loop(lanes);
    Value value =
        loop.load(scales, element(port, matrix)).times(loop.load(from, element(port, source)));
    Value amplified = inlet == 0 ? value.times(loop.broadcast(levels, Index.of(1))) : value;
    memory.store(
        port, Index.counter(), Index.argument(0), Floats.quantize(amplified, port.format()));
    return loop.compile();
  }

  private Index element(Port port, IntUnaryOperator place) {
    return Index.counter()
        .in(IntStream.range(0, port.addresses().length).map(place).toArray())
        .times(lanes);
  }

  private Port port(int inlet) {
    return design.netlist().inlets().get(inlet).port();
  }

  void filter(double ebn0Db, int lane) {
    levels.set(0, 1 / shape.strength().believedNoise(design.quantizer(), ebn0Db));
    levels.set(1, design.quantizer().gain());
    statistics.fill(0, statistics.length(), 0);
    products.fill(0, products.length(), 0);
    dots.forEach(Dots::add);
    scale.run(shape.matrices());
    for (int inlet = 0; inlet < stores.length; inlet++) {
      stores[inlet].run(port(inlet).addresses().length, lane, 0, 0);
    }
  }
}
