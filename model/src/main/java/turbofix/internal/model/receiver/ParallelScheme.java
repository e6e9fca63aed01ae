package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Wiring;

/**
 * A parallel concatenated code. Each step sends the first encoder's outputs, then the second's,
 * whose systematic bit is left out if the first has sent it. The first encoder's tail follows, then
 * the second's, as in LTE and UMTS; or the tails go on side by side, as in CCSDS.
 */
public final class ParallelScheme extends SisoScheme {
  private static final String FIRST = "decoder1";
  private static final String SECOND = "decoder2";

  private final Concatenation parts;
  private final boolean sharesSystematic;
  private final DecoderSpec first;
  private final DecoderSpec second;
  private final InterleaverBlock interleaver;

  public ParallelScheme(int frame, Concatenation parts) {
    super(frame, parts.settings(), parts.exchange(), "decoders");
    this.parts = parts;
    sharesSystematic = parts.first().systematic() && parts.second().systematic();
    first = add(FIRST, decoderOf(parts.first()));
    // Every user's encoder has the same interleaver.
    List<Permutation> only = List.of(parts.interleaver().permutation(frame, 0));
    interleaver = add(INTERLEAVER, new InterleaverBlock(parts.interleaver(), only, exchanged()));
    second = add(SECOND, decoderOf(parts.second()));
  }

  public Concatenation parts() {
    return parts;
  }

  private DecoderSpec decoderOf(ConvolutionalCode code) {
    DecoderSettings settings = parts.settings();
    return DecoderSpec.of(code, frame(), settings, settings.llr(), exchanged(), sharesSystematic);
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    Encoder one = wiring.encode(first.code(), data);
    Encoder two = wiring.encode(second.code(), interleaver.permutations().get(0).interleave(data));
    Shuffle shuffle = Shuffle.of(INTERLEAVER, interleaver, 0);
    CodeGrid grid =
        new CodeGrid(
            "puncture.pattern",
            parts.puncturing(),
            List.of(one, two),
            sharesSystematic ? shuffle : null,
            parts.jointTails());
    return new Codeword(
        grid.sent(),
        (channel, feedback, posteriors) -> {
          DecoderWiring blockOne = new DecoderWiring(wiring, FIRST, first, grid, one, null);
          DecoderWiring blockTwo = new DecoderWiring(wiring, SECOND, second, grid, two, shuffle);
          Signal fromOne = blockOne.output(exchange.data(), PlacedBits.inOrder(data));
          Signal fromTwo = blockTwo.output(exchange.data(), PlacedBits.inOrder(data));
          wiring.interleaved(shuffle, data, fromOne, fromTwo);
          // Both write a systematic bit's feedback, so the detector gets the later of the two.
          blockOne.write(exchange.code(), feedback);
          blockTwo.write(exchange.code(), feedback);
          blockOne.write(DecoderOutput.CODE_POSTERIOR, posteriors);
          blockTwo.write(DecoderOutput.CODE_POSTERIOR, posteriors);
          return List.of(
              blockOne.finish(user, channel, fromTwo, data),
              blockTwo.finish(user, channel, fromOne, data));
        });
  }

  public boolean isPunctured() {
    return parts.puncturing().rows().stream().anyMatch(row -> row.contains(0));
  }

  /**
   * For each step of the puncturing's period, the streams that are sent; none if all always are.
   */
  public List<List<Integer>> sentByStep() {
    List<List<Integer>> rows = parts.puncturing().rows();
    return IntStream.range(0, isPunctured() ? rows.get(0).size() : 0)
        .mapToObj(
            step ->
                IntStream.range(0, rows.size())
                    .filter(it -> rows.get(it).get(step) == 1)
                    .boxed()
                    .toList())
        .toList();
  }

  /** The frame sizes that its turbo core can be given at run time; none if it has only one. */
  public List<Integer> sizes() {
    return parts.interleaver() instanceof QppInterleaver qpp && !isPunctured()
        ? qpp.sizesUpTo(frame())
        : List.of();
  }

  @Override
  public void requireCore(CoreSettings core) {
    for (int size : sizes().isEmpty() ? List.of(frame()) : sizes()) {
      core.requireWholeWords(size, size / parts.settings().enginesFor(size));
    }
  }

  @Override
  public Optional<String> turboCoreNeed(Design design) {
    if (design.order().contains(Detector.BLOCK)) {
      return super.turboCoreNeed(design);
    }
    if (design.netlist().takesSymbols() || !design.link().inserts().isEmpty()) {
      return Optional.of(
          "BPSK with no block ahead of them, since their core takes the channel's LLRs");
    }
    if (!parts.interleaver().isContentionFree()) {
      return Optional.of("a qpp interleaver, which keeps them out of each other's memory banks");
    }
    if (!parts.first().equals(parts.second()) || !parts.first().systematic()) {
      return Optional.of("the same systematic code in both encoders, as they decode both in turn");
    }
    CoreSettings core = design.link().core();
    // With one engine and the usual ports, the general core has always decoded a punctured code.
    if (isPunctured()
        && (core.inputSteps() > 0 || (!first.isSplit() && core.firstChoice().isEmpty()))) {
      return Optional.of("a code that is not punctured, or core.input_steps = 0");
    }
    if (sentByStep().stream().anyMatch(List::isEmpty)) {
      return Optional.of("a puncturing pattern that sends a bit of every step");
    }
    if (!design.order().equals(List.of(FIRST, SECOND))) {
      return Optional.of("the default system.order");
    }
    return Optional.empty();
  }
}
