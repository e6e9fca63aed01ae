package turbofix.internal.study.counts;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/**
 * Moves counts to or from a line of numbers. One method of each accumulator serves both ways, so
 * what is saved and what is restored cannot drift apart.
 */
public interface Tape {
  /** Takes a field's value, and returns the value that the field is to have. */
  double real(double value);

  /** No count comes near 2^53, up to which a double is exact. */
  default long whole(long value) {
    return (long) real((double) value);
  }

  static String save(PointCounts counts) {
    StringBuilder line = new StringBuilder();
    counts.transfer(
        value -> {
          line.append(value == (long) value ? Long.toString((long) value) : Double.toString(value));
          line.append(' ');
          return value;
        });
    return line.toString().strip();
  }

  static void restore(PointCounts counts, String line) {
    counts.transfer(from(Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble)));
  }

  static Tape onto(DoubleConsumer numbers) {
    return value -> {
      numbers.accept(value);
      return value;
    };
  }

  static Tape from(DoubleStream numbers) {
    PrimitiveIterator.OfDouble saved = numbers.iterator();
    return value -> saved.nextDouble();
  }
}
