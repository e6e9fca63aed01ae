package turbofix.internal.codegen.area;

import java.util.stream.IntStream;

/**
 * What a circuit takes of a Xilinx 7-series FPGA, as Yosys maps it.
 *
 * @param luts as logic and as RAM
 * @param blockRams of 18 kbit
 */
public record Fpga(double luts, long blockRams, long dsps) {
  public static final Fpga NONE = new Fpga(0, 0, 0);

  /** A block RAM's widths. Its depth halves from each to the next. */
  private static final int[] BLOCK_WIDTHS = {1, 2, 4, 9, 18, 36};

  private static final int BLOCK_WORDS = 1 << 14;

  /** Yosys takes a block RAM in place of about this many LUTs of RAM. */
  private static final int LUTS_LIKE_A_BLOCK = 80;

  private static final int LUT_WORDS = 64;

  /** Four LUTs hold three bits of each word, or six of half as many words. */
  private static final int SLICE_LUTS = 4;

  private static final int DSP_LONG_BITS = 25;
  private static final int DSP_SHORT_BITS = 18;

  /** Yosys builds a narrower product from LUTs. */
  private static final int DSP_PRODUCT_BITS = 9;

  static Fpga ofRam(long words, long width) {
    long blocks =
        IntStream.range(0, BLOCK_WIDTHS.length)
            .mapToLong(it -> parts(words, BLOCK_WORDS >> it) * parts(width, BLOCK_WIDTHS[it]))
            .min()
            .orElseThrow();
    long luts = SLICE_LUTS * parts(words, LUT_WORDS) * parts(width, words > LUT_WORDS / 2 ? 3 : 6);
    return luts < LUTS_LIKE_A_BLOCK * blocks
        ? new Fpga((double) luts, 0, 0)
        : new Fpga(0, blocks, 0);
  }

  static Fpga ofTable(long words, long width) {
    return new Fpga((double) (parts(words, LUT_WORDS) * width), 0, 0);
  }

  static Fpga ofProduct(int longer, int shorter) {
    return longer + shorter < DSP_PRODUCT_BITS || shorter < 2
        ? new Fpga((double) longer * shorter, 0, 0)
        : new Fpga(0, 0, slices(longer, DSP_LONG_BITS) * slices(shorter, DSP_SHORT_BITS));
  }

  /** Each further slice takes 17 bits, since a part's top bit is its sign. */
  private static long slices(int bits, int first) {
    return 1 + parts(Math.max(0, bits - first), DSP_SHORT_BITS - 1);
  }

  private static long parts(long whole, long part) {
    return (whole + part - 1) / part;
  }

  Fpga plus(long copies, Fpga other) {
    return new Fpga(
        luts + (double) copies * other.luts,
        blockRams + copies * other.blockRams,
        dsps + copies * other.dsps);
  }
}
