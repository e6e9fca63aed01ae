package turbofix.internal.language;

import static turbofix.internal.language.Settings.DECODER;
import static turbofix.internal.language.Settings.SYSTEM;

import java.util.List;
import java.util.stream.Collectors;
import turbofix.internal.model.duobinary.CoupleSettings;
import turbofix.internal.model.duobinary.DuoBinaryScheme;
import turbofix.internal.model.duobinary.DuoBinaryScheme.Swap;
import turbofix.internal.model.duobinary.Family;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;

/** The duo-binary turbo codes. */
final class DuoBinaryBlock extends Block {
  private final Setting<List<Integer>> permutation =
      declare(
          "permutation",
          Types.wholes("auto", 0, Design.MAX_FRAME),
          "auto",
          "The permutation's parameters: `[P, Q0, Q1, Q2, Q3]` in `dvb-rcs2`, else `[P, P1, P2, P3]`. `auto` takes the standard's.");
  private final Setting<Swap> swap =
      declare(
          "swap",
          Types.choice(Swap.class),
          new Setting.Default(
              "`even`, or `odd` in `wimax`",
              design -> SYSTEM.code(design) == Receiver.Code.WIMAX ? "odd" : "even"),
          "The couples whose A and B change places for the second encoder, by their place in the data, from 0.");
  private final Setting<Integer> training =
      whole(
          "training",
          48,
          "The steps that each recursion runs round the frame before its metrics count, in float too.");

  DuoBinaryBlock() {
    super("duobinary");
  }

  CodingScheme scheme(Resolver design, Family family) {
    Standards.requireOpenLoop(design, "a duo-binary decoder");
    CoupleSettings settings =
        new CoupleSettings(
            DECODER.llr(design),
            design.get(DECODER.maxStar),
            design.get(DECODER.scale),
            Settings.FLOAT.floatSettings(design),
            design.get(training),
            CoupleSettings.BLOCKS.stream()
                .collect(Collectors.toMap(it -> it, it -> Settings.step(it).formats(design))));
    return new DuoBinaryScheme(
        family,
        SYSTEM.frame(design),
        design.get(Settings.PUNCTURE.rate),
        design.get(permutation),
        design.get(swap),
        settings);
  }
}
