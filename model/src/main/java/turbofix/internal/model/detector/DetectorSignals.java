package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Layout.Order;
import turbofix.internal.fixedpoint.SignalSpec;

/**
 * What the bit-true detector reports to a probe, in dataflow order. Round 0 of a step reads the
 * inputs, and round n is the n-th elimination. The bounds follow from the operands' formats, and
 * from b, v and d being at most 1. That holds for BPSK alone; any other detector has only the
 * bounds of its graph's ranges.
 */
final class DetectorSignals {
  private final DetectorSpec spec;
  private final DetectorLayouts layouts;
  private final Order matrixOrder;
  private final boolean takesBeliefs;
  private final Layout eachUser;
  private final Layout eachRound;
  private final Layout eachPart;
  private final double largestP;
  private final double largestU;

  /** 1, unless v has steps so coarse that it rounds to more. */
  private final double largestV;

  private final double largestB;

  DetectorSignals(DetectorSpec spec, Detector.Use use) {
    takesBeliefs = use.takesBeliefs();
    matrixOrder = use.oneMatrix() ? Order.ONCE : Order.FORWARD;
    this.spec = spec;
    layouts = new DetectorLayouts(spec);
    eachUser = DetectorLayouts.first(Order.FORWARD, layouts.eachSymbol());
    eachRound = layouts.byRound(it -> List.of(""));
    eachPart = layouts.byRound(it -> layouts.parts(List.of("")));
    largestP = largest(spec.matrix());
    largestU = largest(spec.residual());
    largestV = Math.max(1, spec.variance().toReal(spec.variance().quantize(1)));
    largestB = Math.max(1, spec.soft().toReal(spec.soft().quantize(1)));
  }

  List<SignalSpec> all() {
    return spec.takesLlrs() ? betweenLlrs() : betweenSymbols();
  }

  private List<SignalSpec> betweenLlrs() {
    List<SignalSpec> signals = new ArrayList<>(inputs());
    signals.addAll(estimates());
    signals.addAll(updates());
    Layout outputs = layouts.byGroup(group -> List.of("user " + group.get(0)));
    signals.add(
        SignalSpec.output("extrinsic", "2 u[k]", spec.llrs().extrinsic(), outputs)
            .signedAsLlr()
            .setBy("decoder.llr")
            .within(-2 * largestU, 2 * largestU, spec.residual().fraction() - 1));
    return List.copyOf(signals);
  }

  private List<SignalSpec> betweenSymbols() {
    Layout values = DetectorLayouts.first(Order.FORWARD, spec.inputLabels());
    Layout entries = DetectorLayouts.first(matrixOrder, spec.matrixLabels());
    List<SignalSpec> signals = new ArrayList<>();
    signals.add(SignalSpec.input("input", "u = H^H r / N0", spec.input(), values));
    signals.add(SignalSpec.input("matrix", "P = H^H H / N0", spec.matrix(), entries));
    if (takesBeliefs) {
      signals.add(SignalSpec.input("soft", "a symbol's mean, b", spec.soft(), values));
      signals.add(SignalSpec.input("variance", "its variance, v", spec.variance(), eachUser));
    }
    signals.add(firstResidual(values));
    if (spec.filters().contains(Filter.MRC)) {
      signals.addAll(new CombinerSignals(spec).all());
    }
    estimates().forEach(signal -> signals.add(signal.unbounded()));
    updates().forEach(signal -> signals.add(signal.unbounded()));
    Layout statistics = layouts.byGroup(group -> layouts.named("u", group));
    Layout precisions = layouts.byGroup(layouts::triangle);
    signals.add(SignalSpec.output("statistic", "a group's u", spec.residual(), statistics));
    signals.add(SignalSpec.output("precision", "a group's P", spec.matrix(), precisions));
    return List.copyOf(signals);
  }

  private SignalSpec firstResidual(Layout layout) {
    Format input = spec.input();
    return inner("first_residual", "the input, as a residual", "residual", layout)
        .within(input.toReal(input.min()), input.toReal(input.max()), input.fraction());
  }

  private List<SignalSpec> inputs() {
    Format input = spec.input();
    Layout entries = DetectorLayouts.first(matrixOrder, layouts.eachEntry());
    return List.of(
        SignalSpec.input("input", "u = A y / sigma^2", input, eachUser).signedAsLlr(),
        SignalSpec.input("matrix", "P = A R A / sigma^2", spec.matrix(), entries),
        SignalSpec.input("prior", "the prior LLR, L", spec.llrs().prior(), eachUser).signedAsLlr(),
        inner("soft", "b = tanh(L/2)", "soft", eachUser).within(-1, 1),
        inner("variance", "v = 1 - b^2", "variance", eachUser).within(0, 1),
        firstResidual(eachUser));
  }

  private List<SignalSpec> estimates() {
    int v = spec.variance().fraction();
    int u = spec.residual().fraction();
    Format mantissa = spec.reciprocalTable().mantissa();
    return List.of(
        inner("scaled_diagonal", "v max(0, P[j][j])", "pivot", eachRound)
            .within(0, largestV * largestP, v + spec.matrix().fraction()),
        inner("pivot", "1 + v max(0, P[j][j])", "pivot", eachRound)
            .within(1, 1 + largestV * largestP + spec.pivot().toReal(1)),
        SignalSpec.inner("mantissa", "the pivot's leading bits", mantissa, eachRound)
            .within(1, 2, spec.pivot().width() - 1),
        inner("reciprocal", "d = 1 / pivot", "reciprocal", eachRound)
            .within(0, 1, spec.reciprocal().fraction() + 1),
        inner("mean", "b, as a residual", "residual", eachPart)
            .within(-largestB, largestB, spec.soft().fraction()),
        inner("scaled_residual", "v u[j]", "residual", eachPart)
            .within(
                largestV * spec.residual().toReal(spec.residual().min()),
                largestV * spec.residual().toReal(spec.residual().max()),
                v + u),
        inner("numerator", "b + v u[j]", "residual", eachPart)
            .within(numeratorAt(-1), numeratorAt(1)),
        inner("estimate", "m = (b + v u[j]) d", "estimate", eachPart)
            .within(-largestU, largestU, u + spec.reciprocal().fraction()));
  }

  /** The furthest that b + v u[j] goes to one side. A large b comes only with a small v. */
  private double numeratorAt(int side) {
    Format residual = spec.residual();
    if (largestV > 1 || !spec.takesLlrs()) {
      return side * 2 * largestU;
    }
    long u = side > 0 ? residual.max() : residual.min();
    int entries =
        Math.max(spec.llrs().soft().entries().size(), spec.llrs().variance().entries().size());
    long furthest = 0;
    for (int llr = -entries; llr <= entries; llr++) {
      long b = Integer.signum(llr) * spec.llrs().soft().apply(Math.abs(llr));
      long v = spec.llrs().variance().apply(Math.abs(llr));
      long sum =
          residual.cast(b, spec.soft().fraction())
              + residual.cast(v * u, spec.variance().fraction() + residual.fraction());
      furthest = Math.max(furthest, side * sum);
    }
    return residual.toReal(side * furthest);
  }

  private List<SignalSpec> updates() {
    int p = spec.matrix().fraction();
    int d = spec.reciprocal().fraction();
    Layout residuals = layouts.byRound(it -> layouts.named("u", it.remaining()));
    Layout weights = whileMatrixIsNeeded(it -> List.of(""));
    Layout gains = whileMatrixIsNeeded(it -> layouts.named("g", it.remaining()));
    Layout entries = whileMatrixIsNeeded(it -> layouts.triangle(it.remaining()));
    double interference = largestP * largest(spec.estimate());
    double change = largestP * largest(spec.gain());
    return List.of(
        inner("interference", "P[i][j] m", "residual", residuals)
            .within(-interference, interference, p + spec.estimate().fraction()),
        inner("residual", "u[i] - P[i][j] m", "residual", residuals)
            .within(-2 * largestU, 2 * largestU),
        inner("weight", "w = v d", "reciprocal", weights)
            .within(0, largestV, spec.variance().fraction() + d),
        inner("gain", "g = P[i][j] w", "gain", gains)
            .within(-largestV * largestP, largestV * largestP, p + d),
        inner("change", "g P[j][l]", "matrix", entries)
            .within(-change, change, spec.gain().fraction() + p),
        inner("entry", "P[i][l] - g P[j][l]", "matrix", entries)
            .within(-2 * largestP, 2 * largestP));
  }

  private SignalSpec inner(String name, String meaning, String format, Layout layout) {
    SignalSpec signal =
        SignalSpec.inner(name, meaning, Objects.requireNonNull(spec.signals().get(format)), layout)
            .setBy("detector." + format);
    boolean odd = spec.takesLlrs() && List.of("soft", "residual", "estimate").contains(format);
    return odd ? signal.signedAsLlr() : signal;
  }

  private static double largest(Format format) {
    return format.toReal(format.magnitude());
  }

  /** An LLR of BPSK needs no P. */
  private Layout whileMatrixIsNeeded(Function<Elimination, List<String>> values) {
    return layouts.byRound(it -> it.isLast() && spec.takesLlrs() ? List.of() : values.apply(it));
  }
}
