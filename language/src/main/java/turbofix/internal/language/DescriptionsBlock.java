package turbofix.internal.language;

import turbofix.internal.model.DesignException;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.descriptions.DescriptionsMedium;
import turbofix.internal.model.descriptions.IndexAssignment;
import turbofix.internal.model.particle.BlindDetector;
import turbofix.internal.model.receiver.Medium;

/** A source in two descriptions, and the blind detector of their OFDM links. */
final class DescriptionsBlock extends MediumBlock {
  enum Detection {
    MONTE_CARLO,
    KNOWN
  }

  private final Setting<Integer> levels =
      whole(
          "levels",
          22,
          "The quantiser's levels: 8, 22, 34, and so on by whole diagonals up to 64.");
  private final Setting<Detection> detector =
      choice("detector", Detection.MONTE_CARLO, "Blind, or told the taps.");
  private final Setting<Integer> particles =
      whole("particles", 50, "The blind detector's particles.", "detector");
  private final Setting<Double> variance =
      declare(
          "variance",
          Types.NUMBER,
          "1000",
          "A tap's variance, as that detector takes it before it has seen a tone.",
          "detector");

  DescriptionsBlock() {
    super("descriptions", Receiver.Medium.DESCRIPTIONS, 2);
  }

  @Override
  boolean iterates(Resolver design) {
    return true;
  }

  @Override
  Medium medium(Resolver design) {
    requireUsualUsers(design);
    if (Settings.SYSTEM.code(design) != Receiver.Code.UNCODED
        && Settings.SYSTEM.code(design) != Receiver.Code.CONVOLUTIONAL) {
      throw new DesignException(
          Settings.SYSTEM.code.name(),
          "the descriptions' decoders must take priors; set system.code = convolutional or uncoded");
    }
    if (design.get(Settings.SYSTEM.crc) != Crc.NONE) {
      throw new DesignException(
          Settings.SYSTEM.crc.name(),
          "every bit of a description is the source's, so system.crc must be none");
    }
    boolean blind = design.get(detector) == Detection.MONTE_CARLO;
    return new DescriptionsMedium(
        IndexAssignment.of(design.get(levels)),
        Settings.OFDM.profile(design),
        Settings.OFDM.tones(design),
        blind ? design.get(particles, 1, BlindDetector.MAX_COUNT) : 0,
        blind ? within(design, variance, 0.001, 10_000) : 1,
        Settings.INTERLEAVER.rule(design));
  }
}
