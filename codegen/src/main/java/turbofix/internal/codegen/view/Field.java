package turbofix.internal.codegen.view;

import turbofix.internal.fixedpoint.Format;

/**
 * A named signal in a block's input or output word.
 *
 * @param count values in a word, the first in the lowest bits
 * @param offset the lowest bit of the first value
 * @param perFrame whether vectors hold it once a frame, and a testbench repeats it in every word
 * @param odd whether it is negated where positive LLRs favour bit 1
 */
public record Field(
    String name, Format format, int count, int offset, boolean perFrame, boolean odd) {

  public int width() {
    return format.width();
  }

  /** The bits of all its values together. */
  public int bits() {
    return count * width();
  }

  /** The top bit of the first value. */
  public int signBit() {
    return offset + width() - 1;
  }

  /** The lowest bit of value {@code index}. */
  public int low(int index) {
    return offset + index * width();
  }
}
