package turbofix.internal.testbench.signals;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.Columns;
import turbofix.internal.files.numbers.NpyFile;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Overflow;

/** Streams one signal's words to its file. Its names are turbofix's own, never a user's. */
public final class SignalFile implements Closeable {
  /** MIF and NumPy files open with their size, which is written over blanks at the end. */
  private static final int DEPTH_ROOM = 30;

  private final FileSpec spec;
  private final Format format;
  private final Encoding encoding;
  private final boolean flipped;
  private final String block;
  private final Path path;
  private final Writer out;

  private final int columns;
  private final StringBuilder text = new StringBuilder();
  private long words;
  private boolean holdsReals;

  /** Starts the file in its block's folder. */
  SignalFile(Path folder, FileSpec spec, Export export) throws IOException {
    this.spec = spec;
    format = spec.format();
    encoding = export.encoding();
    flipped = export.flipSign() && spec.odd();
    block = String.valueOf(folder.getFileName());
    path = folder.resolve(spec.signal() + "." + encoding.extension);
    boolean unnamed = spec.direction() == Layout.Order.ONCE && spec.slots().isEmpty();
    columns = unnamed ? 1 : spec.count();
    // In an array each character is a byte, so that one buffer serves every encoding.
    out = Files.newBufferedWriter(path, encoding == Encoding.NPY ? ISO_8859_1 : UTF_8);
    out.write(opening());
  }

  private String opening() {
    String about = "%s.%s, %s: %s\n".formatted(block, spec.signal(), format.shape(), spec.order());
    return switch (encoding) {
      case HEX, BINARY -> "";
      case NPY -> " ".repeat(NpyFile.HEADER_BYTES);
      case CSV, REAL -> String.join(",", columnNames()) + "\n";
      case C ->
          "// %1$s#ifndef %2$s_H\n#define %2$s_H\n\n#include <stdint.h>\n\nstatic const %3$s %4$s[] = {\n"
              .formatted(about, macro(), cType(), arrayName());
      case COE ->
          "; " + about + "memory_initialization_radix = 16;\nmemory_initialization_vector =";
      case MIF ->
          "%s\nWIDTH = %s;\nADDRESS_RADIX = UNS;\nDATA_RADIX = HEX;\n-- %sCONTENT BEGIN\n"
              .formatted(" ".repeat(DEPTH_ROOM), format.width(), about);
    };
  }

  private List<String> columnNames() {
    if (columns == 1) {
      return List.of(spec.signal());
    }
    return IntStream.range(0, columns)
        .mapToObj(
            i -> spec.slots().isEmpty() ? spec.signal() + " " + i : spec.slots().get(i).label())
        .map(Columns::heading)
        .toList();
  }

  private String arrayName() {
    return "vectors_" + block + "_" + spec.signal();
  }

  private String macro() {
    return arrayName().toUpperCase(Locale.ROOT);
  }

  private String cType() {
    return (format.signed() ? "int" : "uint") + Byte.SIZE * bytes() + "_t";
  }

  /** The bytes of the smallest usual integer that holds a word. */
  private int bytes() {
    return format.width() <= Byte.SIZE
        ? Byte.BYTES
        : format.width() <= Short.SIZE ? Short.BYTES : Integer.BYTES;
  }

  public void append(int[] stored) {
    for (int value : stored) {
      long word = flipped ? negated(value) : value;
      switch (encoding) {
        case HEX -> digits(word, 4).append('\n');
        case BINARY -> digits(word, 1).append('\n');
        case CSV -> text.append(word).append(endsRow() ? '\n' : ',');
        case REAL ->
            text.append(new BigDecimal(format.toReal(word)).toPlainString())
                .append(endsRow() ? '\n' : ',');
        case C ->
            text.append(words % columns == 0 ? "  " : " ")
                .append(word)
                .append(endsRow() ? ",\n" : ",");
        case COE -> {
          text.append(words == 0 ? "\n" : ",\n");
          digits(word, 4);
        }
        case MIF -> {
          text.append(words).append(" : ");
          digits(word, 4).append(";\n");
        }
        case NPY -> littleEndian(word, bytes());
      }
      endWord();
    }
  }

  /** Appends a float model's values, which only {@link Encoding#REAL} and NumPy can hold. */
  public void append(double[] values) {
    holdsReals = true;
    for (double value : values) {
      // Adding zero turns -0.0 into 0.0.
      double real = (flipped ? -value : value) + 0.0;
      if (encoding == Encoding.NPY) {
        littleEndian(Double.doubleToLongBits(real), Double.BYTES);
      } else {
        text.append(real).append(endsRow() ? '\n' : ',');
      }
      endWord();
    }
  }

  private boolean endsRow() {
    return (words + 1) % columns == 0;
  }

  private void littleEndian(long word, int bytes) {
    for (int shift = 0; shift < Byte.SIZE * bytes; shift += Byte.SIZE) {
      text.append((char) (word >> shift & 0xff));
    }
  }

  private void endWord() {
    words++;
    if (text.length() >= 1 << 13) {
      try {
        out.append(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      text.setLength(0);
    }
  }

  /** The most negative code has no negative. Only where it stands for its neighbour is all well. */
  private long negated(long word) {
    if (-word > format.max() && format.overflow() != Overflow.SATURATE_SYMMETRIC) {
      throw new InputException(
          ("--flip-sign: %s.%s holds %s, whose negative does not fit %s. Give it the overflow rule"
                  + " saturate-symmetric, or keep the sign")
              .formatted(block, spec.signal(), word, format));
    }
    return format.fit(-word);
  }

  private StringBuilder digits(long word, int bitsEach) {
    int width = format.width();
    long bits = word & ((1L << width) - 1);
    for (int shift = (width - 1) / bitsEach * bitsEach; shift >= 0; shift -= bitsEach) {
      text.append(Character.forDigit((int) (bits >> shift) & ((1 << bitsEach) - 1), 16));
    }
    return text;
  }

  public FileSpec spec() {
    return spec;
  }

  /** Its path from the manifest's folder. */
  public String name() {
    return block + "/" + path.getFileName();
  }

  public boolean flipped() {
    return flipped;
  }

  public long words() {
    return words;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.append(text);
      out.write(
          switch (encoding) {
            case HEX, BINARY, CSV, REAL, NPY -> "";
            case C -> "};\n\n#define %s_WORDS %s\n\n#endif\n".formatted(macro(), words);
            case COE -> ";\n";
            case MIF -> "END;\n";
          });
    }
    if (encoding == Encoding.MIF) {
      writeOverOpening(("DEPTH = " + words + ";").getBytes(ISO_8859_1));
    } else if (encoding == Encoding.NPY) {
      String integer = (bytes() == 1 ? "|" : "<") + (format.signed() ? "i" : "u") + bytes();
      writeOverOpening(
          NpyFile.header(holdsReals ? "<f8" : integer, words / spec.count(), spec.count()));
    }
  }

  private void writeOverOpening(byte[] size) throws IOException {
    Files.write(path, size, StandardOpenOption.WRITE);
  }
}
