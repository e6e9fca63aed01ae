package turbofix.internal.files.numbers;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that are packed into another layout's words. */
final class PackedLayout extends SplitLayout {
  private final Pack pack;
  private final NumberOptions options;
  private final @Nullable Radix radix;
  private final int formatWidth;
  private @Nullable Bits word;
  private int bits;

  /** Takes the radix of words that declare none, and the width of the values' format or 0. */
  PackedLayout(
      Layout words, Pack pack, NumberOptions options, @Nullable Radix radix, int formatWidth) {
    super(words);
    this.pack = pack;
    this.options = options;
    this.radix = radix;
    this.formatWidth = formatWidth;
  }

  @Override
  int split() {
    Bits read = Bits.of(fields, radix(), options);
    int wordBits = Objects.requireNonNullElse(options.width(), super.width());
    if (pack.count() == 0) {
      if (wordBits == 0 && !read.padded()) {
        throw fields.fault(
            "a decimal word does not show its bits; give their number, as " + flag() + " 8x1");
      }
      word = wordBits > 0 ? read.within(wordBits) : read;
      bits = 1;
      return word.digits().length();
    }
    bits = pack.bits() > 0 ? pack.bits() : wordBits > 0 ? wordBits / pack.count() : formatWidth;
    // Four values of six bits in eight hex digits may lie side by side, or one in each byte.
    boolean spare =
        wordBits > 0
            ? wordBits % pack.count() != 0
            : read.padded() && read.digits().length() >= pack.count() * bits + 4;
    if (bits == 0 || bits > Long.SIZE || (spare && pack.bits() == 0)) {
      throw fields.fault(
          "nothing says how wide the %s values in '%s' are; give their bits, as with %s %sx8"
              .formatted(pack.count(), fields.excerpt(), flag(), pack.count()));
    }
    word = read.within(pack.count() * bits);
    return pack.count();
  }

  private String flag() {
    return options.flag("pack");
  }

  @Override
  String part(int index, int parts) {
    int lane = pack.highFirst() ? parts - 1 - index : index;
    return Objects.requireNonNull(word).literal(lane * bits, bits);
  }

  @Override
  @Nullable Radix radix() {
    return super.radix() == null ? radix : super.radix();
  }

  @Override
  int width() {
    return bits;
  }
}
