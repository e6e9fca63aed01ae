package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.DetectorWiring.Beliefs;

/**
 * Wires a {@link LinearMedium}: the symbols' estimates, the detector and the demapper, which a
 * schedule runs as one block.
 */
final class LinearWiring {
  private final Assembly assembly;
  private final LinearChannel channel;
  private final SymbolReceiver receiver;
  private final Modulation modulation;

  /** One user's bits in a vector. */
  private final int share;

  private final int vectors;
  private final DoubleUnaryOperator noise;
  private final DetectorSpec detector;
  private final DetectorWiring around;

  LinearWiring(LinearMedium medium, Assembly assembly) {
    this.assembly = assembly;
    channel = medium.channel();
    receiver = medium.receiver();
    modulation = medium.modulation();
    share = channel.symbols() / medium.users() * modulation.bits();
    vectors = (assembly.codeBits() + share - 1) / share;
    double rate = assembly.rate(vectors * share);
    noise = ebn0Db -> medium.noiseDensity(ebn0Db, rate);
    detector =
        DetectorSpec.forFading(
            receiver.detector(),
            DetectorShape.singles(channel.symbols(), true),
            EnumSet.of(receiver.firstFilter(), receiver.filter()),
            channel.peakGain() / noise.applyAsDouble(assembly.quantizer().maxEbn0Db()),
            modulation.peak());
    around = new DetectorWiring(assembly, detector);
  }

  Medium.Wired wire() {
    boolean maps = !receiver.isTold() && !receiver.isBayesian();
    MapperSpec mapper = maps ? around.addMapper(modulation, receiver.mapper()) : null;
    Detector block =
        new Detector(
            detector,
            new Detector.Use(
                receiver.firstFilter(), receiver.filter(), false, receiver.averagesCoupling()));
    assembly.addSpec(Detector.BLOCK, block);
    DemapperSpec demapper = addDemapper();
    UserLoops loops =
        UserLoops.wire(assembly, DemapperSpec.BLOCK, receiver.interleaver(), vectors, share, true);
    Map<String, Port> outputs = around.outputs(Detector.BLOCK, vectors);
    Map<String, Port> observed = new HashMap<>(outputs);
    observed.put("prior", loops.priors());
    StepRun demap =
        new StepRun(
            DemapperSpec.BLOCK,
            demapper.extrinsics(),
            observed,
            Map.of("extrinsic", loops.outputs()));

    Map<String, Port> inputs = new HashMap<>();
    inputs.put("input", around.input(vectors));
    Port matrices = around.matrices(channel.matrices(vectors));
    inputs.put("matrix", matrices.repeated(vectors * detector.shape().matrixLength()));
    String source = maps ? MapperSpec.BLOCK : DemapperSpec.BLOCK;
    Beliefs beliefs = around.beliefs(source, vectors * channel.symbols());
    inputs.putAll(beliefs.ports());
    List<Activation> estimate = new ArrayList<>();
    if (mapper != null) {
      estimate.add(beliefs.from(mapper, loops.priors()));
    } else if (receiver.isBayesian()) {
      // At the start of a frame u and P are zero, so the estimate is the prior mean.
      estimate.add(new StepRun(source, demapper.estimate(), observed, beliefs.ports()));
    } else {
      around.tell(beliefs);
    }
    if (receiver.averagesCoupling()) {
      Port mean = assembly.wiring().newValues("detector.coupling", detector.matrix(), 1);
      inputs.put("coupling", mean);
      assembly
          .inlets()
          .add(new Inlet("coupling", "the mean |P[k][j]|^2", null, List.of("mean"), mean));
    }

    List<List<Activation>> runs = new ArrayList<>();
    for (boolean first : List.of(true, false)) {
      List<Activation> run = new ArrayList<>(estimate);
      run.add(new StepRun(Detector.BLOCK, block.step(first), inputs, outputs));
      run.add(demap);
      runs.add(List.copyOf(run));
    }
    List<Activation> opening = runs.get(receiver.firstFilter() == receiver.filter() ? 1 : 0);
    return loops.behind(
        new WiredBlock(Detector.BLOCK, opening, runs.get(1), WiredBlock.NO_DECISIONS),
        FilterShape.of(
            channel, vectors, channel.observations(), detector.largestDiagonal(), noise));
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
}
