package turbofix.internal.model.rake;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.detector.DetectorSpec;

/** The bit-true RAKE, from each path's u and P to LLRs. {@link FixedRake} shows what it holds. */
public final class RakeSpec implements BlockSpec {
  public static final String BLOCK = "rake";

  private static final int FRACTION = 8;

  private final RakeShape shape;
  private final Map<String, Format> signals = new LinkedHashMap<>();
  private final Reciprocal varianceTable;
  private final Reciprocal confidenceTable;
  private final long smallestPrecision;

  /** A signal that has no entry among the choices is automatic. */
  public RakeSpec(
      RakeShape shape, Map<String, FormatChoice> choices, DetectorSpec source, Format extrinsic) {
    this.shape = shape;
    int rangeOfP = Math.max(1, Math.getExponent(source.largestDiagonal()) + 1);
    signals.put("statistic", source.residual());
    signals.put("precision", source.matrix());
    // A gain seldom passes 3; a variance is at most 16, and at least 1 over the largest P.
    add(choices, "tap", Format.signed(3 + FRACTION, FRACTION));
    add(choices, "share", Format.unsigned(1 + FRACTION, FRACTION));
    add(choices, "variance", Format.unsigned(5 + rangeOfP + 6, rangeOfP + 6));
    add(choices, "branch", Format.signed(5 + FRACTION, FRACTION));
    add(choices, "combined", Format.signed(6 + FRACTION, FRACTION));
    add(choices, "confidence", Format.unsigned(rangeOfP + FRACTION, FRACTION));
    signals.put("extrinsic", extrinsic);
    int indexBits = source.reciprocalTable().indexBits();
    varianceTable = reciprocal("precision", indexBits, "variance");
    confidenceTable = reciprocal("variance", indexBits, "confidence");
    double floor = source.pivot().toReal(source.smallestPivot());
    smallestPrecision = Math.max(1, source.matrix().quantize(floor));
  }

  private void add(Map<String, FormatChoice> choices, String signal, Format automatic) {
    String setting = BLOCK + "." + signal;
    Format format = choices.getOrDefault(signal, FormatChoice.AUTO).resolve(setting, automatic);
    signals.put(signal, format.signed() ? format : FormatChoice.requireSaturating(setting, format));
  }

  private Reciprocal reciprocal(String input, int indexBits, String output) {
    Format format = FormatChoice.requireOne(BLOCK + "." + output, format(output));
    return new Reciprocal(format(input), indexBits, format);
  }

  public RakeShape shape() {
    return shape;
  }

  /** The format of one of the {@link #signals}. */
  public Format format(String signal) {
    return Objects.requireNonNull(signals.get(signal), signal);
  }

  public Reciprocal varianceTable() {
    return varianceTable;
  }

  public Reciprocal confidenceTable() {
    return confidenceTable;
  }

  /** The stored P that stands in for any smaller one. */
  public long smallestPrecision() {
    return smallestPrecision;
  }

  /** Names each value of a user's taps. */
  public List<String> tapLabels() {
    return parts(eachPathOf("antenna"));
  }

  /** Names each of a user's shares. */
  public List<String> shareLabels() {
    return numbered("path", shape.paths());
  }

  @Override
  public Map<String, Format> signals() {
    return new LinkedHashMap<>(signals);
  }

  @Override
  public List<SignalSpec> probedSignals() {
    List<String> branches = eachPathOf("slot");
    List<String> symbols = numbered("symbol", shape.antennas());
    return List.of(
        input("statistic", "a path's u", parts(branches)),
        input("precision", "a path's P", branches),
        input("tap", "a path's weight, t", tapLabels()),
        input("share", "its share of the noise, s", shareLabels()),
        mantissa("precision_mantissa", varianceTable, branches),
        inner("variance", "v = 1 / P", "variance", branches),
        inner("branch", "z = u v", "branch", parts(branches)),
        inner("combined", "x, the sum of Re(conj(t) z)", "combined", symbols),
        inner("noise", "the sum of s v", "variance", symbols),
        mantissa("noise_mantissa", confidenceTable, symbols),
        inner("confidence", "c = 1 / noise", "confidence", symbols),
        SignalSpec.output("extrinsic", "4 x c", format("extrinsic"), layout(symbols))
            .setBy("decoder.llr")
            .unbounded());
  }

  /** The taps and shares of all users. */
  @Override
  public long memoryBits() {
    long taps = 2L * shape.branches() * format("tap").width();
    return shape.users() * (taps + (long) shape.paths() * format("share").width());
  }

  private SignalSpec input(String name, String meaning, List<String> labels) {
    return SignalSpec.input(name, meaning, format(name), layout(labels));
  }

  private SignalSpec inner(String name, String meaning, String format, List<String> labels) {
    return SignalSpec.inner(name, meaning, format(format), layout(labels))
        .setBy(BLOCK + "." + format)
        .unbounded();
  }

  private static SignalSpec mantissa(String name, Reciprocal table, List<String> labels) {
    return SignalSpec.inner(name, "the leading bits", table.mantissa(), layout(labels))
        .within(1, 2, Integer.MAX_VALUE);
  }

  private List<String> eachPathOf(String noun) {
    List<String> labels = new ArrayList<>();
    for (String owner : numbered(noun, shape.antennas())) {
      shareLabels().forEach(path -> labels.add(path + " of " + owner));
    }
    return labels;
  }

  private static List<String> numbered(String noun, int count) {
    return IntStream.range(0, count).mapToObj(i -> noun + " " + i).toList();
  }

  private static List<String> parts(List<String> labels) {
    return labels.stream().flatMap(it -> Stream.of("Re " + it, "Im " + it)).toList();
  }

  private static Layout layout(List<String> labels) {
    return new Layout(
        Layout.Order.FORWARD, () -> labels.stream().map(it -> new Layout.Slot(it, 0)).toList());
  }
}
