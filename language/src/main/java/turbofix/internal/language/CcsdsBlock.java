package turbofix.internal.language;

import turbofix.internal.model.ccsds.Ccsds;
import turbofix.internal.model.framing.ScrambledScheme;
import turbofix.internal.model.receiver.CodingScheme;

/** The turbo code of CCSDS. */
final class CcsdsBlock extends Block {
  private final Setting<Boolean> randomizer =
      declare(
          "randomizer",
          Types.FLAG,
          "false",
          "Whether the standard's pseudo-random sequence is added to each codeword.");

  CcsdsBlock() {
    super("ccsds");
  }

  CodingScheme scheme(Resolver design) {
    CodingScheme plain =
        Ccsds.scheme(
            Settings.SYSTEM.frame(design),
            design.get(Settings.PUNCTURE.rate),
            Settings.DECODER.decoder(design),
            design.get(Settings.SYSTEM.exchange));
    if (!design.get(randomizer)) {
      return plain;
    }
    Standards.requireOpenLoop(design, "the descrambler of ccsds.randomizer");
    return new ScrambledScheme(plain, Ccsds.randomizer());
  }
}
