package turbofix.internal.testbench.signals;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import turbofix.internal.files.numbers.NpyFile;

/** Streams one signal to a .npy file: stored integers, or a float model's values. */
final class NpyWriter implements Closeable {
  private final Path path;
  private final int columns;
  private final OutputStream out;
  private char kind;
  private int bytes;
  private long values;

  /** Takes the bytes of an integer, and the values in a row. */
  NpyWriter(Path path, boolean signed, int bytes, int columns) throws IOException {
    this.path = path;
    this.columns = columns;
    this.bytes = bytes;
    kind = signed ? 'i' : 'u';
    out = new BufferedOutputStream(Files.newOutputStream(path));
    // The header holds the shape, and is written over this at the end.
    out.write(new byte[NpyFile.HEADER_BYTES]);
  }

  void appendWord(long word) throws IOException {
    for (int shift = 0; shift < Byte.SIZE * bytes; shift += Byte.SIZE) {
      out.write((int) (word >> shift));
    }
    values++;
  }

  /** A file holds real values alone, or words alone. */
  void appendReal(double value) throws IOException {
    kind = 'f';
    bytes = Double.BYTES;
    appendWord(Double.doubleToLongBits(value));
  }

  @Override
  public void close() throws IOException {
    out.close();
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.write(
          NpyFile.header((bytes == 1 ? "|" : "<") + kind + bytes, values / columns, columns));
    }
  }
}
