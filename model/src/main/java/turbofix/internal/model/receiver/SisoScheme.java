package turbofix.internal.model.receiver;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSettings;

/** Convolutional codes with SISO decoders, the first of which takes the channel's LLRs. */
abstract class SisoScheme implements CodingScheme {
  static final String INTERLEAVER = "interleaver";

  final Exchange exchange;
  private final int frame;
  private final DecoderSettings settings;
  private final String source;
  private final Map<String, BlockSpec> blocks = new LinkedHashMap<>();

  /** The feedback to a detector is named after its {@code source}. */
  SisoScheme(int frame, DecoderSettings settings, Exchange exchange, String source) {
    this.frame = Design.requireFrame(frame);
    this.settings = settings;
    this.exchange = exchange;
    this.source = source;
  }

  /** Call it from the channel inward. */
  final <B extends BlockSpec> B add(String name, B block) {
    blocks.put(name, block);
    return block;
  }

  /** The format of the values that the decoders pass on. */
  final Format exchanged() {
    return settings.format(exchange.data());
  }

  @Override
  public final int frame() {
    return frame;
  }

  @Override
  public final Map<String, BlockSpec> blocks() {
    return Collections.unmodifiableMap(blocks);
  }

  @Override
  public final Format channelFormat() {
    return settings.llr();
  }

  @Override
  public final Feedback feedback() {
    return new Feedback(source + "." + exchange.code().signal(), exchanged());
  }

  @Override
  public final Feedback posteriors() {
    return new Feedback(source + "." + DecoderOutput.CODE_POSTERIOR.signal(), settings.posterior());
  }
}
