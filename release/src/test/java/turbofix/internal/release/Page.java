package turbofix.internal.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A Markdown page of the manual. */
record Page(Path file, Node document) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** The kind of a piece of code that stands within a sentence. */
  static final String INLINE = "inline";

  /**
   * Code, or a link's target.
   *
   * @param kind a fenced block's language, {@link #INLINE}, or empty
   */
  record Piece(int line, String kind, String text) {}

  static List<Page> all() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      Stream<Path> pages = docs.filter(it -> it.toString().endsWith(".md")).sorted();
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), pages).map(Page::read).toList();
    }
  }

  static Page read(Path file) {
    Parser parser =
        Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES).build();
    try {
      return new Page(file, parser.parse(Files.readString(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String name() {
    return file.getFileName().toString().replace(".md", "");
  }

  List<Piece> code() {
    List<Piece> pieces = new ArrayList<>();
    for (Node node : within(document)) {
      if (node instanceof FencedCodeBlock block) {
        pieces.add(new Piece(line(node) + 1, block.getInfo(), block.getLiteral()));
      } else if (node instanceof IndentedCodeBlock block) {
        pieces.add(new Piece(line(node), "", block.getLiteral()));
      } else if (node instanceof Code code) {
        pieces.add(new Piece(line(node), INLINE, code.getLiteral()));
      }
    }
    return pieces;
  }

  List<Piece> links() {
    List<Piece> links = new ArrayList<>();
    for (Node node : within(document)) {
      if (node instanceof Link link) {
        links.add(new Piece(line(node), "", link.getDestination()));
      } else if (node instanceof Image image) {
        links.add(new Piece(line(node), "", image.getDestination()));
      }
    }
    return links;
  }

  /** The headings' anchors, as GitHub and GitLab spell them. */
  Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (Node node : within(document)) {
      if (node instanceof Heading) {
        String words = within(node).stream().map(Page::words).collect(Collectors.joining());
        String first = words.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
        String anchor = first;
        for (int repeat = 1; !anchors.add(anchor); repeat++) {
          anchor = first + "-" + repeat;
        }
      }
    }
    return anchors;
  }

  private static String words(Node node) {
    if (node instanceof Code code) {
      return code.getLiteral();
    }
    return node instanceof Text text ? text.getLiteral() : "";
  }

  private static List<Node> within(Node parent) {
    List<Node> nodes = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      nodes.add(child);
      nodes.addAll(within(child));
    }
    return nodes;
  }

  private static int line(Node node) {
    return node.getSourceSpans().get(0).getLineIndex() + 1;
  }

  @Override
  public String toString() {
    return ROOT.relativize(file).toString();
  }
}
