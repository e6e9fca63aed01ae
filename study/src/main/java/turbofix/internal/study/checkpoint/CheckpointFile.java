package turbofix.internal.study.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.study.Digest;

/** The stored form of a {@link Checkpoint}: JSON, with a checksum over all that it says. */
public final class CheckpointFile {
  private static final StoredJson FORMAT =
      new StoredJson("checkpoint", 1, "delete it to start the run afresh");
  private static final int LONGEST_VALUE = 100;
  private static final int MOST_DIFFERENCES = 8;

  /** The conditions of a run, and the counts after each of its steps. */
  record Content(Map<String, String> run, Map<String, String> steps) {
    private String checksum() {
      return Digest.of(run + "\n" + steps);
    }
  }

  private CheckpointFile() {}

  /** Says how two runs' conditions differ. {@code wording} takes a name and both its values. */
  public static List<String> differences(
      Map<String, String> one, Map<String, String> other, String wording) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(one.get(name), other.get(name)))
        .limit(MOST_DIFFERENCES)
        .map(
            name ->
                wording.formatted(
                    name, one.getOrDefault(name, "unset"), other.getOrDefault(name, "unset")))
        .toList();
  }

  /** A listed interleaver can take megabytes, so a long value gives way to its digest. */
  public static Map<String, String> abridged(Map<String, String> run) {
    Map<String, String> shorter = new LinkedHashMap<>(run);
    shorter.replaceAll(
        (name, value) ->
            value.length() <= LONGEST_VALUE ? value : "a long value (" + Digest.of(value) + ")");
    return shorter;
  }

  static void write(Path file, Content content) {
    ObjectNode json = FORMAT.start();
    content.run().forEach(json.putObject("run")::put);
    content.steps().forEach(json.putObject("steps")::put);
    json.put("checksum", content.checksum());
    AtomicFiles.write(file, json.toPrettyString() + "\n");
  }

  static Content read(Path file) {
    JsonNode json = FORMAT.read(file);
    Content content =
        new Content(StoredJson.strings(json.path("run")), StoredJson.strings(json.path("steps")));
    if (!json.path("checksum").asText().equals(content.checksum())) {
      throw FORMAT.damaged(file);
    }
    return content;
  }
}
