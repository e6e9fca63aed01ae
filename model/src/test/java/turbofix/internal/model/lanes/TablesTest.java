package turbofix.internal.model.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import turbofix.internal.model.RandomSpecs;

class TablesTest {
  /** Shuffles of 16 bits are those of a CPU that has none of bytes. */
  @Property(seed = "61", tries = 300)
  void everyIndexGivesItsEntry(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    LaneType type = random.oneOf(new LaneType[] {LaneType.BYTE, LaneType.SHORT, LaneType.INT});
    int lanes = random.oneOf(new Integer[] {128, 256, 512}) / type.bits();
    List<Long> table = table(random, type);
    int indices = (int) Math.min(type.range().high(), table.size() + 3L);
    int steps = indices / lanes + 1;
    LaneArray values = LaneArray.of(type, steps * lanes);
    IntStream.rangeClosed(0, indices).forEach(it -> values.set(it, it));

    Loop loop = new Loop(lanes);
    Index at = Index.counter().times(lanes);
    Value index = loop.load(values, at).assume(new Range(0, indices));
    LaneType piece = random.flip() ? LaneType.BYTE : LaneType.SHORT;
    loop.store(values, at, Tables.addTo(index.constant(5), index, table, piece));
    loop.compile().run(steps);

    for (int i = 0; i <= indices; i++) {
      assertThat((long) values.get(i))
          .as("entry %d", i)
          .isEqualTo(5 + table.get(Math.min(i, table.size() - 1)));
    }
  }

  /** It falls gently, as a correction does, or jumps about. */
  private static List<Long> table(RandomSpecs random, LaneType type) {
    int size = random.between(1, 1 << random.between(1, 9));
    int top = 1 << random.between(0, type.bits() - 3);
    int offset = random.oneOf(new Integer[] {0, -top, -top / 2});
    boolean gentle = random.flip();
    return IntStream.range(0, size)
        .mapToObj(
            it ->
                offset
                    + (gentle
                        ? (long) Math.min(top, size / 3) * (size - it) / size
                        : random.between(0, top)))
        .toList();
  }
}
