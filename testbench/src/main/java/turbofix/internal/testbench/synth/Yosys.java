package turbofix.internal.testbench.synth;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The script that Yosys runs in a folder beside {@code rtl/}, and the files that it leaves. */
final class Yosys {
  static final String SCRIPT = "script.ys";
  static final String NETLIST = "netlist.v";
  static final String COARSE_CELLS = "coarse.json";

  private static final String CELLS = "cells.json";
  private static final String LONGEST_PATH = "path.txt";
  private static final String BY_TYPE = "num_cells_by_type";

  private Yosys() {}

  static String script(String module, Target target) {
    List<String> commands = new ArrayList<>();
    commands.add("read_verilog -defer ../rtl/*.v");
    commands.add("hierarchy -check -top " + module);
    commands.addAll(target.mapping(module));
    // Newer releases mark each flattened module with a cell, which is no hardware.
    commands.add("delete t:$scopeinfo");
    commands.add("tee -q -o " + CELLS + " stat -json");
    commands.add("tee -q -o " + LONGEST_PATH + " ltp -noff w:* " + target.logicCells());
    // Simulators are far slower on wide nets whose bits change one by one.
    commands.add("splitnets");
    commands.add("opt_clean -purge");
    commands.add("write_verilog -noattr " + NETLIST);
    if (target == Target.ICE40) {
      // Blocks have more ports than the device has pins, so only the clock keeps one.
      commands.add("delete -port x:* w:clk %d");
      // The cells' own models cannot be written as JSON.
      commands.add("blackbox =A:whitebox");
      commands.add("write_json " + PlaceAndRoute.INPUT);
    }
    return String.join("\n", commands) + "\n";
  }

  static String version(Path folder) throws IOException {
    return read(folder.resolve(CELLS)).path("creator").asText();
  }

  static Area area(Path folder, Target target) throws IOException {
    SortedMap<String, Long> cells = new TreeMap<>();
    read(folder.resolve(CELLS))
        .path("design")
        .path(BY_TYPE)
        .properties()
        .forEach(it -> cells.put(it.getKey(), it.getValue().asLong()));
    Matcher depth =
        Pattern.compile("\\(length=(\\d+)\\)")
            .matcher(Files.readString(folder.resolve(LONGEST_PATH)));
    if (cells.isEmpty() || !depth.find()) {
      throw new IOException("Yosys reported no cells");
    }
    int length = Integer.parseInt(depth.group(1));
    if (target != Target.GENERIC) {
      return new Area(cells, 0, 0, length);
    }
    JsonNode coarse = read(folder.resolve(COARSE_CELLS)).path("design");
    long multipliers = coarse.path(BY_TYPE).path("$mul").asLong();
    return new Area(cells, coarse.path("num_memory_bits").asLong(), multipliers, length);
  }

  private static JsonNode read(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }
}
