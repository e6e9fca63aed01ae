package turbofix.internal.model.receiver;

import java.util.List;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Wiring;

/** A serially concatenated code. The interleaver spans the outer code's bits, its tail included. */
public final class SerialScheme extends SisoScheme {
  private static final String OUTER = "outer";
  private static final String INNER = "inner";

  private final Concatenation parts;
  private final Puncturing outerPuncturing;
  private final DecoderSpec outer;
  private final DecoderSpec inner;
  private final InterleaverBlock interleaver;

  /** {@code outerPuncturing} drops some of the outer code's bits ahead of the interleaver. */
  public SerialScheme(int frame, Concatenation parts, Puncturing outerPuncturing) {
    super(frame, parts.settings(), parts.exchange(), INNER);
    this.parts = parts;
    this.outerPuncturing = outerPuncturing;
    ConvolutionalCode outerCode = parts.first();
    int[] outerBits = new int[outerCode.steps(frame) * outerCode.outputs()];
    int size =
        outerPuncturing.apply("puncture.outer", outerBits, outerCode.outputs(), frame).length;
    DecoderSettings settings = parts.settings();
    outer = DecoderSpec.of(outerCode, frame, settings, exchanged(), null, false);
    inner = DecoderSpec.of(parts.second(), size, settings, settings.llr(), exchanged(), false);
    interleaver =
        InterleaverBlock.ofCodeBits(parts.interleaver(), size, 1, exchanged(), exchanged());
    add(INNER, inner);
    add(INTERLEAVER, interleaver);
    add(OUTER, outer);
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
    Shuffle shuffle = Shuffle.of(INTERLEAVER, interleaver, 0);
    return new Codeword(
        grid.sent(),
        (channel, feedback, posteriors) -> {
          DecoderWiring innerBlock =
              new DecoderWiring(wiring, INNER, inner, grid, innerEncoder, shuffle);
          DecoderWiring outerBlock =
              new DecoderWiring(wiring, OUTER, outer, outerGrid, outerEncoder, null);
          Signal fromInner = innerBlock.output(exchange.data(), between);
          Signal fromOuter = outerBlock.output(exchange.code(), between);
          wiring.interleaved(shuffle, between.numbers(), fromOuter, fromInner);
          innerBlock.write(exchange.code(), feedback);
          innerBlock.write(DecoderOutput.CODE_POSTERIOR, posteriors);
          return List.of(
              innerBlock.finish(user, channel, fromOuter, new int[0]),
              outerBlock.finish(user, fromInner, null, data));
        });
  }
}
