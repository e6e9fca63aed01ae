package turbofix.internal.model.theory;

import turbofix.internal.model.Decibels;
import turbofix.internal.model.modulation.Modulation;

/** The exact bit error rate of a Gray constellation, where the nearest point decides. */
public final class UncodedBer {
  private UncodedBer() {}

  /** {@code esn0} is Es/N0 over Eb/N0, and any fading is Rayleigh's, with a known gain. */
  public static Prediction prediction(Modulation modulation, boolean fades, double esn0) {
    return new Prediction(
        Prediction.BER,
        "uncoded",
        Prediction.Kind.EXACT,
        "The BER where the nearest point decides, in %s."
            .formatted(fades ? "Rayleigh fading with a known gain" : "white noise"),
        ebn0Db -> {
          double ratio = esn0 * Decibels.ratio(ebn0Db);
          return of(modulation, fades ? Snr.nakagami(ratio, 1) : Snr.steady(ratio));
        });
  }

  /**
   * Each boundary that noise carries a point over changes its count of wrong bits by one, up or
   * down. Points lie on a line or a circle in the order of the Gray sequence.
   */
  public static double of(Modulation modulation, Snr snr) {
    int points = modulation.labels();
    boolean round = modulation.parts() == 1 && points > 2;
    double spacing = modulation.spacing();
    double errors = 0;
    for (int steps = 1; steps <= (round ? points / 2 : points - 1); steps++) {
      int change = 0;
      for (int from = 0; from < (round ? points : points - steps); from++) {
        change += differing(from, from + steps, points) - differing(from, from + steps - 1, points);
      }
      double half = steps - 0.5;
      errors +=
          change
              * (round ? snr.turning(2 * Math.PI * half / points) : snr.crossing(half * spacing));
    }
    // The other direction is the mirror image.
    return 2 * errors / points / modulation.partBits();
  }

  private static int differing(int rank, int other, int points) {
    int ranks = rank ^ other % points;
    return Integer.bitCount(ranks ^ ranks >> 1);
  }
}
