package turbofix.internal.codegen.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.receiver.Concatenation;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.ParallelScheme;

/** The parallel turbo core, for the designs that {@link Design#hasTurboCore have one}. */
public final class TurboView implements ReceiverView {
  private static final int CODES = 2;

  /** Two to start the first stage, one to see that the last has ended, and three to the port. */
  private static final int FIXED_CYCLES = 6;

  private final ReceiverPorts receiver;
  private final Concatenation codes;
  private final QppInterleaver interleaver;
  private final DecoderSpec spec;

  public TurboView(Design design) {
    codes = ((ParallelScheme) design.link().scheme()).parts();
    interleaver = (QppInterleaver) codes.interleaver();
    spec = (DecoderSpec) Objects.requireNonNull(design.blocks().get(design.order().get(0)));
    receiver = new ReceiverPorts(design, interleaver.sizesUpTo(design.link().scheme().frame()));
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
    int reordering = siso().firstWindow() + 2;
    return spec.segmentSteps() + siso().latency() - reordering + 1;
  }

  /** The cycles between a frame's last input and its first output that belong to no stage. */
  public int fixedCycles() {
    return FIXED_CYCLES;
  }

  /** Either code's decoder; the two are the same. */
  public DecoderSpec spec() {
    return spec;
  }

  /** One engine, which keeps window boundaries for both codes. */
  public DecoderView siso() {
    return new DecoderView(spec, 1, CODES);
  }

  public int engines() {
    return spec.engines();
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
    return Math.max(2, receiver.frame() / engines());
  }

  public int offsetBits() {
    return Bits.toIndex(bankDepth());
  }

  public int bankBits() {
    return Bits.toIndex(engines());
  }

  public int banksBits() {
    return byEngine(bankBits());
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
    return valueBits() + 1;
  }

  /** What the exchange memory keeps of a result: the decision too, if a change in it matters. */
  public int keptBits() {
    return receiver.stopsOnCrc() ? valueBits() : resultBits();
  }

  /** The samples of one data step; the codes share the systematic one. */
  public int stepSamples() {
    return CODES * spec.code().outputs() - 1;
  }

  public int stepBits() {
    return stepSamples() * spec.llr().width();
  }

  /** The samples of both tails. */
  public int tailSamples() {
    return CODES * spec.tailSteps() * spec.code().outputs();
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

  /** The loader's shift register, which holds a step and then the tails. */
  public int heldBits() {
    return Math.max(stepBits(), tailsBits());
  }

  public int sampleCountBits() {
    return Bits.toIndex(Math.max(stepSamples(), tailSamples()));
  }

  public int sizeRowBits() {
    return offsetBits() + 2 * placeBits() + 3 * bankBits();
  }

  /** A frame size's row in the table of {@code sizes.v}, as a Verilog concatenation. */
  public String size(int frame) {
    QppInterleaver pair = interleaver.forSize(frame);
    long f1 = pair.f1();
    long f2 = pair.f2();
    int length = frame / engines();
    List<String> row =
        List.of(
            offset(length - 1L),
            place(f1 + f2, frame),
            place(2 * f2, frame),
            bank(f1),
            bank(2 * f2),
            bank(f2 * length));
    return "{" + String.join(", ", row) + "}";
  }

  private String place(long position, int frame) {
    int length = frame / engines();
    int within = Math.floorMod(position, frame);
    return "{" + bank(within / length) + ", " + offset(within % length) + "}";
  }

  private String bank(long value) {
    return new Syntax().unsigned(Math.floorMod(value, engines()), bankBits());
  }

  private String offset(long value) {
    return new Syntax().unsigned(value, offsetBits());
  }
}
