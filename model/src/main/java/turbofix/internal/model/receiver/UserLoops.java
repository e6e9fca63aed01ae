package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Wiring;

/**
 * All users' decoders, as a detector of vectors sees them: bits go by vector, then by user.
 *
 * @param onAir each user's bits, as they are sent
 * @param share one user's bits in a vector
 * @param priors what the decoders tell it
 * @param outputs what it tells them
 */
public record UserLoops(
    List<int[]> onAir, int share, Port priors, Port outputs, List<WiredBlock> decoders) {
  /** What the decoders write to {@link #priors}. */
  public enum Reply {
    NOTHING,
    /** What the design's exchange says. */
    FEEDBACK,
    POSTERIORS
  }

  /** As below, where the decoders give their feedback if the loop is {@code closed}. */
  public static UserLoops wire(
      Assembly assembly,
      String source,
      @Nullable InterleaverSpec rule,
      int vectors,
      int share,
      boolean closed) {
    return wire(assembly, source, rule, vectors, share, closed ? Reply.FEEDBACK : Reply.NOTHING);
  }

  /**
   * Interleaves each codeword, pads it to fill the vectors, and wires its decoders.
   *
   * @param source the block that gives the LLRs
   */
  public static UserLoops wire(
      Assembly assembly,
      String source,
      @Nullable InterleaverSpec rule,
      int vectors,
      int share,
      Reply reply) {
    Wiring wiring = assembly.wiring();
    Format llr = assembly.scheme().channelFormat();
    CodingScheme.Feedback feedback =
        reply == Reply.POSTERIORS
            ? Objects.requireNonNull(assembly.scheme().posteriors())
            : assembly.feedback();
    String name =
        assembly.scheme().blocks().containsKey("interleaver") ? "user_interleaver" : "interleaver";
    InterleaverBlock interleaver =
        rule == null ? null : addInterleaver(assembly, name, rule, feedback.format());
    int length = vectors * share;
    List<int[]> onAir = new ArrayList<>();
    List<Port> priors = new ArrayList<>();
    List<Port> outputs = new ArrayList<>();
    List<WiredBlock> decoders = new ArrayList<>();
    for (int user = 0; user < assembly.users(); user++) {
      CodingScheme.Codeword codeword = assembly.codeword(user);
      Signal extrinsic = wiring.newSignal(source + ".extrinsic", llr, codeword.bits());
      Signal prior = wiring.newSignal(feedback.signal(), feedback.format(), codeword.bits());
      int[] bits = codeword.sent();
      Shuffle shuffle = null;
      if (interleaver != null) {
        shuffle = Shuffle.of(name, interleaver, user);
        wiring.interleaved(shuffle, bits, prior, extrinsic);
        bits = interleaver.permutations().get(user).interleave(bits);
      }
      onAir.add(Wiring.concat(bits, wiring.newBits(length - bits.length, BitRole.PADDING)));
      priors.add(prior.read(shuffle, length));
      outputs.add(extrinsic.write(shuffle, length));
      decoders.addAll(
          codeword
              .decoders()
              .wire(
                  extrinsic,
                  reply == Reply.FEEDBACK ? prior : null,
                  reply == Reply.POSTERIORS ? prior : null));
    }
    return new UserLoops(
        onAir, share, Port.sideBySide(priors, share), Port.sideBySide(outputs, share), decoders);
  }

  private static InterleaverBlock addInterleaver(
      Assembly assembly, String name, InterleaverSpec rule, Format feedback) {
    try {
      InterleaverBlock block =
          InterleaverBlock.ofCodeBits(
              rule,
              assembly.codeBits(),
              assembly.users(),
              assembly.scheme().channelFormat(),
              feedback);
      assembly.addSpec(name, block);
      return block;
    } catch (DesignException e) {
      throw e.renamed("interleaver", name);
    }
  }

  public int[] sent() {
    return Wiring.sideBySide(onAir, share);
  }

  /** Puts a detector ahead of the decoders. */
  public Medium.Wired behind(WiredBlock detector, @Nullable FilterShape filter) {
    return new Medium.Wired(
        sent(), Stream.concat(Stream.of(detector), decoders.stream()).toList(), filter);
  }
}
