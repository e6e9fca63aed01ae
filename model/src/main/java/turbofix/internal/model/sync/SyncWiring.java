package turbofix.internal.model.sync;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.receiver.WiredBlock;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.StepBlock;

/**
 * Wires the synchroniser around a link's decoders. Each estimate is an inlet, which the
 * synchronizer overwrites, so a frame that stops at any stage leaves its latest estimates there.
 */
final class SyncWiring {
  /** The rotator's outputs of which only the last symbol's are kept. */
  private static final Set<String> ONCE = Set.of("precision", "next_phase");

  private final Assembly assembly;
  private final SyncMedium medium;
  private final SyncShape shape;
  private final DemapperSpec demapper;
  private final Rotator rotator;
  private final Map<Parameter, Inlet> estimates = new EnumMap<>(Parameter.class);

  /** The runs that make the demapper's inputs from the estimates, and those that need no repeat. */
  private final List<Activation> correcting = new ArrayList<>();

  private final List<Activation> once = new ArrayList<>();

  SyncWiring(Assembly assembly, SyncMedium medium, SyncShape shape, DemapperSpec demapper) {
    this.assembly = assembly;
    this.medium = medium;
    this.shape = shape;
    this.demapper = demapper;
    rotator = new Rotator(shape, medium.formats(Rotator.BLOCK), demapper, medium.ceiling(demapper));
  }

  Medium.Wired wire() {
    Map<String, Port> inputs = new HashMap<>(samples());
    Map<String, Port> outputs = outputs(Rotator.BLOCK, rotator, shape.symbols());
    Map<String, Port> written = new HashMap<>(outputs);
    written.replaceAll((name, port) -> ONCE.contains(name) ? port.inLastOf(shape.symbols()) : port);
    Port nextPhase = outputs.get("next_phase");
    inputs.put("phase", estimate(Parameter.PHASE, rotator, null, nextPhase));
    if (shape.corrects(Parameter.FREQUENCY)) {
      inputs.put("frequency", estimate(Parameter.FREQUENCY, rotator, "rotator.frequency", null));
    }
    inputs.put("gain", estimate(Parameter.GAIN, rotator, "rotator.gain", null));
    inputs.put("inverse_noise", inlet(rotator.signal("inverse_noise"), "rotator.scale", 1));
    correcting.add(run(Rotator.BLOCK, rotator, inputs, written));
    assembly.prologue().addAll(once);
    assembly.prologue().addAll(correcting);
    return decode(outputs);
  }

  private Medium.Wired decode(Map<String, Port> corrected) {
    boolean active = shape.estimation().isActive();
    int bits = shape.symbols() * shape.modulation().bits();
    assembly.addSpec(DemapperSpec.BLOCK, demapper);
    UserLoops.Reply reply = active ? UserLoops.Reply.POSTERIORS : UserLoops.Reply.NOTHING;
    UserLoops loop =
        UserLoops.wire(assembly, DemapperSpec.BLOCK, medium.flat().interleaver(), bits, 1, reply);
    Port none = new Port("demapper.prior", demapper.points().prior(), new int[bits]);
    Activation demap =
        new StepRun(
            DemapperSpec.BLOCK,
            demapper.extrinsics(),
            Map.of(
                "statistic",
                port(corrected, "statistic"),
                "precision",
                port(corrected, "precision"),
                "prior",
                none),
            Map.of("extrinsic", loop.outputs()));
    if (!active) {
      assembly.prologue().add(demap);
      return new Medium.Wired(loop.sent(), loop.decoders(), null);
    }

    // The update is a part of the last decoder's stage, so a frame's last iteration has one too.
    List<WiredBlock> blocks = new ArrayList<>(loop.decoders());
    WiredBlock last = blocks.remove(blocks.size() - 1);
    List<Activation> runs = new ArrayList<>(last.activations());
    runs.addAll(update(loop.priors(), corrected));
    runs.addAll(correcting);
    blocks.add(new WiredBlock(last.name(), List.copyOf(runs), last.decisions()));
    blocks.add(0, WiredBlock.of(DemapperSpec.BLOCK, List.of(demap)));
    assembly.setGauge(new SyncGauge(shape, medium.burst(), estimates));
    return new Medium.Wired(loop.sent(), blocks, null);
  }

  /** Adds the samples' inlet, and returns what the rotator reads of them. */
  private Map<String, Port> samples() {
    Pulse pulse = shape.offsets().pulse();
    if (pulse == null) {
      return Map.of("sample", inlet(rotator.signal("sample"), "rotator.sample", shape.symbols()));
    }
    PulseTaps taps = new PulseTaps(shape, medium.formats(PulseTaps.BLOCK), pulse);
    PulseFilter filter =
        new PulseFilter(
            shape, medium.formats(PulseFilter.BLOCK), taps.format("tap"), rotator.format("sample"));
    int steps = shape.symbols() + PulseFilter.DELAY;
    Port samples = inlet(filter.signal("sample"), "pulse_filter.sample", steps);
    Port timing = estimate(Parameter.TIMING, taps, "pulse_taps.timing", null);
    Map<String, Port> weights = outputs(PulseTaps.BLOCK, taps, Pulse.TAPS);
    List<Activation> runs = shape.estimates(Parameter.TIMING) ? correcting : once;
    runs.add(run(PulseTaps.BLOCK, taps, Map.of("timing", timing), weights));

    Map<String, Port> filtered = outputs(PulseFilter.BLOCK, filter, shape.symbols());
    Map<String, Port> delayed = new HashMap<>();
    Pattern late = Pattern.range(-2 * PulseFilter.DELAY, 2 * steps);
    filtered.forEach(
        (name, port) -> delayed.put(name, port.strands().get(0).signal().writeAt(late, 2 * steps)));
    Map<String, Port> inputs = new HashMap<>(weights);
    inputs.put("sample", samples);
    runs.add(run(PulseFilter.BLOCK, filter, inputs, delayed));
    filtered.put("sample", Objects.requireNonNull(filtered.remove("filtered")));
    return filtered;
  }

  /** The runs from the posteriors to new estimates. */
  private List<Activation> update(Port posteriors, Map<String, Port> corrected) {
    List<Activation> runs = new ArrayList<>();
    Port llrs = posteriors;
    if (shape.estimation().hard()) {
      HardLimiter limiter = new HardLimiter(shape, posteriors.format());
      Map<String, Port> certain = outputs(HardLimiter.BLOCK, limiter, shape.symbols());
      runs.add(run(HardLimiter.BLOCK, limiter, Map.of("posterior", posteriors), certain));
      llrs = port(certain, "certain");
    }
    SyncSums sums =
        new SyncSums(shape, medium.formats(SyncSums.BLOCK), rotator.format("corrected"));
    MapperSpec mapper =
        new MapperSpec(
            shape.modulation(),
            medium.mapping(),
            llrs.format(),
            sums.format("soft"),
            sums.variance(),
            SyncSums.BLOCK);
    Map<String, Port> offered = outputs(MapperSpec.BLOCK, mapper, shape.symbols());
    runs.add(run(MapperSpec.BLOCK, mapper, Map.of("prior", llrs), offered));

    offered.put("sample", port(corrected, "corrected"));
    offered.computeIfAbsent("slope", it -> corrected.get("corrected_slope"));
    Map<String, Port> totals = outputs(SyncSums.BLOCK, sums, 1);
    Map<String, Port> lastTotals = new HashMap<>();
    totals.forEach((name, port) -> lastTotals.put(name, port.inLastOf(shape.symbols())));
    runs.add(run(SyncSums.BLOCK, sums, offered, lastTotals));

    Synchronizer synchronizer =
        new Synchronizer(shape, medium.formats(Synchronizer.BLOCK), sums.format("sum"), estimates);
    for (Inlet estimate : estimates.values()) {
      totals.put(estimate.name(), estimate.port());
      totals.put("new_" + estimate.name(), estimate.port());
    }
    runs.add(run(Synchronizer.BLOCK, synchronizer, totals, totals));
    return runs;
  }

  /** Adds a block, and returns its run on those of the ports that it has. */
  private Activation run(
      String name, StepBlock block, Map<String, Port> inputs, Map<String, Port> outputs) {
    assembly.addSpec(name, block);
    Graph graph = block.step().graph();
    return new StepRun(
        name, block.step(), of(graph.inputs(), inputs), of(graph.outputs(), outputs));
  }

  private static Map<String, Port> of(List<Graph.Pin> pins, Map<String, Port> ports) {
    return pins.stream().collect(Collectors.toMap(Graph.Pin::name, it -> port(ports, it.name())));
  }

  private static Port port(Map<String, Port> ports, String name) {
    return Objects.requireNonNull(ports.get(name), name);
  }

  /** A new signal of so many steps for each of a block's outputs. */
  private Map<String, Port> outputs(String name, StepBlock block, int steps) {
    Map<String, Port> ports = new HashMap<>();
    for (Graph.Pin pin : block.step().graph().outputs()) {
      ports.put(pin.name(), values(name, pin.signal(), ONCE.contains(pin.name()) ? 1 : steps));
    }
    return ports;
  }

  private Port values(String block, SignalSpec signal, int steps) {
    int count = steps * signal.layout().slots().size();
    return assembly.wiring().newValues(block + "." + signal.name(), signal.format(), count);
  }

  private Port inlet(SignalSpec signal, String setting, int steps) {
    Port port = values("input", signal, steps);
    assembly.inlets().add(inletAt(port, signal, setting, null));
    return port;
  }

  /**
   * Adds a parameter's inlet. If it is estimated, the next frame starts from it or from {@code
   * next}.
   */
  private Port estimate(
      Parameter parameter, SyncStep reader, @Nullable String setting, @Nullable Port next) {
    SignalSpec signal = reader.signal(parameter.signal());
    Port port = values("input", signal, 1);
    Port carried = shape.estimates(parameter) ? Objects.requireNonNullElse(next, port) : null;
    Inlet inlet = inletAt(port, signal, setting, carried);
    assembly.inlets().add(inlet);
    estimates.put(parameter, inlet);
    return port;
  }

  private static Inlet inletAt(
      Port port, SignalSpec signal, @Nullable String setting, @Nullable Port next) {
    List<String> labels = signal.labels();
    return new Inlet(signal.name(), signal.meaning(), setting, labels, port, next);
  }
}
