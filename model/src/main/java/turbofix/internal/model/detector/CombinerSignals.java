package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Layout.Order;
import turbofix.internal.fixedpoint.SignalSpec;

/** What maximal-ratio combining reports to a probe, in dataflow order. */
final class CombinerSignals {
  private final DetectorSpec spec;

  CombinerSignals(DetectorSpec spec) {
    this.spec = spec;
  }

  List<SignalSpec> all() {
    DetectorLayouts layouts = new DetectorLayouts(spec);
    List<String> wanted = new ArrayList<>();
    List<String> pairs = new ArrayList<>();
    for (List<Integer> group : spec.shape().groups()) {
      int k = group.get(0);
      wanted.add("symbol " + k);
      for (int j = 0; j < spec.users(); j++) {
        if (j != k) {
          pairs.add("symbol " + j + " on symbol " + k);
        }
      }
    }
    return List.of(
        inner("interference", "P[k][j] b", "residual", layouts.parts(pairs)),
        inner("residual", "u[k] less all interference", "residual", layouts.parts(wanted)),
        inner("diagonal", "P[k][k], as a pivot", "pivot", wanted),
        mantissa("diagonal_mantissa", wanted),
        inner("inverse", "c = 1 / P[k][k]", "reciprocal", wanted),
        inner("weight", "w = v c", "reciprocal", pairs),
        inner("gain", "g = P[k][j] w", "gain", layouts.parts(pairs)),
        inner("leak", "Re(g P[j][k])", "pivot", pairs),
        inner("pivot", "1 + all leaks", "pivot", wanted),
        mantissa("mantissa", wanted),
        inner("reciprocal", "d = 1 / pivot", "reciprocal", wanted),
        inner("statistic", "the residual times d", "residual", layouts.parts(wanted)),
        inner("precision", "P[k][k] d", "matrix", wanted));
  }

  private SignalSpec mantissa(String name, List<String> labels) {
    return spec.reciprocalTable().mantissaSignal("mrc_" + name, layout(labels));
  }

  private SignalSpec inner(String name, String meaning, String format, List<String> labels) {
    return SignalSpec.inner(
            "mrc_" + name,
            meaning,
            Objects.requireNonNull(spec.signals().get(format)),
            layout(labels))
        .setBy("detector." + format)
        .unbounded();
  }

  private static Layout layout(List<String> labels) {
    return DetectorLayouts.first(Order.FORWARD, labels);
  }
}
