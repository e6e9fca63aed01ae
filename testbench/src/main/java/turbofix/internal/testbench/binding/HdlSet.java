package turbofix.internal.testbench.binding;

import static turbofix.internal.testbench.binding.HdlFile.nameOf;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import turbofix.internal.files.InputException;

/** The files that simulators will read. It finds what would make a run test other code. */
public final class HdlSet {
  /** With a further ending too, as in {@code top.v.new}. */
  private static final String HDL =
      "(?is)[^.].*\\.(s?v[hp]?|svi|sva|vo|vlg|verilog|vhdl?|vho)(\\.\\w+)?";

  private final List<HdlFile> sources = new ArrayList<>();
  private final Map<String, Path> fileOfName = new HashMap<>();
  private final Set<Path> read = new HashSet<>();

  /** Reads the sources, and whatever they include from these folders. */
  public HdlSet(Collection<Path> files, Collection<Path> includeFolders) throws IOException {
    for (Path file : files) {
      read.add(file.toRealPath());
      sources.add(HdlFile.read(file));
    }
    for (HdlFile source : sources) {
      add(source, includeFolders);
    }
  }

  private void add(HdlFile file, Collection<Path> includeFolders) throws IOException {
    file.names().forEach(name -> fileOfName.putIfAbsent(name, file.path()));
    for (String name : file.includes()) {
      for (Path folder : includeFolders) {
        Path included = folder.resolve(name);
        if (Files.isRegularFile(included)) {
          if (read.add(included.toRealPath())) {
            add(HdlFile.read(included), includeFolders);
          }
          break;
        }
      }
    }
  }

  public boolean declares(String name) {
    return fileOfName.containsKey(name);
  }

  /** Those under different {@code `ifdef}s are left to the simulators, which know the macros. */
  public void refuseDuplicates() {
    Map<HdlFile.Unit, Path> seen = new HashMap<>();
    for (HdlFile source : sources) {
      for (HdlFile.Unit unit : source.units()) {
        Path earlier = seen.putIfAbsent(unit, source.path());
        if (earlier != null) {
          throw duplicate(unit.name(), earlier, source.path());
        }
      }
    }
  }

  /** Refuses a set that has a module of this one, and that a user may take to be tested. */
  public void refuseCopiesIn(HdlSet other) throws IOException {
    for (HdlFile source : other.sources) {
      for (String name : source.names()) {
        Path own = fileOfName.get(name);
        if (own != null && !read.contains(source.path().toRealPath())) {
          throw duplicate(name, own, source.path());
        }
      }
    }
  }

  private static InputException duplicate(String name, Path one, Path other) {
    return new InputException(
        "%s is declared twice, in %s and in %s; keep one copy".formatted(name, one, other));
  }

  /** A line for each file of HDL under these folders that no simulator reads. */
  public List<String> leftOut(Collection<Path> folders) throws IOException {
    SortedSet<Path> files = new TreeSet<>();
    for (Path folder : folders) {
      collect(folder, Integer.MAX_VALUE, files);
      // A file just above rtl/ may well be meant to be in it.
      if (folder.toAbsolutePath().normalize().endsWith("rtl")) {
        collect(folder.resolve("..").normalize(), 1, files);
      }
    }
    List<String> lines = new ArrayList<>();
    Set<Path> seen = new HashSet<>(read);
    for (Path path : files) {
      if (!Files.isReadable(path)) {
        lines.add(path.toString());
      } else if (seen.add(path.toRealPath())) {
        HdlFile file = HdlFile.read(path);
        String twin = file.names().stream().filter(this::declares).findFirst().orElse(null);
        if (twin != null) {
          lines.add("%s; its %s was taken from %s".formatted(path, twin, fileOfName.get(twin)));
        } else if (!file.isGenerated() || !isTestbench(path)) {
          lines.add(path.toString());
        }
      }
    }
    return lines;
  }

  private static boolean isTestbench(Path file) {
    return file.toAbsolutePath()
        .toString()
        .replace('\\', '/')
        .matches("(?s).*/((tb|dpi|binding/rtl)/[^/]*|vhdl/\\w+_pkg\\.vhd)");
  }

  private static void collect(Path root, int depth, Set<Path> files) throws IOException {
    Files.walkFileTree(
        root,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        depth,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused) {
            boolean isHidden = !folder.equals(root) && nameOf(folder).startsWith(".");
            return isHidden ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && nameOf(file).matches(HDL)) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          /** A loop of links, or a folder that is closed to this user. */
          @Override
          public FileVisitResult visitFileFailed(Path file, IOException cause) {
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
