package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Layout.Order;
import turbofix.internal.fixedpoint.SignalSpec;

/**
 * What the bit-true detector reports to a probe, in dataflow order. Round 0 of a step reads the
 * inputs, and round n is the n-th elimination. The graph's ranges tell which overflows and ties can
 * occur. For BPSK, a few signals have closer bounds here, since b, v and d are at most 1.
 */
final class DetectorSignals {
  private final DetectorSpec spec;
  private final Detector.Use use;
  private final DetectorLayouts layouts;
  private final Layout values;
  private final Layout entries;
  private final Layout eachUser;
  private final List<SignalSpec> signals = new ArrayList<>();

  private DetectorSignals(DetectorSpec spec, Detector.Use use) {
    this.spec = spec;
    this.use = use;
    layouts = new DetectorLayouts(spec);
    values = Layout.of(spec.inputLabels());
    entries = Layout.of(use.oneMatrix() ? Order.ONCE : Order.FORWARD, spec.matrixLabels());
    eachUser = Layout.of(layouts.eachSymbol());
  }

  static List<SignalSpec> of(DetectorSpec spec, Detector.Use use) {
    DetectorSignals list = new DetectorSignals(spec, use);
    if (spec.takesLlrs()) {
      list.betweenLlrs();
    } else {
      list.betweenSymbols();
    }
    return List.copyOf(list.signals);
  }

  private void betweenLlrs() {
    DetectorSpec.Llrs llrs = spec.llrs();
    signals.add(SignalSpec.input("input", "u = A y / sigma^2", spec.input(), values).signedAsLlr());
    signals.add(SignalSpec.input("matrix", "P = A R A / sigma^2", spec.matrix(), entries));
    signals.add(SignalSpec.input("prior", "the prior LLR, L", llrs.prior(), values).signedAsLlr());
    signals.add(inner("soft", "b = tanh(L/2)", "soft", eachUser).within(-1, 1));
    signals.add(inner("variance", "v = 1 - b^2", "variance", eachUser).within(0, 1));
    add("first_residual", "the input, as a residual", "residual", values);
    addEstimates();
    addUpdates();
    Layout outputs = layouts.byGroup(group -> List.of("user " + group.get(0)));
    SignalSpec extrinsic = SignalSpec.output("extrinsic", "2 u[k]", llrs.extrinsic(), outputs);
    signals.add(extrinsic.signedAsLlr().setBy("decoder.llr").unbounded());
  }

  private void betweenSymbols() {
    signals.add(SignalSpec.input("input", "u = H^H r / N0", spec.input(), values));
    signals.add(SignalSpec.input("matrix", "P = H^H H / N0", spec.matrix(), entries));
    if (use.takesBeliefs()) {
      signals.add(SignalSpec.input("soft", "a symbol's mean, b", spec.soft(), values));
      signals.add(SignalSpec.input("variance", "its variance, v", spec.variance(), eachUser));
    }
    add("first_residual", "the input, as a residual", "residual", values);
    if (spec.filters().contains(Filter.MRC)) {
      addCombiner();
    }
    addEstimates();
    addUpdates();
    Layout statistics = layouts.byGroup(group -> layouts.named("u", group));
    Layout precisions = layouts.byGroup(layouts::triangle);
    signals.add(SignalSpec.output("statistic", "a group's u", spec.residual(), statistics));
    signals.add(SignalSpec.output("precision", "a group's P", spec.matrix(), precisions));
  }

  private void addCombiner() {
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
    Layout eachWanted = Layout.of(wanted);
    Layout wantedParts = Layout.of(layouts.parts(wanted));
    Layout pairParts = Layout.of(layouts.parts(pairs));
    add("mrc_interference", "P[k][j] b", "residual", pairParts);
    add("mrc_residual", "u[k] less all interference", "residual", wantedParts);
    add("mrc_diagonal", "P[k][k], as a pivot", "pivot", eachWanted);
    signals.add(spec.reciprocalTable().mantissaSignal("mrc_diagonal_mantissa", eachWanted));
    add("mrc_inverse", "c = 1 / P[k][k]", "reciprocal", eachWanted);
    add("mrc_weight", "w = v c", "reciprocal", Layout.of(pairs));
    add("mrc_gain", "g = P[k][j] w", "gain", pairParts);
    add("mrc_leak", "Re(g P[j][k])", "pivot", Layout.of(pairs));
    add("mrc_pivot", "1 + all leaks", "pivot", eachWanted);
    signals.add(spec.reciprocalTable().mantissaSignal("mrc_mantissa", eachWanted));
    add("mrc_reciprocal", "d = 1 / pivot", "reciprocal", eachWanted);
    add("mrc_statistic", "the residual times d", "residual", wantedParts);
    add("mrc_precision", "P[k][k] d", "matrix", eachWanted);
  }

  private void addEstimates() {
    Layout eachRound = layouts.byRound(it -> List.of(""));
    Layout eachPart = layouts.byRound(it -> layouts.parts(List.of("")));
    Format leading = spec.reciprocalTable().mantissa();
    add("scaled_diagonal", "v max(0, P[j][j])", "pivot", eachRound);
    add("pivot", "1 + v max(0, P[j][j])", "pivot", eachRound);
    addBounded(
        SignalSpec.inner("mantissa", "the pivot's leading bits", leading, eachRound),
        it -> it.within(1, 2, spec.pivot().width() - 1));
    addBounded(
        inner("reciprocal", "d = 1 / pivot", "reciprocal", eachRound),
        it -> it.within(0, 1, spec.reciprocal().fraction() + 1));
    add("mean", "b, as a residual", "residual", eachPart);
    add("scaled_residual", "v u[j]", "residual", eachPart);
    addBounded(
        inner("numerator", "b + v u[j]", "residual", eachPart),
        it -> it.within(numeratorAt(-1), numeratorAt(1)));
    add("estimate", "m = (b + v u[j]) d", "estimate", eachPart);
  }

  /** The furthest that b + v u[j] goes to one side. A large b comes only with a small v. */
  private double numeratorAt(int side) {
    Format residual = spec.residual();

    long u = side > 0 ? residual.max() : residual.min();
    int reach =
        Math.max(spec.llrs().soft().entries().size(), spec.llrs().variance().entries().size());
    long furthest = 0;
    for (int llr = -reach; llr <= reach; llr++) {
      long b = Integer.signum(llr) * spec.llrs().soft().apply(Math.abs(llr));
      long v = spec.llrs().variance().apply(Math.abs(llr));
      long sum =
          residual.cast(b, spec.soft().fraction())
              + residual.cast(v * u, spec.variance().fraction() + residual.fraction());
      furthest = Math.max(furthest, side * sum);
    }
    return residual.toReal(side * furthest);
  }

  private void addUpdates() {
    Layout residuals = layouts.byRound(it -> layouts.named("u", it.remaining()));
    Layout gains = whileMatrixIsNeeded(it -> layouts.named("g", it.remaining()));
    Layout reduced = whileMatrixIsNeeded(it -> layouts.triangle(it.remaining()));
    add("interference", "P[i][j] m", "residual", residuals);
    add("residual", "u[i] - P[i][j] m", "residual", residuals);
    add("weight", "w = v d", "reciprocal", whileMatrixIsNeeded(it -> List.of("")));
    add("gain", "g = P[i][j] w", "gain", gains);
    add("change", "g P[j][l]", "matrix", reduced);
    add("entry", "P[i][l] - g P[j][l]", "matrix", reduced);
  }

  private void add(String name, String meaning, String format, Layout layout) {
    signals.add(inner(name, meaning, format, layout).unbounded());
  }

  private void addBounded(SignalSpec signal, UnaryOperator<SignalSpec> forBpsk) {
    signals.add(spec.takesLlrs() ? forBpsk.apply(signal) : signal.unbounded());
  }

  private SignalSpec inner(String name, String meaning, String format, Layout layout) {
    SignalSpec signal =
        SignalSpec.inner(name, meaning, Objects.requireNonNull(spec.signals().get(format)), layout)
            .setBy("detector." + format);
    boolean odd = spec.takesLlrs() && List.of("soft", "residual", "estimate").contains(format);
    return odd ? signal.signedAsLlr() : signal;
  }

  /** An LLR of BPSK needs no P. */
  private Layout whileMatrixIsNeeded(Function<Elimination, List<String>> values) {
    return layouts.byRound(it -> it.isLast() && spec.takesLlrs() ? List.of() : values.apply(it));
  }
}
