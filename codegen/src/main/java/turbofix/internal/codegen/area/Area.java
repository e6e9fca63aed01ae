package turbofix.internal.codegen.area;

/**
 * An area in gate equivalents (GE), from three columns of {@code synth --target generic}. The
 * weights are a convention, which the model and the measurements share.
 */
public record Area(double gates, double flipFlops, long memoryBits, Fpga fpga) {
  public static final Area NONE = new Area(0, 0, 0, Fpga.NONE);
  public static final String UNIT = "GE: 2 for a gate, 8 for a flip-flop, 1 for a RAM or ROM bit";

  private static final int PER_GATE = 2;
  private static final int PER_FLIP_FLOP = 8;

  /** Gates and flip-flops, in GE. */
  public long logic() {
    return Math.round(PER_GATE * gates + PER_FLIP_FLOP * flipFlops);
  }

  public long total() {
    return logic() + memoryBits;
  }

  public Area plus(Area other) {
    return new Area(
        gates + other.gates,
        flipFlops + other.flipFlops,
        memoryBits + other.memoryBits,
        fpga.plus(1, other.fpga));
  }
}
