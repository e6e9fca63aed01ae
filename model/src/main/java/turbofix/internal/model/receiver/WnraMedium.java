package turbofix.internal.model.receiver;

import java.util.Optional;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.modulation.Modulation;

/**
 * Space-time WNRA codewords on a multipath channel, and the equaliser that detects the antennas of
 * each codeword jointly. A level of a multilevel code is one more user to it.
 */
public record WnraMedium(WindowedChannel channel, DetectorSettings detector, MappingSettings mapper)
    implements Medium {
  public static final int MAX_WINDOW = 128;

  public WnraMedium {
    if (detector.type() != DetectorType.SOFT_MMSE && detector.type() != DetectorType.SINGLE_USER) {
      throw new DesignException(
          "detector.type", "this receiver's detector is soft-mmse or single-user");
    }
    if (channel.symbols() > MAX_WINDOW) {
      throw new DesignException(
          "wnra.paths",
          "a window would have %s symbols, and can have %s; lower wnra.paths or system.users"
              .formatted(channel.symbols(), MAX_WINDOW));
    }
  }

  @Override
  public int users() {
    return channel.users();
  }

  @Override
  public void requireSuitable(CodingScheme scheme) {
    if (scheme.levelBits().size() != channel.levels().count()) {
      throw new DesignException(
          "system.receiver", "this channel needs a WNRA code for its antennas and levels");
    }
  }

  @Override
  public int symbolBits() {
    return channel.transmit();
  }

  @Override
  public Wired wire(Assembly assembly) {
    return new WnraWiring(this, assembly).wire();
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    return new LinearFrontEnd(
        design,
        bitTrue,
        channel,
        Modulation.BPSK,
        isTold(),
        (point, frame, truth, inlets) -> truth.matrices());
  }

  /** The complex noise variance N0, where a sent bit carries {@code rate} data bits. */
  public double noiseDensity(double ebn0Db, double rate) {
    return channel.countedEnergy() / (rate * Decibels.ratio(ebn0Db));
  }

  /** Whether the detector is told every interferer, for the bound of perfect feedback. */
  public boolean isTold() {
    return detector.type() == DetectorType.SINGLE_USER;
  }

  @Override
  public boolean takesPriors() {
    return !isTold();
  }

  @Override
  public boolean hasFixedModel() {
    return !isTold();
  }

  @Override
  public Facts facts() {
    return new Facts(
        channel.levels().count(),
        channel.fades(),
        "Eb/N0 per data bit of " + channel.snrDefinition(),
        "N0 = 1 / (%s rate Eb/N0) in each complex sample, where a user arrives with unit power"
            .formatted(channel.width() / users()),
        channel.fades()
            ? Optional.of(Facts.FADES + "; wnra.fading = static gives them all one channel")
            : Optional.of("the users' gains differ, and the curves are averages over all users")
                .filter(it -> users() > 1));
  }
}
