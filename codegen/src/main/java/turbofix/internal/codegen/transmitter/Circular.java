package turbofix.internal.codegen.transmitter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.model.duobinary.CoupleCode;

/**
 * A circular duo-binary encoder for one user. It takes each frame twice, bit by bit, and gives A,
 * B, Y and W of each step.
 */
public record Circular(CoupleCode code, int frame) implements Stage {
  @Override
  public String kind() {
    return "circular";
  }

  @Override
  public String purpose() {
    return "finds the circulation state in one pass, and encodes in the next";
  }

  @Override
  public int outBits() {
    return 4;
  }

  @Override
  public int[] timing(int[] arrivals) {
    return IntStream.range(0, arrivals.length)
        .filter(at -> at / frame % 2 == 1 && at % 2 == 1)
        .map(at -> arrivals[at])
        .toArray();
  }

  public List<Integer> circulationStates() {
    return Arrays.stream(code.circulationStates(frame / 2)).boxed().toList();
  }

  public int countBits() {
    return Bits.toIndex(frame);
  }
}
