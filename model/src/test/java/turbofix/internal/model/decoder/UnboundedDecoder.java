package turbofix.internal.model.decoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import turbofix.internal.model.code.ConvolutionalCode;

/**
 * The bit-true decoder as docs/decoders.md states it, in longs that never wrap. It keeps every
 * step's metrics, and notes the largest values that hardware would have to hold.
 */
final class UnboundedDecoder {
  private final DecoderSpec spec;
  private final ConvolutionalCode code;
  private final DecoderSettings settings;
  private final int states;
  private final int steps;
  private final int fraction;
  private final long[][] inputs;
  private final long[][] alphaBefore;
  private final long[][] betaAfter;
  private Map<Integer, long[]> boundaries = Map.of();
  private long largestDifference;
  private long largestSum;

  UnboundedDecoder(DecoderSpec spec) {
    this.spec = spec;
    code = spec.code();
    settings = spec.settings();
    states = code.states();
    steps = spec.steps();
    fraction = spec.metric().fraction();
    inputs = new long[steps][1 + code.outputs()];
    alphaBefore = new long[steps][];
    betaAfter = new long[steps][];
  }

  /** The largest difference between two compared paths, or two metrics of one step. */
  long largestDifference() {
    return largestDifference;
  }

  /** The largest magnitude in the output stage. */
  long largestSum() {
    return largestSum;
  }

  /** Runs the recursions of one iteration. */
  UnboundedDecoder iterate(int[] prior, int[] llr) {
    long[] alpha = knownState();
    for (int step = 0; step < steps; step++) {
      inputs[step][0] =
          spec.prior() == null ? 0 : (long) prior[step] << (fraction - spec.prior().fraction());
      for (int j = 0; j < code.outputs(); j++) {
        inputs[step][1 + j] =
            (long) llr[step * code.outputs() + j] << (fraction - spec.llr().fraction());
      }
      alphaBefore[step] = alpha;
      alpha = advance(alpha, step, true);
    }
    Map<Integer, long[]> reached = new HashMap<>();
    int window = settings.window() == 0 ? steps : settings.window();
    for (int start = 0; start < steps; start += window) {
      int end = Math.min(steps, start + window);
      int from = Math.min(steps, end + settings.training());
      long[] beta = from == steps && code.terminated() ? knownState() : new long[states];
      if (settings.windowStart() == WindowStart.PREVIOUS) {
        beta = boundaries.getOrDefault(end, beta);
      }
      for (int step = from - 1; step >= start; step--) {
        // A training run's values are replaced when the next window is decoded.
        betaAfter[step] = beta;
        beta = advance(beta, step, false);
      }
      reached.put(start, beta);
    }
    boundaries = reached;
    return this;
  }

  int[] output(DecoderOutput output) {
    int count = output.count(code);
    int[] values = new int[steps * count];
    for (int at = 0; at < values.length; at++) {
      int step = at / count;
      int position = output.isCode() ? 1 + at % count : 0;
      long llr = sum(likelihood(step, position, 0) - likelihood(step, position, 1));
      long own =
          inputs[step][position]
              + (position == 0 && spec.excludesSystematic() ? inputs[step][1] : 0);
      double value = output.isExtrinsic() ? sum(llr - own) * settings.scale() : llr;
      values[at] = (int) settings.format(output).quantize(Math.scalb(value, -fraction));
    }
    return values;
  }

  private long likelihood(int step, int position, int bit) {
    Map<Integer, List<Long>> byLabel = new TreeMap<>();
    for (int branch = 0; branch < 2 * states; branch++) {
      if ((label(branch) >> position & 1) == bit) {
        long ends =
            relative(alphaBefore[step], branch / 2) + relative(betaAfter[step], branch % states);
        byLabel.computeIfAbsent(label(branch), label -> new ArrayList<>()).add(sum(ends));
      }
    }
    return tree(
        byLabel.entrySet().stream()
            .map(it -> sum(tree(it.getValue()) + gamma(step, it.getKey())))
            .toList());
  }

  private long relative(long[] metrics, int state) {
    return metrics[state] - (spec.isModulo() ? metrics[0] : 0);
  }

  private long tree(List<Long> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    long a = tree(terms.subList(0, terms.size() / 2));
    long b = tree(terms.subList(terms.size() / 2, terms.size()));
    sum(a - b);
    return sum(maxStar(a, b));
  }

  private long sum(long value) {
    largestSum = Math.max(largestSum, Math.abs(value));
    return value;
  }

  private long[] knownState() {
    return IntStream.range(0, states)
        .mapToLong(state -> state == 0 ? 0 : spec.unreachable())
        .toArray();
  }

  private long[] advance(long[] metrics, int step, boolean forward) {
    long[] next = new long[states];
    boolean[] entered = new boolean[states];
    for (int branch = 0; branch < 2 * states; branch++) {
      int target = forward ? branch % states : branch / 2;
      long path = metrics[forward ? branch / 2 : branch % states] + gamma(step, label(branch));
      if (entered[target]) {
        largestDifference = Math.max(largestDifference, Math.abs(path - next[target]));
      }
      next[target] = entered[target] ? maxStar(next[target], path) : path;
      entered[target] = true;
    }
    var range = Arrays.stream(next).summaryStatistics();
    largestDifference = Math.max(largestDifference, range.getMax() - range.getMin());
    return spec.isModulo()
        ? next
        : Arrays.stream(next)
            .map(it -> Math.max(spec.metric().min(), it - range.getMax()))
            .toArray();
  }

  private int label(int branch) {
    int label = code.dataBit(branch);
    for (int j = 0; j < code.outputs(); j++) {
      label += code.codeBit(branch, j) << (1 + j);
    }
    return label;
  }

  private long gamma(int step, int label) {
    long total = 0;
    for (int position = 0; position < inputs[step].length; position++) {
      total -= (label >> position & 1) * inputs[step][position];
    }
    return spec.branch().fit(total);
  }

  private long maxStar(long a, long b) {
    double distance = Math.scalb((double) Math.abs(a - b), -fraction);
    double correction =
        switch (settings.maxStar()) {
          case MAX -> 0;
          case CONSTANT -> distance < 1.5 ? 0.5 : 0;
          case LINEAR -> Math.max(0, 0.625 - 0.25 * distance);
          case TABLE -> Math.log(1 + Math.exp(-distance));
        };
    return Math.max(a, b) + Math.round(Math.scalb(correction, fraction));
  }
}
