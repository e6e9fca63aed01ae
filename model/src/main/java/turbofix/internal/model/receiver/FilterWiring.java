package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.filter.Gram;
import turbofix.internal.model.filter.SampleFilter;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;

/** Puts the matched filter's blocks ahead of a medium whose first two inlets are u and P. */
final class FilterWiring {
  private final Assembly assembly;
  private final List<Inlet> inlets = new ArrayList<>();

  FilterWiring(Assembly assembly) {
    this.assembly = assembly;
  }

  void wire(@Nullable FilterShape shape, Link.Filtering formats) {
    if (shape == null) {
      throw new DesignException(
          "system.input",
          "BPSK on a real channel is modelled behind its matched filters, so it has no samples to"
              + " start from; set system.input = filtered, or for chips set system.medium = stbc-cdma");
    }
    Port u = assembly.inlets().remove(0).port();
    Port p = assembly.inlets().remove(0).port();
    Gram gram = new Gram(shape, formats.gram(), p, assembly.quantizer().maxEbn0Db());
    SampleFilter filter = new SampleFilter(gram, formats.filter(), u);
    assembly.addFirstSpec(SampleFilter.BLOCK, filter);
    assembly.addFirstSpec(Gram.BLOCK, gram);

    int window = shape.parts() * shape.rows();
    int fresh = shape.parts() * shape.advance();
    int samples = window + fresh * (shape.vectors() - 1);
    Port r = inlet(filter.signal("sample"), "matched_filter.sample", fresh, samples);
    int entries = window * shape.columns();
    Port h = inlet(gram.signal("channel"), "gram.channel", entries, entries * shape.matrices());
    Port noise = inlet(gram.signal("inverse_noise"), "gram.scale", 1, 1);
    assembly.inlets().addAll(0, inlets);
    Port scale = assembly.wiring().newValues("gram.scale", noise.format(), shape.matrices());
    Port vectors = r.through(Pattern.windows(0, window, fresh, shape.vectors()));
    Activation eachMatrix =
        new StepRun(
            Gram.BLOCK,
            gram.step(),
            Map.of("channel", h, "inverse_noise", noise),
            Map.of("scale", scale, "precision", p));
    Activation eachVector =
        new StepRun(
            SampleFilter.BLOCK,
            filter.step(),
            Map.of("sample", vectors, "channel", h, "scale", scale),
            Map.of("statistic", u));
    assembly.prologue().addAll(0, List.of(eachMatrix, eachVector));
  }

  private Port inlet(SignalSpec signal, String setting, int inStep, int inFrame) {
    String name = setting.substring(0, setting.indexOf('.') + 1) + signal.name();
    Port port = assembly.wiring().newValues(name, signal.format(), inFrame);
    List<String> labels =
        signal.layout().slots().stream().limit(inStep).map(Layout.Slot::label).toList();
    inlets.add(new Inlet(signal.name(), signal.meaning(), setting, labels, port));
    return port;
  }
}
