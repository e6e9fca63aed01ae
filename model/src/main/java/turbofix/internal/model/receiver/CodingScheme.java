package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Wiring;

/** How each user's bits are encoded, and the blocks that decode them. */
public interface CodingScheme {
  /** The bits of a frame that enter the encoder, the CRC included. */
  int frame();

  /** The hardware blocks, by name. */
  Map<String, BlockSpec> blocks();

  /** The format in which the decoders take the sent bits' LLRs. */
  Format channelFormat();

  /** The setting that gives that format. */
  default String channelSetting() {
    return "decoder.llr";
  }

  /** How its standard puts bits on the points of a constellation. */
  default Labelling labelling() {
    return Labelling.GRAY;
  }

  /** The equal parts of a codeword that are sent apart in time, as HARQ's are. */
  default int transmissions() {
    return 1;
  }

  /** Whether its frames are acknowledged, so that results give a throughput. */
  default boolean hasHarq() {
    return false;
  }

  /** What its blocks do not show, for {@code describe}: a label and a value in each row. */
  default List<List<String>> facts() {
    return List.of();
  }

  /** Whether those LLRs are signs alone. */
  default boolean hardInput() {
    return false;
  }

  /** The first of its decoders that follow the design's SISO settings. */
  default Optional<DecoderSpec> sisoDecoder() {
    return DecoderSpec.among(blocks().values()).findFirst();
  }

  /** Names its float algorithm, where the design's float settings have no say in that. */
  default Optional<String> ownAlgorithm() {
    return Optional.empty();
  }

  /** Why EXIT curves cannot foretell a loop through its decoders, if the code is the cause. */
  default Optional<String> exitObstacle() {
    return Optional.empty();
  }

  /** The sent bits that its decoders take the likelihoods of together; 1 for LLRs. */
  default int symbolBits() {
    return 1;
  }

  /** The frame bits in each level of a multilevel code, any zeros at the frame's end included. */
  default List<Integer> levelBits() {
    return List.of(frame());
  }

  /** What a design with this scheme lacks for the parallel turbo core, if anything. */
  default Optional<String> turboCoreNeed(Design design) {
    return Optional.of("receiver = pccc, with no detector");
  }

  /** Refuses ports that its turbo core cannot have. */
  default void requireCore(CoreSettings core) {}

  /** What the decoders can tell a detector about the sent bits, or null if nothing. */
  @Nullable Feedback feedback();

  /** The same for the sent bits' posteriors, which an estimator takes whatever the exchange. */
  default @Nullable Feedback posteriors() {
    return null;
  }

  /** Adds one user's encoders. */
  Codeword encode(Wiring wiring, int user, int[] data);

  /** The name and format of the signal from the decoders to a detector. */
  record Feedback(String signal, Format format) {}

  /**
   * One user's encoded frame.
   *
   * @param bits those for the channel, in order, placed as the decoders want signals about them
   */
  record Codeword(PlacedBits bits, Decoders decoders, @Nullable DataLoop dataLoop) {
    public Codeword(PlacedBits bits, Decoders decoders) {
      this(bits, decoders, null);
    }

    public int[] sent() {
      return bits.numbers();
    }
  }

  /** What a decoder is told of its data bits from outside, and what it adds to that. */
  record DataLoop(Signal prior, Signal extrinsic) {}

  /** Adds one user's decoders. */
  interface Decoders {
    /**
     * Returns the decoders in their default order. They write one of two signals, or neither: a
     * detector's feedback, or an estimator's posteriors.
     */
    List<WiredBlock> wire(Signal channel, @Nullable Signal feedback, @Nullable Signal posteriors);

    default List<WiredBlock> wire(Signal channel, @Nullable Signal feedback) {
      return wire(channel, feedback, null);
    }
  }
}
