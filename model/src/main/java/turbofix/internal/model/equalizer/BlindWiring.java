package turbofix.internal.model.equalizer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.bcjr.BcjrOutput;
import turbofix.internal.model.blind.BlindStart;
import turbofix.internal.model.blind.Estimation;
import turbofix.internal.model.blind.NoiseInverter;
import turbofix.internal.model.blind.NoiseMeter;
import turbofix.internal.model.blind.TapCorrelator;
import turbofix.internal.model.blind.TapSelector;
import turbofix.internal.model.blind.TapSolver;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;

/** Wires a {@link BlindEqualizer}. */
final class BlindWiring {
  private final BlindEqualizer choice;
  private final IsiWiring wiring;
  private final int steps;
  private final BcjrWiring bcjr;
  private final Estimation estimation;
  private final Port samples;
  private final Port taps;
  private final NoiseInverter inverter;
  private final Port noise;

  BlindWiring(BlindEqualizer choice, IsiWiring wiring) {
    this.choice = choice;
    this.wiring = wiring;
    Window window =
        wiring.window(IntStream.rangeClosed(0, wiring.channel().memory()).boxed().toList(), 1);
    steps = window.steps();
    bcjr = new BcjrWiring(wiring, window, choice.rule());
    samples = wiring.assembly().inlet(bcjr.metrics(), "sample", steps);
    taps = wiring.assembly().values(bcjr.metrics(), "channel", 1);
    Format inverse = bcjr.metrics().signal("inverse_noise").format();
    inverter = new NoiseInverter(window, inverse, wiring.formats(NoiseInverter.BLOCK));
    noise = wiring.assembly().values(inverter, "noise", 1);
    estimation =
        new Estimation(choice.method(), window, samples.format(), taps.format(), noise.format());
  }

  List<Activation> wire() {
    TapCorrelator correlator = new TapCorrelator(estimation, wiring.formats(TapCorrelator.BLOCK));
    Format soft = correlator.signal("soft").format();
    BcjrOutput output =
        bcjr.addOutput(new BcjrOutput.Moments(soft, TapCorrelator.SOFT, estimation.pairs()));
    start();
    wiring.add(correlator);

    int symbols = estimation.window().symbols();
    Port means = wiring.assembly().values(output, "soft", symbols);
    int[] lags = IntStream.range(0, estimation.lags()).map(at -> estimation.reach() - at).toArray();
    Port byLag = means.through(new Pattern(lags, 1, steps * lags.length));
    Map<String, Port> moments = new HashMap<>(Map.of("soft", means.into(Pattern.range(0, steps))));
    Map<String, Port> terms = new HashMap<>(Map.of("sample", samples, "soft", byLag));
    if (estimation.pairs() > 0) {
      Port pairs = wiring.assembly().values(output, "pair", symbols);
      Pattern padded = Pattern.range(0, steps * estimation.pairs());
      moments.put("pair", pairs.into(padded));
      terms.put("pair", pairs.through(padded));
    }
    Port totals = wiring.assembly().values(correlator, "total", 1);
    List<Activation> estimate =
        choice.method() == Estimation.Method.EM ? solve(totals) : select(totals, byLag);

    wiring.add(inverter);

    Port inverseNoise = wiring.assembly().values(inverter, "inverse_noise", 1);
    Port metrics = wiring.assembly().values(bcjr.metrics(), "metric", steps);
    Map<String, Port> belief =
        Map.of("sample", samples, "channel", taps, "inverse_noise", inverseNoise);
    List<Activation> runs = new ArrayList<>();
    runs.add(StepRun.of(inverter, Map.of("noise", noise), Map.of("inverse_noise", inverseNoise)));
    runs.add(StepRun.of(bcjr.metrics(), belief, Map.of("metric", metrics)));
    runs.addAll(bcjr.runs(output, metrics, moments));
    runs.add(StepRun.of(correlator, terms, Map.of("total", totals.inLastOf(steps))));
    runs.addAll(estimate);
    wiring.assembly().setGauge(new TapGauge(wiring.channel(), taps));
    return runs;
  }

  private void start() {
    BlindStart start =
        wiring.add(new BlindStart(estimation, choice.guess(), wiring.formats(BlindStart.BLOCK)));
    Map<String, Port> guess = Map.of("taps", taps.inLastOf(steps), "noise", noise.inLastOf(steps));
    wiring.assembly().prologue().add(StepRun.of(start, Map.of("sample", samples), guess));
  }

  private List<Activation> solve(Port totals) {
    TapSolver solver =
        wiring.add(new TapSolver(estimation, totals.format(), wiring.formats(TapSolver.BLOCK)));
    return List.of(
        StepRun.of(solver, Map.of("total", totals), Map.of("taps", taps, "noise", noise)));
  }

  private List<Activation> select(Port totals, Port byLag) {
    TapSelector selector = wiring.add(new TapSelector(estimation, totals.format()));
    NoiseMeter meter =
        wiring.add(
            new NoiseMeter(
                estimation, choice.symbols(), byLag.format(), wiring.formats(NoiseMeter.BLOCK)));
    Map<String, Port> chosen = new HashMap<>(Map.of("taps", taps));
    if (estimation.reach() > 0) {
      chosen.put("delay", wiring.assembly().values(selector, "delay", 1));
    }
    Map<String, Port> metered = new HashMap<>(chosen);
    metered.putAll(Map.of("sample", samples, "soft", byLag));
    return List.of(
        StepRun.of(selector, Map.of("total", totals), chosen),
        StepRun.of(meter, metered, Map.of("noise", noise.inLastOf(steps))));
  }
}
