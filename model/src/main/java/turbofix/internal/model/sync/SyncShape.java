package turbofix.internal.model.sync;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.step.Node;

/**
 * What the synchroniser's blocks size themselves by.
 *
 * @param symbols in a frame
 * @param worstNoise N0 at an Eb/N0 of 0 dB, for symbols of unit energy
 */
record SyncShape(
    Modulation modulation, int symbols, Offsets offsets, Estimation estimation, double worstNoise) {
  /** A small design that has every block, with all of its ports. */
  static final String EXAMPLE =
      "system.medium=sync channel.modulation=qpsk sync.estimate=[phase,frequency,gain,timing]"
          + " sync.phase=20 sync.timing=0.1 sync.grid_points=3";

  static final List<String> COMPLEX = List.of("Re", "Im");

  /** The turns over a frame between the grid's frequencies, unless the design sets them. */
  private static final double USUAL_STEP = 0.005;

  /** Those at its ends. A frame's sum has its first null at one turn. */
  private static final double WIDEST_GRID = 4;

  SyncShape {
    double edge = estimation.gridStep() * (estimation.gridPoints() - 1) / 2;
    double most = Math.min(0.25, WIDEST_GRID / symbols);
    if (edge > most) {
      throw new DesignException(
          "sync.grid_step",
          "the grid reaches %s turns a symbol, and over %s symbols it can reach %s; lower sync.grid_step"
              .formatted((float) edge, symbols, (float) most));
    }
  }

  boolean estimates(Parameter parameter) {
    return estimation.has(parameter);
  }

  /** Whether the receiver has an inlet for it. */
  boolean corrects(Parameter parameter) {
    return estimation.corrects(parameter, offsets);
  }

  /** A trial frequency less the present estimate. The points count from the lowest. */
  double trial(int point) {
    double step = estimation.gridStep() > 0 ? estimation.gridStep() : USUAL_STEP / symbols;
    return (point - middle()) * step;
  }

  int points() {
    return estimation.gridPoints();
  }

  int middle() {
    return points() / 2;
  }

  /** The frame's length is at least 2 to this, and under twice that. */
  int lengthBits() {
    return Math.getExponent((double) symbols);
  }

  double leastGain() {
    return estimates(Parameter.GAIN) ? 1 / Offsets.GAIN_RANGE : offsets.gain();
  }

  double mostGain() {
    return estimates(Parameter.GAIN) ? Offsets.GAIN_RANGE : offsets.gain();
  }

  /** An angle in turns, which wraps as it should. */
  static Format turns(int bits) {
    return Format.signed(bits, bits).with(Rounding.HALF_UP).with(Overflow.WRAP);
  }

  Format phase() {
    return turns(estimation.phaseBits());
  }

  /** It holds two deviations of the worst noise, with 16 to 32 steps between neighbours or more. */
  Format sample() {
    double largest = mostGain() * (modulation.peak() + Math.sqrt(2 * worstNoise));
    double spacing = Math.min(1, modulation.spacing()) * leastGain();
    return signed(largest, Math.max(5, 4 - Math.getExponent(spacing)));
  }

  /** The last fraction bits give way to the limits on a signal. */
  static Format signed(double largest, int fraction) {
    int whole = 2 + Math.getExponent(largest);
    int most = Math.min(FormatChoice.MAX_FRACTION, FormatChoice.MAX_WIDTH - whole);
    int places = Math.max(FormatChoice.MIN_FRACTION, Math.min(fraction, most));
    return Format.signed(Math.max(2, whole + places), places);
  }

  static Format unsigned(double largest, int fraction) {
    Format signed = signed(largest, fraction);
    return Format.unsigned(Math.max(2, signed.width() - 1), signed.fraction());
  }

  /** The fraction bits that leave so many bits for a magnitude. */
  static int fractionFor(double largest, int bits) {
    return bits - 1 - Math.getExponent(largest);
  }

  /** In a float graph: the same angle, from -1/2 to 1/2 turn. */
  static Node wrapped(Node turns) {
    Node radians = turns.times(2 * Math.PI);
    return radians.sin().atan2(radians.cos()).times(0.5 / Math.PI);
  }
}
