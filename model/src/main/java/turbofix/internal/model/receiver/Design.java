package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.theory.Prediction;

/**
 * A checked, immutable transmitter, channel and receiver.
 *
 * @param blocks the hardware blocks by name, from the channel inward
 * @param prologue the runs ahead of the first iteration, which the first stage starts with
 * @param iteration the blocks of one iteration, with their runs
 * @param filter null on a real channel
 * @param gauge null if errors are all that is measured
 */
public record Design(
    Link link,
    Schedule schedule,
    QuantizerSpec quantizer,
    FloatSettings floatSettings,
    Counted counted,
    Map<String, BlockSpec> blocks,
    List<Activation> prologue,
    List<WiredBlock> iteration,
    Netlist netlist,
    @Nullable FilterShape filter,
    @Nullable Gauge gauge) {
  /** The most frame bits, over all users. */
  public static final int MAX_FRAME = 1 << 20;

  /** Wires a design that counts every bit. */
  public static Design of(
      Link link, Schedule schedule, QuantizerSpec quantizer, FloatSettings floats) {
    return of(link, schedule, quantizer, floats, Counted.all(link));
  }

  public static Design of(
      Link link,
      Schedule schedule,
      QuantizerSpec quantizer,
      FloatSettings floats,
      Counted counted) {
    if (schedule.stop() == EarlyStop.CRC && link.crc() == Crc.NONE) {
      throw new DesignException(
          "system.stop", "to stop on a CRC, set system.crc = crc24a or crc24b");
    }
    Assembly assembly = new Assembly(link, quantizer);
    Medium.Wired wired = assembly.wire();
    List<Activation> prologue = List.copyOf(assembly.prologue());
    List<WiredBlock> iteration = schedule.arrange(wired.blocks());
    List<Stage> stages = schedule.unroll(prologue, iteration);
    Netlist netlist = assembly.wiring().finish(wired.sent(), assembly.inlets(), stages);
    Design design =
        new Design(
            link,
            schedule,
            quantizer,
            floats,
            counted,
            assembly.specs(),
            prologue,
            iteration,
            netlist,
            wired.filter(),
            assembly.gauge());
    Optional<String> need = link.scheme().turboCoreNeed(design);
    if (need.isPresent()
        && DecoderSpec.among(design.blocks.values()).anyMatch(DecoderSpec::isSplit)) {
      throw new DesignException(
          "decoder.engines", "several engines need " + need.get() + "; set decoder.engines = 1");
    }
    if (need.isPresent() && link.core().firstChoice().isPresent()) {
      String setting = link.core().firstChoice().get();
      throw new DesignException(
          setting, setting + " is for the turbo core, which needs " + need.get());
    }
    link.scheme().requireCore(link.core());
    return design;
  }

  /** Returns a frame size, if it is allowed. */
  public static int requireFrame(int frame) {
    return DesignException.requireRange("system.frame", frame, 1, MAX_FRAME);
  }

  public int users() {
    return link.medium().users();
  }

  /** Data bits per sent bit of one user, with tails, CRC and puncturing counted. */
  public double rate() {
    return (double) link.dataBits() * users() / netlist.sent().length;
  }

  /** Es/N0 less Eb/N0, to the millionth of a dB that an operating point has. */
  public double esn0OffsetDb() {
    return Math.round(1e7 * StrictMath.log10(rate() * link.medium().facts().bitsPerSymbol())) / 1e6;
  }

  /** The blocks of one iteration. */
  public List<String> order() {
    return iteration.stream().map(WiredBlock::name).toList();
  }

  /** The iterations after which errors are counted. */
  public List<Double> reportedIterations() {
    return netlist.stages().stream().filter(Stage::reported).map(Stage::iteration).toList();
  }

  /** What its gauge reads, if it has one. */
  public List<Measure> measures() {
    return gauge == null ? List.of() : gauge.measures();
  }

  /** The same design with another gauge, or with none. */
  public Design withGauge(@Nullable Gauge other) {
    return new Design(
        link,
        schedule,
        quantizer,
        floatSettings,
        counted,
        blocks,
        prologue,
        iteration,
        netlist,
        filter,
        other);
  }

  /** Whether the frame's bits are sent as they are. */
  public boolean isUncoded() {
    return netlist.allEncoders().isEmpty();
  }

  /** The closed forms, bounds and approximations that apply to it. */
  public List<Prediction> predictions() {
    return link.medium().predictions(this);
  }

  /** False where no part is bit-true, as with a baseline detector. */
  public boolean hasFixedModel() {
    return link.medium().hasFixedModel();
  }

  /** Whether the whole receiver is bit-true. */
  public boolean hasCore() {
    return hasFixedModel() && link.medium().floatParts().isEmpty();
  }

  /** Says which parts keep it from having a core, or any bit-true model. */
  public String floatParts() {
    StringJoiner text = new StringJoiner("; its ", "this design's ", "");
    link.medium()
        .floatParts()
        .forEach((part, why) -> text.add(part + " has no bit-true form (" + why + ")"));
    return text.setEmptyValue("this design's detector has no bit-true form").toString();
  }

  /** False where measures are its only results. */
  public boolean carriesBits() {
    return link.medium().carriesBits();
  }

  /** Whether the parallel turbo core decodes it. No other design may have several engines. */
  public boolean hasTurboCore() {
    return link.scheme().turboCoreNeed(this).isEmpty();
  }

  /** For a real channel only, as are the methods below. */
  public ChannelState trueChannel(double ebn0Db) {
    return ChannelState.at(link.medium().realChannel(), ebn0Db, rate());
  }

  /** The channel that the bit-true receiver believes in. The float receiver knows the true one. */
  public ChannelState fixedBelief(double ebn0Db) {
    return quantizer.belief(link.medium().realChannel(), ebn0Db, rate());
  }

  /** The float factor from a user's matched-filter output to what the input quantiser rounds. */
  public float quantizerGain(ChannelState belief, int user) {
    return (float) ((detects() ? 1 : 2) * quantizer.amplified(belief).observationGain(user));
  }

  /** The factor from a matched-filter output to its LLR; 1 where a detector takes it as it is. */
  public double floatGain(ChannelState truth) {
    return detects() ? 1 : 2 * truth.observationGain(0);
  }

  private boolean detects() {
    return blocks.containsKey(Detector.BLOCK);
  }
}
