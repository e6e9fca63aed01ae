package turbofix.internal.testbench.synth;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turbofix.internal.testbench.regress.Toolbox;

/**
 * A block in the cells of a Liberty file, with no wires. Each RAM stands as a register on each of
 * its pins.
 *
 * @param area in the library's unit
 * @param periodNs the shortest clock period, by OpenSTA
 */
public record StandardCells(double area, double periodNs) {
  public static final Toolbox.Need TIMER = () -> Map.of("sta", "opensta");

  static final List<String> MAPPING = List.of("yosys", "-s", "cells.ys");
  static final List<String> TIMING = List.of("sta", "-no_splash", "-exit", "cells.tcl");

  private static final int TRIAL_PERIOD_NS = 1000;

  /** Writes what those two commands read, in a folder beside {@code rtl/}. */
  static void stage(Path folder, Path liberty, String module, String ram) throws IOException {
    Files.copy(liberty, folder.resolve("cells.lib"));
    Files.writeString(
        folder.resolve("ram.v"),
        """
        module %s #(parameter WIDTH = 1, ADDRESS_BITS = 1, LAST_ADDRESS = 1, READS_OLD = 0) (
          input clk, write, read, input [ADDRESS_BITS-1:0] write_at, read_at,
          input [WIDTH-1:0] write_data, output reg [WIDTH-1:0] read_data
        );
          (* keep *) reg [2*ADDRESS_BITS+1:0] controls;
          reg [WIDTH-1:0] word;
          always @(posedge clk) {controls, word, read_data} <= {write, read, write_at, read_at, write_data, word};
        endmodule
        """
            .formatted(ram));
    Files.writeString(
        folder.resolve("cells.ys"),
        """
        read_verilog -defer ../rtl/*.v
        read_verilog -defer -overwrite ram.v
        synth -flatten -noabc -top %s
        delete t:$scopeinfo
        dfflibmap -liberty cells.lib
        abc -liberty cells.lib -script +strash;dch;map,-G,250;topo;buffer,-p,-N,8;upsize;dnsize
        setundef -zero
        splitnets
        opt_clean -purge
        stat -liberty cells.lib
        write_verilog -noattr -noexpr -simple-lhs cells.v
        """
            .formatted(module));
    Files.writeString(
        folder.resolve("cells.tcl"),
        """
        read_liberty cells.lib
        read_verilog cells.v
        link_design %s
        set_cmd_units -time ns
        create_clock -period %s clk
        report_checks -digits 3
        """
            .formatted(module, TRIAL_PERIOD_NS));
  }

  /** Takes what both have printed. */
  static StandardCells of(String mapping, String timing) throws IOException {
    return new StandardCells(
        figure(
            "Chip area for .*: ([0-9.]+)", mapping, "Yosys found no cell area in the Liberty file"),
        TRIAL_PERIOD_NS
            - figure("(-?[0-9.]+) +slack", timing, "OpenSTA found no path between registers"));
  }

  private static double figure(String pattern, String output, String problem) throws IOException {
    Matcher found = Pattern.compile(pattern).matcher(output);
    if (!found.find()) {
      throw new IOException(problem);
    }
    return Double.parseDouble(found.group(1));
  }
}
