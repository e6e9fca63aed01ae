package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Wiring;

/** No code: each bit is decided by the sign of its LLR. */
public record UncodedScheme(int frame, Format channelFormat) implements CodingScheme {
  @Override
  public Optional<String> ownAlgorithm() {
    return Optional.of("none (uncoded)");
  }

  @Override
  public Map<String, BlockSpec> blocks() {
    return Map.of();
  }

  @Override
  public @Nullable Feedback feedback() {
    return null;
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    return new Codeword(
        PlacedBits.inOrder(data),
        (channel, feedback, posteriors) ->
            List.of(new WiredBlock("slicer", List.of(), channel.whole())));
  }
}
