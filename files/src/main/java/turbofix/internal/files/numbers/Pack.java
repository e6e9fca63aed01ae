package turbofix.internal.files.numbers;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/**
 * How several values share a word.
 *
 * @param count the values in a word; 0 for a string of bits of any length
 * @param bits those of a value, or 0 if the word's width or the format is to say
 */
public record Pack(int count, int bits, boolean highFirst) {
  private static final Pattern FORM =
      Pattern.compile("(?:bits|([1-9]\\d{0,3})(?:x([1-9]\\d?))?)(?::(low|high))?");

  /** Reads {@code 4}, {@code 4x8}, {@code 4:high} or {@code bits}. */
  public static Pack parse(String flag, String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches() || number(parts.group(2)) > Long.SIZE) {
      throw new InputException(
          ("%s: write N for N values in a word, lowest first; N:high for the highest first; Nx8 for"
                  + " values of 8 bits (at most 64); or bits for a string of bits; not %s")
              .formatted(flag, TextFile.excerpt(text)));
    }
    int count = number(parts.group(1));
    boolean highFirst = parts.group(3) == null ? count == 0 : parts.group(3).equals("high");
    return new Pack(count, count == 0 ? 1 : number(parts.group(2)), highFirst);
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
