package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.files.InputException;

class KitTest {
  @TempDir Path out;

  private static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        contents.put(folder.relativize(file).toString(), Files.readString(file));
      }
    }
    return contents;
  }

  @Test
  void anotherDesignLeavesNoTrace() throws IOException {
    Designs.smallReceiver().generate(out.resolve("reused"), false);
    Designs.oneDecoder().generate(out.resolve("reused"), false);
    Designs.oneDecoder().generate(out.resolve("fresh"), false);

    assertThat(contents(out.resolve("reused"))).isEqualTo(contents(out.resolve("fresh")));
    assertThat(out.resolve("reused/vectors/detector")).doesNotExist();
  }

  @Test
  void editedFileStopsTheWholeRunUnlessForced() throws IOException {
    Designs.smallReceiver().generate(out, false);
    Designs.edit(out.resolve("rtl/tfx_decoder.v"), "endmodule", "// mine\nendmodule");
    Map<String, String> before = contents(out);

    assertThatThrownBy(() -> Designs.oneDecoder().generate(out, false))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("tfx_decoder.v", "--force");
    assertThat(contents(out)).isEqualTo(before);

    Designs.oneDecoder().generate(out, true);
    assertThat(out.resolve("rtl/tfx_decoder.v")).content().doesNotContain("// mine");
  }

  @Test
  void usersOwnMakefileIsKept() throws IOException {
    Files.writeString(out.resolve("Makefile"), "mine");

    assertThatThrownBy(() -> Designs.oneDecoder().generate(out, false))
        .hasMessageContaining("Makefile");
    assertThat(contents(out)).isEqualTo(Map.of("Makefile", "mine"));
  }

  @Test
  void evenForceDeletesNothingOfTheUsers() throws IOException {
    Designs.smallReceiver().generate(out, false);
    Path edited = Files.writeString(out.resolve("rtl/tfx_detector.v"), "edited");
    Path own = Files.writeString(out.resolve("vectors/detector/notes.txt"), "own");

    assertThat(Designs.oneDecoder().generate(out, true).staleButEdited()).containsExactly(edited);
    assertThat(edited).hasContent("edited");
    assertThat(own).hasContent("own");
  }

  @Test
  void vectorsAloneLeaveTheRest() throws IOException {
    Designs.oneDecoder().generate(out, false);
    Map<String, String> before = contents(out);

    Designs.oneDecoder().writeVectors(out, false);

    assertThat(contents(out)).isEqualTo(before);
  }

  @Test
  void ledgerOfLaterVersionIsRefused() throws IOException {
    Designs.oneDecoder().generate(out, false);
    Designs.edit(out.resolve(".turbofix-generated"), "version 1", "version 2");

    assertThatThrownBy(() -> Designs.oneDecoder().generate(out, false))
        .hasMessageContaining("later turbofix");
  }

  @Test
  void designsWithoutHardwareSayWhy() {
    assertThatThrownBy(() -> Designs.kit("cdma4", "detector.type=decorrelator"))
        .hasMessageContainingAll("decorrelator", "float only");
    assertThat(out).isEmptyDirectory();
  }
}
