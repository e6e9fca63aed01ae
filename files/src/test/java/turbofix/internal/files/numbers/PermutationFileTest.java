package turbofix.internal.files.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.files.InputException;

class PermutationFileTest {
  private static int[] parse(String text) {
    return PermutationFile.parse("p.txt", text, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2\n0\n3\n1\n",
        "3\n1\n4\n2",
        "2,0,3,1",
        "p,i\n2,0\n0,1\n3,2\n1,3",
        "```text\n2 0 3 1\n```",
        "2; 0;\n\n3;\t1;;",
        "2,0\n3,1",
        "[3 1 4 2];",
        "{2, 0, 3, 1}",
        "\"2\",\"0\",\"3\",\"1\"",
        "# size 4\n2 // first\n0 % second\n3\n1",
        "Interleaver for K = 4\n\nindex\n2\n0\n3\n1",
        "i,p(i)\n0,2\n1,0\n2,3\n3,1",
        "sep=;\nposition;index\n1;3\n2;1\n3;4\n4;2",
        ",p\n0,3\n1,1\n2,4\n3,2",
        "2.000000000000000000e+00\n0.0\n3.\n+1",
        "@0\n2 0\n@2\n3 /* last: */ 1",
        "   3.0000000e+00   1.0000000e+00   4.0000000e+00   2.0000000e+00",
        "position;index\n1,0;3,0\n2,0;1,0\n3,0;4,0\n4,0;2,0",
        "2,00E+00\n0,00E+00\n3,00E+00\n1,00E+00",
        "2,0;3,1",
        "0x2 8'h00 4'd3 0X01",
        "2\u00A00\u20093\u00A0\uFF11"
      })
  void readsOnePermutationHoweverItIsWritten(String text) {
    assertThat(parse(text)).containsExactly(2, 0, 3, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"index\n0\n1\n2", "0,\n1,\n2", "position,index\n0,0\n1,1\n2,2"})
  void readsAnIdentityThatIsMeant(String text) {
    assertThat(parse(text)).containsExactly(0, 1, 2);
  }

  @Test
  void keepsAListWhoseFirstColumnHappensToCount() {
    assertThat(parse("0 3\n1 2")).containsExactly(0, 3, 1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1/3/3/2 | p.txt:3:1: index 3 is repeated (it is also on line 2)",
        "head/0, 0x01/2, 0x01 | p.txt:3:4: index 0x01 is repeated (it is also on line 2)",
        "0/1/3 | p.txt:3:1: index 3 is out of range: 3 indices must run from 0 to 2, and 2 is",
        "1/9/2 | p.txt:2:1: index 9 is out of range: 3 indices must run from 1 to 3, and 3 is",
        "0/1.5 | p.txt:2:1: '1.5' is not an index",
        "0/\u22121 | p.txt:2:1: '-1' is not an index",
        "0/@2/1 | p.txt:2: this address is 0x2, but the next word is at 0x1",
        "0/NaN/1 | p.txt:2:1: 'NaN' is not an index",
        "NaN/0/1 | p.txt:1:1: 'NaN' is not an index",
        "0/0a | p.txt:2:1: '0a' is not an index",
        "0/99999999999 | p.txt:2:1: '99999999999' is not an index",
        "1,3/2,/3,1/4,2 | p.txt:2:1: expected the next position and one index",
        "1,3/2,3/3,1 | p.txt:2:3: index 3 is repeated (it is also on line 1)",
        "position,index/0,/1,/2, | p.txt:2:1: the heading names several columns",
        "position/0/1/2 | p.txt:2:1: the heading names several columns or a position",
        "2,a/1,b | p.txt holds no indices: no line has numbers alone",
        "only a title | p.txt holds no indices"
      })
  void refusesWhatIsNoPermutation(String lines, String message) {
    assertThatThrownBy(() -> parse(lines.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void pointsToADamagedRowThatPassedForAHeading() {
    assertThatThrownBy(() -> parse("2x\n0\n3\n1"))
        .hasMessageEndingWith("line 1 has text, and was taken for a heading");
  }

  @Test
  void refusesTooManyIndices() {
    assertThatThrownBy(() -> parse("1 ".repeat(PermutationFile.MAX_INDICES + 1)))
        .hasMessageContaining("more than the limit");
  }

  @Property(seed = "1", tries = 200)
  void readsAnyShuffleBack(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int size,
      @ForAll @IntRange(min = 1, max = 4) int perLine,
      @ForAll @IntRange(max = 1) int base) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < size; i++) {
      text.append(order.get(i) + base).append((i + 1) % perLine == 0 ? "\n" : ",");
    }

    assertThat(Arrays.stream(parse(text.toString())).boxed()).containsExactlyElementsOf(order);
  }

  @Property(seed = "2", tries = 3000)
  void givesAPermutationOrAClearError(
      @ForAll
          @StringLength(max = 12)
          @Chars({'0', '1', '2', '3', '\n', ',', ' ', '#', '.', 'e', 'x', '\'', '-'})
          String text) {
    try {
      int[] read = parse(text);
      assertThat(read).containsExactlyInAnyOrder(IntStream.range(0, read.length).toArray());
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("p.txt");
    }
  }
}
