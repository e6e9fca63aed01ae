package turbofix.internal.model.modulation;

import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Taps;

/** The bit-true soft mapper: each symbol's mean and variance under its bits' LLRs. */
public final class FixedMapper {
  private final int parts;
  private final Taps taps;
  private final FixedPriors priors;
  private final FixedMoments moments;

  public FixedMapper(MapperSpec spec, Probe probe) {
    parts = spec.points().modulation().parts();
    taps = new Taps(spec.probedSignals(), probe);
    priors = new FixedPriors(spec.points(), taps);
    moments = new FixedMoments(spec.moments(), taps, probe);
  }

  /** Arrays hold stored integers, symbol by symbol. A mean is its real part, then its imaginary. */
  public void map(int[] prior, int[] soft, int[] variance) {
    for (int symbol = 0; symbol < variance.length; symbol++) {
      taps.at(symbol);
      for (int part = 0; part < parts; part++) {
        priors.read(prior, symbol, part);
        moments.weigh(priors.metrics);
        moments.writeMean(symbol, part, soft);
        moments.addDistances(part);
      }
      variance[symbol] = moments.takeVariance();
    }
  }
}
