package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Cancel;
import turbofix.internal.model.netlist.CombinePaths;
import turbofix.internal.model.netlist.Decorrelate;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.MapSymbols;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.rake.RakeSpec;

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
  private final Wiring wiring;
  private final int vectors;
  private final DetectorSpec detector;
  private final DetectorSpec decorrelator;
  private final List<Inlet> inlets = new ArrayList<>();

  DrakeWiring(DrakeMedium medium, Assembly assembly) {
    this.medium = medium;
    this.assembly = assembly;
    channel = medium.channel();
    wiring = assembly.wiring();
    vectors = (assembly.codeBits() + channel.antennas() - 1) / channel.antennas();
    double rate = assembly.rate(vectors * channel.antennas());
    double peak =
        channel.peakSlotGain()
            / medium.joint().noiseDensity(assembly.quantizer().maxEbn0Db(), rate);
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
            following(detector), DetectorShape.singles(channel.paths(), true), filters, peak, 1);
  }

  /** The settings of a detector that has another's formats, and takes its output. */
  private static DetectorSettings following(DetectorSpec first) {
    DetectorSettings same = DetectorSettings.of(first);
    Map<String, FormatChoice> formats = new HashMap<>(same.formats());
    formats.put("input", FormatChoice.of(first.residual()));
    return new DetectorSettings(same.type(), formats, same.reciprocalBits());
  }

  Medium.Wired wire() {
    MapperSpec mapper =
        MapperSpec.of(
            Modulation.BPSK,
            medium.receiver().mapper(),
            assembly.priorFormat(),
            detector.soft(),
            detector.variance());
    RakeSpec rake =
        new RakeSpec(
            medium.shape(), medium.rake(), decorrelator, assembly.scheme().channelFormat());
    assembly.addSpec(MapperSpec.BLOCK, mapper);
    assembly.addSpec(Detect.BLOCK, detector);
    assembly.addSpec(Decorrelate.BLOCK, decorrelator);
    assembly.addSpec(RakeSpec.BLOCK, rake);
    UserLoops loops =
        UserLoops.wire(
            assembly,
            medium.users(),
            RakeSpec.BLOCK,
            medium.receiver().interleaver(),
            vectors,
            channel.antennas());
    int symbols = vectors * channel.symbols();
    MapSymbols map =
        new MapSymbols(
            mapper,
            loops.priors(),
            wiring.newValues("mapper.soft", detector.soft(), 2 * symbols),
            wiring.newValues("mapper.variance", detector.variance(), symbols));
    Cancel suppress = suppression(map);
    Cancel separate = separation(suppress);
    List<Activation> runs =
        List.of(
            map,
            suppress,
            new Decorrelate(separate),
            new CombinePaths(
                rake,
                separate.statistic(),
                separate.precision(),
                weights(rake, "tap", "a path's weight", rake.tapLabels()),
                weights(rake, "share", "its share of the noise", rake.shareLabels()),
                loops.outputs()));
    return loops.behind(new WiredBlock(Detect.BLOCK, runs, WiredBlock.NO_DECISIONS), inlets);
  }

  private Cancel suppression(MapSymbols map) {
    int slots = channel.antennas();
    List<String> outputs = new ArrayList<>();
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < medium.filters(); i++) {
      outputs.addAll(List.of("Re filter " + i, "Im filter " + i));
      entries.add("P[%s][%s]".formatted(i, i));
      for (int j = i + 1; j < medium.filters(); j++) {
        entries.addAll(List.of("Re P[%s][%s]".formatted(i, j), "Im P[%s][%s]".formatted(i, j)));
      }
    }
    Port input =
        inlet(Detect.BLOCK, "input", "u = A^H r / N0", detector.input(), outputs, vectors * slots);
    Port matrix =
        inlet(Detect.BLOCK, "matrix", "P = A^H A / N0", detector.matrix(), entries, slots);
    DrakeAddresses steps = new DrakeAddresses(medium, vectors);
    return new Cancel(
        detector,
        Filter.MMSE,
        steps.matrix(matrix),
        steps.input(input),
        steps.ofSymbols(map.soft(), 2),
        steps.ofSymbols(map.variance(), 1),
        null,
        statistic(Detect.BLOCK, detector),
        precision(Detect.BLOCK, detector));
  }

  private Cancel separation(Cancel source) {
    int values = source.statistic().addresses().length;
    // Zero forcing has no use for means or variances, so they come from Port.ZERO.
    return new Cancel(
        decorrelator,
        Filter.ZERO_FORCING,
        source.precision(),
        source.statistic(),
        new Port("decorrelator.soft", decorrelator.soft(), new int[values]),
        new Port("decorrelator.variance", decorrelator.variance(), new int[values / 2]),
        null,
        statistic(Decorrelate.BLOCK, decorrelator),
        precision(Decorrelate.BLOCK, decorrelator));
  }

  private Port statistic(String block, DetectorSpec spec) {
    int count = vectors * channel.symbols() * spec.shape().statisticLength();
    return wiring.newValues(block + ".statistic", spec.residual(), count);
  }

  private Port precision(String block, DetectorSpec spec) {
    int count = vectors * channel.symbols() * spec.shape().precisionLength();
    return wiring.newValues(block + ".precision", spec.matrix(), count);
  }

  private Port weights(RakeSpec rake, String name, String meaning, List<String> labels) {
    return inlet(RakeSpec.BLOCK, name, meaning, rake.format(name), labels, medium.users());
  }

  private Port inlet(
      String block, String name, String meaning, Format format, List<String> labels, int steps) {
    Port port = wiring.newValues(block + "." + name, format, steps * labels.size());
    inlets.add(new Inlet(name, meaning, port.signal(), List.copyOf(labels), port));
    return port;
  }
}
