package turbofix.internal.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;

/** All that can be checked in the manual without running a command. */
class PagesTest {
  private static final Pattern DESIGN_START =
      Pattern.compile("(?m)^(extends \"|\\w+ +\\{(?:$| +\\w+ *= ))");

  @Test
  void everyLinkAndAnchorResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Page page : Page.all()) {
      for (Page.Piece link : page.links()) {
        if (!link.text().matches("https?://.*") && !resolves(page, link.text())) {
          broken.add("%s:%s: there is no %s".formatted(page, link.line(), link.text()));
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  private static boolean resolves(Page page, String link) {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
    return Files.exists(target)
        && (parts.length == 1 || Page.read(target).anchors().contains(parts[1]));
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    List<Page> pages = Page.all();

    assertThat(pages.get(0).links().stream().map(Page.Piece::text))
        .containsAll(pages.stream().skip(1).map(Page::toString).toList());
  }

  @Test
  void everyDesignLoads() throws IOException {
    List<String> faults = new ArrayList<>();
    int designs = 0;
    for (Page page : Page.all()) {
      for (Page.Piece piece : page.code().stream().filter(PagesTest::isDesign).toList()) {
        designs++;
        String text = piece.text().replace("\"designs/", "\"../designs/");
        try {
          DesignFile.parse("design", text, List.of());
        } catch (InputException e) {
          faults.add("%s:%s must be a whole design: %s".formatted(page, piece.line(), e));
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(designs).isGreaterThan(5);
  }

  private static boolean isDesign(Page.Piece piece) {
    return piece.kind().equals("tfx")
        || (piece.kind().isEmpty() && DESIGN_START.matcher(piece.text()).lookingAt());
  }

  @Test
  void theCommandsPageHasEveryCommandAndFlag() throws IOException {
    String page = Files.readString(Page.ROOT.resolve("docs/commands.md"));
    String expected =
        page.substring(0, page.indexOf(CommandReference.START)) + CommandReference.text();
    Files.writeString(Path.of("target", "commands.md"), expected);

    assertThat(page)
        .withFailMessage("the commands have changed; run: cp release/target/commands.md docs/")
        .isEqualTo(expected);
  }
}
