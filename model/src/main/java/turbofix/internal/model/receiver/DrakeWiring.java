package turbofix.internal.model.receiver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.rake.Rake;
import turbofix.internal.model.receiver.DetectorWiring.Beliefs;
import turbofix.internal.model.step.SignalTable;

/**
 * Wires a {@link DrakeMedium}: the mapper, the detector, the decorrelator and the RAKE, which a
 * schedule runs as one block.
 */
final class DrakeWiring {
  /** Every step reads a matrix of its own, so a frame's memory grows with the users cubed. */
  private static final int MAX_MATRIX_VALUES = 1 << 25;

  private final DrakeMedium medium;
  private final SpreadChannel channel;
  private final Assembly assembly;
  private final int vectors;
  private final DoubleUnaryOperator noise;
  private final DetectorSpec detector;
  private final DetectorSpec decorrelator;

  DrakeWiring(DrakeMedium medium, Assembly assembly) {
    this.medium = medium;
    this.assembly = assembly;
    channel = medium.channel();
    vectors = (assembly.codeBits() + channel.antennas() - 1) / channel.antennas();
    double rate = assembly.rate(vectors * channel.antennas());
    LinearMedium joint = medium.joint();
    noise = ebn0Db -> joint.noiseDensity(ebn0Db, rate);
    double peak = channel.peakSlotGain() / noise.applyAsDouble(assembly.quantizer().maxEbn0Db());
    int interferers = channel.symbols() - channel.antennas();
    int size = interferers + channel.paths();
    if ((long) vectors * channel.symbols() * size * size > MAX_MATRIX_VALUES) {
      throw new DesignException(
          "system.frame",
          "with these users and paths DRAKE takes at most %s code bits from each, not %s; shorten the frame"
              .formatted(
                  MAX_MATRIX_VALUES / (channel.symbols() * size * size) * channel.antennas(),
                  assembly.codeBits()));
    }
    DetectorShape paths =
        new DetectorShape(size, true, List.of(IntStream.range(interferers, size).boxed().toList()));
    // The decorrelator has the same formats, so they must serve zero forcing too.
    Set<Filter> filters = Set.of(Filter.MMSE, Filter.ZERO_FORCING);
    detector = DetectorSpec.forFading(medium.receiver().detector(), paths, filters, peak, 1);
    decorrelator =
        DetectorSpec.forFading(
            DetectorSettings.of(detector, detector.residual()),
            DetectorShape.singles(channel.paths(), true),
            filters,
            peak,
            1);
  }

  Medium.Wired wire() {
    DetectorWiring around = new DetectorWiring(assembly, detector);
    MapperSpec mapper = around.addMapper(Modulation.BPSK, medium.receiver().mapper());
    Rake rake =
        new Rake(medium.shape(), medium.rake(), decorrelator, assembly.scheme().channelFormat());
    Detector first = new Detector(detector, Detector.Use.of(Filter.MMSE));
    Detector second = new Detector(decorrelator, Detector.Use.of(Filter.ZERO_FORCING));
    assembly.addSpec(Detector.BLOCK, first);
    assembly.addSpec(Detector.DECORRELATOR, second);
    assembly.addSpec(Rake.BLOCK, rake);
    UserLoops loops =
        UserLoops.wire(
            assembly,
            Rake.BLOCK,
            medium.receiver().interleaver(),
            vectors,
            channel.antennas(),
            true);
    Beliefs beliefs = around.beliefs(MapperSpec.BLOCK, vectors * channel.symbols());
    StepRun suppress = run(Detector.BLOCK, first, systems(beliefs));
    StepRun separate =
        run(
            Detector.DECORRELATOR,
            second,
            Map.of("input", suppress.port("statistic"), "matrix", suppress.port("precision")));
    Map<String, Port> paths = new HashMap<>(separate.outputs());
    paths.put("tap", weights(rake.signal("tap"), "a path's weight"));
    paths.put("share", weights(rake.signal("share"), "its share of the noise"));
    StepRun combine =
        new StepRun(Rake.BLOCK, rake.step(), paths, Map.of("extrinsic", loops.outputs()));
    List<Activation> runs =
        List.of(beliefs.from(mapper, loops.priors()), suppress, separate, combine);
    return loops.behind(WiredBlock.of(Detector.BLOCK, runs), filter());
  }

  /** Each slot is a vector to the matched filter, and has a matrix of its own. */
  private FilterShape filter() {
    int slots = channel.antennas();
    int chips = channel.slotLength();
    FilterShape.Strength strength =
        new FilterShape.Strength(0, channel.peakSlotGain(), detector.largestDiagonal(), noise);
    return new FilterShape(chips, medium.filters(), slots, vectors * slots, chips, strength);
  }

  private Map<String, Port> systems(Beliefs beliefs) {
    int slots = channel.antennas();
    List<String> outputs = SignalTable.parts(SignalTable.numbered("filter", medium.filters()));
    List<String> entries = SignalTable.triangle(medium.filters());
    Port input =
        assembly.addInlet(
            "detector.input", "u = A^H r / N0", detector.input(), outputs, vectors * slots);
    Port matrix =
        assembly.addInlet("detector.matrix", "P = A^H A / N0", detector.matrix(), entries, slots);
    DrakeAddresses steps = new DrakeAddresses(medium, vectors);
    return Map.of(
        "matrix",
        steps.matrix(matrix),
        "input",
        steps.input(input),
        "soft",
        steps.ofSymbols(beliefs.soft(), 2),
        "variance",
        steps.ofSymbols(beliefs.variance(), 1));
  }

  private StepRun run(String name, Detector block, Map<String, Port> inputs) {
    DetectorWiring around = new DetectorWiring(assembly, block.spec());
    return new StepRun(
        name, block.step(), inputs, around.outputs(name, vectors * channel.symbols()));
  }

  /** Each user's weights are stored once. */
  private Port weights(SignalSpec signal, String meaning) {
    List<String> labels = signal.labels();
    String setting = Rake.BLOCK + "." + signal.name();
    return assembly.addInlet(setting, meaning, signal.format(), labels, medium.users());
  }
}
