package turbofix.internal.model.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import turbofix.internal.model.runner.FrameResult;

/** A mean over frames, with its standard error. */
record Estimate(double mean, double error) {
  static Estimate of(List<FrameResult> frames, ToDoubleFunction<FrameResult> measure) {
    double mean = frames.stream().mapToDouble(measure).average().orElseThrow();
    double squares =
        frames.stream().mapToDouble(measure).map(it -> (it - mean) * (it - mean)).sum();
    return new Estimate(mean, Math.sqrt(squares / (frames.size() - 1) / frames.size()));
  }

  /** The bit error rate at a report, counted from 0. */
  static Estimate ber(Design design, List<FrameResult> frames, int report) {
    double bits = design.users() * design.link().dataBits();
    return of(frames, frame -> frame.bitErrors()[report] / bits);
  }

  /** Passes within four combined standard errors. */
  void assertAgrees(String what, double reference, double referenceError) {
    assertThat(mean).as(what).isCloseTo(reference, within(4 * Math.hypot(error, referenceError)));
  }
}
