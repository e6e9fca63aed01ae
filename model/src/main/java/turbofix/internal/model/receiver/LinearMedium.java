package turbofix.internal.model.receiver;

import java.util.Optional;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.modulation.Modulation;

/**
 * Bit-interleaved coded modulation on a complex linear channel, received symbol by symbol. The
 * users share a vector's symbols evenly, and each has neighbouring ones.
 */
public record LinearMedium(
    int users, Modulation modulation, LinearChannel channel, SymbolReceiver receiver)
    implements Medium {
  public LinearMedium {
    if (users < 1 || channel.symbols() % users != 0) {
      throw new DesignException(
          "system.users",
          "%s streams cannot be shared evenly by %s codewords; system.users must divide %s"
              .formatted(channel.symbols(), users, channel.symbols()));
    }
    if (receiver.firstFilter() == Filter.ZERO_FORCING
        && channel.observations() < channel.symbols()) {
      throw new DesignException(
          "detector.start",
          "zero forcing cannot separate %s symbols with %s observations; use linear-mmse"
              .formatted(channel.symbols(), channel.observations()));
    }
  }

  @Override
  public void requireSuitable(CodingScheme scheme) {
    if (scheme.hardInput()) {
      throw new DesignException("viterbi.input", "a hard decoder cannot follow a detector");
    }
  }

  @Override
  public Wired wire(Assembly assembly) {
    return new LinearWiring(this, assembly).wire();
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    return new LinearFrontEnd(this, design, bitTrue);
  }

  /** The complex noise variance N0, where a sent bit carries {@code rate} data bits. */
  public double noiseDensity(double ebn0Db, double rate) {
    return channel.countedEnergy() / (modulation.bits() * rate * StrictMath.pow(10, ebn0Db / 10));
  }

  @Override
  public int bitsPerSymbol() {
    return modulation.bits();
  }

  @Override
  public boolean hasFixedModel() {
    return receiver.detector().type().isBitTrue();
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
    return "N0 = %s / (%s rate Eb/N0) in each complex sample, for symbols of unit energy"
        .formatted((float) channel.countedEnergy(), modulation.bits());
  }

  @Override
  public Optional<String> unevenness() {
    return Optional.of(
        fades()
            ? "the channel fades, and the curves are averages over frames that fare differently"
            : "the streams' gains differ, and the curves are averages over all streams");
  }
}
