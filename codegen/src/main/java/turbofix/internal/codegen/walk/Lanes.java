package turbofix.internal.codegen.walk;

import turbofix.internal.fixedpoint.Format;

/**
 * A signal in a stream's word.
 *
 * @param count its values in a word
 * @param offset the lowest bit of the first
 */
public record Lanes(String name, Format format, int count, int offset) {
  public int width() {
    return format.width();
  }

  public int bits() {
    return count * width();
  }

  public int low(int lane) {
    return offset + lane * width();
  }
}
