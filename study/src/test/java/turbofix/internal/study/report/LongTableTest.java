package turbofix.internal.study.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LongTableTest {
  private static final int ROWS = 100_000;

  /** A page asks this for every cell, so a scan of the column would take 10^10 steps here. */
  @Test
  void aColumnsKindIsKnownWithoutReadingItAgain() {
    Table table = new Table("figures", "text");
    IntStream.range(0, ROWS).forEach(row -> table.add(row, row < ROWS - 1 ? "-1" : "none"));

    assertThat(
            IntStream.range(0, ROWS)
                .filter(row -> table.isNumeric(0) && !table.isNumeric(1))
                .count())
        .isEqualTo(ROWS);
  }
}
