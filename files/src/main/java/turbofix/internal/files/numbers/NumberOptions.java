package turbofix.internal.files.numbers;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;

/**
 * What the user says about a file of numbers. Whatever is null or empty is judged from the file.
 *
 * @param columns names, or numbers from 1, read in this order from each row; or a C array's name
 * @param skipLines the lines above the values; if given, no other line passes for a title
 * @param ignore lines that contain any of these are dropped
 * @param width the bits of a word in the file, where that is not the width of its format
 * @param likelyRadix what a manifest suggests, for digits that look the same in hex and decimal; or
 *     real, for values that are real unless the file declares words
 * @param flagPrefix starts the names of the flags for the radix, the columns and the skipped lines
 * @param raw the type of a binary file that does not describe itself
 */
public record NumberOptions(
    @Nullable Radix radix,
    List<String> columns,
    @Nullable Integer skipLines,
    List<String> ignore,
    @Nullable DecimalMark decimalMark,
    @Nullable Integer width,
    @Nullable Radix likelyRadix,
    String flagPrefix,
    @Nullable ElementType raw,
    @Nullable Pack pack,
    Sampling sampling) {
  /** The columns that stand for every value of each line, whatever it looks like. */
  public static final List<String> ALL = List.of("all");

  public static final NumberOptions AUTO =
      new NumberOptions(null, List.of(), null, List.of(), null, null, null, "--");

  /** What stands before a fraction's digits. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  public NumberOptions {
    if (skipLines != null && skipLines < 0) {
      throw new InputException(flagPrefix + "skip-lines must be at least 0, not " + skipLines);
    }
    if (width != null && (width < 1 || width > Long.SIZE)) {
      throw new InputException("--width must be from 1 to 64, not " + width);
    }
    if (ignore.stream().anyMatch(String::isBlank)) {
      throw new InputException("--ignore needs some text, or it would drop every line");
    }
  }

  /** Takes the options for plain text. */
  public NumberOptions(
      @Nullable Radix radix,
      List<String> columns,
      @Nullable Integer skipLines,
      List<String> ignore,
      @Nullable DecimalMark decimalMark,
      @Nullable Integer width,
      @Nullable Radix likelyRadix,
      String flagPrefix) {
    this(
        radix,
        columns,
        skipLines,
        ignore,
        decimalMark,
        width,
        likelyRadix,
        flagPrefix,
        null,
        null,
        Sampling.ALWAYS);
  }

  public NumberOptions withRadix(@Nullable Radix other) {
    return with(other, likelyRadix, columns, skipLines, sampling);
  }

  public NumberOptions withLikelyRadix(Radix other) {
    return with(radix, other, columns, skipLines, sampling);
  }

  public NumberOptions withColumns(List<String> others) {
    return with(radix, likelyRadix, others, skipLines, sampling);
  }

  NumberOptions withSkipLines(int other) {
    return with(radix, likelyRadix, columns, other, sampling);
  }

  public NumberOptions withSampling(Sampling other) {
    return with(radix, likelyRadix, columns, skipLines, other);
  }

  private NumberOptions with(
      @Nullable Radix given,
      @Nullable Radix likely,
      List<String> names,
      @Nullable Integer skipped,
      Sampling when) {
    return new NumberOptions(
        given, names, skipped, ignore, decimalMark, width, likely, flagPrefix, raw, pack, when);
  }

  /** Reads the flags for a raw file's type and for packed words; either may be absent. */
  public NumberOptions withStorage(@Nullable String type, @Nullable String packing) {
    return new NumberOptions(
        radix,
        columns,
        skipLines,
        ignore,
        decimalMark,
        width,
        likelyRadix,
        flagPrefix,
        type == null ? null : ElementType.named(flag("raw"), type),
        packing == null ? null : Pack.parse(flag("pack"), packing),
        sampling);
  }

  boolean readsAll() {
    return columns.equals(ALL);
  }

  /** The columns that were named; none for every value. */
  public List<String> chosen() {
    return readsAll() ? List.of() : columns;
  }

  String flag(String name) {
    return flagPrefix + name;
  }
}
