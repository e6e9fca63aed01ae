package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.step.SimpleBlock;

/** A netlist under way: the users' frames are encoded, and a {@link Medium} adds the rest. */
public final class Assembly {
  private final Link link;
  private final CodingScheme scheme;
  private final QuantizerSpec quantizer;
  private final Inserts inserts;
  private final Wiring wiring = new Wiring();
  private final List<CodingScheme.Codeword> codewords = new ArrayList<>();
  private final Map<String, BlockSpec> specs = new LinkedHashMap<>();
  private final List<Inlet> inlets = new ArrayList<>();
  private final List<Activation> prologue = new ArrayList<>();
  private @Nullable Gauge gauge;

  Assembly(Link link, QuantizerSpec quantizer) {
    this.link = link;
    this.quantizer = quantizer;
    scheme = link.scheme();
    inserts = new Inserts(link, wiring);
    List<int[]> frames = new ArrayList<>();
    for (int user = 0; user < link.medium().users(); user++) {
      int[] data = wiring.newBits(link.dataBits(), BitRole.DATA);
      frames.add(Wiring.concat(data, wiring.newBits(link.crc().length(), BitRole.CRC)));
    }
    for (int user = 0; user < frames.size(); user++) {
      codewords.add(scheme.encode(wiring, user, frames.get(user)));
    }
  }

  public Wiring wiring() {
    return wiring;
  }

  public CodingScheme scheme() {
    return scheme;
  }

  public QuantizerSpec quantizer() {
    return quantizer;
  }

  public int users() {
    return codewords.size();
  }

  /** Those so far, the samples first. */
  public List<Inlet> inlets() {
    return inlets;
  }

  /** What runs once, ahead of the first iteration. */
  public List<Activation> prologue() {
    return prologue;
  }

  /** Adds an inlet with a value for each label in each step. It has its setting's name. */
  public Port addInlet(
      String setting, String meaning, Format format, List<String> labels, int steps) {
    Port port = wiring.newValues(setting, format, steps * labels.size());
    String name = setting.substring(setting.indexOf('.') + 1);
    inlets.add(new Inlet(name, meaning, setting, List.copyOf(labels), port));
    return port;
  }

  /** Adds an inlet for so many steps of a block's input, whose format has a setting of its name. */
  public Port inlet(SimpleBlock block, String port, int steps) {
    return inlet(block.signal(port), block.name() + "." + port, steps);
  }

  /** The same, where another setting gives the format. */
  public Port inlet(SignalSpec signal, String setting, int steps) {
    String name = setting.substring(0, setting.indexOf('.') + 1) + signal.name();
    Port port = wiring.newValues(name, signal.format(), steps * signal.labels().size());
    inlets.add(new Inlet(signal.name(), signal.meaning(), setting, signal.labels(), port));
    return port;
  }

  /** An inlet whose format has no setting. */
  public Port inlet(String name, String meaning, Format format, List<String> labels, int steps) {
    Port port = wiring.newValues("input." + name, format, steps * labels.size());
    inlets.add(new Inlet(name, meaning, null, List.copyOf(labels), port));
    return port;
  }

  /** Null unless the scheme's decoder takes priors of its data bits. */
  public CodingScheme.@Nullable DataLoop dataLoop(int user) {
    return codewords.get(user).dataLoop();
  }

  /** Adds memory for so many steps of a block's port. */
  public Port values(SimpleBlock block, String port, int steps) {
    SignalSpec signal = block.signal(port);
    return wiring.newValues(
        block.name() + "." + port, signal.format(), steps * signal.labels().size());
  }

  /** A design's choices for one of the {@link Medium#stepBlocks}. */
  public Map<String, FormatChoice> formats(String block) {
    return link.formats().getOrDefault(block, Map.of());
  }

  /** Gives the design its measures beyond error rates. */
  public void setGauge(Gauge given) {
    gauge = given;
  }

  @Nullable Gauge gauge() {
    return gauge;
  }

  public CodingScheme.Codeword codeword(int user) {
    CodingScheme.Codeword plain = codewords.get(user);
    return link.inserts().isEmpty()
        ? plain
        : new CodingScheme.Codeword(
            plain.bits(),
            (channel, feedback, posteriors) ->
                plain.decoders().wire(inserts.after(channel, plain.bits()), feedback, posteriors));
  }

  /** Lets the medium add its part. */
  Medium.Wired wire() {
    Medium.Wired wired = link.medium().wire(this);
    List<WiredBlock> blocks = inserts.into(wired.blocks(), this);
    if (link.filtering() != null) {
      FilterWiring.wire(this, wired.filter(), link.filtering());
    }
    return new Medium.Wired(wired.sent(), blocks, wired.filter());
  }

  /** The length of each user's codeword. */
  public int codeBits() {
    return codewords.get(0).sent().length;
  }

  /** Data bits per sent bit, where each user sends this many. */
  public double rate(int sentBits) {
    return (double) link.dataBits() / sentBits;
  }

  /** The format of what the decoders tell a detector. */
  public Format priorFormat() {
    return feedback().format();
  }

  /** Adds a block's spec. Call it from the channel inward. */
  public void addSpec(String block, BlockSpec spec) {
    specs.put(block, spec);
  }

  /** Puts the specs, inlets and runs that some work adds ahead of all that are there. */
  void ahead(Runnable work) {
    Map<String, BlockSpec> laterSpecs = new LinkedHashMap<>(specs);
    List<Inlet> laterInlets = List.copyOf(inlets);
    List<Activation> laterRuns = List.copyOf(prologue);
    specs.clear();
    inlets.clear();
    prologue.clear();
    work.run();
    specs.putAll(laterSpecs);
    inlets.addAll(laterInlets);
    prologue.addAll(laterRuns);
  }

  /** The medium's specs, then the scheme's. */
  Map<String, BlockSpec> specs() {
    Map<String, BlockSpec> all = new LinkedHashMap<>(specs);
    all.putAll(scheme.blocks());
    return Collections.unmodifiableMap(all);
  }

  CodingScheme.Feedback feedback() {
    return Objects.requireNonNullElse(
        scheme.feedback(), new CodingScheme.Feedback("detector.prior", scheme.channelFormat()));
  }
}
