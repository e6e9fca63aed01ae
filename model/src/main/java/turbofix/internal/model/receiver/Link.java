package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Pipelining;

/**
 * Everything that shapes a frame on its way to the decoders.
 *
 * @param crc fills the last bits of each user's frame
 * @param formats by block, a design's choices for those that take them from the {@link Assembly}
 * @param pipelines by block, for those whose hardware is not built in the usual way
 * @param filtering null unless the receiver starts from samples
 */
public record Link(
    Crc crc,
    CodingScheme scheme,
    Medium medium,
    List<Insert> inserts,
    Map<String, Map<String, FormatChoice>> formats,
    Map<String, Pipelining> pipelines,
    @Nullable Filtering filtering,
    CoreSettings core) {
  /** A block on the decoders' input, with a design's choice of its formats. */
  public record Insert(BlockKind.OnLlrs kind, Map<String, FormatChoice> formats) {}

  /** A matched filter, which is told the channel unless it has an estimator. */
  public record Filtering(@Nullable ChannelEstimator estimator) {}

  public Link {
    if (Design.requireFrame(scheme.frame()) <= crc.length()) {
      throw new DesignException(
          "system.frame", "the frame includes its CRC, so it needs over " + crc.length() + " bits");
    }
    if ((long) scheme.frame() * medium.users() > Design.MAX_FRAME) {
      throw new DesignException(
          "system.frame",
          "the users' frames together can have at most " + Design.MAX_FRAME + " bits");
    }
    medium.requireSuitable(scheme);
    if (medium.symbolBits() != scheme.symbolBits()) {
      throw new DesignException(
          "system.receiver", "this medium does not give the likelihoods that this code takes");
    }
    if (!inserts.isEmpty() && scheme.symbolBits() > 1) {
      String setting = inserts.get(0).kind().name() + ".use";
      throw new DesignException(setting, setting + " needs a decoder that takes the LLRs of bits");
    }
  }

  /** Data bits in each user's frame: all but the CRC. */
  public int dataBits() {
    return scheme.frame() - crc.length();
  }
}
