package turbofix.internal.testbench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import turbofix.internal.files.AtomicFiles;

/**
 * A regression's JUnit XML. Nothing in it is ever skipped: a check that did not run is an error.
 */
public record JunitFile(Path path) {
  /** The characters that XML 1.0 cannot hold even when escaped, such as a terminal's colours. */
  private static final String ILLEGAL =
      "[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]";

  /** One check; with no problem, it has passed. */
  public record Case(String group, String name, @Nullable Problem problem, String output) {}

  /** The tag is "failure" or "error". */
  public record Problem(String tag, String type, String message, String text) {}

  /** The file of a run that writes under this folder. */
  public static JunitFile under(Path out) {
    return new JunitFile(out.resolve("regress").resolve("junit.xml"));
  }

  /** Comes first in a run, so that no earlier pass outlives one that is killed. */
  public void writeUnfinished() {
    writeError("the run did not finish");
  }

  /** Records a run that came to no verdicts. */
  public void writeError(String message) {
    Problem error = new Problem("error", "", message.lines().findFirst().orElse(""), message);
    write(List.of(new Case("turbofix", "regress", error, "")));
  }

  public void write(List<Case> cases) {
    Document document = newDocument();
    Element suite = add(document.getDocumentElement(), "testsuite", "");
    for (Case it : cases) {
      Element test = add(suite, "testcase", "");
      set(test, "classname", it.group());
      set(test, "name", it.name());
      Problem problem = it.problem();
      if (problem != null) {
        Element element = add(test, problem.tag(), problem.text());
        set(element, "message", problem.message());
        set(element, "type", problem.type());
      }
      if (!it.output().isEmpty()) {
        add(test, "system-out", it.output());
      }
    }
    set(suite, "name", "turbofix regress");
    set(suite, "tests", cases.size());
    set(suite, "failures", suite.getElementsByTagName("failure").getLength());
    set(suite, "errors", suite.getElementsByTagName("error").getLength());
    set(suite, "skipped", 0);
    AtomicFiles.write(path, out -> print(document, out));
  }

  private static Document newDocument() {
    try {
      return DocumentBuilderFactory.newInstance()
          .newDocumentBuilder()
          .getDOMImplementation()
          .createDocument(null, "testsuites", null);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("every JDK builds XML documents", e);
    }
  }

  private static Element add(Element parent, String tag, String text) {
    Element child = parent.getOwnerDocument().createElement(tag);
    child.setTextContent(text.replaceAll(ILLEGAL, "?"));
    parent.appendChild(child);
    return child;
  }

  private static void set(Element element, String attribute, Object value) {
    if (!value.equals("")) {
      element.setAttribute(attribute, value.toString().replaceAll(ILLEGAL, "?"));
    }
  }

  private static void print(Document document, Writer out) throws IOException {
    try {
      Transformer writer = TransformerFactory.newInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.INDENT, "yes");
      writer.transform(new DOMSource(document), new StreamResult(out));
    } catch (TransformerException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
