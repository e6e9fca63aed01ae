package turbofix.internal.model.duobinary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.netlist.Pattern;

/**
 * DVB's order of a codeword: all couples, then the kept pairs of both encoders' Y, then those of W.
 *
 * @param patterns for Y and for W, a 1 for each step of a period that is kept
 */
record NaturalOrder(int couples, List<String> patterns) {
  /** The codeword, from the data and from each encoder's Y and W of each step. */
  int[] codeword(int[] data, List<int[]> parities) {
    IntStream.Builder bits = IntStream.builder();
    Arrays.stream(data).forEach(bits);
    for (int output = 0; output < patterns.size(); output++) {
      for (int step : kept(output, couples).toArray()) {
        for (int[] encoder : parities) {
          bits.add(encoder[2 * step + output]);
        }
      }
    }
    return bits.build().toArray();
  }

  /** Where an encoder's Y or W of each step lies in it. */
  Pattern places(int encoder, int output) {
    String pattern = patterns.get(output);
    int first = 2 * couples + (output == 0 ? 0 : 2 * count(0, couples)) + encoder;
    int[] offsets =
        IntStream.range(0, pattern.length())
            .map(
                step ->
                    pattern.charAt(step) == '1' ? first + 2 * count(output, step) : Pattern.NONE)
            .toArray();
    return new Pattern(offsets, 2 * count(output, pattern.length()), couples);
  }

  private int count(int output, int steps) {
    return (int) kept(output, steps).count();
  }

  private IntStream kept(int output, int steps) {
    String pattern = patterns.get(output);
    return IntStream.range(0, steps).filter(step -> pattern.charAt(step % pattern.length()) == '1');
  }
}
