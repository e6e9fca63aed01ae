package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.theory.Prediction;

/**
 * All that lies between the users' code bits and their decoders: modulation, the channel, and the
 * blocks that turn its samples into LLRs. The rest of the model knows a channel only through this.
 */
public interface Medium {
  /**
   * A medium's part of a netlist.
   *
   * @param sent the bits on the channel, as many for each user
   * @param blocks its own and then the decoders, in their default order
   * @param filter where the first two inlets are u and P, what a matched filter makes them from
   */
  record Wired(int[] sent, List<WiredBlock> blocks, @Nullable FilterShape filter) {}

  /**
   * What a reader of results must know of a medium.
   *
   * @param bitsPerSymbol the sent bits in one symbol of one stream
   * @param fades whether the channel's gains are random
   * @param snr says what Eb/N0 counts, as in "Eb/N0 per data bit of ..."
   * @param noise says how the noise follows from Eb/N0
   * @param unevenness says what an average over all bits hides, if they meet different channels
   */
  record Facts(
      int bitsPerSymbol, boolean fades, String snr, String noise, Optional<String> unevenness) {
    public static final String FADES =
        "the channel fades, and the curves are averages over frames that fare differently";

    /** Ends {@link #snr}, where so many of all symbols are data. */
    public static String freePilots(int all, int data) {
      double db = Decibels.of((double) all / data);
      return all == data ? "" : String.format(Locale.ROOT, " (without the pilots' %.2f dB)", db);
    }
  }

  /** Draws the data bits of one frame, one user's after the other's. */
  interface Source {
    void draw(UniformRandomProvider random, int[] bits);
  }

  /** The codewords of a frame. */
  int users();

  Facts facts();

  /** The blocks whose formats it takes from the {@link Assembly}. */
  default List<String> stepBlocks() {
    return List.of();
  }

  /** Refuses a coding scheme that it cannot serve. */
  default void requireSuitable(CodingScheme scheme) {
    if (scheme.hardInput()) {
      throw new DesignException("viterbi.input", "a hard decoder cannot follow a detector");
    }
  }

  /** Adds its inlets, signals and blocks, and those of the decoders behind it. */
  Wired wire(Assembly assembly);

  /** A bit-true front end scales as the design's quantiser says; a float one knows the truth. */
  FrontEnd frontEnd(Design design, boolean bitTrue);

  /** What theory says of a design on this medium. */
  default List<Prediction> predictions(Design design) {
    return List.of();
  }

  /** The frames through which its channel lasts, and its receiver carries what inlets pass on. */
  default Burst burst() {
    return Burst.NONE;
  }

  /** The parts that run in float in either model, each with the reason. */
  default Map<String, String> floatParts() {
    return Map.of();
  }

  /** False where measures are its only results. */
  default boolean carriesBits() {
    return true;
  }

  /** Empty where the data bits are independent, and as often 0 as 1. */
  default Optional<Source> source() {
    return Optional.empty();
  }

  /** False where no part is bit-true, as with a baseline detector. */
  default boolean hasFixedModel() {
    return true;
  }

  /** False where its detector runs once on what it is told, and hears nothing from the decoders. */
  default boolean takesPriors() {
    return true;
  }

  /** Why its blocks have no EXIT curves, if they have none. */
  default Optional<String> exitObstacle() {
    return Optional.empty();
  }

  /**
   * Where its receiver cannot know the sign of its decisions: by how many bits it can also have
   * them too early or too late. Errors are then counted at the best of those.
   */
  default OptionalInt unknownDelay() {
    return OptionalInt.empty();
  }

  /** The sent bits that it gives the likelihoods of together; 1 for LLRs. */
  default int symbolBits() {
    return 1;
  }

  /** For work that only BPSK on a real channel allows. */
  default ChannelSpec realChannel() {
    throw new DesignException(
        "system.receiver",
        "this takes a receiver for BPSK on a real channel, not one for antennas or with a demapper");
  }

  /** The believed Eb/N0 at which the quantiser's scale stops growing; infinite for a fixed one. */
  default double scaleLimitDb(QuantizerSpec quantizer) {
    return floatParts().isEmpty() ? quantizer.maxEbn0Db() : Double.POSITIVE_INFINITY;
  }
}
