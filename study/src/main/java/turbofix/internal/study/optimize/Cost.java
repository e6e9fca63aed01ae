package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.study.report.Numbers;

/**
 * What a search makes small, and the limits that its design must keep to.
 *
 * @param pace empty if any throughput will do
 */
public record Cost(Unit unit, OptionalInt blockRams, OptionalInt dsps, Optional<Pace> pace) {
  public static final Cost GATES =
      new Cost(Unit.GATES, OptionalInt.empty(), OptionalInt.empty(), Optional.empty());

  /** So that a saving in gates is taken where it leaves the chosen unit as it is. */
  private static final double WEIGHT_OF_GATES = 0.1;

  /** A design beyond a limit counts this many times as much, and more the further it is beyond. */
  private static final double BEYOND_LIMIT = 4;

  /** What is counted. */
  public enum Unit {
    GATES("GE"),
    LUTS("LUTs"),
    MEMORY("memory bits");

    final String words;

    Unit(String words) {
      this.words = words;
    }

    long of(Area area) {
      return switch (this) {
        case GATES -> area.total();
        case LUTS -> Math.round(area.fpga().luts());
        case MEMORY -> area.memoryBits();
      };
    }
  }

  /** The data bits of all users that a core must decode, in Mbit/s, at a clock in MHz. */
  public record Pace(double megabits, double megahertz) {
    boolean isKeptBy(Candidate.Timing timing) {
      return timing.bitsPerCycle() * megahertz >= megabits;
    }
  }

  /** What the search lowers, as a logarithm. */
  double of(Area area) {
    return StrictMath.log(1.0 + (double) unit.of(area))
        + (unit == Unit.GATES ? 0 : WEIGHT_OF_GATES * StrictMath.log((double) area.total()))
        // Blocks come in steps, so the bits show the way between them.
        + excess(area.fpga().blockRams(), blockRams, area.memoryBits())
        + excess(area.fpga().dsps(), dsps, area.logic());
  }

  private static double excess(long used, OptionalInt limit, long guide) {
    return used <= limit.orElse(Integer.MAX_VALUE)
        ? 0
        : StrictMath.log(BEYOND_LIMIT * (used + 1.0) / (limit.getAsInt() + 1.0))
            + WEIGHT_OF_GATES * StrictMath.log(1.0 + (double) guide);
  }

  /** The limits that a design breaks, in words. */
  List<String> broken(Area area, Candidate.Timing timing) {
    List<String> broken = new ArrayList<>();
    if (area.fpga().blockRams() > blockRams.orElse(Integer.MAX_VALUE)) {
      broken.add("takes %s block RAMs".formatted(area.fpga().blockRams()));
    }
    if (area.fpga().dsps() > dsps.orElse(Integer.MAX_VALUE)) {
      broken.add("takes %s DSP slices".formatted(area.fpga().dsps()));
    }
    pace.filter(it -> !it.isKeptBy(timing))
        .ifPresent(it -> broken.add("reaches only " + throughput(timing)));
    return broken;
  }

  String throughput(Candidate.Timing timing) {
    return pace.map(it -> Numbers.decimals(timing.bitsPerCycle() * it.megahertz, 1) + " Mbit/s")
        .orElseGet(() -> Numbers.decimals(timing.bitsPerCycle(), 4) + " bits a cycle");
  }
}
