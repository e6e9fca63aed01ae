package turbofix.internal.model;

import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;

/** A format as a user asks for it. Whatever is null is left to the block. */
public record FormatChoice(
    @Nullable Boolean signed,
    @Nullable Integer width,
    @Nullable Integer fraction,
    @Nullable Rounding rounding,
    @Nullable Overflow overflow) {
  public static final FormatChoice AUTO = new FormatChoice(null, null, null, null, null);

  /** With these limits, sums fit 32 bits and products fit 64, in Java and in C. */
  public static final int MAX_WIDTH = 28;

  public static final int MIN_FRACTION = -8;
  public static final int MAX_FRACTION = 24;

  public static FormatChoice of(Format format) {
    return like(format, format.width(), format.fraction());
  }

  /** Asks for another size, with the sign and the modes of a format. */
  public static FormatChoice like(Format format, int width, int fraction) {
    return new FormatChoice(format.signed(), width, fraction, format.rounding(), format.overflow());
  }

  /** Returns the choice as a design file spells it. It need not be a legal one. */
  public String spelled() {
    StringJoiner words = new StringJoiner(" ");
    words.add(
        signed == null
            ? "auto"
            : "%s(%s,%s)"
                .formatted(
                    signed ? "s" : "u",
                    Objects.toString(width, "auto"),
                    Objects.toString(fraction, "auto")));
    Stream.<Enum<?>>of(rounding, overflow)
        .filter(Objects::nonNull)
        .forEach(mode -> words.add(Keywords.of(mode)));
    return words.toString();
  }

  /** Fills the gaps from a signed default, {@code half-away saturate-symmetric}. */
  public Format resolveSigned(String setting, int autoWidth, int autoFraction) {
    return resolve(setting, Format.signed(2, 0), autoWidth, autoFraction);
  }

  /** Fills the gaps from an unsigned default, {@code half-away saturate}. */
  public Format resolveUnsigned(String setting, int autoWidth, int autoFraction) {
    return resolve(setting, Format.unsigned(2, 0), autoWidth, autoFraction);
  }

  /** Fills the gaps from another format. An open width keeps that format's integer bits. */
  public Format resolve(String setting, Format fallback) {
    return resolve(setting, fallback, fallback.width(), fallback.fraction());
  }

  private Format resolve(String setting, Format style, int autoWidth, int autoFraction) {
    if (signed != null && signed != style.signed()) {
      throw new DesignException(
          setting,
          setting + (style.signed() ? " is signed: write s(..)" : " is unsigned: write u(..)"));
    }
    int places = Objects.requireNonNullElse(fraction, autoFraction);
    if (places < MIN_FRACTION || places > MAX_FRACTION) {
      throw new DesignException(
          setting,
          "%s can have %s to %s fraction bits, not %s"
              .formatted(setting, MIN_FRACTION, MAX_FRACTION, places));
    }
    int bits = Objects.requireNonNullElse(width, Math.max(2, autoWidth - autoFraction + places));
    if (bits < 2 || bits > MAX_WIDTH) {
      String advice = width == null ? "; narrow the formats or ranges that feed it" : "";
      throw new DesignException(
          setting,
          "%s would have %s bits, and a signal can have 2 to %s%s"
              .formatted(setting, bits, MAX_WIDTH, advice));
    }
    if (!style.signed() && overflow == Overflow.SATURATE_SYMMETRIC) {
      throw new DesignException(setting, setting + " is unsigned: write saturate");
    }
    return new Format(
        style.signed(),
        bits,
        places,
        Objects.requireNonNullElse(rounding, style.rounding()),
        Objects.requireNonNullElse(overflow, style.overflow()));
  }

  /** Returns the format, unless it wraps: for signals on which a wrap has no meaning. */
  public static Format requireSaturating(String setting, Format format) {
    if (format.overflow() == Overflow.WRAP) {
      throw new DesignException(setting, setting + " cannot wrap; write saturate");
    }
    return format;
  }

  /** Refuses a format in which 1 would be rounded or clipped. */
  public static Format requireOne(String setting, Format format) {
    if (format.toReal(format.quantize(1)) != 1) {
      throw new DesignException(
          setting, setting + " must hold the value 1, and " + format.shape() + " cannot");
    }
    return format;
  }

  /** An automatic signed format. Its last fraction bits give way to the limits on a signal. */
  public static Format holding(double largest, int fraction) {
    int whole = 1 + integerBits(largest);
    int kept = Math.min(fraction, Math.min(MAX_FRACTION, MAX_WIDTH - whole));
    return Format.signed(whole + kept, kept);
  }

  /** The bits ahead of the binary point that a magnitude needs, the sign not counted. */
  public static int integerBits(double largest) {
    return Math.max(1, Math.getExponent(largest) + 1);
  }
}
