package turbofix.internal.language;

import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.receiver.ViterbiScheme;

/** The Viterbi decoder. */
final class ViterbiBlock extends Block {
  enum Input {
    SOFT,
    HARD
  }

  private final Setting<Input> input =
      choice("input", Input.SOFT, "LLRs in `decoder.llr`, or their signs alone.");
  private final Setting<Integer> traceback =
      whole(
          "traceback",
          0,
          "Steps released by each traceback, which goes twice as deep; 0 for the whole frame.");

  final Setting<Integer> wrap =
      whole(
          "wrap",
          48,
          "In `lte-control`, the steps that the decoder runs round the frame before its decisions count, and again after them.");

  ViterbiBlock() {
    super("viterbi");
  }

  ViterbiScheme scheme(Resolver design) {
    boolean hard = design.get(input) == Input.HARD;
    if (hard) {
      design.ruleOut(Settings.DECODER.llr, input);
    }
    ViterbiSpec decoder =
        new ViterbiSpec(
            Settings.CODE.code(design),
            Settings.SYSTEM.frame(design),
            hard ? ViterbiSpec.SIGN : Settings.DECODER.llr(design),
            design.get(traceback));
    return new ViterbiScheme(decoder, design.get(Settings.PUNCTURE.pattern), hard);
  }
}
