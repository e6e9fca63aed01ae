package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Wiring;

/**
 * Wires a {@link LinearMedium}: the symbols' estimates, the detector and the demapper, which a
 * schedule runs as one block.
 */
final class LinearWiring {
  private final LinearMedium medium;
  private final Assembly assembly;
  private final Wiring wiring;
  private final SymbolReceiver receiver;
  private final Modulation modulation;

  /** One user's bits in a vector. */
  private final int share;

  private final int vectors;
  private final int symbols;
  private final DoubleUnaryOperator noise;
  private final DetectorSpec detector;
  private final List<Inlet> inlets = new ArrayList<>();

  LinearWiring(LinearMedium medium, Assembly assembly) {
    this.medium = medium;
    this.assembly = assembly;
    wiring = assembly.wiring();
    receiver = medium.receiver();
    modulation = medium.modulation();
    LinearChannel channel = medium.channel();
    share = channel.symbols() / medium.users() * modulation.bits();
    vectors = (assembly.codeBits() + share - 1) / share;
    symbols = vectors * channel.symbols();
    double rate = assembly.rate(vectors * share);
    noise = ebn0Db -> medium.noiseDensity(ebn0Db, rate);
    detector =
        DetectorSpec.forFading(
            receiver.detector(),
            DetectorShape.singles(channel.symbols(), true),
            EnumSet.of(receiver.firstFilter(), receiver.filter()),
            channel.peakGain() / noise.applyAsDouble(assembly.quantizer().maxEbn0Db()),
            modulation.peak());
  }

  Medium.Wired wire() {
    MapperSpec mapper = addMapper();
    Detector block =
        new Detector(
            detector,
            new Detector.Use(
                receiver.firstFilter(), receiver.filter(), false, receiver.averagesCoupling()));
    assembly.addSpec(Detector.BLOCK, block);
    DemapperSpec demapper = addDemapper();
    UserLoops loops =
        UserLoops.wire(
            assembly, medium.users(), DemapperSpec.BLOCK, receiver.interleaver(), vectors, share);
    Map<String, Port> observed =
        Map.of(
            "statistic", wiring.newValues("detector.statistic", detector.residual(), 2 * symbols),
            "precision", wiring.newValues("detector.precision", detector.matrix(), symbols),
            "prior", loops.priors());
    StepRun demap =
        new StepRun(
            DemapperSpec.BLOCK,
            demapper.extrinsics(),
            observed,
            Map.of("extrinsic", loops.outputs()));
    return loops
        .behind(detection(mapper, block, demapper, demap), inlets)
        .behind(
            FilterShape.of(
                medium.channel(),
                vectors,
                medium.channel().observations(),
                detector.largestDiagonal(),
                noise));
  }

  private @Nullable MapperSpec addMapper() {
    if (receiver.isTold() || receiver.isBayesian()) {
      return null;
    }
    MapperSpec spec =
        MapperSpec.of(
            modulation,
            receiver.mapper(),
            assembly.priorFormat(),
            detector.soft(),
            detector.variance());
    assembly.addSpec(MapperSpec.BLOCK, spec);
    return spec;
  }

  private DemapperSpec addDemapper() {
    DemapperSpec spec =
        new DemapperSpec(
            modulation,
            receiver.demapper(),
            receiver.maxStar(),
            new DemapperSpec.Surroundings(
                detector.residual(),
                detector.matrix(),
                assembly.priorFormat(),
                assembly.scheme().channelFormat()),
            receiver.isBayesian()
                ? new DemapperSpec.Bayesian(receiver.spread(), detector.soft(), detector.variance())
                : null);
    assembly.addSpec(DemapperSpec.BLOCK, spec);
    return spec;
  }

  private WiredBlock detection(
      @Nullable MapperSpec mapper, Detector block, DemapperSpec demapper, StepRun demap) {
    Port input = wiring.newValues("detector.input", detector.input(), 2 * symbols);
    inlets.add(new Inlet("input", "u = H^H r / N0", input.signal(), detector.inputLabels(), input));
    Port matrix = addMatrices();
    String source = mapper == null ? DemapperSpec.BLOCK : MapperSpec.BLOCK;
    Port soft = wiring.newValues(source + ".soft", detector.soft(), 2 * symbols);
    Port variance = wiring.newValues(source + ".variance", detector.variance(), symbols);

    Map<String, Port> beliefs = Map.of("soft", soft, "variance", variance);
    List<Activation> estimate = new ArrayList<>();
    if (mapper != null) {
      estimate.add(
          new StepRun(source, mapper.step(), Map.of("prior", demap.port("prior")), beliefs));
    } else if (receiver.isBayesian()) {
      // At the start of a frame u and P are zero, so the estimate is the prior mean.
      estimate.add(new StepRun(source, demapper.estimate(), demap.inputs(), beliefs));
    } else {
      inlets.add(new Inlet("truth", "the sent symbols", null, List.of("Re", "Im"), soft));
    }
    Map<String, Port> inputs = new HashMap<>(beliefs);
    inputs.putAll(Map.of("input", input, "matrix", matrix));
    if (receiver.averagesCoupling()) {
      Port coupling = wiring.newValues("detector.coupling", detector.matrix(), 1);
      inputs.put("coupling", coupling);
      inlets.add(new Inlet("coupling", "the mean |P[k][j]|^2", null, List.of("mean"), coupling));
    }

    List<List<Activation>> runs = new ArrayList<>();
    Map<String, Port> outputs =
        Map.of("statistic", demap.port("statistic"), "precision", demap.port("precision"));
    for (boolean first : List.of(true, false)) {
      List<Activation> run = new ArrayList<>(estimate);
      run.add(new StepRun(Detector.BLOCK, block.step(first), inputs, outputs));
      run.add(demap);
      runs.add(List.copyOf(run));
    }
    List<Activation> opening = runs.get(receiver.firstFilter() == receiver.filter() ? 1 : 0);
    return new WiredBlock(Detect.BLOCK, opening, runs.get(1), WiredBlock.NO_DECISIONS);
  }

  /** Adds each of a frame's matrices once, and returns the port that reads one for each vector. */
  private Port addMatrices() {
    LinearChannel channel = medium.channel();
    int length = detector.shape().matrixLength();
    Port stored =
        wiring.newValues("detector.matrix", detector.matrix(), channel.matrices(vectors) * length);
    inlets.add(
        new Inlet("matrix", "P = H^H H / N0", stored.signal(), detector.matrixLabels(), stored));
    return stored.repeated(vectors * length);
  }
}
