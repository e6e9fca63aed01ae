package turbofix.internal.model.theory;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * What theory says of one quantity, at any Eb/N0.
 *
 * @param quantity {@link #BER}; a measure's name, with {@code _mse} for an estimator's mean square
 *     error; or another name, which no chart then shows
 * @param name tells it from other predictions of that quantity
 * @param meaning a sentence on what it is, and on what it assumes
 * @param iteration after which it holds; empty if it does not follow the iterations
 * @param formula takes Eb/N0 in dB, and gives NaN where it has no answer
 */
public record Prediction(
    String quantity,
    String name,
    Kind kind,
    String meaning,
    OptionalDouble iteration,
    DoubleUnaryOperator formula) {
  public static final String BER = "ber";

  /** How far it can be trusted. */
  public enum Kind {
    EXACT,
    /** No receiver of the kind that it names does better. */
    BOUND,
    APPROXIMATION,
    /** An approximation that also runs a decoder, so each value takes some time. */
    SAMPLED
  }

  public Prediction(
      String quantity, String name, Kind kind, String meaning, DoubleUnaryOperator formula) {
    this(quantity, name, kind, meaning, OptionalDouble.empty(), formula);
  }

  /** What holds for a receiver that is told the channel, as the bound of one that is not. */
  public Prediction asKnownChannelBound() {
    return new Prediction(quantity, "known-channel", Kind.BOUND, meaning, iteration, formula);
  }

  public double at(double ebn0Db) {
    return formula.applyAsDouble(ebn0Db);
  }
}
