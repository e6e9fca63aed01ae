package turbofix.internal.model.channel;

import java.util.Arrays;

/** The true channel at one Eb/N0. Its float operations, in this order, define a frame's samples. */
public final class Channel {
  private final ChannelSpec spec;
  private final int users;
  private final float[] signalGains;
  private final float[] noiseGains;

  public Channel(ChannelState truth) {
    spec = truth.spec();
    users = spec.users();
    signalGains = new float[users * users];
    noiseGains = new float[users * users];
    double deviation = Math.sqrt(truth.noiseVariance());
    for (int k = 0; k < users; k++) {
      for (int j = 0; j < users; j++) {
        signalGains[k * users + j] = (float) (spec.correlation(k, j) * spec.amplitude(j));
        noiseGains[k * users + j] = (float) (deviation * spec.noiseFactor(k, j));
      }
    }
  }

  /** What user j's symbol adds to filter k. */
  public float signalGain(int k, int j) {
    return signalGains[k * users + j];
  }

  /** What a step's noise value j adds to filter k. */
  public float noiseGain(int k, int j) {
    return noiseGains[k * users + j];
  }

  /**
   * Writes one frame's matched-filter outputs. Both arrays go step by step, with the users of a
   * step side by side. With fading gain h, the output is h times the received value.
   *
   * @param symbols +1 for bit 0, and -1 for bit 1
   */
  public void transmit(OperatingPoint point, long frame, float[] symbols, float[] received) {
    GaussianNoise noise = point.normal(frame, OperatingPoint.Draw.NOISE);
    if (spec.fading() == Fading.RAYLEIGH) {
      GaussianNoise fading = point.normal(frame, OperatingPoint.Draw.FADING);
      for (int i = 0; i < symbols.length; i++) {
        float real = fading.next();
        float imaginary = fading.next();
        float gain = (float) Math.sqrt((real * real + imaginary * imaginary) * 0.5f);
        received[i] = gain * (gain * (signalGains[0] * symbols[i]) + noiseGains[0] * noise.next());
      }
      return;
    }
    Arrays.fill(received, 0);
    for (int step = 0; step < symbols.length; step += users) {
      for (int j = 0; j < users; j++) {
        float value = noise.next();
        for (int k = 0; k < users; k++) {
          received[step + k] += signalGain(k, j) * symbols[step + j] + noiseGain(k, j) * value;
        }
      }
    }
  }
}
