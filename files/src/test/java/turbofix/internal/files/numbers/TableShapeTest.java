package turbofix.internal.files.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;

/** No blank cell shifts a value, and no time or index passes for one. */
class TableShapeTest {
  private static final Columns LLR = new Columns("llr", 2, List.of("code bit 0", "code bit 1"));

  private static String read(String lines, String flags) {
    return Reading.values(
        Reading.text(lines), "radix=real " + Objects.toString(flags, ""), null, LLR);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "llr_0,llr_1~1.5,~-1.25,        !              ! d.csv:2: the cell in column 2 (llr_1) is blank",
        "llr_0;llr_1~1,5;2~;-1          !              ! d.csv:3: the cell in column 1 (llr_0) is blank",
        "a\tb~1\t-2~-3\t~5\t6           !              ! d.csv:3: a step has 2 values, so the cell in column 2",
        "a b~1 -2~-3~5 6                !              ! d.csv:3: a step has 2 values, so the cell in column 2",
        "llr_0,llr_1~1.5~-1.25          !              ! its first row has another number of cells",
        "time value~0~1                 !              ! its first row has another number of cells",
        "1,-2~-3,~5,6                   !              ! d.csv:2: a step has 2 values, so the cell in column 2",
        "1,-2,3~-3,4,~5,6,7             !              ! d.csv:2: the cell in column 3 is blank",
        "1,-2,3~,-3,4~5,6,7             !              ! d.csv:2: the cell in column 1 is blank",
        "1,-2,3,~-3,4,1,9~5,6,7,8       !              ! d.csv:1: the cell in column 4 is blank",
        "1,,-2,3                        !              ! d.csv:1: the cell in column 2 is blank",
        "1.5,~-1.25,~2,                 !              ! d.csv:1: a step has 2 values",
        "1 -2~-3~5 6~-7                 !              ! d.csv:2: a step has 2 values",
        "llr~1~\"\"~2                   !              ! d.csv:3: the cell in column 1",
        "t,y~0,1~1,~2,3                 ! column=y     ! d.csv:3: the cell in column 2 (y) is blank",
        "p,q~1,~2,3                     ! column=p,q   ! d.csv:2: the cell in column 2 (q) is blank",
        ",a,b~7,1,-2~3,3,4              !              ! d.csv:2: column 1 has a value but no name",
        "llr_0~1.5~-1.25                !              ! but a step has 2 values",
        "code_bit_1~1.5~-1.25           !              ! but a step has 2 values",
        "t,y~0,~1,                      ! column=y     ! d.csv:2: column 2 is blank in every row",
        ",-2~-3,4~5,6                   !              ! d.csv:1: a step has 2 values, so the cell in column 1",
        "seconds,value~0,1.5            !              ! 'seconds' looks like a time",
        "y,sample_index~1.5,0           !              ! 'sample_index' looks like a time",
        "time~0~1                       !              ! 'time' looks like a time"
      })
  void aBlankOrACounterIsNamed(String lines, String flags, String message) {
    assertThatThrownBy(() -> read(lines, flags))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "0,1.5~0.25,-1.5                      ! column 1",
        "1 0.5~2 -1~3 2                       ! column 1",
        "10,5~25,-1~45,2~50,1                 ! column 1",
        "-2,5~-1,-1~0,2~1,1                   ! column 1",
        "3,5~2,-1~1,2~0,1                     ! column 1",
        "0.333,5~0.667,-1~1.000,2             ! column 1",
        "a,b~100,5~200,-1~300,2               ! column 1",
        "# t,y~0,5~1,-1~2,2                   ! column 1",
        "5 0~-1 1~2 2                         ! column 2",
        "5,0.1,7~-1,0.2,3~2,0.3,4~1,0.4,4     ! column 2",
        "0,5~1,-1~2,2~0,4~1,-3~2,1            ! column 1",
        "0 0.5 1 1.5~5 -1 2 4                 ! this row"
      })
  void aCounterIsFoundByItsValuesUnlessTheUserSaysOtherwise(String lines, String place) {
    assertThatThrownBy(() -> read(lines, ""))
        .hasMessageContaining(place + " looks like")
        .hasMessageContaining("--column");
    assertThat(read(lines, "column=all").split(" "))
        .hasSameSizeAs(lines.replaceFirst("^[^~]*[a-z]~", "").split("[,~ ]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "1 2~3 4~5 6~7 8              !            ! 1 2 3 4 5 6 7 8",
        "llr_0,llr_1~0,5~1,-1~2,2     !            ! 0 5 1 -1 2 2",
        "1, -2, 3,~-4, 5, 6,~7        !            ! 1 -2 3 -4 5 6 7",
        "1,-2,3~-4,5,~                !            ! 1 -2 3 -4 5",
        ",a,b~,1,-2~,,~,-3,4          !            ! 1 -2 -3 4",
        "1\t\t-2~-3\t\t4              !            ! 1 -2 -3 4",
        "| 1 | -2 |~| -3 | 4 |        !            ! 1 -2 -3 4",
        "llr_1,llr_0~dB,dB~1,-2       !            ! -2 1",
        "time,llr~(ns),LSB~0,-2       !            ! -2",
        "0 1~1 0                      !            ! 0 1 1 0",
        "1,,-2~,3,                    ! column=all ! 1 -2 3",
        "p,q~1,5~2,~3,                ! column=q   ! 5",
        "v,y~1,5~0,~1,-2              ! valid=v    ! 5 -2"
      })
  void realDataIsRead(String lines, String flags, String values) {
    assertThat(read(lines, flags)).isEqualTo(values);
  }

  @Property(seed = "1", tries = 300)
  void aBlankAnywhereButTheLastCellIsRefused(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int columns, @ForAll boolean header) {
    Random random = new Random(seed);
    char delimiter = ",;\t".charAt(random.nextInt(3));
    int cells = columns * (2 + random.nextInt(5));
    int blank = random.nextInt(cells - 1);
    StringBuilder text = new StringBuilder();
    for (int cell = header ? -columns : 0; cell < cells; cell++) {
      text.append(
          cell < 0
              ? "llr_" + (cell + columns)
              : cell == blank ? "" : "-" + (1 + random.nextInt(9)) + ".5");
      text.append((cell + 1) % columns == 0 ? '\n' : delimiter);
    }

    assertThatThrownBy(
            () ->
                Reading.values(
                    Reading.text(text.toString()),
                    "radix=real",
                    null,
                    new Columns("llr", columns, List.of())))
        .as(text.toString())
        .hasMessageContaining("blank");
  }

  @Property(seed = "2", tries = 200)
  void aDozenRowsOfNoiseAreValues(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int columns) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (int cell = 1; cell <= 12 * columns; cell++) {
      text.append(random.nextGaussian()).append(cell % columns == 0 ? '\n' : ',');
    }

    assertThat(read(text.toString(), "").split(" ")).hasSize(12 * columns);
  }
}
