package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Stage;

/** A checked, immutable transmitter, channel and receiver. */
public final class Design {
  /** The most frame bits, over all users. */
  public static final int MAX_FRAME = 1 << 20;

  private final Link link;
  private final Schedule schedule;
  private final QuantizerSpec quantizer;
  private final FloatSettings floatSettings;
  private final Counted counted;
  private final double rate;
  private final Map<String, BlockSpec> blocks;
  private final List<Activation> prologue;
  private final List<WiredBlock> iteration;
  private final Netlist netlist;
  private final @Nullable FilterShape filter;

  public Design(
      Link link, Schedule schedule, QuantizerSpec quantizer, FloatSettings floatSettings) {
    this(link, schedule, quantizer, floatSettings, Counted.all(link));
  }

  public Design(
      Link link,
      Schedule schedule,
      QuantizerSpec quantizer,
      FloatSettings floatSettings,
      Counted counted) {
    if (schedule.stop() == EarlyStop.CRC && link.crc() == Crc.NONE) {
      throw new DesignException(
          "system.stop", "to stop on a CRC, set system.crc = crc24a or crc24b");
    }
    this.link = link;
    this.schedule = schedule;
    this.quantizer = quantizer;
    this.floatSettings = floatSettings;
    this.counted = counted;
    Assembly assembly = new Assembly(link, quantizer);
    Medium.Wired wired = assembly.wire();
    filter = wired.filter();
    prologue = wired.prologue();
    iteration = schedule.arrange(wired.blocks());
    rate = assembly.rate(wired.sent().length / link.medium().users());
    blocks = assembly.specs();
    netlist =
        assembly
            .wiring()
            .finish(wired.sent(), wired.inlets(), schedule.unroll(prologue, iteration));
    TurboCore.requireForEngines(this);
  }

  /** Returns a frame size, if it is allowed. */
  public static int requireFrame(int frame) {
    return DesignException.requireRange("system.frame", frame, 1, MAX_FRAME);
  }

  public Link link() {
    return link;
  }

  public Schedule schedule() {
    return schedule;
  }

  public QuantizerSpec quantizer() {
    return quantizer;
  }

  public FloatSettings floatSettings() {
    return floatSettings;
  }

  public Counted counted() {
    return counted;
  }

  public int users() {
    return link.medium().users();
  }

  /** Data bits per sent bit of one user, with tails, CRC and puncturing counted. */
  public double rate() {
    return rate;
  }

  /** Es/N0 less Eb/N0, to the millionth of a dB that an operating point has. */
  public double esn0OffsetDb() {
    return Math.round(1e7 * StrictMath.log10(rate * link.medium().bitsPerSymbol())) / 1e6;
  }

  /** The hardware blocks by name, from the channel inward. */
  public Map<String, BlockSpec> blocks() {
    return blocks;
  }

  /** The runs ahead of the first iteration, which the netlist's first stage starts with. */
  public List<Activation> prologue() {
    return prologue;
  }

  /** Null on a real channel. */
  @Nullable FilterShape filter() {
    return filter;
  }

  /** The blocks of one iteration. */
  public List<String> order() {
    return iteration.stream().map(WiredBlock::name).toList();
  }

  /** The same blocks, with their runs. */
  public List<WiredBlock> iteration() {
    return iteration;
  }

  public Netlist netlist() {
    return netlist;
  }

  /** The iterations after which errors are counted. */
  public List<Double> reportedIterations() {
    return netlist.stages().stream().filter(Stage::reported).map(Stage::iteration).toList();
  }

  /** False with a baseline detector, which exists in float alone. */
  public boolean hasFixedModel() {
    return link.medium().hasFixedModel();
  }

  /** For a {@link CdmaMedium} only, as are the two methods below. */
  public ChannelState trueChannel(double ebn0Db) {
    return ChannelState.at(link.channel(), ebn0Db, rate);
  }

  /** The channel that the bit-true receiver believes in. The float receiver knows the true one. */
  public ChannelState fixedBelief(double ebn0Db) {
    return quantizer.belief(link.channel(), ebn0Db, rate);
  }

  /** The float factor from a user's matched-filter output to what the input quantiser rounds. */
  public float quantizerGain(ChannelState belief, int user) {
    return (float)
        ((link.multiuser() == null ? 2 : 1) * quantizer.amplified(belief).observationGain(user));
  }
}
