package turbofix.internal.model.lanes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Table look-ups on vectors, each in the cheapest way that the table's shape allows. */
public final class Tables {
  /** A table that needs several shuffles is slower than this many comparisons. */
  private static final int FEW_STEPS = 4;

  private static final int FEW_SHUFFLES = 2;
  private static final int MOST_SHUFFLES = 8;

  private Tables() {}

  /** Looks up indices from 0 on. The last entry serves every larger index. */
  public static Value lookUp(Value index, List<Long> table) {
    return addTo(index.constant(0), index, table);
  }

  /** Returns {@code base} plus what {@link #lookUp} gives. */
  public static Value addTo(Value base, Value index, List<Long> table) {
    return addTo(base, index, table, VectorApi.shuffled());
  }

  /** The same on a CPU that shuffles pieces of this type. */
  static Value addTo(Value base, Value index, List<Long> table, LaneType piece) {
    List<Long> entries =
        table.subList(0, (int) Math.min(table.size(), index.exact().range().high() + 1));
    Range range = Range.of(entries);
    if (!index.type().range().contains(range)) {
      throw new LaneOverflow();
    }
    int last = entries.size() - 1;
    long[] steps =
        IntStream.rangeClosed(1, last)
            .filter(i -> !entries.get(i).equals(entries.get(i - 1)))
            .asLongStream()
            .toArray();
    Shuffles shuffles = new Shuffles(index, piece);
    if (steps.length <= (shuffles.count(entries) == 1 ? 0 : FEW_STEPS)
        || piece.bits() > index.type().bits()) {
      return bySteps(base, index, entries, steps).assume(base.range().plus(range));
    }
    Value within = index.min(index.constant(last));
    if (range.high() <= 0 && shuffles.count(entries) <= FEW_SHUFFLES) {
      List<Long> negated = entries.stream().map(it -> -it).toList();
      return base.minus(shuffles.lookUp(within, negated).assume(range.negated()));
    }
    return base.plus(byTable(within, entries, shuffles).wrapped().assume(range));
  }

  private static Value byTable(Value index, List<Long> entries, Shuffles shuffles) {
    Optional<Lines> lines =
        Optional.of(entries)
            .filter(it -> shuffles.count(it) > FEW_SHUFFLES && index.type() != LaneType.BYTE)
            .flatMap(it -> Lines.of(it, index.type().range()))
            .filter(
                it ->
                    shuffles.count(it.words()) < Math.min(MOST_SHUFFLES, shuffles.count(entries)));
    if (lines.isPresent()) {
      Lines it = lines.get();
      // Its words have two bytes, which one wider shuffle may give at once.
      Shuffles wider = new Shuffles(index, LaneType.SHORT);
      Shuffles fewer = wider.count(it.words()) < shuffles.count(it.words()) ? wider : shuffles;
      Value word = fewer.lookUp(index.shiftRight(it.pieceBits()), it.words());
      return it.entry(index, word);
    }
    if (shuffles.count(entries) <= MOST_SHUFFLES) {
      return shuffles.lookUp(index, entries);
    }
    Operation lookUp = new Operation.LookUp(index.loop().table(index.type(), entries));
    return index.loop().add(index.type(), lookUp, List.of(index), index.type().range());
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
}
