package turbofix.internal.testbench.compare;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/** The fields of {@code manifest.json} that a comparison needs, as they stand and unchecked. */
record ManifestFile(
    @Nullable String designFile,
    @Nullable String stimuli,
    @Nullable List<@Nullable String> arguments,
    @Nullable Group receiver,
    @Nullable Map<String, @Nullable Group> blocks,
    @Nullable Group core) {
  static final String NAME = "manifest.json";
  static final int MAX_MEBIBYTES = 256;

  private static final String FORMAT = "turbofix-vectors";
  private static final int VERSION = 1;
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** One folder of files. */
  record Group(@Nullable List<@Nullable Entry> files, @Nullable List<@Nullable Frame> frames) {}

  /** One signal's file. */
  record Entry(
      @Nullable String file,
      @Nullable String signal,
      @Nullable String role,
      @Nullable String encoding,
      @Nullable String format,
      boolean keepsSign,
      int count,
      @Nullable String per,
      long words,
      @Nullable String direction,
      @Nullable List<String> labels,
      int @Nullable [] rounds) {}

  /** One run of a block. */
  record Frame(
      @Nullable String description, int steps, @Nullable Long run, @Nullable Long fullSetFrame) {}

  /** Is read first and alone, since a newer version may have changed everything else. */
  record Kind(@Nullable String format, int version) {}

  static ManifestFile read(Path path) {
    Kind kind = parse(path, Kind.class);
    if (!FORMAT.equals(kind.format()) || kind.version() < 1) {
      throw new InputException(path + " is not a manifest of turbofix's vectors");
    }
    if (kind.version() > VERSION) {
      throw new InputException(
          "%s has version %s, and this turbofix reads up to %s; use a newer release"
              .formatted(path, kind.version(), VERSION));
    }
    return parse(path, ManifestFile.class);
  }

  private static <T> T parse(Path path, Class<T> type) {
    try (Reader text = TextFile.open(path)) {
      if (Files.size(path) > (long) MAX_MEBIBYTES << 20) {
        throw new InputException(path + " is larger than the limit of " + MAX_MEBIBYTES + " MiB");
      }
      T value = JSON.readValue(text, type);
      if (value == null) {
        throw damaged(path, "it is empty");
      }
      return value;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw damaged(path, "it cannot be read" + (at == null ? "" : " at line " + at.getLineNr()));
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }

  static InputException damaged(Path path, String problem) {
    return new InputException(path + " is damaged: " + problem + "; write the vectors again");
  }
}
