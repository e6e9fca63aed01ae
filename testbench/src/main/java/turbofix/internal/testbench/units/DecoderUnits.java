package turbofix.internal.testbench.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.FixedDecoder;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.trellis.Fan;
import turbofix.internal.model.trellis.MetricArithmetic;

/** The units of a SISO decoder. */
record DecoderUnits(String host, DecoderView view) {

  List<Unit> all() {
    DecoderSpec spec = view.spec();
    Leaves leaves = new Leaves(host);
    int fraction = spec.metric().fraction();
    List<Unit> units = new ArrayList<>();
    units.add(branchMetrics());
    units.add(recursion("alpha", "forward", spec.trellis().forward()));
    units.add(recursion("beta", "backward", spec.trellis().backward()));
    leaves.maxStar("max_star", view.select(), spec.correction(), fraction).ifPresent(units::add);
    leaves
        .maxStar("output_max_star", view.outputStage().maxStar(), spec.correction(), fraction)
        .ifPresent(units::add);
    leaves.correction(view.select(), spec.correction(), fraction).ifPresent(units::add);
    if (view.gammaSaturates()) {
      leaves.cast(view.toBranch()).ifPresent(units::add);
    }
    if (!spec.isModulo()) {
      leaves.cast(view.toMetric()).ifPresent(units::add);
    }
    leaves.cast(view.outputStage().toPosterior()).ifPresent(units::add);
    leaves.cast(view.outputStage().toExtrinsic()).ifPresent(units::add);
    return units;
  }

  private Unit branchMetrics() {
    Ports.Word inputs = new Ports.Word();
    List<Field> fields = view.ports().inputs();
    fields.forEach(it -> inputs.add(it.name(), it.format(), it.count()));
    return new Unit(
        host + "_gamma",
        host,
        "a step's branch metrics, by label",
        Leaves.ports(inputs, "gamma", view.gamma(), view.labels()),
        fields.stream().map(it -> Range.of(it.format())).toList(),
        this::watchBranches,
        Stream::empty,
        Map.of("gamma", true),
        0);
  }

  /** The decoder shows its branch metrics only to a probe, so it decodes the words as a frame. */
  private int[] watchBranches(Map<String, int[]> inputs, int words) {
    DecoderSpec spec = view.spec().with(Unit.STEPS, view.spec().settings().unsplit());
    int[] gamma = new int[spec.steps() * view.labels()];
    Probe probe =
        signal ->
            signal.name().equals("branch")
                ? it -> gamma[it.step() * view.labels() + it.index()] = (int) it.stored()
                : null;
    new FixedDecoder(spec, probe)
        .decode(
            Arrays.copyOf(inputs.getOrDefault("prior", new int[0]), spec.steps()),
            Arrays.copyOf(Leaves.input(inputs, "llr"), spec.steps() * spec.code().outputs()),
            Map.of());
    return Arrays.copyOf(gamma, words * view.labels());
  }

  private Unit recursion(String name, String direction, Fan fan) {
    Format metric = view.spec().metric();
    Ports.Word inputs = new Ports.Word().add(name, metric, view.states(), false, false);
    inputs.add("gamma", view.gamma(), view.labels(), false, false);
    // Metrics that do not wrap have lost their largest.
    Range metrics = new Range(metric.min(), view.spec().isModulo() ? metric.max() : 0);
    return new Unit(
        host + "_" + name,
        host,
        "one " + direction + " step of add-compare-select for all states, with its normalisation",
        Leaves.ports(inputs, "next_" + name, metric, view.states()),
        List.of(metrics, Range.of(view.gamma())),
        (given, words) -> step(fan, Leaves.input(given, name), Leaves.input(given, "gamma"), words),
        Stream::empty,
        Map.of("recursion", name),
        0);
  }

  private int[] step(Fan fan, int[] metrics, int[] gamma, int words) {
    DecoderSpec spec = view.spec();
    MetricArithmetic arithmetic = new MetricArithmetic(spec.metric(), spec.correction());
    Tap stored = Tap.off(spec.metric());
    int states = view.states();
    int[] next = new int[words * states];
    int[] after = new int[states];
    long[] paths = new long[states];
    for (int word = 0; word < words; word++) {
      int[] before = Arrays.copyOfRange(metrics, word * states, (word + 1) * states);
      int[] branches = Arrays.copyOfRange(gamma, word * view.labels(), (word + 1) * view.labels());
      arithmetic.combine(fan, before, branches, paths, spec.isModulo() ? stored : null);
      arithmetic.normalize(paths, stored, after);
      System.arraycopy(after, 0, next, word * states, states);
    }
    return next;
  }
}
