package turbofix.internal.testbench.synth;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.testbench.regress.Toolbox;

/**
 * What Yosys maps a block to. Scripts leave out their last step, which only renames and reports.
 */
public enum Target implements Toolbox.Need {
  XC7,
  ICE40,
  GENERIC;

  /** Its name in {@code --target}, and in results. */
  public String keyword() {
    return Keywords.of(this);
  }

  @Override
  public Map<String, String> programs() {
    return this == ICE40
        ? Map.of("yosys", "yosys", PlaceAndRoute.PROGRAM, PlaceAndRoute.PROGRAM)
        : Map.of("yosys", "yosys");
  }

  /** The Yosys commands that map a module. */
  List<String> mapping(String module) {
    return switch (this) {
      case XC7 ->
          List.of(
              "synth_xilinx -family xc7 -flatten -noiopad -noclkbuf -run :check -top " + module);
      case ICE40 -> List.of("synth_ice40 -run :check -top " + module);
      // Memories stay whole, as an ASIC's macros would. Multipliers are counted before they go.
      case GENERIC ->
          List.of(
              "synth -flatten -noalumacc -run :fine -top " + module,
              "design -push-copy",
              "memory_unpack",
              "tee -q -o " + Yosys.COARSE_CELLS + " stat -json",
              "design -pop",
              "alumacc",
              "opt -fast -full",
              "techmap",
              "opt -fast",
              // What "abc -fast" ran, before Yosys dropped that option.
              "abc -script +strash;dretime;map",
              "opt -fast");
    };
  }

  /** Selects the cells that count toward logic depth. */
  String logicCells() {
    return switch (this) {
      case XC7 -> "t:LUT? t:INV t:MUXF? t:CARRY4";
      case ICE40 -> "t:SB_LUT4 t:SB_CARRY";
      case GENERIC -> "t:$_*";
    };
  }
}
