package turbofix.internal.model.equalizer;

import java.util.List;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.blind.BlindStart;
import turbofix.internal.model.blind.Estimation;
import turbofix.internal.model.blind.NoiseMeter;
import turbofix.internal.model.isi.IsiChannel;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.UncodedScheme;

/**
 * A BCJR equaliser that knows only the channel's length. An iteration equalises, and then estimates
 * the taps and the noise anew.
 *
 * @param symbols what the noise estimate takes for the symbols, unless the method is EM
 */
public record BlindEqualizer(
    LogSums.Rule rule, Estimation.Method method, NoiseMeter.Symbols symbols, BlindStart.Guess guess)
    implements Equalizer {
  @Override
  public boolean isBlind() {
    return true;
  }

  @Override
  public void requireSuitable(IsiChannel channel, CodingScheme scheme) {
    require(
        scheme instanceof UncodedScheme,
        "cannot know the symbols' sign and delay, which a decoder needs; set system.code = uncoded");
    require(
        channel.parts() == 1 && channel.transmit() == 1 && channel.receive() == 1,
        "takes bpsk on real gains, from one antenna to one");
    require(channel.tail(), "needs the echoes after the frame; set isi.tail = true");
  }

  private static void require(boolean met, String need) {
    if (!met) {
      throw new DesignException("equalizer.estimator", "a blind equaliser " + need);
    }
  }

  @Override
  public List<Activation> wire(IsiWiring wiring) {
    return new BlindWiring(this, wiring).wire();
  }
}
