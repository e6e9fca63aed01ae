package turbofix.internal.model.sync;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.theory.Prediction;

/** The modified Cramer-Rao bounds of a synchroniser's estimates, in the units of its gauge. */
record SyncBounds(SyncMedium medium, Design design) {
  private static final double DEGREES = 180 / Math.PI;

  List<Prediction> all() {
    int bits = medium.flat().modulation().bits();
    int symbols = design.netlist().sent().length / bits;
    return Arrays.stream(Parameter.values())
        .filter(medium.estimation()::has)
        .map(
            it ->
                new Prediction(
                    it.signal() + "_mse",
                    "cramer-rao",
                    Prediction.Kind.BOUND,
                    "The modified Cramer-Rao bound of an unbiased estimate from one frame, which"
                        + " known symbols would meet.",
                    db ->
                        factor(it, symbols)
                            * medium.flat().noiseDensity(db, design.rate())
                            / (2 * symbols)))
        .toList();
  }

  /** A bound over N0 / (2 N Es), which is that of the phase alone, in radians. */
  private double factor(Parameter parameter, double n) {
    return switch (parameter) {
      // An error in the frequency turns the first symbol about the frame's middle.
      case PHASE ->
          DEGREES
              * DEGREES
              * (medium.estimation().has(Parameter.FREQUENCY) ? (4 * n - 2) / (n + 1) : 1);
      case FREQUENCY -> 3 / (Math.PI * Math.PI * (n * n - 1));
      case GAIN -> 1;
      case TIMING -> 1 / Objects.requireNonNull(medium.offsets().pulse()).curvature();
    };
  }
}
