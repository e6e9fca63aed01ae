package turbofix.internal.codegen.transmitter;

import turbofix.internal.codegen.arithmetic.Bits;

/** Gives the running sum of each WNRA codeword's symbols, of which there are {@code steps}. */
public record Accumulator(int inBits, int steps) implements Stage {
  @Override
  public String kind() {
    return "accumulator";
  }

  @Override
  public String purpose() {
    return "sums up each codeword's symbols";
  }

  @Override
  public int outBits() {
    return inBits;
  }

  @Override
  public int[] timing(int[] arrivals) {
    return arrivals;
  }

  public int stepBits() {
    return Bits.toIndex(steps);
  }
}
