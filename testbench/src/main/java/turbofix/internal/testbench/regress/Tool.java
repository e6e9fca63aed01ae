package turbofix.internal.testbench.regress;

import java.util.Map;
import turbofix.internal.fixedpoint.Keywords;

/** What can check a block, in the order in which to start them: the slowest first. */
public enum Tool implements Toolbox.Need {
  ICARUS,
  VERILATOR,
  /** Runs a VHDL entity, while Icarus runs its testbench. */
  GHDL,
  C;

  @Override
  public Map<String, String> programs() {
    return switch (this) {
      case ICARUS -> Map.of("make", "make", "iverilog", "iverilog", "vvp", "iverilog");
      case VERILATOR -> Map.of("make", "make", "verilator", "verilator", "g++", "g++");
      case GHDL ->
          Map.of("make", "make", "ghdl", "ghdl", "iverilog", "iverilog", "vvp", "iverilog");
      case C -> Map.of("make", "make", "cc", "gcc");
    };
  }

  /** Its name in {@code --sim}, and in the Makefile. */
  public String keyword() {
    return Keywords.of(this);
  }
}
