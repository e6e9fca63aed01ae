package turbofix.internal.study.checkpoint;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.files.InputException;

/**
 * A stored format of counts: JSON that starts with the format's name and version, and ends with a
 * checksum over all that it says.
 *
 * @param kind what messages call such a file
 * @param advice what to do about one that cannot be used
 */
public record StoredJson(String kind, int version, String advice) {
  private static final ObjectMapper JSON = new ObjectMapper();

  public ObjectNode start() {
    return JSON.createObjectNode().put("format", format()).put("format_version", version);
  }

  public void write(Path file, ObjectNode json, String checksum) {
    AtomicFiles.write(file, json.put("checksum", checksum).toPrettyString() + "\n");
  }

  /** Refuses a file of another format, or of a later version. */
  public JsonNode read(Path file) {
    JsonNode json;
    try (InputStream in = Files.newInputStream(file)) {
      json = JSON.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(in);
    } catch (JacksonException | CharConversionException e) {
      throw refusal(file, "is damaged");
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    if (!json.path("format").asText().equals(format())) {
      throw refusal(file, "is damaged, or is no " + kind);
    }
    int found = json.path("format_version").asInt();
    if (found > version) {
      throw refusal(file, "has format version " + found + ", which needs a newer turbofix");
    }
    if (found < 1) {
      throw refusal(file, "is damaged");
    }
    return json;
  }

  public void verify(Path file, JsonNode json, String checksum) {
    if (!json.path("checksum").asText().equals(checksum)) {
      throw refusal(file, "is damaged");
    }
  }

  public static Map<String, String> strings(JsonNode object) {
    Map<String, String> strings = new LinkedHashMap<>();
    object.properties().forEach(field -> strings.put(field.getKey(), field.getValue().asText()));
    return strings;
  }

  private String format() {
    return "turbofix-" + kind;
  }

  private InputException refusal(Path file, String fault) {
    return new InputException(file + " " + fault + "; " + advice);
  }
}
