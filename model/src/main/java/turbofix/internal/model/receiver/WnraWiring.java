package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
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
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.wnra.WnraSpec;

/** Wires a {@link WnraMedium}: the mapper, detector and likelihoods, which run as one block. */
final class WnraWiring {
  private final WnraMedium medium;
  private final WindowedChannel channel;
  private final Assembly assembly;
  private final Wiring wiring;
  private final WnraSpec decoder;
  private final DoubleUnaryOperator noise;
  private final DetectorSpec detector;
  private final int steps;
  private final List<Inlet> inlets = new ArrayList<>();
  private final List<Activation> runs = new ArrayList<>();

  WnraWiring(WnraMedium medium, Assembly assembly) {
    this.medium = medium;
    this.assembly = assembly;
    channel = medium.channel();
    wiring = assembly.wiring();
    decoder = ((WnraScheme) assembly.scheme()).decoder();
    steps = decoder.steps();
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
    Format llr = decoder.settings().llr();
    int share = channel.width() / medium.users();
    int elements = channel.levels().count() * decoder.field().size();
    List<int[]> sent = new ArrayList<>();
    List<Port> priors = new ArrayList<>();
    List<Port> heard = new ArrayList<>();
    List<WiredBlock> blocks = new ArrayList<>();
    for (int user = 0; user < medium.users(); user++) {
      CodingScheme.Codeword codeword = assembly.codeword(user);
      Signal prior =
          wiring.newSignal(WnraSpec.BLOCK + ".extrinsic", assembly.priorFormat(), codeword.sent());
      sent.add(codeword.sent());
      priors.add(prior.whole());
      heard.add(wiring.newValues(Likelihoods.BLOCK + ".llr", llr, steps * elements));
      blocks.add(
          ((WnraScheme.SymbolDecoders) codeword.decoders()).wireSymbols(heard.get(user), prior));
    }
    Detector block =
        new Detector(detector, new Detector.Use(Filter.MMSE, Filter.MMSE, true, false));
    StepRun cancel = addDetector(block, Port.sideBySide(priors, share));
    Likelihoods likelihood =
        new Likelihoods(decoder.field().bits(), detector.residual(), detector.matrix(), llr);
    assembly.addSpec(Detector.BLOCK, block);
    assembly.addSpec(Likelihoods.BLOCK, likelihood);
    runs.add(cancel);
    runs.add(
        new StepRun(
            Likelihoods.BLOCK,
            likelihood.step(),
            cancel.outputs(),
            Map.of("llr", Port.sideBySide(heard, elements))));
    blocks.add(0, new WiredBlock(Detect.BLOCK, List.copyOf(runs), WiredBlock.NO_DECISIONS));
    return new Medium.Wired(Wiring.sideBySide(sent, share), inlets, blocks)
        .behind(
            FilterShape.of(channel, steps, channel.receive(), detector.largestDiagonal(), noise));
  }

  private StepRun addDetector(Detector block, Port prior) {
    DetectorShape shape = detector.shape();
    Port input = wiring.newValues("detector.input", detector.input(), 2 * steps * shape.symbols());
    Port matrix = wiring.newValues("detector.matrix", detector.matrix(), shape.matrixLength());
    inlets.add(new Inlet("input", "u = H^H r / N0", input.signal(), detector.inputLabels(), input));
    inlets.add(
        new Inlet("matrix", "P = H^H H / N0", matrix.signal(), detector.matrixLabels(), matrix));
    Port soft = wiring.newValues("mapper.soft", detector.soft(), 2 * steps * channel.width());
    Port variance =
        wiring.newValues("mapper.variance", detector.variance(), steps * channel.width());
    if (medium.isTold()) {
      inlets.add(new Inlet("truth", "the sent symbols", null, List.of("Re", "Im"), soft));
    } else {
      MapperSpec mapper =
          MapperSpec.of(
              Modulation.BPSK, medium.mapper(), prior.format(), soft.format(), variance.format());
      assembly.addSpec(MapperSpec.BLOCK, mapper);
      runs.add(
          new StepRun(
              MapperSpec.BLOCK,
              mapper.step(),
              Map.of("prior", prior),
              Map.of("soft", soft, "variance", variance)));
    }
    return new StepRun(
        Detector.BLOCK,
        block.step(),
        Map.of(
            "matrix",
            matrix,
            "input",
            input,
            "soft",
            windows(soft, 2),
            "variance",
            windows(variance, 1)),
        Map.of(
            "statistic",
            wiring.newValues(
                "detector.statistic", detector.residual(), steps * shape.statisticLength()),
            "precision",
            wiring.newValues(
                "detector.precision", detector.matrix(), steps * shape.precisionLength())));
  }

  /** Reads each step's window of symbols. Beyond the frame, mean and variance are zero. */
  private Port windows(Port symbols, int parts) {
    int first = -channel.lead() * parts;
    return symbols.through(
        Pattern.windows(first, channel.symbols() * parts, channel.width() * parts, steps));
  }
}
