package turbofix.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.channel.CorrelationMatrix;
import turbofix.internal.model.channel.Levels;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.receiver.WnraMedium;
import turbofix.internal.model.receiver.WnraScheme;
import turbofix.internal.model.wnra.GaloisField;

/** A space-time WNRA code, and the paths that it is sent over. */
final class WnraBlock extends Block {
  private static final String MODULATION = "modulation";

  enum Fading {
    PER_FRAME,
    STATIC
  }

  private final Setting<GaloisField> field =
      choice(
          "field",
          GaloisField.GF4,
          "Of the code's symbols. A user has a transmit antenna for each bit of one: 2 or 3.");
  final Setting<Levels> modulation =
      choice(
          MODULATION,
          Levels.BPSK,
          "One codeword for each user, or four as the levels of 16-QAM, in two layers.");
  private final Setting<Integer> repeats =
      whole("repeats", 3, "Copies of each data symbol, 1 to " + WnraScheme.MAX_REPEATS + ".");
  private final Setting<Integer> weakRepeats =
      declare(
          "layer2_repeats",
          Types.WHOLE,
          "wnra.repeats",
          "The same in the weaker layer of `qam16`; more give unequal protection.",
          MODULATION);
  private final Setting<Double> qFactor =
      number(
          "q_factor",
          1,
          "The part of its input that a decoder feeds back, from 0 (extrinsic) to 1 (posterior);"
              + " a multiple of 1/256.");
  private final Setting<Integer> receive =
      whole("receive", 2, "Receive antennas, 1 to " + Antennas.MAX + ".");
  private final Setting<Integer> paths =
      whole(
          "paths",
          2,
          "Rayleigh paths of equal mean power, a symbol apart, 1 to "
              + WindowedChannel.MAX_PATHS
              + ".");
  private final Setting<Fading> fading =
      choice("fading", Fading.PER_FRAME, "New Rayleigh gains for each frame, or never.");
  private final Setting<Long> seed =
      declare("seed", Types.SEED, "1", "Picks the gains of a `static` channel.", "fading");

  WnraBlock() {
    super("wnra");
  }

  WnraScheme scheme(Resolver design) {
    Levels levels = design.get(modulation);
    List<Integer> copies = new ArrayList<>();
    for (int level = 0; level < levels.count(); level++) {
      Setting<Integer> setting = levels.layer(level) == 0 ? repeats : weakRepeats;
      copies.add(design.get(setting, 1, WnraScheme.MAX_REPEATS));
    }
    return new WnraScheme(
        Settings.SYSTEM.frame(design),
        new WnraScheme.Shape(
            design.get(field),
            List.copyOf(copies),
            Settings.INTERLEAVER.rule(design),
            Settings.USER_INTERLEAVER.rule(design)),
        Settings.DECODER.wnra(design, design.get(qFactor)));
  }

  WnraMedium medium(Resolver design) {
    Settings.CHANNEL.requireBpsk(
        design, "each WNRA codeword is sent as one binary level", "wnra.modulation");
    int hearing = design.get(receive, 1, Antennas.MAX);
    WindowedChannel channel =
        new WindowedChannel(
            design.get(Settings.SYSTEM.users),
            design.get(modulation),
            design.get(field).bits(),
            design.get(paths),
            CorrelationMatrix.of(
                Settings.CHANNEL.receiveCorrelation(design, hearing), hearing, "receive antenna"),
            design.get(fading) == Fading.STATIC
                ? OptionalLong.of(design.get(seed))
                : OptionalLong.empty());
    DetectorSettings detector = Settings.DETECTOR.detector(design);
    // The first iteration has no filter of its own, whatever the detector's type.
    design.ruleOut(Settings.DETECTOR.start, Settings.SYSTEM.receiver);
    Settings.MAPPER.settings().forEach(it -> design.ruleOut(it, Settings.DETECTOR.type));
    return new WnraMedium(
        channel,
        detector,
        detector.type().isBitTrue() ? Settings.MAPPER.mapping(design, true) : MappingSettings.AUTO);
  }
}
