package turbofix.internal.model.lte;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.framing.Dematcher;
import turbofix.internal.model.framing.RateMatcher;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Trace;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.WiredBlock;

/**
 * LTE's tail-biting convolutional code, with its rate matching. A Viterbi decoder goes round the
 * frame from its first bit, and on for twice the wrap. Its decisions count from one wrap in to one
 * wrap from the end, where neither end state matters any more.
 */
public final class ControlScheme implements CodingScheme {
  private static final ConvolutionalCode CODE =
      new ConvolutionalCode(
          Polynomial.ONE,
          Stream.of("133", "171", "165").map(Polynomial::ofOctal).toList(),
          false,
          Ending.TRUNCATED);
  private static final String BLOCK = "viterbi";
  private static final int SHORTEST = 8;
  private static final int LONGEST = 1024;

  private final int frame;
  private final int wrap;
  private final RateMatcher matcher;
  private final ViterbiSpec decoder;

  /** It sends {@code sent} bits, E. The formats are the dematcher's. */
  public ControlScheme(
      int frame, int sent, int wrap, Format llr, Map<String, FormatChoice> formats) {
    this.frame = DesignException.requireRange("system.frame", frame, SHORTEST, LONGEST);
    this.wrap = DesignException.requireRange("viterbi.wrap", wrap, 0, LONGEST);
    matcher = new RateMatcher(List.of(LteRings.convolutional(frame, sent)), llr, formats);
    decoder = new ViterbiSpec(CODE, frame + 2 * wrap, llr, 0);
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    // The last bits go in first, only to fill the register.
    int[] wrapped = Wiring.concat(Arrays.copyOfRange(data, frame - CODE.memory(), frame), data);
    List<int[]> codeword = List.of(wiring.encode(CODE, wrapped).after(CODE.memory()));
    return new Codeword(
        matcher.sent(codeword),
        (channel, feedback, posteriors) -> {
          RateMatcher.Wired dematched = matcher.wire(wiring, channel, codeword);
          Signal decision = wiring.newSignal(BLOCK + ".decision", ViterbiSpec.SIGN, data);
          int steps = decoder.steps();
          Port llrs = dematched.llrs().whole().repeated(steps * CODE.outputs());
          Pattern middle =
              new Pattern(IntStream.range(0, frame).toArray(), 0, wrap + frame).from(wrap);
          Trace trace = new Trace(BLOCK, user, decoder, llrs, decision.writeAt(middle, steps));
          return List.of(
              new WiredBlock(BLOCK, List.of(trace), decision.whole())
                  .after(dematched.runs().get(0)));
        });
  }

  @Override
  public int frame() {
    return frame;
  }

  @Override
  public Map<String, BlockSpec> blocks() {
    Map<String, BlockSpec> blocks = matcher.blocks();
    blocks.put(BLOCK, decoder);
    return blocks;
  }

  @Override
  public Format channelFormat() {
    return matcher.channelFormat();
  }

  @Override
  public String channelSetting() {
    return Dematcher.LLR;
  }

  @Override
  public Labelling labelling() {
    return Labelling.LTE;
  }

  @Override
  public Optional<String> ownAlgorithm() {
    return Optional.of("viterbi");
  }

  @Override
  public @Nullable Feedback feedback() {
    return null;
  }
}
