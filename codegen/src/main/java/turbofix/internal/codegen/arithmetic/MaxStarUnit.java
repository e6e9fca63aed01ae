package turbofix.internal.codegen.arithmetic;

import java.util.List;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.decoder.DecoderSpec;

/**
 * A max* of two words.
 *
 * @param differenceBits equals {@code bits} where the words wrap, and is one more where they do not
 * @param reach the least distance that needs no correction; 0 for plain max
 * @param rule where the correction comes from, for a comment
 */
public record MaxStarUnit(
    int bits, int differenceBits, long reach, Lookup correction, String rule) {
  public static MaxStarUnit of(DecoderSpec spec, int bits, boolean wraps) {
    return of(spec.correction(), Keywords.of(spec.settings().maxStar()), bits, wraps);
  }

  public static MaxStarUnit of(FunctionTable correction, String rule, int bits, boolean wraps) {
    int differenceBits = wraps ? bits : bits + 1;
    List<Long> entries = correction.entries();
    long reach = Math.min(entries.size() - 1, (1L << (differenceBits - 1)) + 1);
    Lookup table = Lookup.of("correction", differenceBits, bits, 0, entries);
    return new MaxStarUnit(bits, differenceBits, reach, table, rule);
  }
}
