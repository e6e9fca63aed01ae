package turbofix.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static final int BANKS = 3;

  @Test
  void thePeriodIsTheShortestAfterWhichThePatternRepeats() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      int rows = 1 + random.nextInt(24);
      int[] pattern = random.ints(1 + random.nextInt(8), 0, 1 << BANKS).toArray();
      pattern[0] |= 1;
      IntUnaryOperator sent = row -> pattern[row % pattern.length];
      int shortest =
          IntStream.rangeClosed(1, rows)
              .filter(
                  by ->
                      IntStream.range(by, rows)
                          .allMatch(row -> sent.applyAsInt(row) == sent.applyAsInt(row - by)))
              .findFirst()
              .orElseThrow();
      List<Layout.Place> places = places(rows, sent);

      Layout layout = Layout.of(places, BANKS, rows);

      assertThat(layout.period()).isEqualTo(shortest);
      assertThat(layout.size()).isEqualTo(places.size());
    }
  }

  /** Every period fits until the last rows, so trying each in turn would take 10^10 steps. */
  @Test
  void aPatternAsLongAsTheFrameTakesLinearWork() {
    int rows = 100_000;
    List<Layout.Place> places = places(rows, row -> row == rows - 1 ? 0b101 : 0b011);

    Layout layout = Layout.of(places, BANKS, rows);

    assertThat(layout.period()).isEqualTo(rows);
    assertThat(layout.valuesBefore()).endsWith(2 * rows - 2);
    assertThat(layout.cycleNumbers()).endsWith(2 * rows - 2, -1, 2 * rows - 1);
  }

  /** A row's bits say which of its banks hold a value. */
  private static List<Layout.Place> places(int rows, IntUnaryOperator sent) {
    return IntStream.range(0, rows * BANKS)
        .mapToObj(at -> new Layout.Place(at % BANKS, at / BANKS))
        .filter(it -> (sent.applyAsInt(it.row()) >> it.bank() & 1) == 1)
        .toList();
  }
}
