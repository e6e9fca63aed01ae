package turbofix.internal.model.signature;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.detector.FloatDetector;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.Port;

/** A float baseline, run on the channel that a frame's u and P stand for. */
record BaselineRun(
    DetectorType type, DetectorSpec spec, Map<String, Port> inputs, Map<String, Port> outputs)
    implements PlainRun {
  /** The weakest amplitude that a channel may have. */
  private static final double FAINT = 0.01;

  @Override
  public String block() {
    return Detector.BLOCK;
  }

  @Override
  public Runnable bindFixed(Function<Port, int[]> arrayOf, Probe probe) {
    throw new IllegalStateException(type + " has no bit-true form");
  }

  @Override
  public Runnable bindFloat(Function<Port, double[]> arrayOf) {
    double[] u = arrayOf.apply(Objects.requireNonNull(inputs.get("input")));
    double[] p = arrayOf.apply(Objects.requireNonNull(inputs.get("matrix")));
    double[] prior = arrayOf.apply(Objects.requireNonNull(inputs.get("prior")));
    double[] extrinsic = arrayOf.apply(Objects.requireNonNull(outputs.get("extrinsic")));
    double[] filtered = new double[u.length];
    FloatDetector detector = FloatDetector.of(type);
    return () -> {
      ChannelState belief = channelOf(p);
      Arrays.setAll(filtered, at -> u[at] / belief.observationGain(at % spec.users()));
      detector.detect(belief, filtered, prior, extrinsic);
    };
  }

  /** Splits P into A R A / sigma^2, with the strongest amplitude at 1. */
  private ChannelState channelOf(double[] p) {
    int users = spec.users();
    double[] roots = new double[users];
    Arrays.setAll(roots, k -> Math.sqrt(p[spec.matrixIndex(k, k)]));
    double strongest = Arrays.stream(roots).max().orElseThrow();
    double[] amplitudes = Arrays.stream(roots).map(it -> Math.max(FAINT, it / strongest)).toArray();
    double[][] correlation = new double[users][users];
    for (int i = 0; i < users; i++) {
      for (int j = 0; j < users; j++) {
        correlation[i][j] = i == j ? 1 : p[spec.matrixIndex(i, j)] / (roots[i] * roots[j]);
      }
    }
    return new ChannelState(
        new ChannelSpec(correlation, amplitudes, Fading.AWGN), 1 / (strongest * strongest));
  }
}
