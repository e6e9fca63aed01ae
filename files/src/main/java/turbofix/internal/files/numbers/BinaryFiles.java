package turbofix.internal.files.numbers;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import turbofix.internal.files.DecodingReader;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.TextLines;

/** Tells by a file's first bytes whether it is text, and which kind of binary file otherwise. */
final class BinaryFiles {
  /** The bytes of a file that must be held whole. */
  static final int MAX_HELD = 1 << 30;

  private static final int SNIFFED = 1 << 10;
  private static final Pattern TEXT_NAME =
      Pattern.compile("(?is).*\\.(txt|csv|tsv|hex|dec|coe|mif|mem|h|vcd)");

  private BinaryFiles() {}

  /** Opens the file once, so that it may be a pipe. */
  static NumberFile open(Path path, NumberOptions options) {
    try {
      InputStream file = Files.newInputStream(path);
      try {
        return open(path.toString(), buffered(file), options);
      } catch (IOException | InputException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }

  private static InputStream buffered(InputStream file) {
    return new BufferedInputStream(
        new FilterInputStream(file) {
          /** A pipe's channel fails when it is asked how much is left. */
          @Override
          public int available() {
            return 0;
          }
        });
  }

  private static NumberFile open(String name, InputStream in, NumberOptions options)
      throws IOException {
    in.mark(SNIFFED);
    String start = new String(in.readNBytes(SNIFFED), StandardCharsets.ISO_8859_1);
    in.reset();
    if (start.startsWith(NpyFile.MAGIC)) {
      return NumberFile.of(name, NpyFile.read(name, in), in);
    }
    if (start.startsWith("MATLAB 7.3") || start.startsWith("\u0089HDF")) {
      throw new InputException(
          name + " is an HDF5 file, as MATLAB's -v7.3 writes; save it again with -v7");
    }
    if (start.startsWith("MATLAB 5.0 MAT-file")) {
      try (in) {
        return NumberFile.of(name, new MatVariables(name, in));
      }
    }
    if (start.startsWith("PK\3\4")) {
      throw new InputException(
          name + " is a zip archive, as .npz, .ila and .xlsx files are; give a .npy or CSV file");
    }
    ElementType raw = options.raw();
    // One flag serves all inputs, of which some may be text.
    if (raw != null && (!TEXT_NAME.matcher(name).matches() || isBinary(start))) {
      return NumberFile.of(name, NumberArray.streamed(name, in, raw, -1, 1), in);
    }
    TextLines lines = TextLines.of(name, new DecodingReader(in));
    if (lines.looksBinary()) {
      throw new InputException(
          "%s is not a text file; for raw numbers, give their type, as with %s int8, int16 or float32"
              .formatted(name, options.flag("raw")));
    }
    return NumberFile.of(lines);
  }

  private static boolean isBinary(String start) {
    return start.chars().anyMatch(TextFile::isControl);
  }
}
