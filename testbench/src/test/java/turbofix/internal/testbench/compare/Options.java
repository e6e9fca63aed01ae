package turbofix.internal.testbench.compare;

import java.util.List;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.Sampling;

/** The options that tests of whole comparisons vary. */
final class Options {
  private Options() {}

  static CompareOptions of(
      NumberOptions dump, Sampling sampling, String format, String... signals) {
    return new CompareOptions(
        NumberOptions.AUTO,
        sampling == null ? dump : dump.withSampling(sampling),
        new CompareOptions.Part(List.of(), List.of(signals), null, false),
        new CompareOptions.Layout(format, null, null),
        false,
        false);
  }
}
