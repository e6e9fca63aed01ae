package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;

/** The designs that tests share. */
public final class Designs {
  private Designs() {}

  /** Loads one of the project's ready designs. */
  public static LoadedDesign ready(String name, String... overrides) {
    return DesignFile.load(Path.of("..", "designs", name + ".tfx"), List.of(overrides));
  }

  public static Kit kit(String name, String... overrides) {
    return Kit.of(ready(name, overrides), List.of(overrides));
  }

  /** cdma4, cut down to what simulates in a moment. */
  public static Kit smallReceiver() {
    return kit(
        "cdma4", "system.users=2", "system.frame=12", "system.iterations=2", "decoder.window=4");
  }

  /** One small decoder, and no other block. */
  public static Kit oneDecoder() {
    return Kit.of(
        DesignFile.parse(
            "one",
            "system { receiver = convolutional\n frame = 20 }\n code { feedback = 7\n forward = 5 }",
            List.of()),
        List.of());
  }

  /** Replaces text that a file must hold. */
  public static void edit(Path file, String from, String to) throws IOException {
    String text = Files.readString(file);
    assertThat(text).contains(from);
    Files.writeString(file, text.replace(from, to));
  }

  /** Takes the name of a ready design, and then its overrides. */
  public static LoadedDesign ofLine(String design) {
    String[] words = design.split(" ", -1);
    return ready(words[0], Arrays.copyOfRange(words, 1, words.length));
  }
}
