package turbofix.internal.files.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"time,value", "Time (ns),y", "t,y", "y,index", "timestamp,y"})
  void aCounterIsNotOneOfAStepsValues(String header) {
    assertThatThrownBy(() -> firstValue(header)).hasMessageContaining("choose with --column");
  }

  @ParameterizedTest
  @ValueSource(strings = {"i,q", "systematic,parity", "tail,noise"})
  void otherNamesMayFillAStep(String header) throws IOException {
    assertThat(firstValue(header)).isEqualTo(0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "llr_1,llr_0\n1.5,0.5",
        "llr[1],time,llr[0]\n1.5,7,0.5",
        "code_bit_1,code_bit_0\n1.5,0.5",
        "Code_Bit_0,code_bit_1,Remarks\n0.5,1.5,checked"
      })
  void namedColumnsAreReadInAStepsOrder(String table) throws IOException {
    assertThat(values(table)).containsExactly(0.5, 1.5);
  }

  private double firstValue(String header) throws IOException {
    return values(header + "\n0.5,1.5").get(0);
  }

  private List<Double> values(String table) throws IOException {
    Path file = Files.writeString(folder.resolve("y.csv"), table + "\n");
    NumberOptions options = NumberOptions.AUTO.withRadix(Radix.REAL);
    try (NumberReader reader =
        NumberFile.open(file, options)
            .reader(options, null, new Columns("llr", 2, List.of("code bit 0", "code bit 1")))) {
      List<Double> values = new ArrayList<>();
      while (reader.next()) {
        values.add(reader.real());
      }
      return values;
    }
  }
}
