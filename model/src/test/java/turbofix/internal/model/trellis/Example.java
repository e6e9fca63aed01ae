package turbofix.internal.model.trellis;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import turbofix.internal.model.trellis.Trellis.Branch;

/**
 * A trellis with branch metrics, and every word that it stands for. The words are listed without
 * the trellis, from the definition of the code or the channel.
 *
 * @param words each holds the bits of its branch at each step
 * @param metrics log-weights, by step and a branch's bits
 */
record Example(Trellis trellis, List<int[]> words, double[][] metrics) {
  private static final int[] LEVELS = {-3, -1, 1, 3};

  /**
   * DVB-RCS's constituent code: feedback 1 + D + D^3, and parities Y = 1 + D^2 + D^3 and W = 1 +
   * D^3. A enters at the first tap, and B at all three. A branch's bits are A, B, Y and W.
   */
  static Example duoBinary(Random random, int steps) {
    List<Branch> branches = new ArrayList<>();
    for (int state = 0; state < 8; state++) {
      for (int couple = 0; couple < 4; couple++) {
        int b = couple >> 1;
        int sum = Integer.bitCount(couple) + Integer.bitCount(state & 0b101) & 1;
        int y = sum + Integer.bitCount(state & 0b110) & 1;
        int w = sum ^ state >> 2;
        branches.add(new Branch(state, (state << 1 & 7 | sum) ^ b * 6, couple | y << 2 | w << 3));
      }
    }
    Trellis open = new Trellis(8, branches, Trellis.ANY_STATE, Trellis.ANY_STATE);
    List<int[]> words = sequences(4, steps).stream().map(Example::encodeCircularly).toList();
    double[][] metrics = new double[steps][16];
    for (double[] step : metrics) {
      for (int position = 0; position < 4; position++) {
        double llr = 2 * random.nextGaussian();
        for (int bits = 0; bits < 16; bits++) {
          step[bits] -= (bits >> position & 1) * llr;
        }
      }
    }
    return new Example(open.circular(), words, metrics);
  }

  /** Encodes from each state in turn. One returns, unless the length is a multiple of 7. */
  private static int[] encodeCircularly(int[] couples) {
    for (int[] start : sequences(2, 3)) {
      int s1 = start[0];
      int s2 = start[1];
      int s3 = start[2];
      int[] word = new int[couples.length];
      for (int step = 0; step < word.length; step++) {
        int a = couples[step] % 2;
        int b = couples[step] / 2;
        int fed = a ^ b ^ s1 ^ s3;
        word[step] = a + 2 * b + 4 * (fed ^ s2 ^ s3) + 8 * (fed ^ s3);
        s3 = s2 ^ b;
        s2 = s1 ^ b;
        s1 = fed;
      }
      if (s1 == start[0] && s2 == start[1] && s3 == start[2]) {
        return word;
      }
    }
    throw new AssertionError("no circulation state");
  }

  /**
   * 4-PAM through three taps. A branch's bits are its three symbols, the newest lowest. Where an
   * end is known, two symbols of the lowest level stand there.
   */
  static Example interference(Random random, int steps, boolean knownStart, boolean knownEnd) {
    List<Branch> branches =
        IntStream.range(0, 64).mapToObj(bits -> new Branch(bits / 4, bits % 16, bits)).toList();
    List<int[]> words =
        sequences(4, steps + 2).stream()
            .filter(it -> !knownStart || it[0] + it[1] == 0)
            .filter(it -> !knownEnd || it[steps] + it[steps + 1] == 0)
            .map(
                it ->
                    IntStream.range(0, steps)
                        .map(step -> 16 * it[step] + 4 * it[step + 1] + it[step + 2])
                        .toArray())
            .toList();
    int[] sent = words.get(random.nextInt(words.size()));
    double[][] metrics = new double[steps][64];
    for (int step = 0; step < steps; step++) {
      double sample = heard(sent[step]) + random.nextGaussian();
      for (int bits = 0; bits < 64; bits++) {
        metrics[step][bits] = -Math.pow(sample - heard(bits), 2) / 2;
      }
    }
    return new Example(
        new Trellis(16, branches, known(knownStart), known(knownEnd)), words, metrics);
  }

  private static double heard(int symbols) {
    return 0.41 * LEVELS[symbols % 4]
        + 0.8153 * LEVELS[symbols / 4 % 4]
        - 0.29777 * LEVELS[symbols / 16];
  }

  /** Ternary words in which a 0 follows every other digit: states have one way out, or three. */
  static Example constrained(Random random, int steps) {
    List<Branch> branches =
        List.of(new Branch(0, 0, 0), new Branch(0, 1, 1), new Branch(0, 1, 2), new Branch(1, 0, 0));
    List<int[]> words =
        sequences(3, steps).stream()
            .filter(it -> IntStream.range(1, steps).allMatch(i -> it[i - 1] * it[i] == 0))
            .toList();
    double[][] metrics =
        IntStream.range(0, steps)
            .mapToObj(step -> random.doubles(3, -4, 0).toArray())
            .toArray(double[][]::new);
    return new Example(new Trellis(2, branches, known(true), known(false)), words, metrics);
  }

  private static IntPredicate known(boolean known) {
    return known ? Trellis.STATE_ZERO : Trellis.ANY_STATE;
  }

  private static List<int[]> sequences(int base, int length) {
    return IntStream.range(0, (int) Math.pow(base, length))
        .mapToObj(
            number ->
                IntStream.range(0, length)
                    .map(at -> number / (int) Math.pow(base, at) % base)
                    .toArray())
        .toList();
  }

  int steps() {
    return metrics.length;
  }

  double gamma(int step, int label) {
    return metrics[step][trellis.bits(label)];
  }

  double logWeight(int[] word) {
    return IntStream.range(0, steps()).mapToDouble(step -> metrics[step][word[step]]).sum();
  }

  /** By label, the logarithm of the weights of all words with it at a step, or of the best one. */
  double[] marginals(int step, boolean exact) {
    double[] byBits = new double[metrics[step].length];
    for (int[] word : words) {
      double weight = Math.exp(logWeight(word));
      byBits[word[step]] =
          exact ? byBits[word[step]] + weight : Math.max(byBits[word[step]], weight);
    }
    return IntStream.range(0, trellis.labelCount())
        .mapToDouble(label -> Math.log(byBits[trellis.bits(label)]))
        .toArray();
  }
}
