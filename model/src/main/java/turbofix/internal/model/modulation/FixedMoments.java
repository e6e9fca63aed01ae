package turbofix.internal.model.modulation;

import java.util.function.LongToDoubleFunction;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;

/** A symbol's bit-true mean and variance, from its points' log-likelihoods, part by part. */
final class FixedMoments {
  private final MomentSpec spec;
  private final PointSpec points;
  private final FunctionTable weightTable;
  private final Reciprocal reciprocalTable;
  private final long[] probabilities;
  private final long[] centres = new long[2];
  private final LongToDoubleFunction exactWeight;
  private final Tap weight;
  private final Tap mantissa;
  private final Tap scale;
  private final Tap probability;
  private final Tap soft;
  private final Tap centre;
  private final Tap distance;
  private final Tap variance;
  private long distanceSum;

  FixedMoments(MomentSpec spec, Taps taps, Probe probe) {
    weightTable = spec.weightTable().under(probe, "weight");
    reciprocalTable = spec.reciprocalTable().under(probe, "scale");
    this.spec = spec;
    points = spec.points();
    probabilities = new long[points.modulation().labels()];
    exactWeight = gap -> StrictMath.exp(-spec.points().metric().toReal(gap));
    weight = taps.get("weight");
    mantissa = taps.get("mantissa");
    scale = taps.get("scale");
    probability = taps.get("probability");
    soft = taps.get("soft");
    centre = taps.get("centre");
    distance = taps.get("distance");
    variance = taps.get("variance");
  }

  /** Sets the probabilities under which the next mean or variance is taken. */
  void weigh(long[] metrics) {
    long largest = metrics[0];
    for (long metric : metrics) {
      largest = Math.max(largest, metric);
    }
    long total = 0;
    for (int label = 0; label < metrics.length; label++) {
      long gap = largest - metrics[label];
      probabilities[label] = weight.entry(weightTable.apply(gap), exactWeight, gap);
      total += probabilities[label];
    }
    long reciprocal = reciprocalTable.apply(total, mantissa, scale);
    Format format = spec.weight();
    for (int label = 0; label < metrics.length; label++) {
      probabilities[label] = probability.multiply(probabilities[label], format, reciprocal, format);
    }
  }

  /** Writes the mean on the axes that a part spans. */
  void writeMean(int symbol, int part, int[] means) {
    for (int axis = part; axis < endOfAxes(part); axis++) {
      long sum = 0;
      for (int label = 0; label < probabilities.length; label++) {
        sum += probabilities[label] * points.coordinate(part, label, axis);
      }
      long mean = soft.cast(sum, spec.weight().fraction() + points.point().fraction());
      means[2 * symbol + axis] = (int) mean;
      centres[axis] = centre.cast(mean, spec.soft().fraction());
    }
  }

  /** Adds a part's squared distances from the mean last written. */
  void addDistances(int part) {
    for (int label = 0; label < probabilities.length; label++) {
      long square = 0;
      for (int axis = part; axis < endOfAxes(part); axis++) {
        long offset = points.coordinate(part, label, axis) - centres[axis];
        square += offset * offset;
      }
      distanceSum += probabilities[label] * distance.cast(square, 2 * points.point().fraction());
    }
  }

  /** Returns the variance over all parts, and starts on the next symbol. */
  int takeVariance() {
    long result = variance.cast(distanceSum, spec.weight().fraction() + spec.variance().fraction());
    distanceSum = 0;
    return (int) result;
  }

  private int endOfAxes(int part) {
    return points.modulation().parts() == 1 ? 2 : part + 1;
  }
}
