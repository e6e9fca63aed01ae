package turbofix.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder that holds generated files beside the user's own. A ledger keeps each generated file's
 * hash, and only a file that still has that hash is replaced or removed. While files are being
 * replaced, the ledger has both their hashes, and the folder is marked as {@link Unfinished}.
 */
public final class OutputFolder {
  private static final String LEDGER = ".turbofix-generated";
  private static final String HEADING = "turbofix generated files, version 1";
  private static final String ENTRY = "[0-9a-f]{64}  (\\w[\\w.]*/)*\\w[\\w.]*";

  /** The scope of the vectors alone. The only other scope is the whole folder, "". */
  public static final String VECTORS = "vectors/";

  /** make reads this in place of a Makefile, whichever release or template wrote that. */
  private static final String GUARD = "GNUmakefile";

  private static final String GUARD_TEXT =
      "$(error turbofix has not finished writing this folder; run it again)\n";

  private final Path root;

  private record Entry(String name, String hash) {}

  public OutputFolder(Path root) {
    this.root = root;
  }

  /** Refuses a file or folder that is part of an unfinished set of generated files. */
  public static void requireFinished(Path path) {
    Path folder;
    try {
      folder = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    } catch (IOException e) {
      folder = path.toAbsolutePath(); // A pipe has no real path.
    }
    while (folder != null && !Files.exists(folder.resolve(LEDGER))) {
      folder = folder.getParent();
    }
    if (folder != null && new OutputFolder(folder).isUnfinished()) {
      throw new InputException(
          ("turbofix has not finished writing %s, so old and new files may be mixed there;"
                  + " repeat the command that wrote it")
              .formatted(folder));
    }
  }

  private boolean isUnfinished() {
    return markOf("").isMarked() || markOf(VECTORS).isMarked();
  }

  private Unfinished markOf(String scope) {
    return Unfinished.of(root, scope.replace("/", ""));
  }

  /**
   * Copies the staged files in, and removes what earlier runs left under the same scope. Nothing
   * changes if a user's file is in the way, or the disk is too small.
   *
   * @param scope what the paths of this run start with
   * @return stale files that the user has edited, which are left in place
   */
  public List<Path> publish(Path staged, String scope, boolean force) throws IOException {
    return publish(staged, scope, force, changing -> {});
  }

  /** The same. {@code before} hears which paths are about to be added, replaced or removed. */
  public List<Path> publish(Path staged, String scope, boolean force, Consumer<Set<String>> before)
      throws IOException {
    Map<String, String> fresh = hashesUnder(staged);
    Set<Entry> ledger = readLedger(force);
    if (!force) {
      refuseToOverwrite(fresh, ledger);
    }
    Set<String> changing = new TreeSet<>();
    List<Path> kept = new ArrayList<>();
    fresh.forEach((name, hash) -> ledger.add(new Entry(name, hash)));
    writeLedger(ledger);
    List<Path> folders =
        ledger.stream().map(it -> Path.of(it.name()).resolveSibling("")).distinct().toList();
    folders.forEach(folder -> AtomicFiles.removeLeftovers(root.resolve(folder)));
    try (AtomicFiles.Batch batch = new AtomicFiles.Batch()) {
      for (String name : ledger.stream().map(Entry::name).distinct().toList()) {
        Path file = root.resolve(name);
        String present = name.startsWith(scope) ? hash(file) : "";
        if (fresh.containsKey(name)) {
          if (!present.equals(fresh.get(name))) {
            batch.copy(staged.resolve(name), file);
            changing.add(name);
          }
        } else if (ledger.contains(new Entry(name, present))) {
          batch.remove(file);
          changing.add(name);
        } else if (!present.isEmpty()) {
          kept.add(file);
        }
      }
      before.accept(changing);
      commit(batch, scope, guards(ledger));
    }
    ledger.removeIf(it -> it.name().startsWith(scope) && !it.hash().equals(fresh.get(it.name())));
    writeLedger(ledger);
    folders.forEach(this::removeEmptyFolders);
    return kept;
  }

  private void commit(AtomicFiles.Batch batch, String scope, List<Path> guards) {
    markOf(scope).mark();
    guards.forEach(guard -> AtomicFiles.write(guard, GUARD_TEXT));
    batch.commit();
    if (scope.isEmpty() || !markOf("").isMarked()) {
      guards.forEach(AtomicFiles::delete);
    }
    markOf(VECTORS).clear();
    markOf(scope).clear();
  }

  /** A place beside each Makefile, unless the user has a file there. */
  private List<Path> guards(Set<Entry> ledger) throws IOException {
    List<Path> guards = new ArrayList<>();
    for (Entry entry : ledger) {
      Path guard = root.resolve(entry.name()).resolveSibling(GUARD);
      if (entry.name().matches("(.*/)?Makefile")
          && (Files.notExists(guard, LinkOption.NOFOLLOW_LINKS)
              || (Files.isRegularFile(guard)
                  && Files.readString(guard, StandardCharsets.ISO_8859_1).equals(GUARD_TEXT)))) {
        guards.add(guard);
      }
    }
    return guards;
  }

  private void refuseToOverwrite(Map<String, String> fresh, Set<Entry> ledger) throws IOException {
    List<String> inTheWay = new ArrayList<>();
    for (Map.Entry<String, String> file : fresh.entrySet()) {
      Path target = root.resolve(file.getKey());
      if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        String present = hash(target);
        if (!present.equals(file.getValue())
            && !ledger.contains(new Entry(file.getKey(), present))) {
          inTheWay.add("  " + target);
        }
      }
    }
    if (!inTheWay.isEmpty()) {
      throw new InputException(
          "nothing was written, since that would overwrite files that you wrote or edited:\n"
              + String.join("\n", inTheWay)
              + "\nMove them, choose another --out, or pass --force.");
    }
  }

  /** File.delete leaves a folder that still holds anything. */
  private void removeEmptyFolders(@Nullable Path relative) {
    if (relative != null
        && !relative.toString().isEmpty()
        && !Files.isSymbolicLink(root.resolve(relative))
        && root.resolve(relative).toFile().delete()) {
      removeEmptyFolders(relative.getParent());
    }
  }

  private Set<Entry> readLedger(boolean force) throws IOException {
    Set<Entry> ledger = new TreeSet<>(Comparator.comparing(Entry::name).thenComparing(Entry::hash));
    Path file = root.resolve(LEDGER);
    if (!Files.exists(file)) {
      return ledger;
    }
    List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    if (!force && (lines.isEmpty() || !lines.get(0).equals(HEADING))) {
      throw new InputException(
          file + " is damaged, or from a later turbofix; choose another --out, or pass --force");
    }
    for (String line : lines) {
      if (line.matches(ENTRY)) {
        String[] fields = line.split("  ", 2);
        ledger.add(new Entry(fields[1], fields[0]));
      }
    }
    return ledger;
  }

  private void writeLedger(Set<Entry> ledger) {
    StringBuilder text = new StringBuilder(HEADING).append('\n');
    ledger.forEach(it -> text.append(it.hash()).append("  ").append(it.name()).append('\n'));
    AtomicFiles.write(root.resolve(LEDGER), text.toString());
  }

  private static Map<String, String> hashesUnder(Path folder) throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        hashes.put(folder.relativize(file).toString().replace('\\', '/'), hash(file));
      }
    }
    return hashes;
  }

  /** Returns an empty text for anything but a file. */
  private static String hash(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (DigestInputStream bytes =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      bytes.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(bytes.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
