package turbofix.internal.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Users burn these into ROMs and testbenches, so no release may change them. */
@Tag("kernels")
class GoldenTest {
  private static final Path STORED = GoldenCase.FOLDER.resolve("checksums");

  /** These name the release, or may gain fields. {@link StoredFormatsTest} has them. */
  private static final Set<String> DESCRIPTIONS =
      Set.of("manifest.json", "design.tfx", "coverage.csv");

  @TempDir Path out;

  static List<GoldenCase> cases() throws IOException {
    return GoldenCase.read("cases.txt");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void isAsStored(GoldenCase golden) throws Exception {
    Path file = STORED.resolve(golden.name() + ".txt");
    Map<String, String> stored = read(file);
    Map<String, String> now = measure(golden);

    assertThat(now).isNotEmpty();
    assertThat(stored.keySet().stream().filter(it -> !stored.get(it).equals(now.get(it))))
        .as("what has changed or gone in %s, against %s", golden.words(), file)
        .isEmpty();
    now.keySet().removeAll(stored.keySet());
    if (GoldenCase.ADDING) {
      Files.write(
          file, now.keySet().stream().map(it -> now.get(it) + "  " + it).toList(), CREATE, APPEND);
    } else {
      assertThat(now.keySet()).as("this in %s %s", golden, GoldenCase.HOW_TO_ADD).isEmpty();
    }
  }

  @Test
  void noCaseHasBeenDropped() throws IOException {
    try (Stream<Path> files = Files.list(STORED)) {
      assertThat(files.map(it -> it.getFileName().toString()))
          .isSubsetOf(cases().stream().map(it -> it.name() + ".txt").toList());
    }
  }

  private static Map<String, String> read(Path file) throws IOException {
    Map<String, String> facts = new LinkedHashMap<>();
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      String[] parts = line.split("  ", 2);
      assertThat(facts.put(parts[1], parts[0])).as("a second line for " + parts[1]).isNull();
    }
    return facts;
  }

  private Map<String, String> measure(GoldenCase golden) throws Exception {
    String printed = golden.run(out).out();
    Map<String, String> facts = new LinkedHashMap<>();
    switch (golden.command()) {
      case "interleaver" -> facts.put("-", sha256(printed.getBytes(StandardCharsets.UTF_8)));
      case "sim" -> {
        for (CSVRecord row : Csv.read(out.resolve("ber.csv")).rows()) {
          facts.put(
              "%s dB, iteration %s".formatted(row.get("ebn0_db"), row.get("iteration")),
              "bits %s/%s, codewords %s/%s"
                  .formatted(
                      row.get("bit_errors"),
                      row.get("bits"),
                      row.get("codeword_errors"),
                      row.get("codewords")));
        }
      }
      default -> {
        Path vectors = out.resolve("vectors");
        try (Stream<Path> tree = Files.walk(vectors)) {
          for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
            facts.put(
                vectors.relativize(file).toString().replace('\\', '/'),
                sha256(Files.readAllBytes(file)));
          }
        }
        facts.keySet().removeAll(DESCRIPTIONS);
      }
    }
    return facts;
  }

  private static String sha256(byte[] bytes) throws NoSuchAlgorithmException {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }
}
