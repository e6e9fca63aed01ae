package turbofix.internal.model.modulation;

import java.util.Arrays;

/**
 * Exact sums over a constellation, in float: the soft mapper, and the demapper with its Bayesian
 * estimate. Arrays go symbol by symbol, and a complex value is its real part, then its imaginary.
 */
public final class FloatDemapper {
  /** A prior of this size stands for certainty. */
  public static final double CERTAIN = 1e6;

  /** A term this far below the largest adds nothing to a double. */
  private static final double NEGLIGIBLE = 40;

  private final Modulation modulation;
  private final int labels;
  private final double[] points;

  /** Log-likelihoods of one part's points: under the priors alone, and with the evidence. */
  private final double[] believed;

  private final double[] metrics;
  private final double[] probabilities;

  public FloatDemapper(Modulation modulation) {
    this.modulation = modulation;
    labels = modulation.labels();
    points = modulation.points();
    believed = new double[labels];
    metrics = new double[labels];
    probabilities = new double[labels];
  }

  /** The soft mapper: each symbol's mean and variance under its bits' LLRs. */
  public void map(double[] prior, double[] soft, double[] variance) {
    Arrays.fill(soft, 0);
    Arrays.fill(variance, 0);
    for (int symbol = 0; symbol < variance.length; symbol++) {
      for (int part = 0; part < modulation.parts(); part++) {
        weighPriors(prior, symbol, part);
        addMoments(believed, believed, symbol, part, soft, variance);
      }
    }
  }

  /** Each symbol's mean under its priors and the detector's output, and the variance about it. */
  public void estimate(
      Spread spread,
      double[] statistic,
      double[] precision,
      double[] prior,
      double[] soft,
      double[] variance) {
    Arrays.fill(soft, 0);
    Arrays.fill(variance, 0);
    for (int symbol = 0; symbol < precision.length; symbol++) {
      for (int part = 0; part < modulation.parts(); part++) {
        weigh(statistic, precision, prior, symbol, part);
        addMoments(
            metrics, spread == Spread.PRIOR ? believed : metrics, symbol, part, soft, variance);
      }
    }
  }

  /** Each bit's LLR from the detector's output and the priors of the symbol's other bits. */
  public void demap(double[] statistic, double[] precision, double[] prior, double[] extrinsic) {
    int at = 0;
    for (int symbol = 0; symbol < precision.length; symbol++) {
      for (int part = 0; part < modulation.parts(); part++) {
        weigh(statistic, precision, prior, symbol, part);
        for (int position = 0; position < modulation.partBits(); position++, at++) {
          extrinsic[at] = logSum(position, 0) - logSum(position, 1) - limited(prior[at]);
        }
      }
    }
  }

  private void weighPriors(double[] prior, int symbol, int part) {
    int first = symbol * modulation.bits() + part * modulation.partBits();
    Arrays.fill(believed, 0);
    for (int position = 0; position < modulation.partBits(); position++) {
      double half = limited(prior[first + position]) / 2;
      for (int label = 0; label < labels; label++) {
        believed[label] += (1 - 2 * modulation.bit(label, position)) * half;
      }
    }
  }

  private void weigh(double[] statistic, double[] precision, double[] prior, int symbol, int part) {
    weighPriors(prior, symbol, part);
    for (int label = 0; label < labels; label++) {
      double real = points[2 * (part * labels + label)];
      double imaginary = points[2 * (part * labels + label) + 1];
      metrics[label] =
          believed[label]
              + 2 * (real * statistic[2 * symbol] + imaginary * statistic[2 * symbol + 1])
              - (real * real + imaginary * imaginary) * precision[symbol];
    }
  }

  private static double limited(double llr) {
    return llr > CERTAIN ? CERTAIN : llr < -CERTAIN ? -CERTAIN : llr;
  }

  private double logSum(int position, int bit) {
    if (labels == 2) {
      return metrics[bit];
    }
    double largest = Double.NEGATIVE_INFINITY;
    for (int label = 0; label < labels; label++) {
      if (modulation.bit(label, position) == bit && metrics[label] > largest) {
        largest = metrics[label];
      }
    }
    double sum = 0;
    for (int label = 0; label < labels; label++) {
      sum += modulation.bit(label, position) == bit ? ratio(largest - metrics[label]) : 0;
    }
    return largest + Math.log(sum);
  }

  private void addMoments(
      double[] forMean,
      double[] forSpread,
      int symbol,
      int part,
      double[] soft,
      double[] variance) {
    int first = 2 * part * labels;
    normalize(forMean);
    double real = 0;
    double imaginary = 0;
    for (int label = 0; label < labels; label++) {
      real += probabilities[label] * points[first + 2 * label];
      imaginary += probabilities[label] * points[first + 2 * label + 1];
    }
    soft[2 * symbol] += real;
    soft[2 * symbol + 1] += imaginary;
    if (forSpread != forMean) {
      normalize(forSpread);
    }
    for (int label = 0; label < labels; label++) {
      double across = points[first + 2 * label] - real;
      double up = points[first + 2 * label + 1] - imaginary;
      variance[symbol] += probabilities[label] * (across * across + up * up);
    }
  }

  private void normalize(double[] logLikelihoods) {
    double largest = logLikelihoods[0];
    for (int label = 1; label < labels; label++) {
      largest = Math.max(largest, logLikelihoods[label]);
    }
    double sum = 0;
    for (int label = 0; label < labels; label++) {
      probabilities[label] = ratio(largest - logLikelihoods[label]);
      sum += probabilities[label];
    }
    double scale = 1 / sum;
    for (int label = 0; label < labels; label++) {
      probabilities[label] *= scale;
    }
  }

  private static double ratio(double gap) {
    return gap == 0 ? 1 : gap > NEGLIGIBLE ? 0 : Math.exp(-gap);
  }
}
