package turbofix.internal.model.receiver;

import java.util.Optional;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.modulation.MappingSettings;

/**
 * Space-time WNRA codewords on a multipath channel, and the equaliser that detects the antennas of
 * each codeword jointly. A level of a multilevel code is one more user to it.
 */
public record WnraMedium(WindowedChannel channel, DetectorSettings detector, MappingSettings mapper)
    implements Medium {
  public static final int MAX_WINDOW = 128;

  /** The detector's port has a whole matrix for each step. */
  private static final int MAX_PORT = 1 << 25;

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
    if (!(scheme instanceof WnraScheme code)
        || code.levels() != channel.levels().count()
        || code.decoder().field().bits() != channel.transmit()) {
      throw new DesignException(
          "system.receiver", "this channel needs a WNRA code for its antennas and levels");
    }
    int mostSteps = MAX_PORT / (channel.symbols() * channel.symbols());
    if (code.decoder().steps() > mostSteps) {
      throw new DesignException(
          "system.frame",
          "with a window of %s symbols a codeword can have %s steps, not %s; lower system.frame"
              .formatted(channel.symbols(), mostSteps, code.decoder().steps()));
    }
  }

  @Override
  public Wired wire(Assembly assembly) {
    return new WnraWiring(this, assembly).wire();
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    return new WnraFrontEnd(this, design, bitTrue);
  }

  /** The complex noise variance N0, where a sent bit carries {@code rate} data bits. */
  public double noiseDensity(double ebn0Db, double rate) {
    return channel.countedEnergy() / (rate * StrictMath.pow(10, ebn0Db / 10));
  }

  /** Whether the detector is told every interferer, for the bound of perfect feedback. */
  public boolean isTold() {
    return detector.type() == DetectorType.SINGLE_USER;
  }

  @Override
  public int bitsPerSymbol() {
    return channel.levels().count();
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
  public boolean fades() {
    return channel.fades();
  }

  @Override
  public String snrDefinition() {
    return "Eb/N0 per data bit of " + channel.snrDefinition();
  }

  @Override
  public String noiseDefinition() {
    return "N0 = 1 / (%s rate Eb/N0) in each complex sample, where a user arrives with unit power"
        .formatted(channel.width() / users());
  }

  @Override
  public Optional<String> unevenness() {
    return fades()
        ? Optional.of(
            "the channel fades, and the curves are averages over frames that fare differently; wnra.fading = static gives them all one channel")
        : Optional.of("the users' gains differ, and the curves are averages over all users")
            .filter(it -> users() > 1);
  }

  @Override
  public boolean givesLlrs() {
    return false;
  }
}
