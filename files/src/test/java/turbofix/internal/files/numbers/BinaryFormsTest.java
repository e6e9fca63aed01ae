package turbofix.internal.files.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;

/** NumPy and SciPy wrote the arrays, by the script beside them. */
class BinaryFormsTest {
  private static final Path ARRAYS = Path.of("src", "test", "resources", "arrays");

  @TempDir Path folder;

  private static String read(Path file, String flags) {
    return Reading.values(NumberFile.open(file, Reading.options(flags)), flags, null, Columns.ANY);
  }

  private Path bytes(String hex) throws IOException {
    return Files.write(folder.resolve("raw"), HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "i2-big.npy         |              | -1 2 -3 4 5 -6",
        "i8-fortran.npy     |              | -1 2 -3 4 5 -6",
        "i8-fortran.npy     | column=3,1   | -3 -1 -6 4",
        "f2.npy             |              | -1 2 -3 4 5 -6",
        "f4-big-fortran.npy |              | -1 2 -3 4 5 -6",
        "c8.npy             |              | -1 2 -3 4 5 -6",
        "cube-fortran.npy   | column=2     | 1 5 9 13 17 21",
        "bool.npy           |              | 1 0 1",
        "one.mat            |              | -1 2 -3 4 5 -6",
        "one.mat            | column=y,2   | 2 5",
        "several.mat        | column=llr   | -1 2 -3 4 5 -6",
        "several.mat        | column=z     | -1 2 -3 4 5 -6",
        "several.mat        | column=a,s.b | -1 2 -3 4 5 -6"
      })
  void anArrayIsReadRowByRow(String name, String flags, String values) {
    assertThat(read(ARRAYS.resolve(name), flags)).isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource({
    "ff 02, int8, -1 2",
    "ff 02, uint8, 255 2",
    "feff 0001, int16, -2 256",
    "feff 0001, int16be, -257 1",
    "0000c0bf 00000040, float32, -1.5 2",
    "0000c0bf 00000040, complex64, -1.5 2",
    "00be 0100, float16, -1.5 5.9604644775390625E-8"
  })
  void aRawFileNeedsItsType(String hex, String type, String values) throws IOException {
    Path file = bytes(hex);

    assertThat(read(file, "raw=" + type)).isEqualTo(values);
    assertThatThrownBy(() -> read(file, "")).hasMessageContaining("--raw");
  }

  @Test
  void namesWhatCannotBeRead() throws IOException {
    assertThatThrownBy(() -> read(ARRAYS.resolve("records.npy"), ""))
        .hasMessageContaining("no plain integers");
    assertThatThrownBy(() -> read(ARRAYS.resolve("several.mat"), ""))
        .hasMessageContaining("has the variables llr, z, a, s.b, order");
    assertThatThrownBy(() -> read(ARRAYS.resolve("several.mat"), "column=a,llr"))
        .hasMessageContaining("number of rows");
    assertThatThrownBy(() -> read(bytes("010203"), "raw=int16"))
        .hasMessageContaining("has 3 bytes");
    assertThatThrownBy(() -> read(bytes("0000c07f"), "raw=float32"))
        .hasMessageContaining("not a finite number");
    assertThatThrownBy(() -> read(bytes("00"), "raw=int12"))
        .hasMessageContaining("--raw: write a type");
    Path newer =
        Files.writeString(folder.resolve("new.mat"), "MATLAB 7.3 MAT-file, Platform: GLNXA64");
    assertThatThrownBy(() -> read(newer, "")).hasMessageContaining("save it again with -v7");
  }

  @ParameterizedTest
  @CsvSource({"i2-big.npy,", "i8-fortran.npy,", "one.mat,", "several.mat, column=order"})
  void aFileThatIsCutShortIsRefusedAndADamagedOneNeverCrashes(String name, String flags)
      throws IOException {
    byte[] whole = Files.readAllBytes(ARRAYS.resolve(name));
    Path file = folder.resolve(name);
    // A compressed variable ends in a checksum, which holds no value.
    for (int length = 20; length < whole.length - 8; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> read(file, flags))
          .as("%s bytes", length)
          .isInstanceOf(InputException.class);
    }
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      Files.write(file, damaged);
      try {
        read(file, flags);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(name);
      }
    }
  }

  @Test
  void aWrittenHeaderIsNumPysOwn() throws IOException {
    assertThat(Files.readAllBytes(ARRAYS.resolve("i2-big.npy")))
        .startsWith(NpyFile.header(">i2", 2, 3));
    assertThat(Files.readAllBytes(ARRAYS.resolve("bool.npy")))
        .startsWith(NpyFile.header("|b1", 3, 1));
  }

  @Test
  void aPermutationMayBeAnArray() throws IOException {
    assertThat(PermutationFile.read(ARRAYS.resolve("several.mat"), Reading.options("column=order")))
        .containsExactly(2, 0, 3, 1);
    assertThat(PermutationFile.read(bytes("0200 0000 0100"), Reading.options("raw=int16")))
        .containsExactly(2, 0, 1);
    assertThatThrownBy(() -> PermutationFile.read(ARRAYS.resolve("c8.npy")))
        .hasMessageContaining("complex");
  }
}
