package turbofix.internal.model.code;

import java.util.Arrays;

/** Writes the last of some numbered bits, as the CRC of the others. */
public record BlockCheck(Crc crc, int[] block) implements BitEncoder {
  @Override
  public void encode(long[] bits) {
    long[] gathered = new long[block.length];
    Arrays.setAll(gathered, at -> bits[block[at]]);
    crc.append(gathered, 0, block.length);
    for (int at = block.length - crc.length(); at < block.length; at++) {
      bits[block[at]] = gathered[at];
    }
  }
}
