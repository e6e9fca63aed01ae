package turbofix.internal.testbench.boundaries;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.fixedpoint.Format;

/** Makes a frame's neighbours. */
record Moves(List<Field> inputs, Supplier<Candidate> fresh, UniformRandomProvider random) {
  /** Up to this many values of a frame, most moves change one. Longer frames need bolder moves. */
  private static final int FEW_VALUES = 256;

  Candidate near(Candidate frame) {
    Map<String, int[]> values = new HashMap<>(frame.inputs());
    int moves = random.nextInt(3) == 0 ? 2 + random.nextInt(2) : 1;
    for (int move = 0; move < moves; move++) {
      Field input = inputs.get(random.nextInt(inputs.size()));
      int[] words = values.getOrDefault(input.name(), new int[0]).clone();
      if (random.nextInt(words.length > FEW_VALUES ? 2 : 6) == 0) {
        changeARun(words, input);
      } else {
        int at = random.nextInt(words.length);
        words[at] = clamp(changed(words, at, input.format()), input.format());
      }
      values.put(input.name(), words);
    }
    return new Candidate(frame.mode(), values);
  }

  /**
   * Picks one of a frame's values, and returns the frames in which it has moved by so many steps.
   */
  LongFunction<Candidate> line(Candidate frame) {
    Field input = inputs.get(random.nextInt(inputs.size()));
    int at = random.nextInt(frame.input(input.name()).length);
    long step = (random.nextInt(4) == 0 ? 8L : 1L) * (frame.input(input.name())[at] > 0 ? -1 : 1);
    return steps -> {
      Map<String, int[]> values = new HashMap<>(frame.inputs());
      int[] words = frame.input(input.name()).clone();
      words[at] = clamp(words[at] + steps * step, input.format());
      values.put(input.name(), words);
      return new Candidate(frame.mode(), values);
    };
  }

  private long changed(int[] words, int at, Format format) {
    long word = words[at];
    long bit = 1L << random.nextInt(format.width());
    long sign = random.nextBoolean() ? 1 : -1;
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> word + sign * bit;
      case 3, 4 -> word + sign * random.nextLong(bit);
      case 5 -> word + sign;
      case 6, 7 -> (format.signed() ? sign : 1) * random.nextLong(2 * bit);
      // Few set bits make a product's low bits zero, as a tie needs them.
      case 8 -> (word & -bit) | bit;
      case 9 -> sign * bit;
      case 10 -> sign * words[random.nextInt(words.length)];
      default -> random.nextBoolean() ? 0 : sign * 2 * format.max();
    };
  }

  private void changeARun(int[] words, Field input) {
    int length = Math.max(1, words.length >> random.nextInt(5));
    int from = random.nextInt(words.length - length + 1);
    int kind = random.nextInt(6);
    int[] other = kind < 2 ? fresh.get().input(input.name()) : words;
    double factor = kind == 2 ? 0 : kind == 3 ? -1 : Math.scalb(1 + random.nextDouble(), 4 - kind);
    for (int at = from; at < from + length; at++) {
      long word = kind < 2 ? other[at % other.length] : Math.round(factor * words[at]);
      words[at] = clamp(word, input.format());
    }
  }

  private static int clamp(long word, Format format) {
    return (int) Math.max(format.signed() ? -format.max() - 1 : 0, Math.min(format.max(), word));
  }
}
