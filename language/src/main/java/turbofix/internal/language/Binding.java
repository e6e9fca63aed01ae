package turbofix.internal.language;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * How a module of the user's stands in for one block. It is no part of the design: frames, results
 * and the resolved text do not depend on it.
 *
 * @param parameters each value is spelt as Verilog has it, and is safe to put in code
 * @param pins the module's one-bit ports, by their roles
 * @param ties inputs that hold one value
 * @param negated whether the module's LLRs are ln P(1)/P(0)
 */
public record Binding(
    Identifier block,
    Identifier module,
    List<Path> sources,
    List<Path> includes,
    List<Constant> parameters,
    List<Constant> defines,
    Map<Role, Pin> pins,
    List<Signal> inputs,
    List<Signal> outputs,
    List<Constant> ties,
    boolean negated,
    Timing timing,
    Framing framing) {

  /** Each of a run's many resets is simulated in full. */
  public static final int MAX_RESET_CYCLES = 100_000;

  /** What a one-bit port is for. */
  public enum Role {
    CLOCK,
    RESET,
    IN_VALID,
    IN_READY,
    IN_FIRST,
    IN_LAST,
    OUT_VALID,
    OUT_READY,
    OUT_FIRST,
    OUT_LAST;

    /** Whether the module drives it. */
    public boolean isOutput() {
      return this == IN_READY || this == OUT_VALID || this == OUT_FIRST || this == OUT_LAST;
    }
  }

  /** Where the input may pause. */
  public enum Pauses {
    ANYWHERE,
    BETWEEN_FRAMES,
    NEVER
  }

  /** A one-bit port. */
  public record Pin(Identifier port, boolean activeLow) {}

  /** {@code name = value}. */
  public record Constant(Identifier name, String value) {}

  /**
   * A port that carries values.
   *
   * @param width the bits of each value, if that is not the width of the signal's format
   */
  public record Carrier(Identifier port, OptionalInt width) {}

  /**
   * One of a block's signals.
   *
   * @param carriers one for all its values, one for each, or none if it is fixed
   * @param highFirst whether a packed bus has value 0 in its highest bits
   * @param fixed the only value that the module supports
   */
  public record Signal(
      Identifier name, List<Carrier> carriers, boolean highFirst, OptionalInt fixed) {}

  /**
   * When words move, in clock cycles.
   *
   * @param latency from each input word to its output word, if that is fixed
   * @param gap idle cycles after each input frame
   * @param patience the longest silence that is no hang, if the user chose one
   * @param resetCycles the length of each reset, if the user chose one
   */
  public record Timing(
      OptionalInt latency, int gap, Pauses pauses, OptionalInt patience, OptionalInt resetCycles) {}

  /**
   * Which frames the module takes, and how it gives them.
   *
   * @param reversedRun how many words come out last first at a time; 1 for the natural order
   */
  public record Framing(boolean fullFramesOnly, int reversedRun, boolean givesTail) {}

  public boolean has(Role role) {
    return pins.containsKey(role);
  }
}
