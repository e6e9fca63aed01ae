package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.language.DesignFile;

/** The committed samples of the stored formats. */
final class Samples {
  static final Path FOLDER = GoldenCase.FOLDER.resolve("samples");

  private Samples() {}

  /** The folder holds each of a sample's files, with all that a script could have read there. */
  static void assertShapeOf(String sampleName, Path out) throws IOException {
    Path sample = FOLDER.resolve(sampleName);
    if (GoldenCase.ADDING && !Files.exists(sample)) {
      copy(out, sample);
    }
    assertThat(sample).as("%s %s", sample, GoldenCase.HOW_TO_ADD).isNotEmptyDirectory();
    for (Path name : storedFiles(sample)) {
      Path old = sample.resolve(name);
      Path now = out.resolve(name);
      assertThat(now).isRegularFile();
      switch (name.toString().replaceFirst(".*\\.", "")) {
        case "json", "checkpoint", "shard" -> assertShapeOf(json(old), json(now), name);
        case "csv" ->
            assertThat(Csv.read(now).columns())
                .as("%s", name)
                .containsSubsequence(Csv.read(old).columns());
        case "tfx" ->
            assertThat(DesignFile.load(now, List.of()).settings().keySet())
                .containsAll(DesignFile.load(old, List.of()).settings().keySet());
        case "turbofix-generated" ->
            assertThat(now).content().startsWith(Files.readAllLines(old).get(0) + "\n");
        default -> assertThat(now).hasSameBinaryContentAs(old);
      }
    }
  }

  private static void assertShapeOf(JsonNode old, JsonNode now, Path name) {
    String version = old.has("format_version") ? "format_version" : "version";
    assertThat(now.get("format")).isNotNull().isEqualTo(old.get("format"));
    assertThat(now.get(version)).isNotNull().isEqualTo(old.get(version));
    assertThat(JsonShape.lost(old, now, name.toString())).isEmpty();
  }

  static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  /** Charts, pages and logs are for people, and may change. */
  private static List<Path> storedFiles(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder)) {
      return tree.filter(Files::isRegularFile)
          .map(folder::relativize)
          .filter(
              it ->
                  it.toString()
                      .matches(".*\\.(json|csv|tfx|hex|checkpoint|shard|turbofix-generated)"))
          .toList();
    }
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path name : storedFiles(from)) {
      Files.createDirectories(to.resolve(name).getParent());
      Files.copy(from.resolve(name), to.resolve(name));
    }
  }
}
