package turbofix.internal.testbench.vectors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.testbench.signals.Export;

/** A written set of vectors, read back without the product's own readers. */
record VectorSet(Path folder, JsonNode manifest, Map<String, BlockVectors> blocks) {
  static VectorSet write(LoadedDesign design, Selection selection, Export export, Path folder)
      throws IOException {
    Map<String, BlockVectors> blocks =
        Vectors.write(design, new VectorSettings(2, 1, 1, 1, selection, export), folder);
    return new VectorSet(
        folder, new ObjectMapper().readTree(folder.resolve("manifest.json").toFile()), blocks);
  }

  List<JsonNode> files() {
    return manifest.findParents("file");
  }

  JsonNode file(String name) {
    return files().stream()
        .filter(it -> it.get("file").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  /** The values of a hex file, with their signs. */
  List<Long> values(String name) throws IOException {
    JsonNode file = file(name);
    int spare = file.get("signed").asBoolean() ? Long.SIZE - file.get("width").asInt() : 0;
    return lines(name).stream().map(line -> Long.parseLong(line, 16) << spare >> spare).toList();
  }
}
