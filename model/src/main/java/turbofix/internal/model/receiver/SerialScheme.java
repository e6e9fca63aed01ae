package turbofix.internal.model.receiver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Wiring;

/** A serially concatenated code. The interleaver spans the outer code's bits, its tail included. */
public final class SerialScheme implements CodingScheme {
  private static final String OUTER = "outer";
  private static final String INNER = "inner";

  private final int frame;
  private final Concatenation parts;
  private final Puncturing outerPuncturing;
  private final DecoderSpec outer;
  private final DecoderSpec inner;
  private final InterleaverBlock interleaver;

  /** {@code outerPuncturing} drops some of the outer code's bits ahead of the interleaver. */
  public SerialScheme(int frame, Concatenation parts, Puncturing outerPuncturing) {
    this.frame = Design.requireFrame(frame);
    this.parts = parts;
    this.outerPuncturing = outerPuncturing;
    ConvolutionalCode outerCode = parts.first();
    int[] outerBits = new int[outerCode.steps(frame) * outerCode.outputs()];
    int size =
        outerPuncturing.apply("puncture.outer", outerBits, outerCode.outputs(), frame).length;
    DecoderSettings settings = parts.settings();
    outer = new DecoderSpec(outerCode, frame, settings, parts.exchanged(), null, false);
    inner =
        new DecoderSpec(parts.second(), size, settings, settings.llr(), parts.exchanged(), false);
    interleaver =
        InterleaverBlock.ofCodeBits(
            parts.interleaver(), size, 1, parts.exchanged(), parts.exchanged());
  }

  @Override
  public int frame() {
    return frame;
  }

  @Override
  public Optional<DecoderSpec> sisoDecoder() {
    return Optional.of(inner);
  }

  @Override
  public Map<String, BlockSpec> blocks() {
    Map<String, BlockSpec> blocks = new LinkedHashMap<>();
    blocks.put(INNER, inner);
    blocks.put(Concatenation.INTERLEAVER, interleaver);
    blocks.put(OUTER, outer);
    return blocks;
  }

  @Override
  public Format channelFormat() {
    return inner.llr();
  }

  @Override
  public Feedback feedback() {
    return new Feedback(INNER + "." + parts.exchange().code().signal(), parts.exchanged());
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    Encoder outerEncoder = wiring.encode(outer.code(), data);
    CodeGrid outerGrid = new CodeGrid("puncture.outer", outerPuncturing, outerEncoder);
    PlacedBits between = outerGrid.sent();
    Encoder innerEncoder =
        wiring.encode(
            inner.code(), interleaver.permutations().get(0).interleave(between.numbers()));
    CodeGrid grid = new CodeGrid("puncture.pattern", parts.puncturing(), innerEncoder);
    Shuffle shuffle = Shuffle.of(Concatenation.INTERLEAVER, interleaver, 0);
    return new Codeword(
        grid.sent(),
        (channel, feedback) -> {
          DecoderWiring innerBlock =
              new DecoderWiring(wiring, INNER, inner, grid, innerEncoder, shuffle);
          DecoderWiring outerBlock =
              new DecoderWiring(wiring, OUTER, outer, outerGrid, outerEncoder, null);
          Signal fromInner = innerBlock.output(parts.exchange().data(), between);
          Signal fromOuter = outerBlock.output(parts.exchange().code(), between);
          wiring.interleaved(shuffle, between.numbers(), fromOuter, fromInner);
          innerBlock.write(parts.exchange().code(), feedback);
          return List.of(
              innerBlock.finish(user, channel, fromOuter, new int[0]),
              outerBlock.finish(user, fromInner, null, data));
        });
  }
}
