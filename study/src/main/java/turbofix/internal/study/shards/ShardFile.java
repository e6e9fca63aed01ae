package turbofix.internal.study.shards;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import turbofix.internal.study.Digest;
import turbofix.internal.study.checkpoint.Conditions;
import turbofix.internal.study.checkpoint.StoredJson;

/**
 * What a finished shard leaves: all that a merge needs, with no other file.
 *
 * @param run whatever its counts depend on, which all shards of a run must share
 * @param arguments the command of the unsharded run
 * @param designs design texts, by a name that the command gives them
 * @param counts lines of counts, likewise
 */
public record ShardFile(
    Shard shard,
    Map<String, String> run,
    List<String> arguments,
    Map<String, String> designs,
    Map<String, String> counts) {
  public static final String SUFFIX = ".shard";
  private static final StoredJson FORMAT =
      new StoredJson("shard", 1, "copy it again, or delete it and run that shard again");

  public ShardFile {
    run = Conditions.abridged(run);
  }

  public void write(Path file) {
    ObjectNode json = FORMAT.start().put("shard", shard.index()).put("shards", shard.count());
    run.forEach(json.putObject("run")::put);
    arguments.forEach(json.putArray("arguments")::add);
    designs.forEach(json.putObject("designs")::put);
    counts.forEach(json.putObject("counts")::put);
    FORMAT.write(file, json, checksum());
  }

  public static ShardFile read(Path file) {
    JsonNode json = FORMAT.read(file);
    ShardFile content =
        new ShardFile(
            new Shard(json.path("shard").asInt(), json.path("shards").asInt()),
            StoredJson.strings(json.path("run")),
            json.path("arguments").valueStream().map(JsonNode::asText).toList(),
            StoredJson.strings(json.path("designs")),
            StoredJson.strings(json.path("counts")));
    FORMAT.verify(file, json, content.checksum());
    return content;
  }

  /** Sorted, since a tool that copies JSON may reorder its fields. */
  private String checksum() {
    return Digest.of(
        List.of(shard, new TreeMap<>(run), arguments, new TreeMap<>(designs), new TreeMap<>(counts))
            .toString());
  }
}
