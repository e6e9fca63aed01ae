package turbofix.internal.testbench.regress;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import turbofix.internal.testbench.regress.ModulePorts.Port;

/** Reads a module's ports from Verilator's syntax tree: JSON, or XML from an older release. */
final class VerilatorPorts {
  /** The tree holds the user's strings, with C's escapes, and is as deep as their expressions. */
  private static final JsonFactory LENIENT =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private VerilatorPorts() {}

  static Map<String, Port> read(Path build, String module) throws IOException {
    Path json = build.resolve("ports.json");
    return Files.exists(json) ? ofJson(json, module) : ofXml(build.resolve("ports.xml"), module);
  }

  private static Map<String, Port> ofJson(Path file, String module) throws IOException {
    JsonNode root;
    try (Reader text = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      root = new ObjectMapper(LENIENT).readTree(text);
    }
    Map<String, JsonNode> types = new HashMap<>();
    for (JsonNode table : root.path("miscsp")) {
      table.path("typesp").forEach(type -> types.put(type.path("addr").asText(), type));
    }
    Map<String, Port> ports = new LinkedHashMap<>();
    root.path("modulesp")
        .valueStream()
        .filter(it -> isNamed(it.path("origName").asText(), module))
        .limit(1)
        .flatMap(it -> it.path("stmtsp").valueStream())
        .filter(it -> it.path("type").asText().equals("VAR"))
        .filter(it -> !it.path("direction").asText("NONE").equals("NONE"))
        .forEach(
            it ->
                ports.put(
                    it.path("name").asText(),
                    new Port(
                        it.path("direction").asText().toLowerCase(Locale.ROOT), width(it, types))));
    return ports;
  }

  private static int width(JsonNode typed, Map<String, JsonNode> types) {
    JsonNode type = types.get(typed.path("dtypep").asText());
    if (type == null) {
      return 0;
    }
    if (type.path("type").asText().equals("REFDTYPE")) {
      return width(type, types);
    }
    String range = type.path("range").asText();
    int colon = range.indexOf(':');
    return colon < 0
        ? widthWithoutRange(type.path("keyword").asText())
        : span(range.substring(0, colon), range.substring(colon + 1));
  }

  private static Map<String, Port> ofXml(Path file, String module) throws IOException {
    Element root = parse(file);
    Map<String, Integer> widths = new HashMap<>();
    for (Element type : elements(root.getElementsByTagName("basicdtype"))) {
      widths.put(
          type.getAttribute("id"),
          type.hasAttribute("left")
              ? span(type.getAttribute("left"), type.getAttribute("right"))
              : widthWithoutRange(type.getAttribute("name")));
    }
    Map<String, Port> ports = new LinkedHashMap<>();
    elements(root.getElementsByTagName("module")).stream()
        .filter(it -> isNamed(it.getAttribute("origName"), module))
        .limit(1)
        .flatMap(it -> elements(it.getChildNodes()).stream())
        .filter(it -> it.getTagName().equals("var") && it.hasAttribute("dir"))
        .forEach(
            it ->
                ports.put(
                    it.getAttribute("name"),
                    new Port(
                        it.getAttribute("dir"),
                        widths.getOrDefault(it.getAttribute("dtype_id"), 0))));
    return ports;
  }

  private static int span(String left, String right) {
    return Math.abs(Integer.parseInt(left) - Integer.parseInt(right)) + 1;
  }

  private static int widthWithoutRange(String keyword) {
    return List.of("logic", "bit").contains(keyword) ? 1 : 0;
  }

  /** Verilator spells the second of two underscores as a code. */
  private static boolean isNamed(String spelling, String module) {
    return spelling.replace("__05F", "_").equals(module);
  }

  private static Element parse(Path file) throws IOException {
    // Verilator writes each odd byte of the user's strings as a reference, which XML may forbid.
    String text = Files.readString(file, StandardCharsets.ISO_8859_1).replaceAll("&#-?\\d+;", "?");
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      InputSource source = new InputSource(new StringReader(text));
      return factory.newDocumentBuilder().parse(source).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static List<Element> elements(NodeList nodes) {
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .toList();
  }
}
