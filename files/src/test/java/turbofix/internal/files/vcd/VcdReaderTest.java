package turbofix.internal.files.vcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.TextLines;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.Sampling;

class VcdReaderTest {
  private static final String HEADER =
      """
      $date today $end
      $timescale 10 ps $end
      $scope module tb $end
      $var wire 1 ! clk $end
      $var wire 1 v valid $end
      $var wire 1 r ready $end
      $var wire 8 # data [7:0] $end
      $var wire 1 b0 split [0] $end
      $var wire 2 b1 split [2:1] $end
      $var wire 4 u up[0:3] $end
      $var wire 4 m \\mem[2] [3:0] $end
      $var real 64 f gain $end
      $var wire 1 s1 state $end
      $scope module dut $end
      $var wire 1 ! clk $end
      $var wire 1 s2 state $end
      $upscope $end
      $upscope $end
      $enddefinitions $end
      """;
  private static final String START = HEADER + "#0 $dumpvars 0! 1v 1r b0 # $end\n";

  @TempDir private Path folder;
  private List<String> notes;

  /** Returns each value as "bits@time". */
  private List<String> sample(String text, String clock, String signal, int width)
      throws IOException {
    Path file = Files.writeString(folder.resolve("w.vcd"), text);
    try (TextLines lines = TextLines.of(file.toString(), TextFile.open(file))) {
      assertThat(VcdReader.isVcd(lines)).isTrue();
      Sampling sampling = new Sampling(clock, List.of("valid", "ready"));
      VcdReader reader = new VcdReader(lines, sampling, List.of(signal));
      NumberOptions options =
          new NumberOptions(
              null, List.of(), null, List.of(), null, width == 0 ? null : width, null, "--");
      Tap tap = reader.tap(List.of(signal), options, null, 1);
      List<String> words = new ArrayList<>();
      while (tap.next() || (reader.nextWord() && tap.next())) {
        words.add((tap.isUnknown() ? "X" : tap.value()) + "@" + reader.time());
      }
      notes = reader.notes();
      return words;
    }
  }

  private List<String> data(String changes) throws IOException {
    return sample(START + changes, "clk", "data", 0);
  }

  @Test
  void takesWhatStoodBeforeTheEdgeWhicheverChangeIsListedFirst() throws IOException {
    assertThat(data("#1 b101 # #2 b110 # 1! #3 0! #4 b111 # #4 0v 1! #5 0! #6 1v 1!\n"))
        .containsExactly("5@20 ps", "6@40 ps");
  }

  @Test
  void waitsForReadyAndCanUseTheFallingEdge() throws IOException {
    String changes = "#1 0r #2 1! 1r b1 # #3 0! b10 # #4 1!\n";

    assertThat(data(changes)).containsExactly("2@40 ps");
    assertThat(sample(START + changes, "!clk", "data", 0)).containsExactly("1@30 ps");
  }

  @ParameterizedTest
  @CsvSource({
    "b1 #, data, 1",
    "b10110100 #, data[5:2], 13",
    "b10110100 #, /TB/Data[7], 1",
    "bx1 #, data[7:4], X",
    "bz1 #, data[1], X",
    "bx1 #, data[0], 1",
    "b0x #, data[7:1], 0",
    "bHL #, data, 2",
    "1b0 b10 b1, split, 5",
    "1b0 b10 b1, split[1:0], 1",
    "b1100 u, up[0:1], 3",
    "b1100 m, mem[2], 12",
    "b1100 m r1.5 f, mem[2][3:1], 6",
    "1s1 0s2 $comment 1s2 $end, dut.state, 0"
  })
  void picksTheRightBits(String changes, String signal, String value) throws IOException {
    assertThat(sample(START + "#1 " + changes + " #2 1!\n", "clk", signal, 0))
        .containsExactly(value + "@20 ps");
  }

  @Test
  void givesAWordsValuesFromTheLowestUp() throws IOException {
    assertThat(sample(START + "#1 b0x110010 # #2 1!\n", "clk", "data", 4))
        .containsExactly("2@20 ps", "X@20 ps");
  }

  @Test
  void anUnknownHandshakeIsAWordUnlessItIsStillPoweringUp() throws IOException {
    String changes = "#0 0! 1r b1 # #1 1! 0v #2 0! #3 1! xv #4 0! #5 1! 0r #6 0! #7 1!\n";

    assertThat(sample(HEADER + changes, "clk", "data", 0)).containsExactly("X@50 ps");
    assertThat(notes).singleElement().asString().endsWith("was X: 1");
  }

  @Test
  void seesNoEdgeWhileDumpingIsOffOrAsItResumes() throws IOException {
    assertThat(data("#1 $dumpoff x! xv $end #5 $dumpon 1! 1v 1r b11 # $end #6 0! #7 1!\n"))
        .containsExactly("3@70 ps");
    assertThat(notes).singleElement().asString().startsWith("$dumpoff at 10 ps");
  }

  @ParameterizedTest
  @CsvSource({"#1", "b10", "1", "$comment and"})
  void keepsTheWordsOfAFileThatIsCutShort(String end) throws IOException {
    assertThat(data("#20 1!\n" + end)).containsExactly("0@200 ps");
    assertThat(notes).containsExactly("the file is cut short, after 200 ps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dat       | #1           | has no signal dat; the nearest are tb.data,",
        "state     | #1           | give more of the path: tb.state, tb.dut.state",
        "data[8:1] | #1           | has no bit 8; the file holds [7:0]",
        "gain      | #1           | is a real",
        "data      | #2 #1        | w.vcd:21: '#1' is no time at or after #2",
        "data      | b111111111 # | w.vcd:21: this is no value for a signal of 8 bits",
        "data      | b12 #        | no value",
        "data      | oops         | 'oops' is no value change"
      })
  void namesWhatIsWrong(String signal, String changes, String message) {
    assertThatThrownBy(() -> sample(START + changes + "\n", "clk", signal, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAWideClockAndAHeaderThatNeverEnds() {
    assertThatThrownBy(() -> sample(START, "data", "data", 0)).hasMessageContaining("has 8 bits");
    assertThatThrownBy(() -> sample(HEADER.substring(0, 200), "clk", "data", 0))
        .isInstanceOf(InputException.class);
  }

  @Test
  void holdsToItsLimits() throws IOException {
    String scope = "$scope module a $end\n";
    String edge = "#1 1!\n";
    assertThat(sample(scope.repeat(254) + START + edge, "clk", "data", 0)).hasSize(1);
    assertThatThrownBy(() -> sample(scope.repeat(255) + START, "clk", "data", 0))
        .hasMessageContaining("nest at most 256 deep");
    assertThat(sample("$var wire 1 o other $end\n".repeat(30_000) + START + edge, "clk", "data", 0))
        .hasSize(1);
    assertThatThrownBy(() -> sample("$var wire 1 ! clk $end\n".repeat(20_001), "clk", "data", 0))
        .hasMessageContaining("more than 20000 signals");
    assertThatThrownBy(() -> sample("$var wire 65537 w wide $end\n" + START, "clk", "wide", 0))
        .hasMessageContaining("limit of 65536 bits");
    assertThatThrownBy(() -> sample("$var wire 1 w " + "n".repeat(4097), "clk", "data", 0))
        .hasMessageContaining("at most 4096 characters");
  }
}
