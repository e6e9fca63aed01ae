package turbofix.internal.language;

import turbofix.internal.model.differential.DifferentialMedium;
import turbofix.internal.model.differential.Seed;
import turbofix.internal.model.receiver.Medium;

/** Differential space-time BPSK, whose window is the frame. */
final class DifferentialBlock extends MediumBlock {
  private final Setting<Seed> seed =
      choice(
          "seed",
          Seed.MULTIPLE_SYMBOL,
          "What decides the first iteration. Each later one is EM. `coherent` is told the gains.");

  DifferentialBlock() {
    super("differential", Receiver.Medium.DIFFERENTIAL, 1);
  }

  @Override
  boolean iterates(Resolver design) {
    return design.get(seed) != Seed.COHERENT;
  }

  @Override
  Medium medium(Resolver design) {
    requireUsualUsers(design);
    return new DifferentialMedium(design.get(seed), design.get(Settings.SYSTEM.iterations) > 1);
  }
}
