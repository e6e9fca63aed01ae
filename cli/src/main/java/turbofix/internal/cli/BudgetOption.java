package turbofix.internal.cli;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.study.loss.TargetSearch;

/** How long the search for one loss figure goes on. */
final class BudgetOption {
  @Option(
      names = "--budget",
      paramLabel = "FRAMES",
      description =
          "Frames that each model may simulate for one loss figure (default at BER 1e-3: 4e7 data"
              + " bits in flow, 2e7 in sweep and optimize).")
  private @Nullable Long budget;

  /** Empty for the command's default. */
  OptionalLong frames() {
    if (budget == null) {
      return OptionalLong.empty();
    }
    if (budget < TargetSearch.MIN_BUDGET) {
      throw new InputException(
          "--budget must be at least " + TargetSearch.MIN_BUDGET + " frames, not " + budget);
    }
    return OptionalLong.of(budget);
  }
}
