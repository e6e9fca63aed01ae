package turbofix.internal.testbench.regress;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turbofix.internal.testbench.regress.ModulePorts.Port;

/**
 * Reads an entity's ports from GHDL's tree, which has their modes, and its dump of their values.
 */
final class GhdlPorts {
  private static final Pattern MODE = Pattern.compile("(?m)^[+`]-(\\w+) \\[port (\\w+)]");
  private static final Pattern BITS =
      Pattern.compile("(?m)^  ghdl_rtik_port,.*?; (\\w+): .* := ['\"]([-UX01ZWLH]+)['\"]$");

  private GhdlPorts() {}

  /** VHDL ignores the case of names, and so does this map. */
  static Map<String, Port> read(Path file) throws IOException {
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    Map<String, Integer> widths = new HashMap<>();
    BITS.matcher(text).results().forEach(it -> widths.put(it.group(1), it.group(2).length()));
    Map<String, Port> ports = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Matcher port = MODE.matcher(text); port.find(); ) {
      String direction =
          switch (port.group(2)) {
            case "in" -> "input";
            case "out", "buffer" -> "output";
            default -> "inout";
          };
      ports.put(
          port.group(1), new Port(direction, widths.getOrDefault(port.group(1), Port.NO_BITS)));
    }
    return ports;
  }
}
