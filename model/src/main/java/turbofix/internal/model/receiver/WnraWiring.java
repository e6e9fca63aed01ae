package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.likelihood.Likelihoods;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.receiver.DetectorWiring.Beliefs;

/** Wires a {@link WnraMedium}: the mapper, detector and likelihoods, which run as one block. */
final class WnraWiring {
  /** The detector's port has a whole matrix for each step. */
  private static final int MAX_PORT = 1 << 25;

  private final WnraMedium medium;
  private final WindowedChannel channel;
  private final Assembly assembly;
  private final DoubleUnaryOperator noise;
  private final DetectorSpec detector;

  /** One user's bits in a step. */
  private final int share;

  private final int steps;
  private final List<Activation> runs = new ArrayList<>();

  WnraWiring(WnraMedium medium, Assembly assembly) {
    this.medium = medium;
    this.assembly = assembly;
    channel = medium.channel();
    share = channel.width() / medium.users();
    steps = assembly.codeBits() / share;
    int mostSteps = MAX_PORT / (channel.symbols() * channel.symbols());
    if (steps > mostSteps) {
      throw new DesignException(
          "system.frame",
          "with a window of %s symbols a codeword can have %s steps, not %s; lower system.frame"
              .formatted(channel.symbols(), mostSteps, steps));
    }
    List<List<Integer>> groups = new ArrayList<>();
    for (int own = 0; own < channel.width(); own += channel.transmit()) {
      int first = channel.lead() + own;
      groups.add(IntStream.range(first, first + channel.transmit()).boxed().toList());
    }
    double rate = assembly.rate(assembly.codeBits());
    noise = ebn0Db -> medium.noiseDensity(ebn0Db, rate);
    detector =
        DetectorSpec.forFading(
            medium.detector(),
            new DetectorShape(channel.symbols(), true, groups),
            Set.of(Filter.MMSE),
            channel.peakGain() / noise.applyAsDouble(assembly.quantizer().maxEbn0Db()),
            1);
  }

  Medium.Wired wire() {
    Wiring wiring = assembly.wiring();
    Format llr = assembly.scheme().channelFormat();
    CodingScheme.Feedback feedback = assembly.feedback();
    int elements = channel.levels().count() << channel.transmit();
    List<int[]> sent = new ArrayList<>();
    List<Port> priors = new ArrayList<>();
    List<Port> heard = new ArrayList<>();
    List<WiredBlock> blocks = new ArrayList<>();
    for (int user = 0; user < medium.users(); user++) {
      CodingScheme.Codeword codeword = assembly.codeword(user);
      Signal prior = wiring.newSignal(feedback.signal(), feedback.format(), codeword.sent());
      Port likelihoods = wiring.newValues(Likelihoods.BLOCK + ".llr", llr, steps * elements);
      sent.add(codeword.sent());
      priors.add(prior.whole());
      heard.add(likelihoods);
      blocks.addAll(codeword.decoders().wire(likelihoods.strands().get(0).signal(), prior));
    }
    Map<String, Port> detected = addDetector(Port.sideBySide(priors, share));
    Likelihoods likelihood =
        new Likelihoods(channel.transmit(), detector.residual(), detector.matrix(), llr);
    assembly.addSpec(Likelihoods.BLOCK, likelihood);
    Map<String, Port> outputs = Map.of("llr", Port.sideBySide(heard, elements));
    runs.add(new StepRun(Likelihoods.BLOCK, likelihood.step(), detected, outputs));
    blocks.add(0, WiredBlock.of(Detector.BLOCK, runs));
    FilterShape filter =
        FilterShape.of(channel, steps, channel.receive(), detector.largestDiagonal(), noise);
    return new Medium.Wired(Wiring.sideBySide(sent, share), blocks, filter);
  }

  /** Returns its outputs. */
  private Map<String, Port> addDetector(Port prior) {
    DetectorWiring around = new DetectorWiring(assembly, detector);
    Map<String, Port> inputs = new HashMap<>();
    inputs.put("input", around.input(steps));
    inputs.put("matrix", around.matrices(1));
    Beliefs beliefs = around.beliefs(MapperSpec.BLOCK, steps * channel.width());
    inputs.put("soft", windows(beliefs.soft(), 2));
    inputs.put("variance", windows(beliefs.variance(), 1));
    if (medium.isTold()) {
      around.tell(beliefs);
    } else {
      runs.add(beliefs.from(around.addMapper(Modulation.BPSK, medium.mapper()), prior));
    }
    Detector block =
        new Detector(detector, new Detector.Use(Filter.MMSE, Filter.MMSE, true, false));
    assembly.addSpec(Detector.BLOCK, block);
    Map<String, Port> outputs = around.outputs(Detector.BLOCK, steps);
    runs.add(new StepRun(Detector.BLOCK, block.step(), inputs, outputs));
    return outputs;
  }

  /** Reads each step's window of symbols. Beyond the frame, mean and variance are zero. */
  private Port windows(Port symbols, int parts) {
    int first = -channel.lead() * parts;
    return symbols.through(
        Pattern.windows(first, channel.symbols() * parts, channel.width() * parts, steps));
  }
}
