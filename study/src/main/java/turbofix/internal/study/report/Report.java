package turbofix.internal.study.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;
import turbofix.internal.files.Version;
import turbofix.internal.fixedpoint.Keywords;

/**
 * One HTML page that needs no other file. Verdicts come first and the way to repeat the run last;
 * all else keeps the order in which it was added. Text is never read as markup.
 */
public final class Report {
  /** How a verdict is coloured. */
  public enum Tone {
    NEUTRAL,
    PASS,
    WARNING,
    FAIL
  }

  /** Smaller than this, a chart's labels cannot be read, so a narrow window scrolls it instead. */
  private static final double LEAST_SCALE = 0.72;

  /** Longer text may wrap in its cell. */
  private static final int SHORT_TEXT = 40;

  private static final String NOTHING_ELSE =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

  private final Document page = Document.createShell("");
  private final Element verdicts;
  private final Element content;

  public Report(RunRecord run) {
    page.prependChild(new DocumentType("html", "", ""));
    page.child(0).attr("lang", "en");
    page.charset(StandardCharsets.UTF_8);
    page.title(run.name() + " - turbofix");
    page.head()
        .appendElement("meta")
        .attr("name", "viewport")
        .attr("content", "width=device-width, initial-scale=1");
    page.head()
        .appendElement("meta")
        .attr("http-equiv", "Content-Security-Policy")
        .attr("content", NOTHING_ELSE);
    page.head().appendElement("style").appendChild(new DataNode(style()));
    Element body = page.body();
    body.appendElement("h1").text(run.name());
    verdicts = body.appendElement("section");
    Element facts = body.appendElement("dl");
    run.facts()
        .forEach(
            (label, fact) -> {
              facts.appendElement("dt").text(label);
              facts.appendElement("dd").text(fact);
            });
    content = body.appendElement("main");
    body.appendElement("h2").text("To repeat this run");
    body.appendElement("pre").text(run.command());
    Element design = body.appendElement("details");
    design.appendElement("summary").text("The resolved design");
    design.appendElement("pre").text(run.loaded().text());
    body.appendElement("footer").text("turbofix " + Version.current());
  }

  /** Adds a verdict below the earlier ones. */
  public void verdict(Tone tone, String text) {
    verdicts.appendElement("p").addClass("verdict").addClass(Keywords.of(tone)).text(text);
  }

  /** Adds a verdict above all others. */
  public void headline(Tone tone, String text) {
    verdict(tone, text);
    verdicts.prependChild(verdicts.child(verdicts.childrenSize() - 1));
  }

  public void warnings(List<String> warnings) {
    warnings.forEach(warning -> verdict(Tone.WARNING, "Warning: " + warning + "."));
  }

  public void heading(String text) {
    content.appendElement("h2").text(text);
  }

  public void paragraph(String text) {
    content.appendElement("p").text(text);
  }

  public void table(Table table) {
    addTable(content, table);
  }

  /** Adds a table that the reader can open and close. */
  public void folded(String summary, Table table, boolean open) {
    Element details = content.appendElement("details").attr("open", open);
    details.appendElement("summary").text(summary);
    addTable(details, table);
  }

  private static void addTable(Element parent, Table table) {
    Element element = parent.appendElement("div").addClass("scroll").appendElement("table");
    addRow(
        element.appendElement("thead"),
        "th",
        table,
        table.header().stream().map(Headings::plain).toList());
    Element body = element.appendElement("tbody");
    table.rows().forEach(row -> addRow(body, "td", table, row));
  }

  /** Embeds an SVG chart, beside the last one if it fits; or says that it could not be drawn. */
  public void chart(String name, Optional<String> svg) {
    if (svg.isEmpty()) {
      paragraph("The " + name + " chart is missing: Java found no fonts to draw it with.");
      return;
    }
    String data = Base64.getEncoder().encodeToString(svg.get().getBytes(StandardCharsets.UTF_8));
    Element last = content.lastElementChild();
    Element charts =
        last != null && last.hasClass("charts")
            ? last
            : content.appendElement("div").addClass("charts");
    charts
        .appendElement("div")
        .addClass("scroll")
        .appendElement("img")
        .attr("style", "min-width: " + Math.round(LEAST_SCALE * Svg.width(svg.get())) + "px")
        .attr("alt", name + " chart")
        .attr("src", "data:image/svg+xml;base64," + data);
  }

  String html() {
    return page.outerHtml() + "\n";
  }

  private static void addRow(Element parent, String tag, Table table, List<String> cells) {
    Element row = parent.appendElement("tr");
    for (int column = 0; column < cells.size(); column++) {
      Element cell = row.appendElement(tag).text(cells.get(column));
      if (table.isNumeric(column)) {
        cell.addClass("figure");
      } else if (cells.get(column).length() > SHORT_TEXT) {
        cell.addClass("prose");
      }
    }
  }

  private static String style() {
    try (InputStream stream = Report.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(stream).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
