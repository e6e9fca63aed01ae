package turbofix.internal.study.cluster;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.study.Digest;

/** Tells builds of turbofix apart, even where they carry one version number. */
public final class Build {
  private static final int DIGITS = 12;
  private static final String ID = digest();

  private Build() {}

  /** A digest of the code that turns a design into counts. */
  public static String id() {
    return ID;
  }

  private static String digest() {
    SortedMap<String, Long> checksums = new TreeMap<>();
    Stream.of(Format.class, Engine.class, DesignFile.class, Build.class)
        .map(Build::home)
        .distinct()
        .forEach(home -> addClasses(home, checksums));
    return Digest.of(checksums.toString()).replace("-", "").substring(0, DIGITS);
  }

  private static Path home(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static void addClasses(Path home, Map<String, Long> checksums) {
    try {
      if (Files.isDirectory(home)) {
        addFolder(home, checksums);
        return;
      }
      try (ZipFile jar = new ZipFile(home.toFile())) {
        jar.stream()
            .filter(entry -> counts(entry.getName()))
            .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
      }
    } catch (IOException e) {
      throw InputException.cannot("read", home, e);
    }
  }

  private static void addFolder(Path home, Map<String, Long> checksums) throws IOException {
    try (Stream<Path> tree = Files.walk(home)) {
      for (Path file : tree.toList()) {
        String name = home.relativize(file).toString().replace('\\', '/');
        if (counts(name)) {
          CRC32 checksum = new CRC32();
          checksum.update(Files.readAllBytes(file));
          checksums.put(name, checksum.getValue());
        }
      }
    }
  }

  private static boolean counts(String file) {
    return file.endsWith(".class")
        && Stream.of("fixedpoint/", "model/", "language/", "study/")
            .anyMatch(part -> file.startsWith("turbofix/internal/" + part));
  }
}
