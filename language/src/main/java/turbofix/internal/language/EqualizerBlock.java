package turbofix.internal.language;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.bcjr.Recursion;
import turbofix.internal.model.blind.BlindStart;
import turbofix.internal.model.blind.Estimation;
import turbofix.internal.model.blind.NoiseInverter;
import turbofix.internal.model.blind.NoiseMeter;
import turbofix.internal.model.blind.TapCorrelator;
import turbofix.internal.model.blind.TapSolver;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.equalizer.BcjrEqualizer;
import turbofix.internal.model.equalizer.BlindEqualizer;
import turbofix.internal.model.equalizer.Equalizer;
import turbofix.internal.model.equalizer.GraphEqualizer;
import turbofix.internal.model.equalizer.IsiMedium;
import turbofix.internal.model.factor.CancellingNode;
import turbofix.internal.model.factor.SymbolNode;
import turbofix.internal.model.isi.IsiChannel;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.isi.PatternMetrics;
import turbofix.internal.model.receiver.Medium;

/** The receiver of a channel with intersymbol interference. */
final class EqualizerBlock extends Block {
  private static final double LEAST_START_POWER = 0.001;

  enum Kind {
    BCJR,
    GRAPH
  }

  enum Estimator {
    KNOWN,
    EM,
    SIMPLIFIED,
    EXTENDED_WINDOW
  }

  enum Nodes {
    EXACT,
    CANCELLING
  }

  private final Setting<Kind> type =
      choice("type", Kind.BCJR, "A trellis, or belief propagation along the channel's paths.");
  private final Setting<Estimator> estimator =
      choice(
          "estimator",
          Estimator.KNOWN,
          "The `bcjr` equaliser is told the channel, or estimates it blindly after each iteration.",
          "type");
  private final Setting<NoiseMeter.Symbols> residual =
      choice(
          "residual",
          NoiseMeter.Symbols.HARD,
          "The symbols in the noise estimate of `simplified` and `extended-window`.",
          "type",
          "estimator");
  private final Setting<OptionalInt> startTap =
      declare(
          "start_tap",
          Types.wholeOr("middle", 0, IsiChannel.MAX_TAPS),
          "middle",
          "The one tap of a blind receiver's first guess, numbered from 0.",
          "type",
          "estimator");
  private final Setting<Double> startPower =
      declare(
          "start_power",
          Types.NUMBER,
          "0.5",
          "That tap's square and the first noise variance, each as a share of the received power.",
          "type",
          "estimator");
  private final Setting<Nodes> nodes =
      choice(
          "nodes",
          Nodes.EXACT,
          "A graph's sample nodes sum over all symbols that reach them, or cancel the others' means.",
          "type");
  private final Setting<Boolean> merge =
      declare(
          "merge",
          Types.FLAG,
          "false",
          "Whether one exact node takes the samples of all receive antennas.",
          "type",
          "nodes");
  private final Setting<MaxStar> maxStar =
      choice("max_star", MaxStar.TABLE, "The bit-true max* correction.", "type", "nodes");

  EqualizerBlock() {
    super(Equalizer.BLOCK);
  }

  /** Whether the design has an equaliser, and that follows {@code float.algorithm}. */
  boolean followsFloat(Resolver design) {
    return Settings.SYSTEM.medium(design) == Receiver.Medium.ISI
        && (design.get(type) == Kind.BCJR || design.get(nodes) == Nodes.EXACT);
  }

  /** With no decoder to hear from, only an estimator or a graph gains by iterating. */
  boolean iteratesAlone(Resolver design) {
    return design.get(type) == Kind.GRAPH || design.get(estimator) != Estimator.KNOWN;
  }

  Medium medium(Resolver design, IsiChannel channel) {
    Map<String, Map<String, FormatChoice>> formats = new HashMap<>();
    boolean graph = design.get(type) == Kind.GRAPH;
    boolean cancels = graph && design.get(nodes) == Nodes.CANCELLING;
    Estimator kind = graph ? Estimator.KNOWN : design.get(estimator);
    Setting<?> ofGraph = graph ? nodes : type;
    Setting<?> ofTrellis = graph ? type : estimator;
    Reader blocks =
        (name, used, governor) -> {
          StepSettings block = Settings.step(name);
          if (used) {
            formats.put(name, block.formats(design));
          } else {
            block.settings().forEach(setting -> design.ruleOut(setting, governor));
          }
        };
    blocks.read(PatternMetrics.BLOCK, !cancels, nodes);
    blocks.read(Recursion.FORWARD, !graph, type);
    blocks.read(Recursion.BACKWARD, !graph, type);
    blocks.read(BlindStart.BLOCK, kind != Estimator.KNOWN, ofTrellis);
    blocks.read(TapCorrelator.BLOCK, kind != Estimator.KNOWN, ofTrellis);
    blocks.read(NoiseInverter.BLOCK, kind != Estimator.KNOWN, ofTrellis);
    blocks.read(TapSolver.BLOCK, kind == Estimator.EM, ofTrellis);
    blocks.read(NoiseMeter.BLOCK, kind != Estimator.KNOWN && kind != Estimator.EM, ofTrellis);
    blocks.read(SymbolNode.BLOCK, graph, type);
    blocks.read(CancellingNode.BLOCK, cancels, ofGraph);
    Equalizer equalizer;
    if (graph) {
      equalizer =
          cancels
              ? new GraphEqualizer(null, false)
              : new GraphEqualizer(rule(design), design.get(merge));
    } else {
      equalizer =
          kind == Estimator.KNOWN ? new BcjrEqualizer(rule(design)) : blind(design, channel);
    }
    return new IsiMedium(
        channel,
        equalizer,
        Map.copyOf(formats),
        Links.channelInterleaver(design),
        Settings.SYSTEM.code(design).hasSiso());
  }

  /** Reads a block's formats, or notes which setting leaves the design without that block. */
  private interface Reader {
    void read(String block, boolean used, Setting<?> governor);
  }

  private LogSums.Rule rule(Resolver design) {
    FloatSettings floats = Settings.FLOAT.floatSettings(design);
    if (floats.scale() != 1 && !Settings.SYSTEM.code(design).hasSiso()) {
      throw new DesignException(
          "float.scale", "float.scale is for SISO decoders, and this design has none");
    }
    return new LogSums.Rule(
        design.get(maxStar), floats.algorithm() == FloatSettings.Algorithm.MAX_LOG_MAP);
  }

  private Equalizer blind(Resolver design, IsiChannel channel) {
    Estimation.Method method = Estimation.Method.valueOf(design.get(estimator).name());
    int tap = design.get(startTap).orElse(channel.memory() / 2);
    DesignException.requireRange(startTap.name(), tap, 0, channel.memory());
    double share = design.get(startPower);
    if (share < LEAST_START_POWER || share > 1) {
      throw new DesignException(startPower.name(), startPower.name() + " must be from 0.001 to 1");
    }
    return new BlindEqualizer(
        rule(design),
        method,
        method == Estimation.Method.EM ? NoiseMeter.Symbols.SOFT : design.get(residual),
        new BlindStart.Guess(tap, share));
  }
}
