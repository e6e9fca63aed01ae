package turbofix.internal.model.lanes;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/** Table look-ups on vectors, each in the cheapest way that the table's shape allows. */
public final class Tables {
  /** A table that needs several shuffles is slower than this many comparisons. */
  private static final int FEW_STEPS = 4;

  private static final int FEW_VECTORS = 2;
  private static final int MOST_VECTORS = 6;

  private Tables() {}

  /** Looks up indices from 0 on. The last entry serves every larger index. */
  public static Value lookUp(Value index, List<Long> table) {
    return addTo(index.constant(0), index, table);
  }

  /** Returns {@code base} plus what {@link #lookUp} gives. */
  public static Value addTo(Value base, Value index, List<Long> table) {
    List<Long> entries =
        table.subList(0, (int) Math.min(table.size(), index.exact().range().high() + 1));
    LongSummaryStatistics all = entries.stream().mapToLong(it -> it).summaryStatistics();
    Range range = new Range(all.getMin(), all.getMax());
    if (!index.type().range().contains(range)) {
      throw new LaneOverflow();
    }
    int last = entries.size() - 1;
    long[] steps =
        IntStream.rangeClosed(1, last)
            .filter(i -> !entries.get(i).equals(entries.get(i - 1)))
            .asLongStream()
            .toArray();
    Value result;
    if (last > 0 && isQuarterSlope(entries)) {
      result = index.constant(last + 3).minus(index).shiftRight(2).max(index.constant(0));
    } else if (steps.length <= (last < index.loop().lanes() ? 1 : FEW_STEPS)) {
      return bySteps(base, index, entries, steps).assume(base.range().plus(range));
    } else {
      result = byTable(index.min(index.constant(last)), entries, range);
    }
    return base.plus(result.assume(range));
  }

  private static Value byTable(Value index, List<Long> entries, Range range) {
    int lanes = index.loop().lanes();
    Optional<Lines> lines =
        Optional.of(entries)
            .filter(it -> it.size() > FEW_VECTORS * lanes && index.type() != LaneType.BYTE)
            .flatMap(it -> Lines.of(it, index.type().range()))
            .filter(it -> it.words().size() <= MOST_VECTORS * lanes);
    if (lines.isPresent()) {
      Lines it = lines.get();
      return it.entry(index, byShuffles(index.shiftRight(it.pieceBits()), it.words()));
    }
    if (entries.size() <= MOST_VECTORS * lanes) {
      return byShuffles(index, entries);
    }
    Operation lookUp = new Operation.LookUp(index.loop().table(index.type(), entries));
    return index.loop().add(index.type(), lookUp, List.of(index), range);
  }

  /** Whether the entries fall by one every four places, to reach zero at the last. */
  private static boolean isQuarterSlope(List<Long> entries) {
    return IntStream.range(0, entries.size())
        .allMatch(i -> entries.get(i) == (entries.size() + 2 - i) / 4);
  }

  private static Value bySteps(Value base, Value index, List<Long> entries, long[] steps) {
    Value total = base.plus((double) entries.get(entries.size() - 1));
    for (long step : steps) {
      long drop = entries.get((int) step - 1) - entries.get((int) step);
      Value before = index.plus((double) -step).signMask();
      total = total.minus(before.times((double) drop));
    }
    return total;
  }

  private static Value byShuffles(Value index, List<Long> entries) {
    Loop loop = index.loop();
    int lanes = loop.lanes();
    LaneArray table = loop.table(index.type(), entries);
    Value within = entries.size() <= lanes ? index : index.and(lanes - 1);
    Value result = select(within, loop.load(table, Index.of(0)));
    for (int start = lanes; start < entries.size(); start += lanes) {
      Value later = select(within, loop.load(table, Index.of(start)));
      result = index.plus(-start).signMask().choose(result, later);
    }
    return result;
  }

  private static Value select(Value index, Value entries) {
    return index
        .loop()
        .add(index.type(), new Operation.Select(), List.of(index, entries), entries.range());
  }
}
