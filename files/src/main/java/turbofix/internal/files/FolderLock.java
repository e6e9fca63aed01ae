package turbofix.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Keeps a second run out of a folder. The system frees it when the process ends, however it does.
 * Closing it removes its file, and the folders that were made for it and are still empty.
 */
public final class FolderLock implements AutoCloseable {
  private static final String FILE = ".turbofix.lock";

  /** Closing any channel to a file drops the process's lock on it, so none may open a second. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final List<Path> madeFolders = new ArrayList<>();
  private final Path file;
  private final FileChannel channel;

  /** Where the file system has no locks, it warns and goes on. */
  public FolderLock(Path folder, Consumer<String> warn) {
    for (Path up = folder; up != null && Files.notExists(up, NOFOLLOW_LINKS); up = up.getParent()) {
      madeFolders.add(up);
    }
    try {
      Path made = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
      file = made.toRealPath().resolve(FILE);
      if (!HELD.add(file)) {
        throw taken(folder);
      }
      try {
        channel = lock(folder, warn);
      } catch (IOException | InputException e) {
        HELD.remove(file);
        throw e;
      }
    } catch (IOException e) {
      throw InputException.cannot("write to", folder, e);
    }
  }

  private FileChannel lock(Path folder, Consumer<String> warn) throws IOException {
    FileChannel opened = FileChannel.open(file, CREATE, WRITE);
    try {
      // A file with content was removed by a run that ended after this one had opened it.
      if (opened.tryLock() == null || opened.size() > 0) {
        opened.close();
        throw taken(folder);
      }
    } catch (IOException e) {
      warn.accept(
          InputException.cannot("lock", file, e).getMessage() + "; start no other run there");
    }
    return opened;
  }

  private static InputException taken(Path folder) {
    return new InputException(
        "another run is writing to " + folder + "; wait for it, or choose another --out");
  }

  @Override
  public void close() {
    try (channel) {
      if (file.toFile().delete()) {
        channel.write(ByteBuffer.allocate(1));
      }
    } catch (IOException e) {
      // On a full disk, say. The lock is freed all the same, and the run's own error matters more.
    } finally {
      HELD.remove(file);
    }
    // File.delete leaves a folder that holds anything.
    madeFolders.forEach(made -> made.toFile().delete());
  }
}
