package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.study.optimize.Cost;
import turbofix.internal.study.report.Numbers;

/** What {@code optimize} makes small, and the limits that it keeps to. */
final class CostOptions {
  @Option(
      names = "--cost",
      paramLabel = "gates|luts|memory",
      description =
          "What to make small: gate equivalents, 7-series LUTs or memory bits (default: gates).")
  private Cost.@Nullable Unit unit;

  @Option(
      names = "--max-block-ram",
      paramLabel = "N",
      description = "The most block RAMs of 18 kbit.")
  private @Nullable Integer blockRams;

  @Option(names = "--max-dsp", paramLabel = "N", description = "The most DSP slices.")
  private @Nullable Integer dsps;

  @Option(
      names = "--throughput",
      paramLabel = "MBIT/S",
      description =
          "The data rate to sustain. The search then also chooses engines, folding, ports and iterations.")
  private @Nullable Double throughput;

  @Option(names = "--clock", paramLabel = "MHZ", description = "The clock for --throughput.")
  private @Nullable Double clock;

  Cost cost() {
    if ((throughput == null) != (clock == null)) {
      throw new InputException("--throughput and --clock go together: give Mbit/s and MHz");
    }
    Optional<Cost.Pace> pace =
        throughput == null || clock == null
            ? Optional.empty()
            : Optional.of(
                new Cost.Pace(positive("--throughput", throughput), positive("--clock", clock)));
    return new Cost(
        unit == null ? Cost.Unit.GATES : unit,
        limit("--max-block-ram", blockRams),
        limit("--max-dsp", dsps),
        pace);
  }

  private static double positive(String option, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException("%s must be above 0, not %s".formatted(option, value));
    }
    return value;
  }

  private static OptionalInt limit(String option, @Nullable Integer value) {
    if (value != null && value < 0) {
      throw new InputException("%s must be 0 or more, not %s".formatted(option, value));
    }
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  List<String> arguments() {
    List<String> words = new ArrayList<>();
    Optional.ofNullable(unit).ifPresent(it -> words.addAll(List.of("--cost", Keywords.of(it))));
    Optional.ofNullable(blockRams)
        .ifPresent(it -> words.addAll(List.of("--max-block-ram", it.toString())));
    Optional.ofNullable(dsps).ifPresent(it -> words.addAll(List.of("--max-dsp", it.toString())));
    Optional.ofNullable(throughput)
        .ifPresent(it -> words.addAll(List.of("--throughput", Numbers.plain(it))));
    Optional.ofNullable(clock).ifPresent(it -> words.addAll(List.of("--clock", Numbers.plain(it))));
    return words;
  }
}
