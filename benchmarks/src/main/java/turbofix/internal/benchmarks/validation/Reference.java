package turbofix.internal.benchmarks.validation;

import java.util.function.ToDoubleFunction;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.ModelCounts;

/**
 * An error rate from outside turbofix, and the run that should reproduce it.
 *
 * @param curve names the line that it lies on in its chart
 * @param standardError of the rate; a source that gives none has it estimated from our counts
 */
record Reference(
    Topic topic,
    String curve,
    Run run,
    int iteration,
    Measure measure,
    double rate,
    ToDoubleFunction<ErrorCount> standardError) {
  /** What is counted. */
  enum Measure {
    BER,
    FER
  }

  ErrorCount pick(ModelCounts counts) {
    return measure == Measure.BER ? counts.bits(iteration - 1) : counts.codewords(iteration - 1);
  }
}
