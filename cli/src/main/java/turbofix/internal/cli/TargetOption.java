package turbofix.internal.cli;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Numbers;

/** The error rate at which the loss is taken. */
final class TargetOption {
  private static final double DEFAULT_BER = 1e-3;
  private static final double LOWEST = 1e-12;
  private static final double HIGHEST_BER = 0.4;
  private static final double HIGHEST_FER = 0.9;

  @Option(
      names = "--target-ber",
      paramLabel = "BER",
      description = "Where the loss in dB is measured (default: 1e-3).")
  private @Nullable Double ber;

  @Option(
      names = "--target-fer",
      paramLabel = "FER",
      description = "Measure it at this codeword error rate instead.")
  private @Nullable Double fer;

  Target target() {
    if (ber != null && fer != null) {
      throw new InputException("give --target-ber or --target-fer, not both");
    }
    Target target =
        fer != null ? Target.fer(fer) : Target.ber(Objects.requireNonNullElse(ber, DEFAULT_BER));
    double highest = fer != null ? HIGHEST_FER : HIGHEST_BER;
    if (!(target.rate() >= LOWEST && target.rate() <= highest)) {
      throw new InputException(
          "%s must be from 1e-12 to %s, not %s".formatted(option(target), highest, target.rate()));
    }
    return target;
  }

  List<String> arguments() {
    return List.of(option(target()), Numbers.target(target().rate()));
  }

  private static String option(Target target) {
    return "--target-" + Keywords.of(target.kind());
  }
}
