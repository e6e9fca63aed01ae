package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Wiring;

/**
 * All users' decoders, as a detector of vectors sees them: bits go by vector, then by user.
 *
 * @param priors what the decoders tell it
 * @param outputs what it tells them
 */
record UserLoops(int[] sent, Port priors, Port outputs, List<WiredBlock> decoders) {
  /**
   * Interleaves each codeword, pads it to fill the vectors, and wires its decoders.
   *
   * @param source the block that gives the LLRs
   * @param share one user's bits in a vector
   */
  static UserLoops wire(
      Assembly assembly,
      int users,
      String source,
      @Nullable InterleaverSpec rule,
      int vectors,
      int share) {
    InterleaverBlock interleaver = assembly.userInterleaver(rule);
    List<int[]> sent = new ArrayList<>();
    List<Port> priors = new ArrayList<>();
    List<Port> outputs = new ArrayList<>();
    List<WiredBlock> decoders = new ArrayList<>();
    for (int user = 0; user < users; user++) {
      Assembly.Loop loop = assembly.loop(user, source + ".extrinsic", interleaver);
      int[] padding =
          assembly.wiring().newBits(vectors * share - assembly.codeBits(), BitRole.PADDING);
      int[] onAir = Wiring.concat(loop.onAir(), padding);
      sent.add(onAir);
      priors.add(loop.prior().read(loop.shuffle(), onAir.length));
      outputs.add(loop.extrinsic().write(loop.shuffle(), onAir.length));
      decoders.addAll(assembly.codeword(user).decoders().wire(loop.extrinsic(), loop.prior()));
    }
    return new UserLoops(
        Wiring.sideBySide(sent, share),
        Port.sideBySide(priors, share),
        Port.sideBySide(outputs, share),
        decoders);
  }

  /** Puts a detector ahead of the decoders. */
  Medium.Wired behind(WiredBlock detector, List<Inlet> inlets) {
    return new Medium.Wired(
        sent, inlets, Stream.concat(Stream.of(detector), decoders.stream()).toList());
  }
}
