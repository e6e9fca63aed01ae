package turbofix.internal.files;

import java.io.BufferedWriter;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Writes a file whole or not at all: a failure or a kill leaves the earlier file as it was. */
public final class AtomicFiles {
  private static final String TEMPORARY = "\\.[-0-9a-f]{36}\\.part";

  /** Streams a file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  public static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  /** Writes UTF-8 text, and creates the folders that lead to the file. */
  public static void write(Path file, Content content) {
    try (Batch batch = new Batch()) {
      batch.write(file, content);
      batch.commit();
    }
  }

  /** Writes a new file, and returns false if there is one of that name already. */
  public static boolean create(Path file, String text) {
    try (Batch batch = new Batch()) {
      batch.write(file, out -> out.write(text));
      Path temporary = batch.filesByTemporary.keySet().iterator().next();
      try {
        // Unlike a move, a link cannot replace what another process has just made.
        Files.createLink(file, temporary);
      } catch (FileSystemException | UnsupportedOperationException takenOrNoLinks) {
        Files.move(temporary, file);
      }
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }

  /** Removes the temporary files of killed runs, from a folder that the caller has locked. */
  public static void removeLeftovers(Path folder) {
    named(folder.toAbsolutePath(), TEMPORARY).forEach(AtomicFiles::delete);
  }

  /** What a folder holds under names that match a pattern; nothing if there is no such folder. */
  public static Stream<Path> named(Path folder, String pattern) {
    File[] files = folder.toFile().listFiles((in, name) -> name.matches(pattern));
    return Stream.ofNullable(files).flatMap(Stream::of).map(File::toPath);
  }

  /** Removes a file, if it is there. */
  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw InputException.cannot("remove", file, e);
    }
  }

  /** Files that replace earlier ones only once all of them are on the disk. */
  public static final class Batch implements AutoCloseable {
    private final Map<Path, Path> filesByTemporary = new LinkedHashMap<>();
    private final List<Path> unwanted = new ArrayList<>();

    public void write(Path file, Content content) {
      stage(
          file,
          bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            content.writeTo(out);
            out.flush();
          });
    }

    public void copy(Path from, Path file) {
      stage(file, bytes -> Files.copy(from, bytes));
    }

    private void stage(Path file, Bytes content) {
      Path temporary = file.resolveSibling("." + UUID.randomUUID() + ".part");
      try {
        Files.createDirectories(file.toAbsolutePath().getParent());
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
          throw new IOException("it is a folder");
        }
        try (FileOutputStream stream = new FileOutputStream(temporary.toFile())) {
          filesByTemporary.put(temporary, file);
          content.writeTo(stream);
          stream.getFD().sync();
        }
      } catch (IOException e) {
        throw InputException.cannot("write", file, e);
      }
    }

    /** Has {@link #commit} remove a file, if it is there. */
    public void remove(Path file) {
      unwanted.add(file);
    }

    public void commit() {
      unwanted.forEach(AtomicFiles::delete);
      filesByTemporary.forEach(
          (temporary, file) -> {
            try {
              Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
              throw InputException.cannot("write", file, e);
            }
          });
    }

    @Override
    public void close() {
      filesByTemporary.keySet().forEach(AtomicFiles::delete);
    }
  }
}
