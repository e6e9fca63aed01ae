package turbofix.internal.language;

import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.code.Rate;

/** Which code bits are dropped. */
final class PunctureBlock extends Block {
  final Setting<Puncturing> pattern =
      declare(
          "pattern",
          Types.PATTERN,
          "none",
          "A row of 1 (sent) and 0 (dropped) for each stream to the channel, repeated along the frame.");
  final Setting<Puncturing> outer =
      declare(
          "outer",
          Types.PATTERN,
          "none",
          "The same for an SCCC's outer code, ahead of the interleaver.");

  final Setting<Rate> rate =
      declare(
          "rate",
          Types.RATE,
          new Setting.Default(
              "`1/3` in `ccsds`, else `1/2`",
              design -> Settings.SYSTEM.code(design) == Receiver.Code.CCSDS ? "1/3" : "1/2"),
          "One of the standard's rates, for CCSDS and the duo-binary codes.");

  PunctureBlock() {
    super("puncture");
  }
}
