package turbofix.internal.codegen.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.receiver.Concatenation;
import turbofix.internal.model.receiver.CoreSettings;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.ParallelScheme;

/** The parallel turbo core, for the designs that {@link Design#hasTurboCore have one}. */
public final class TurboView implements ReceiverView {
  private static final int CODES = 2;

  /** Two to start the first stage, one to see that the last has ended, and three to the port. */
  private static final int FIXED_CYCLES = 6;

  /** The banks' read registers, and those behind the butterfly. */
  private static final int BANK_CYCLES = 2;

  /** From one frame's last result to the next frame's first address. */
  private static final int TURN_CYCLES = 3;

  private final ReceiverPorts receiver;
  private final Concatenation codes;
  private final QppInterleaver interleaver;
  private final DecoderSpec spec;
  private final DecoderView siso;
  private final CoreSettings core;
  private final int longestBank;
  private final List<List<Integer>> sentByStep;

  public TurboView(Design design) {
    ParallelScheme scheme = (ParallelScheme) design.link().scheme();
    codes = scheme.parts();
    sentByStep = scheme.sentByStep();
    interleaver = (QppInterleaver) codes.interleaver();
    spec = (DecoderSpec) Objects.requireNonNull(design.blocks().get(design.order().get(0)));
    receiver = new ReceiverPorts(design, ReceiverPorts.sizesOf(design));
    core = design.link().core();
    // On fewer engines, a short frame may have longer segments than a full one.
    int longest =
        Stream.concat(Stream.of(receiver.frame()), receiver.sizes().stream())
            .max(Comparator.comparingInt(this::bankLength))
            .orElseThrow();
    siso = new DecoderView(spec.with(longest, spec.settings()), 1, CODES, true);
    longestBank = bankLength(longest);
  }

  private int bankLength(int frame) {
    return frame / spec.settings().enginesFor(frame);
  }

  @Override
  public ReceiverPorts receiver() {
    return receiver;
  }

  @Override
  public String kind() {
    return "turbo";
  }

  /** An engine's modules are a decoder's own. */
  @Override
  public Part part(String suffix) {
    return suffix.startsWith("siso_")
        ? Part.within("siso", siso(), suffix.substring("siso_".length()))
        : ReceiverView.super.part(suffix);
  }

  @Override
  public int latency() {
    return ports().steps() - 1 + receiver.designStages() * stageCycles() + fixedCycles();
  }

  @Override
  public Map<String, Circuit> circuits() {
    return ReceiverCircuits.of(this);
  }

  @Override
  public String latencyFormula() {
    return "I - 1 + S x %s + %s, with I = %s input words and S = %s stages, and no early stop"
        .formatted(stageCycles(), fixedCycles(), ports().steps(), receiver.designStages());
  }

  /**
   * A full frame's stage: a segment's steps, and the way from a bank through an engine and back.
   */
  public int stageCycles() {
    return stageCycles(receiver.frame());
  }

  public int stageCycles(int frame) {
    int steps = bankLength(frame) + (feedsTail() ? spec.tailSteps() : 0);
    return steps + siso.coreCycles(steps) + BANK_CYCLES;
  }

  @Override
  public long sustainedCycles() {
    long decoding = (long) receiver.designStages() * stageCycles() + TURN_CYCLES;
    long moving = Math.max(ports().steps(), fullSteps() + 1);
    return overlaps() ? Math.max(decoding, moving + 1) : decoding + moving;
  }

  @Override
  public int framesToSteadyState() {
    return pages() + 1;
  }

  public boolean overlaps() {
    return core.overlap();
  }

  public int pages() {
    return overlaps() ? 2 : 1;
  }

  /** The cycles between a frame's last input and its first output that belong to no stage. */
  public int fixedCycles() {
    return FIXED_CYCLES;
  }

  /** Either code's decoder; the two are the same. */
  public DecoderSpec spec() {
    return spec;
  }

  /** The engines, which keep window boundaries for both codes. */
  public DecoderView siso() {
    return siso;
  }

  public int engines() {
    return spec.settings().engines();
  }

  /** Whether the tail follows the data through a lone engine. */
  public boolean feedsTail() {
    return engines() == 1 && spec.code().terminated();
  }

  /** The name of the decoder output that is the other code's prior. */
  public String exchanged() {
    return codes.exchange() == Exchange.EXTRINSIC ? "data_extrinsic" : "data_posterior";
  }

  /** The width of a bus with a word of this width for each engine. */
  public int byEngine(int bits) {
    return engines() * bits;
  }

  /** At least two, so that an offset's one bit stays within a memory. */
  public int bankDepth() {
    return Math.max(2, longestBank);
  }

  public int offsetBits() {
    return Bits.toIndex(bankDepth());
  }

  public int bankBits() {
    return Bits.toIndex(engines());
  }

  /** The controls of a butterfly. */
  public int swapBits() {
    return Math.max(1, engines() - 1);
  }

  /** What travels with a step through the engines. */
  public int tagBits() {
    return 2
        + offsetBits()
        + engines()
        - 1
        + (feedsTail() ? 1 : 0)
        + (receiver.stopsOnCrc() ? 0 : engines());
  }

  /** A bank and an offset. */
  public int placeBits() {
    return bankBits() + offsetBits();
  }

  public int frameBits() {
    return receiver.control("frame").width();
  }

  /** One code's LLRs of one step. */
  public int llrBits() {
    return spec.code().outputs() * spec.llr().width();
  }

  public int valueBits() {
    return siso().ports().field(exchanged()).width();
  }

  /** An exchanged value and its decision. */
  public int resultBits() {
    return valueBits() + decisionBits();
  }

  /** A posterior, or its sign alone. */
  public int decisionBits() {
    return core.soft() ? spec.settings().posterior().width() : 1;
  }

  /** What the exchange memory keeps of a result: the decision too, if a change in it matters. */
  public int keptBits() {
    return valueBits() + (receiver.stopsOnCrc() ? 0 : 1);
  }

  /** The data steps that are stored at once. */
  public int groupSteps() {
    return Math.max(1, core.inputSteps());
  }

  public int groupLevels() {
    return Bits.log2(groupSteps());
  }

  public int groupBits() {
    return groupSteps() * stepSamples() * spec.llr().width();
  }

  /** The codes share the systematic sample. */
  private int stepSamples() {
    return CODES * spec.code().outputs() - 1;
  }

  /**
   * A step of a puncturing pattern.
   *
   * @param words how many of its samples are sent
   * @param samples each as a part of the loader's shift register, or as zero
   */
  public record Phase(int words, List<String> samples) {}

  /** None if the code is not punctured. */
  public List<Phase> phases() {
    return sentByStep.stream().map(this::phase).toList();
  }

  private Phase phase(List<Integer> sent) {
    Syntax syntax = new Syntax();
    int width = spec.llr().width();
    int first = heldBits() / width - sent.size();
    return new Phase(
        sent.size(),
        IntStream.range(0, stepSamples())
            .mapToObj(
                it ->
                    sent.contains(it)
                        ? "held" + syntax.slice(first + sent.indexOf(it), width)
                        : syntax.unsigned(0, width))
            .toList());
  }

  public int phaseBits() {
    return Bits.toIndex(sentByStep.size());
  }

  public int groupWords() {
    return groupBits() / ports().inputBits();
  }

  public int sampleRows() {
    return pages() * bankDepth() / groupSteps();
  }

  public int outputPositions() {
    return core.outputBits();
  }

  public int outputLevels() {
    return Bits.log2(outputPositions());
  }

  public int decisionRows() {
    return (receiver.stopsOnCrc() ? 2 : 1) * bankDepth() / outputPositions();
  }

  public int tailBits() {
    return spec.tailSteps() * llrBits();
  }

  public int tailsBits() {
    return CODES * tailBits();
  }

  public int tailStepBits() {
    return Bits.toIndex(spec.tailSteps());
  }

  /** The loader's shift register, which holds some steps and then the tails. */
  public int heldBits() {
    return Math.max(groupWords(), tailWords()) * ports().inputBits();
  }

  public int wordCountBits() {
    return Bits.toIndex(Math.max(groupWords(), tailWords()));
  }

  public int sizeRowBits() {
    return 3 * placeBits() + (engines() > 1 ? 3 * bankBits() : 0);
  }

  /** All that a frame's first word and its tails say. */
  public int factBits() {
    return sizeRowBits() + receiver.stageBits() + 1 + tailsBits();
  }

  /** A frame size's row in the table of {@code sizes.v}, as a Verilog concatenation. */
  public String size(int frame) {
    QppInterleaver pair = interleaver.forSize(frame);
    long f1 = pair.f1();
    long f2 = pair.f2();
    int length = bankLength(frame);
    List<String> row = new ArrayList<>();
    LongStream.of(f2 * length, 2 * f2, f1)
        .filter(it -> engines() > 1)
        .forEach(it -> row.add(bank(it, frame)));
    for (long position : new long[] {2 * f2, f1 + f2, frame - 1L}) {
      int within = Math.floorMod(position, frame);
      row.add(
          "{%s, %s}"
              .formatted(
                  bank(within / length, frame),
                  new Syntax().unsigned(within % length, offsetBits())));
    }
    return "{" + String.join(", ", row) + "}";
  }

  private String bank(long value, int frame) {
    return new Syntax().unsigned(Math.floorMod(value, frame / bankLength(frame)), bankBits());
  }
}
