package turbofix.internal.model.equalizer;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.isi.IsiChannel;
import turbofix.internal.model.modulation.Modulator;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Medium;

/**
 * One codeword on a channel with intersymbol interference, and an equaliser on its samples.
 *
 * @param formats a design's choices, by block
 * @param interleaver between the code and the modulator; null for none
 * @param hearsDecoder whether the code has soft outputs for the equaliser
 */
public record IsiMedium(
    IsiChannel channel,
    Equalizer equalizer,
    Map<String, Map<String, FormatChoice>> formats,
    @Nullable InterleaverSpec interleaver,
    boolean hearsDecoder)
    implements Medium {
  @Override
  public int users() {
    return 1;
  }

  @Override
  public void requireSuitable(CodingScheme scheme) {
    if (scheme.hardInput()) {
      throw new DesignException("viterbi.input", "a hard decoder cannot follow an equaliser");
    }
    equalizer.requireSuitable(channel, scheme);
  }

  @Override
  public Wired wire(Assembly assembly) {
    IsiWiring wiring = new IsiWiring(this, assembly);
    return wiring.finish(equalizer.wire(wiring));
  }

  /** A receiver that is told the channel believes in the true gains. */
  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    Modulator modulator = new Modulator(channel.modulation());
    double[] symbols = new double[2 * design.netlist().sent().length / channel.modulation().bits()];
    QuantizerSpec quantizer = design.quantizer();
    return (point, frame, bits, inlets) -> {
      modulator.modulate(bits, symbols);
      double noise = channel.noiseDensity(point.ebn0Db(), design.rate());
      double[] gains = channel.send(point, frame, noise, symbols, inlets[0]);
      if (bitTrue) {
        Arrays.setAll(inlets[0], at -> quantizer.gain() * inlets[0][at]);
      }
      if (!equalizer.isBlind()) {
        System.arraycopy(gains, 0, inlets[1], 0, gains.length);
        double believedDb = bitTrue ? quantizer.believedDb(point.ebn0Db()) : point.ebn0Db();
        inlets[2][0] = equalizer.noiseInlet(channel.noiseDensity(believedDb, design.rate()));
      }
    };
  }

  @Override
  public OptionalInt unknownDelay() {
    return equalizer.isBlind() ? OptionalInt.of(channel.memory()) : OptionalInt.empty();
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of("its equaliser hears from no decoder").filter(it -> !hearsDecoder);
  }

  @Override
  public Facts facts() {
    boolean varies = channel.gains() != IsiChannel.Gains.FIXED;
    return new Facts(
        channel.modulation().bits(),
        channel.gains() == IsiChannel.Gains.RAYLEIGH,
        "Eb/N0 per data bit of the mean energy that one antenna receives over all paths",
        "N0 = 1 / (%s rate Eb/N0), of which each real value has half".formatted(channel.bits()),
        Optional.of(
                "each frame has gains of its own, and the curves are averages over frames that fare"
                    + " differently")
            .filter(it -> varies));
  }
}
