package turbofix.internal.model.kl;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.step.SignalTable;

/**
 * A linear estimate of fading gains within a window of times and tones. Steps go by time, then by
 * tone, and each holds a value for every stream. Coefficients go by stream, then by tone's
 * coefficient, then by time's.
 *
 * @param usual the pass of every run with no flag
 * @param opening that of a frame's first run, which sees the pilots alone; null if it is the same
 * @param windows how many a frame has
 * @param weighs whether the coefficients get weights that follow the noise
 */
public record Smoothing(
    Basis tones, Pass usual, @Nullable Pass opening, int windows, boolean weighs) {
  /**
   * The part that can differ between runs. Its basis is real.
   *
   * @param levels by stream, the ratio of a gain's power to its observation's noise, times N0
   */
  public record Pass(Basis time, double[] levels) {}

  /** Across tones alone, for one stream. */
  public static Smoothing acrossTones(Basis tones, int windows, boolean weighs) {
    return new Smoothing(tones, new Pass(Basis.ONE, new double[] {1}), null, windows, weighs);
  }

  Pass pass(boolean flag) {
    return flag && opening != null ? opening : usual;
  }

  int streams() {
    return usual.levels.length;
  }

  /** The complex coefficients of one stream. */
  int rank() {
    return tones.rank() * usual.time.rank();
  }

  /** A window's steps on the way in. */
  int observed() {
    return tones.analysis().numRows * usual.time.analysis().numRows;
  }

  /** Those on the way out. */
  int estimated() {
    return tones.synthesis().numRows * usual.time.synthesis().numRows;
  }

  /** A coefficient's variance over its noise's, times N0. */
  double strength(boolean flag, int coefficient) {
    Pass pass = pass(flag);
    return pass.levels[coefficient / rank()]
        * tones.strengths()[coefficient % rank() / pass.time.rank()]
        * pass.time.strengths()[coefficient % pass.time.rank()];
  }

  /** How much larger than an observation a coefficient can be. */
  double growth() {
    return Math.sqrt(Math.max(1, tones.strengths()[0] * usual.time.strengths()[0]));
  }

  List<String> streamLabels() {
    return SignalTable.parts(
        streams() == 1 ? List.of("") : SignalTable.numbered("stream", streams()));
  }

  /** Names so many values of each stream. */
  List<String> labels(int each) {
    return SignalTable.parts(
        IntStream.range(0, streams() * each)
            .mapToObj(
                it -> (streams() == 1 ? "c" : "c[%s]".formatted(it / each)) + "[" + it % each + "]")
            .toList());
  }
}
