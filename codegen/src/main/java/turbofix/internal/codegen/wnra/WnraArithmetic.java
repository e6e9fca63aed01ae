package turbofix.internal.codegen.wnra;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.arithmetic.MaxStarUnit;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.wnra.FixedWnraDecoder;
import turbofix.internal.model.wnra.WnraSettings;
import turbofix.internal.model.wnra.WnraSpec;

/**
 * The operations of {@link FixedWnraDecoder}, in words that hold its exact sums. Only the channel's
 * metrics can be positive, as every other message is stored less its largest value.
 *
 * @param copies the most that any codeword has
 */
public record WnraArithmetic(WnraSpec spec, int copies) {
  public int size() {
    return spec.field().size();
  }

  public Format metric() {
    return spec.metric();
  }

  public int messageBits() {
    return size() * metric().width();
  }

  public Operation toChannel() {
    return Operation.cast("to_channel", spec.settings().llr(), metric());
  }

  public Format factorFormat() {
    return Format.unsigned(WnraSettings.Q_FRACTION + 1, WnraSettings.Q_FRACTION);
  }

  public Operation toScaled() {
    return Operation.product("to_scaled", metric(), factorFormat(), metric());
  }

  /** Holds the sum of two metrics. */
  public int operandBits() {
    return metric().width() + 1;
  }

  public int operandSetBits() {
    return size() * operandBits();
  }

  /** A check adds two operands, and gains a correction with each further term. */
  public MaxStarUnit checkMaxStar() {
    return maxStar(4, 2 * metric().max(), size() - 1);
  }

  public Normalizer checkNormalizer() {
    return new Normalizer(size(), checkMaxStar().bits(), metric().fraction(), metric());
  }

  /** A total adds a data symbol's copies, or a code symbol's three messages. */
  public MaxStarUnit totalMaxStar() {
    return maxStar(Math.max(3, copies), metric().max(), turns() - 1);
  }

  public int totalBits() {
    return totalMaxStar().bits();
  }

  public int totalSetBits() {
    return size() * totalBits();
  }

  public Normalizer repeatNormalizer() {
    return new Normalizer(size(), totalBits(), metric().fraction(), metric());
  }

  private MaxStarUnit maxStar(int metrics, long highest, int corrections) {
    long gain = corrections * Collections.max(spec.correction().entries());
    int bits =
        Math.max(metric().width() + Bits.toIndex(metrics), Format.signedWidthFor(highest + gain));
    return MaxStarUnit.of(spec.correction(), Keywords.of(spec.settings().maxStar()), bits, false);
  }

  public Operation toExtrinsic() {
    return toLlr("to_extrinsic", spec.settings().extrinsic());
  }

  public Operation toPosterior() {
    return toLlr("to_posterior", spec.settings().posterior());
  }

  private Operation toLlr(String name, Format result) {
    return Operation.ofExact(name, totalBits() + 1, metric().fraction(), result);
  }

  /** The cycles in which totals become LLRs: one for each element with a given bit. */
  public int turns() {
    return size() / 2;
  }

  /** The elements with a given bit, ascending. */
  public List<Integer> elementsWith(int position, int bit) {
    return IntStream.range(0, size()).filter(it -> (it >> position & 1) == bit).boxed().toList();
  }

  /** By element, its product with x. */
  public List<Integer> timesX() {
    return IntStream.of(spec.field().timesPower(1)).boxed().toList();
  }

  /** Returns an element with this bit and all below it inverted, as a count inverts them. */
  public int flippedUpTo(int element, int position) {
    return element ^ ((2 << position) - 1);
  }
}
