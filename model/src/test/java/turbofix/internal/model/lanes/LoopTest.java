package turbofix.internal.model.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopTest {
  private static final int VECTOR = 4;
  private static final int STEPS = 37;

  /** The longer lines are cut into several methods, or have their recursion apart. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, false",
    "1, 2, true",
    "3, 2, false",
    "20, 1, true",
    "20, 2, true",
    "200, 1, true",
    "200, 2, false"
  })
  void aDelayLineHoldsItsLastInputs(int taps, int vectors, boolean independent) {
    int lanes = vectors * VECTOR;
    int[] inputs = IntStream.range(0, STEPS * lanes).map(it -> it * it).toArray();
    int[] sums = new int[inputs.length];
    Loop loop = new Loop(lanes, VECTOR);
    Index step = Index.argument(0).plus(Index.counter());
    Index at = step.in(IntStream.range(0, STEPS).map(it -> it * lanes).toArray());
    List<Value> line = new ArrayList<>(loop.state(Loop.newState(LaneType.INT, taps, lanes)));
    loop.store(
        LaneArray.of(sums),
        at,
        line.stream().map(it -> it.times(3).plus(1)).reduce(Value::plus).orElseThrow().wrapped());
    line.add(0, loop.load(LaneArray.of(inputs), at));
    loop.carry(line.subList(0, taps));
    Kernel kernel = independent ? loop.compileIndependent() : loop.compile();
    kernel.run(11, 0, 0, 0);
    kernel.run(STEPS - 11, 11, 0, 0);

    int[] expected = new int[sums.length];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = taps;
      for (int back = 1; back <= Math.min(taps, i / lanes); back++) {
        expected[i] += 3 * inputs[i - back * lanes];
      }
    }
    assertThat(sums).isEqualTo(expected);
  }
}
