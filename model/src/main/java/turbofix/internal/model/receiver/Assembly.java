package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Wiring;

/** A netlist under way: the users' frames are encoded, and a {@link Medium} adds the rest. */
public final class Assembly {
  /**
   * The signals between one user's decoders and a detector.
   *
   * @param onAir the user's code bits, interleaved by {@code shuffle}
   */
  public record Loop(int[] onAir, @Nullable Shuffle shuffle, Signal extrinsic, Signal prior) {}

  private final Link link;
  private final CodingScheme scheme;
  private final QuantizerSpec quantizer;
  private final Inserts inserts;
  private final Wiring wiring = new Wiring();
  private final List<CodingScheme.Codeword> codewords = new ArrayList<>();
  private final Map<String, BlockSpec> specs = new LinkedHashMap<>();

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

  public CodingScheme.Codeword codeword(int user) {
    CodingScheme.Codeword plain = codewords.get(user);
    return link.inserts().isEmpty()
        ? plain
        : new CodingScheme.Codeword(
            plain.bits(),
            (channel, feedback) ->
                plain.decoders().wire(inserts.after(channel, plain.bits()), feedback));
  }

  /** Lets the medium add its part. */
  Medium.Wired wire() {
    Medium.Wired wired = inserts.into(link.medium().wire(this), this);
    return link.filtering() == null ? wired : new FilterWiring(this).ahead(wired, link.filtering());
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

  /** Adds one ahead of all that are there. */
  void addFirstSpec(String block, BlockSpec spec) {
    Map<String, BlockSpec> later = new LinkedHashMap<>(specs);
    specs.clear();
    specs.put(block, spec);
    specs.putAll(later);
  }

  /** Adds the block that interleaves each user's code bits, if there is a rule for one. */
  public @Nullable InterleaverBlock userInterleaver(@Nullable InterleaverSpec rule) {
    if (rule == null) {
      return null;
    }
    try {
      InterleaverBlock block =
          InterleaverBlock.ofCodeBits(
              rule, codeBits(), codewords.size(), scheme.channelFormat(), priorFormat());
      addSpec(interleaverName(), block);
      return block;
    } catch (DesignException e) {
      throw e.renamed("interleaver", interleaverName());
    }
  }

  /** Adds one user's signal to the decoders, under the given name, and the one from them. */
  public Loop loop(int user, String extrinsicName, @Nullable InterleaverBlock interleaver) {
    PlacedBits coded = codewords.get(user).bits();
    Signal extrinsic = wiring.newSignal(extrinsicName, scheme.channelFormat(), coded);
    Signal prior = wiring.newSignal(feedback().signal(), priorFormat(), coded);
    if (interleaver == null) {
      return new Loop(coded.numbers(), null, extrinsic, prior);
    }
    Shuffle shuffle = Shuffle.of(interleaverName(), interleaver, user);
    wiring.interleaved(shuffle, coded.numbers(), prior, extrinsic);
    int[] onAir = interleaver.permutations().get(user).interleave(coded.numbers());
    return new Loop(onAir, shuffle, extrinsic, prior);
  }

  /** The medium's specs, then the scheme's. */
  Map<String, BlockSpec> specs() {
    Map<String, BlockSpec> all = new LinkedHashMap<>(specs);
    all.putAll(scheme.blocks());
    return Collections.unmodifiableMap(all);
  }

  private CodingScheme.Feedback feedback() {
    return Objects.requireNonNullElse(
        scheme.feedback(), new CodingScheme.Feedback("detector.prior", scheme.channelFormat()));
  }

  private String interleaverName() {
    return scheme.blocks().containsKey("interleaver") ? "user_interleaver" : "interleaver";
  }
}
