package turbofix.internal.files.numbers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** The numeric arrays of a MATLAB file up to version 7, with a struct's fields as {@code s.llr}. */
final class MatVariables {
  private final String file;
  private final Map<String, Matrix> arrays = new LinkedHashMap<>();

  MatVariables(String file, InputStream in) throws IOException {
    this.file = file;
    byte[] bytes = in.readNBytes(BinaryFiles.MAX_HELD);
    if (in.read() >= 0) {
      throw new InputException(file + " is larger than the limit of 1 GiB for a .mat file");
    }
    try {
      for (MatFile.Entry entry :
          Mat5.newReader(Sources.wrap(bytes))
              .setBufferAllocator(new Heap(bytes.length))
              .disableSubsystemProcessing()
              .readMat()
              .getEntries()) {
        add(entry.getName(), entry.getValue());
      }
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          file + " is a .mat file that is damaged or cut short; save it again");
    } catch (OutOfMemoryError e) {
      // The library allocates whatever size a tag claims.
      throw new InputException(
          file + " is damaged, or too large for Java's heap; see TURBOFIX_JAVA_OPTS");
    }
  }

  /** Refuses a size that only a damaged file can claim, before it exhausts the memory. */
  private record Heap(long fileBytes) implements BufferAllocator {
    private static final int BEST_COMPRESSION = 1032;

    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > fileBytes * BEST_COMPRESSION) {
        throw new IllegalArgumentException("an array is larger than its file");
      }
      return ByteBuffer.allocate(bytes).order(Mat5.DEFAULT_ORDER);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }

  private void add(String name, Array value) {
    if (value instanceof Matrix matrix && !(value instanceof Sparse) && !name.isEmpty()) {
      arrays.put(name, matrix);
    } else if (value instanceof Struct struct && struct.getNumElements() == 1) {
      struct.getFieldNames().forEach(field -> add(name + "." + field, struct.get(field)));
    }
  }

  List<String> names() {
    return List.copyOf(arrays.keySet());
  }

  /** Returns these variables side by side; for no name, the only one. */
  NumberArray array(List<String> wanted, String flag) {
    List<String> names = wanted.isEmpty() && arrays.size() == 1 ? names() : wanted;
    if (arrays.isEmpty()) {
      throw new InputException(file + " holds no full numeric array, alone or in a struct");
    }
    if (names.isEmpty() || !arrays.keySet().containsAll(names)) {
      throw new InputException(
          "%s has the variables %s; choose with %s"
              .formatted(file, TextFile.listed(names()), flag));
    }
    List<Part> parts =
        names.stream().map(it -> Part.of(it, Objects.requireNonNull(arrays.get(it)))).toList();
    int rows = parts.get(0).rows();
    if (parts.stream().anyMatch(it -> it.rows() != rows)) {
      throw new InputException(
          "%s: %s differ in their number of rows".formatted(file, TextFile.listed(names)));
    }
    List<String> notes =
        parts.stream()
            .filter(it -> it.columns() > 1)
            .map(
                it ->
                    "%1$s is a matrix, and was read row by row; for MATLAB's own order, save %1$s(:)"
                        .formatted(it.name()))
            .toList();
    return new NumberArray(
        parts.stream().allMatch(Part::isInteger),
        parts.stream().mapToLong(Part::columns).sum(),
        new Rows(parts, rows),
        () -> notes);
  }

  /** A variable as a table. A vector is one column, whichever way it lies. */
  private record Part(String name, Matrix matrix, int[] shape, int columns) {
    static Part of(String name, Matrix matrix) {
      int[] shape = Arrays.stream(matrix.getDimensions()).filter(size -> size != 1).toArray();
      return new Part(
          name, matrix, shape, shape.length < 2 ? 1 : Math.max(1, shape[shape.length - 1]));
    }

    int rows() {
      return matrix.getNumElements() / columns;
    }

    boolean isInteger() {
      MatlabType type = matrix.getType();
      return type != MatlabType.Double && type != MatlabType.Single;
    }

    void append(int index, StringBuilder text) {
      int at = NumberArray.byColumns(index, shape);
      if (matrix.isComplex()) {
        NumberArray.append(matrix.getDouble(at), matrix.getImaginaryDouble(at), text);
      } else if (matrix.getType() == MatlabType.UInt64) {
        text.append(Long.toUnsignedString(matrix.getLong(at)));
      } else if (isInteger()) {
        text.append(matrix.getLong(at));
      } else {
        NumberArray.append(matrix.getDouble(at), text);
      }
    }
  }

  private static final class Rows implements NumberArray.Elements {
    private final List<Part> parts;
    private final int rows;
    private int row;
    private int part;
    private int column;

    Rows(List<Part> parts, int rows) {
      this.parts = parts;
      this.rows = rows;
    }

    @Override
    public boolean appendNext(StringBuilder text) {
      if (row >= rows) {
        return false;
      }
      Part current = parts.get(part);
      current.append(row * current.columns() + column, text);
      column = (column + 1) % current.columns();
      part = column == 0 ? (part + 1) % parts.size() : part;
      row += column == 0 && part == 0 ? 1 : 0;
      return true;
    }
  }
}
