package turbofix.internal.model.channel;

import turbofix.internal.model.Decibels;

/** A channel at one noise level: either the true one, or what a receiver believes. */
public record ChannelState(ChannelSpec spec, double noiseVariance) {
  /** Real noise has variance N0/2, and a symbol of amplitude 1 carries {@code rate} data bits. */
  public static ChannelState at(ChannelSpec spec, double ebn0Db, double rate) {
    return new ChannelState(spec, 1 / (2 * rate * Decibels.ratio(ebn0Db)));
  }

  /** The factor from a matched-filter output to {@code u = A y / sigma^2}. */
  public double observationGain(int user) {
    return spec.amplitude(user) / noiseVariance;
  }

  /** An entry of {@code P = A R A / sigma^2}. */
  public double precision(int i, int j) {
    return spec.amplitude(i) * spec.amplitude(j) * spec.correlation(i, j) / noiseVariance;
  }
}
