package turbofix.internal.model.receiver;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.filter.Gram;
import turbofix.internal.model.filter.SampleFilter;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;

/** Puts the matched filter's blocks ahead of a medium whose first two inlets are u and P. */
final class FilterWiring {
  private FilterWiring() {}

  static void wire(Assembly assembly, @Nullable FilterShape shape, Link.Filtering filtering) {
    if (shape == null) {
      throw new DesignException(
          "system.input",
          "BPSK on a real channel is modelled behind its matched filters, so it has no samples to"
              + " start from; set system.input = filtered, or for chips set system.medium = stbc-cdma");
    }
    Port u = assembly.inlets().remove(0).port();
    Port p = assembly.inlets().remove(0).port();
    assembly.ahead(() -> wire(assembly, shape, filtering.estimator(), u, p));
  }

  private static void wire(
      Assembly assembly, FilterShape shape, @Nullable ChannelEstimator estimator, Port u, Port p) {
    Gram gram = new Gram(shape, assembly.formats(Gram.BLOCK), p, assembly.quantizer().maxEbn0Db());
    SampleFilter filter = new SampleFilter(gram, assembly.formats(SampleFilter.BLOCK), u);
    int window = shape.parts() * shape.rows();
    int fresh = shape.parts() * shape.advance();
    SignalSpec sample = filter.signal("sample");
    Port r =
        assembly
            .wiring()
            .newValues(
                SampleFilter.SAMPLE, sample.format(), window + fresh * (shape.vectors() - 1));
    assembly
        .inlets()
        .add(
            new Inlet(
                sample.name(),
                sample.meaning(),
                SampleFilter.SAMPLE,
                sample.labels().subList(0, fresh),
                r));
    Port h =
        estimator == null
            ? assembly.inlet(gram, "channel", shape.matrices())
            : estimator.wire(assembly, filter, shape.matrices());
    Port noise = assembly.inlet(gram.signal("inverse_noise"), "gram.scale", 1);
    assembly.addSpec(Gram.BLOCK, gram);
    assembly.addSpec(SampleFilter.BLOCK, filter);
    Port scale = assembly.values(gram, "scale", shape.matrices());
    Port vectors = r.through(Pattern.windows(0, window, fresh, shape.vectors()));
    Collections.addAll(
        assembly.prologue(),
        StepRun.of(
            gram,
            Map.of("channel", h, "inverse_noise", noise),
            Map.of("scale", scale, "precision", p)),
        StepRun.of(
            filter,
            Map.of("sample", vectors, "channel", h, "scale", scale),
            Map.of("statistic", u)));
  }
}
