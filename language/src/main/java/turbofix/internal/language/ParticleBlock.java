package turbofix.internal.language;

import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.particle.ArFading;
import turbofix.internal.model.particle.BlindDetector;
import turbofix.internal.model.particle.ParticleMedium;
import turbofix.internal.model.receiver.Medium;

/** Blind detection of several users in fading. */
final class ParticleBlock extends MediumBlock {
  private final Setting<Double> doppler =
      number("doppler", 0.03, "The largest Doppler shift times a symbol's length.");
  private final Setting<BlindDetector.Kind> detector =
      choice(
          "detector",
          BlindDetector.Kind.STOCHASTIC_M,
          "How hypotheses are chosen. `genie` is told the gains and the other users.");
  private final Setting<Integer> count =
      whole("count", 32, "The particles, or the survivors.", "detector");
  private final Setting<Integer> delay =
      whole("delay", 0, "The later symbols that a bit's LLR waits for.", "detector");

  ParticleBlock() {
    super("particle", Receiver.Medium.BLIND_CDMA, 4);
  }

  @Override
  boolean iterates(Resolver design) {
    return Settings.SYSTEM.code(design).hasSiso();
  }

  @Override
  Medium medium(Resolver design) {
    Settings.SYSTEM.requireOwnInput(design);
    BlindDetector.Kind kind = design.get(detector);
    boolean samples =
        kind == BlindDetector.Kind.PARTICLE_FILTER || kind == BlindDetector.Kind.STOCHASTIC_M;
    return new ParticleMedium(
        Settings.CHANNEL.users(design, Fading.AWGN),
        ArFading.of(design.get(doppler)),
        samples
            ? new BlindDetector(
                kind,
                design.get(count, 1, BlindDetector.MAX_COUNT),
                design.get(delay, 0, BlindDetector.MAX_DELAY))
            : new BlindDetector(kind, 1, 0),
        Links.channelInterleaver(design));
  }
}
