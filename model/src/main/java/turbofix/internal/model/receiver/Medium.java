package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Inlet;

/**
 * All that lies between the users' code bits and their decoders: modulation, the channel, and the
 * blocks that turn its samples into LLRs. The rest of the model knows a channel only through this.
 */
public interface Medium {
  /**
   * A medium's part of a netlist.
   *
   * @param sent the bits on the channel, as many for each user
   * @param inlets the samples first
   * @param prologue what runs once, ahead of the first iteration
   * @param blocks its own and then the decoders, in their default order
   * @param filter where the first two inlets are u and P, what a matched filter makes them from
   */
  record Wired(
      int[] sent,
      List<Inlet> inlets,
      List<Activation> prologue,
      List<WiredBlock> blocks,
      @Nullable FilterShape filter) {
    public Wired(int[] sent, List<Inlet> inlets, List<WiredBlock> blocks) {
      this(sent, inlets, List.of(), blocks, null);
    }

    Wired behind(FilterShape shape) {
      return new Wired(sent, inlets, prologue, blocks, shape);
    }
  }

  /** The codewords of a frame. */
  int users();

  /** The sent bits in one symbol of one stream. */
  default int bitsPerSymbol() {
    return 1;
  }

  /** Refuses a coding scheme that it cannot serve. */
  default void requireSuitable(CodingScheme scheme) {}

  /** Adds its signals and blocks, and those of the decoders behind it. */
  Wired wire(Assembly assembly);

  /** A bit-true front end scales as the design's quantiser says; a float one knows the truth. */
  FrontEnd frontEnd(Design design, boolean bitTrue);

  /** False with a baseline detector, which exists in float alone. */
  boolean hasFixedModel();

  /** False where the decoders take the likelihoods of whole symbols. */
  default boolean givesLlrs() {
    return true;
  }

  /** False where its detector runs once on what it is told, and hears nothing from the decoders. */
  default boolean takesPriors() {
    return true;
  }

  /** Whether the channel's gains are random. */
  boolean fades();

  /** The believed Eb/N0 at which the quantiser's scale stops growing. */
  default double scaleLimitDb(QuantizerSpec quantizer) {
    return quantizer.maxEbn0Db();
  }

  /** Says what Eb/N0 counts, as in "Eb/N0 per data bit of ...". */
  String snrDefinition();

  /** Says how the noise follows from Eb/N0. */
  String noiseDefinition();

  /** Says what an average over all bits hides, if they do not all meet the same channel. */
  Optional<String> unevenness();
}
