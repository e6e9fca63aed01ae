package turbofix.internal.testbench.compare;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.NumberReader;
import turbofix.internal.files.numbers.Radix;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.testbench.mismatch.Words;

/** The words of a file of numbers. */
final class FileWords implements Words {
  private final String name;
  private final NumberReader reader;
  private final NumberOptions options;
  private final boolean mayBeUnknown;
  private final @Nullable Format format;
  private String firstWord = "";
  private boolean hasBits;
  private long value;

  /** An X among the expected words is an error, so only a dump {@code mayBeUnknown}. */
  FileWords(
      String name,
      NumberReader reader,
      NumberOptions options,
      @Nullable Format format,
      boolean mayBeUnknown) {
    this.options = options;
    this.mayBeUnknown = mayBeUnknown;
    this.name = name;
    this.reader = reader;
    this.format = format;
  }

  @Override
  public boolean next() {
    if (!reader.next()) {
      return false;
    }
    if (firstWord.isEmpty()) {
      firstWord = reader.text();
      if (format == null && reader.radix() == Radix.REAL) {
        throw reader.fault("real values need their format, such as --word-format 's(6,2)'");
      }
    }
    hasBits |= reader.isBits();
    value = mayBeUnknown && reader.isUnknown() ? UNKNOWN : reader.stored();
    return true;
  }

  @Override
  public long value() {
    return value;
  }

  @Override
  public String place() {
    return name + ":" + reader.line();
  }

  @Override
  public int width() {
    return reader.declaredWidth();
  }

  @Override
  public void requireOnlyValues() {
    reader.requireOnlyValues();
  }

  @Override
  public boolean spellsBits() {
    return hasBits;
  }

  @Override
  public String reading() {
    return name + (reader.radix() == null ? "" : ", as " + reader.radix());
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(reader.notes());
    if (options.skipLines() == null
        && firstWord.matches("[xzu]|[a-fA-F]{3,}")
        && !firstWord.matches("[fF]+")) {
      notes.add(
          "'%s' was taken for the first word; if it is a title, give %sskip-lines"
              .formatted(firstWord, options.flagPrefix()));
    }
    if (reader.isFloats()
        && reader.radix() == Radix.DECIMAL
        && options.radix() == null
        && format != null
        && format.fraction() != 0) {
      notes.add(
          "its floats are whole, and were read as stored integers; for real values, give %sradix real"
              .formatted(options.flagPrefix()));
    }
    notes.replaceAll(note -> name + ": " + note);
    if (mayBeUnknown && format != null && reader.assumedWidth()) {
      notes.add(
          "words were read as %s bits wide, like their format. If they come from a wider port, give its --width to check their sign bits"
              .formatted(format.width()));
    }
    return notes;
  }

  @Override
  public void close() {
    reader.close();
  }
}
