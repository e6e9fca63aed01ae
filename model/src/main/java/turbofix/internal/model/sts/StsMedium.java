package turbofix.internal.model.sts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.RawErrors;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.theory.Prediction;

/**
 * One user of a CDMA system with space-time spreading, received from its chips by a RAKE that knows
 * the gains. The two blocks run once, ahead of the decoders.
 *
 * @param interleaver between the code and the spreading; null for none
 */
public record StsMedium(
    StsLink link,
    Map<String, FormatChoice> despreading,
    Map<String, FormatChoice> combining,
    @Nullable InterleaverSpec interleaver)
    implements Medium {
  private static final int MOST_SAMPLES = 1 << 21;

  @Override
  public int users() {
    return 1;
  }

  @Override
  public Wired wire(Assembly assembly) {
    int antennas = link.spreading.antennas();
    int words = -Math.floorDiv(-assembly.codeBits(), antennas);
    int segments = words * antennas;
    int window = Despreader.window(link);
    int advance = Despreader.advance(link);
    if ((long) segments * advance > MOST_SAMPLES) {
      throw new DesignException(
          "system.frame",
          "a frame of %s sent bits has over %s chips; shorten it, or lower sts.chips"
              .formatted(segments, MOST_SAMPLES));
    }

    double leastNoise = StsLink.noise(assembly.quantizer().maxEbn0Db(), assembly.rate(segments));
    Despreader despreader = new Despreader(link, despreading, leastNoise);
    Combiner combiner =
        new Combiner(link, despreader, combining, assembly.scheme().channelFormat(), leastNoise);
    assembly.addSpec(Despreader.BLOCK, despreader);
    assembly.addSpec(Combiner.BLOCK, combiner);
    UserLoops loop = UserLoops.wire(assembly, Combiner.BLOCK, interleaver, words, antennas, false);

    SignalSpec sample = despreader.signal("sample");
    int samples = window + advance * (segments - 1);
    Port r =
        assembly.addInlet(
            "despreader.sample", sample.meaning(), sample.format(), List.of("Re", "Im"), samples);
    Port chips = inlet(assembly, Despreader.BLOCK, despreader.signal("chip"), false, segments);
    SignalSpec finger = despreader.signal("finger");
    int fingers = segments * finger.layout().slots().size();
    Port f = assembly.wiring().newValues("despreader.finger", finger.format(), fingers);
    Map<String, Port> inputs = new HashMap<>(Map.of("finger", f));
    inputs.put("gain", inlet(assembly, Combiner.BLOCK, combiner.signal("gain"), true, words));
    inputs.put("scale", inlet(assembly, Combiner.BLOCK, combiner.signal("scale"), true, 1));
    if (link.spreading.isAdaptive()) {
      inputs.put("mode", inlet(assembly, Combiner.BLOCK, combiner.signal("mode"), false, 1));
    }

    Port windows = r.through(Pattern.windows(0, 2 * window, 2 * advance, segments));
    assembly
        .prologue()
        .add(
            new StepRun(
                Despreader.BLOCK,
                despreader.step(),
                Map.of("sample", windows, "chip", chips),
                Map.of("finger", f)));
    assembly
        .prologue()
        .add(
            new StepRun(
                Combiner.BLOCK, combiner.step(), inputs, Map.of("extrinsic", loop.outputs())));
    RawErrors errors = new RawErrors(loop.outputs());
    if (link.spreading.isAdaptive()) {
      assembly.setGauge(new ModeGauge(link, errors));
    } else if (assembly.wiring().hasEncoders()) {
      assembly.setGauge(errors);
    }
    return new Wired(loop.sent(), loop.decoders(), null);
  }

  /** Adds an inlet for a block's input, whose format a setting of that name may give. */
  private static Port inlet(
      Assembly assembly, String block, SignalSpec signal, boolean hasSetting, int steps) {
    String name = block + "." + signal.name();
    List<String> labels = signal.labels();
    Port port = assembly.wiring().newValues(name, signal.format(), steps * labels.size());
    assembly
        .inlets()
        .add(new Inlet(signal.name(), signal.meaning(), hasSetting ? name : null, labels, port));
    return port;
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    return new StsFrontEnd(link, design, bitTrue);
  }

  @Override
  public List<Prediction> predictions(Design design) {
    return new StsTheory(link, design).all();
  }

  @Override
  public Facts facts() {
    return new Facts(
        1,
        true,
        "Eb/N0 per data bit of the mean energy from all antennas, "
            + (link.multipath.normalized() ? "over all paths" : "on the first path"),
        "N0 = 1 / (rate Eb/N0) in each complex chip, for sent bits of unit energy",
        Optional.empty());
  }
}
