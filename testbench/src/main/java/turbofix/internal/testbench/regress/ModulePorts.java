package turbofix.internal.testbench.regress;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a module's ports from what a tool made of it, with its parameters and macros applied. */
public final class ModulePorts {
  private static final Pattern PORT_INFO =
      Pattern.compile("\\s*\\.port_info \\d+ /(\\w+) (\\d+) \"(.*)\";?");

  /**
   * A port as the module declares it.
   *
   * @param direction input, output or inout
   * @param width 0 if it is of a type that only the simulation can measure
   */
  public record Port(String direction, int width) {
    /** The width of a VHDL port whose type is not made of {@code std_logic}. */
    static final int NO_BITS = -1;
  }

  private ModulePorts() {}

  /** Reads what the Makefile's {@code ports-} target left in a folder. */
  static Map<String, Port> read(Tool tool, Path build, String module) throws IOException {
    return switch (tool) {
      case ICARUS -> ofIcarus(build.resolve("ports.vvp"), module);
      case GHDL -> GhdlPorts.read(build.resolve("ports.txt"));
      case VERILATOR, C -> VerilatorPorts.read(build, module);
    };
  }

  private static Map<String, Port> ofIcarus(Path file, String module) throws IOException {
    Map<String, Port> ports = new LinkedHashMap<>();
    String start = ".scope module, \"dut\" \"" + module + "\"";
    try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      lines
          .lines()
          .dropWhile(line -> !line.contains(start))
          .skip(1)
          .takeWhile(line -> !line.contains(" .scope "))
          .map(PORT_INFO::matcher)
          .filter(Matcher::matches)
          .forEach(
              it ->
                  ports.put(
                      it.group(3),
                      new Port(
                          it.group(1).toLowerCase(Locale.ROOT), Integer.parseInt(it.group(2)))));
    }
    return ports;
  }
}
