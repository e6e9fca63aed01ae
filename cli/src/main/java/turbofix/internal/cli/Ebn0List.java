package turbofix.internal.cli;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.study.report.Numbers;

/** Reads {@code --ebn0}: values and {@code FROM:STEP:TO} ranges in dB, with commas between them. */
final class Ebn0List {
  static final String ESN0_HELP = "The points as Es/N0, in place of --ebn0 and written alike.";

  private static final int MAX_POINTS = 1000;
  private static final BigDecimal FINEST_STEP = new BigDecimal("0.000001");

  private Ebn0List() {}

  static List<Double> parse(String text) {
    return parse("--ebn0", text, 0);
  }

  /** Returns the Eb/N0 of each value of an option whose ratio lies so many dB above it. */
  static List<Double> parse(String option, String text, double offsetDb) {
    try {
      return values(text).stream()
          .map(db -> new OperatingPoint(0, db - offsetDb).ebn0Db())
          .distinct()
          .toList();
    } catch (IllegalArgumentException e) {
      throw new InputException(option + ": " + e.getMessage());
    }
  }

  /** The same points, but not rounded to the millionth of a dB that seeds a simulation. */
  static List<Double> unrounded(String option, String text, double offsetDb) {
    parse(option, text, offsetDb); // It refuses what is wrong.
    return values(text).stream().map(db -> db - offsetDb).toList();
  }

  static void requireOne(@Nullable String ebn0, @Nullable String esn0) {
    if (ebn0 != null && esn0 != null) {
      throw new InputException("--ebn0 and --esn0 say the same thing; give one");
    }
  }

  private static Set<Double> values(String text) {
    SortedSet<Double> values = new TreeSet<>();
    for (String item : text.split(",", -1)) {
      List<BigDecimal> parts = Stream.of(item.split(":", -1)).map(Ebn0List::number).toList();
      switch (parts.size()) {
        case 1 -> values.add(parts.get(0).doubleValue());
        case 3 -> addRange(parts.get(0), parts.get(1), parts.get(2), values);
        default -> throw refusal("write a range as FROM:STEP:TO, such as 3:0.5:4, not " + item);
      }
    }
    return values;
  }

  /** Reads an option that takes one Eb/N0. */
  static double single(String text) {
    List<Double> values = parse(text);
    if (values.size() > 1) {
      throw new InputException("--ebn0: this command takes one value, not " + text);
    }
    return values.get(0);
  }

  static String format(Collection<Double> values) {
    return values.stream().sorted().map(Numbers::plain).distinct().collect(Collectors.joining(","));
  }

  private static void addRange(
      BigDecimal from, BigDecimal step, BigDecimal to, Set<Double> values) {
    if (from.compareTo(to) > 0 || step.compareTo(FINEST_STEP) < 0) {
      throw refusal("a range FROM:STEP:TO goes upward, with a step of at least " + FINEST_STEP);
    }
    if (from.compareTo(to) < 0 && from.add(step).compareTo(to) > 0) {
      throw refusal("the step is larger than the range; the order is FROM:STEP:TO");
    }
    for (BigDecimal value = from; value.compareTo(to) <= 0; value = value.add(step)) {
      values.add(value.doubleValue());
      if (values.size() > MAX_POINTS) {
        throw refusal("a run takes at most " + MAX_POINTS + " points");
      }
    }
  }

  private static BigDecimal number(String text) {
    String figure = text.strip().replace('\u2212', '-');
    if (!figure.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      throw refusal("'" + text + "' is not a number; write a list as 3,3.5,4 or as 3:0.5:4");
    }
    return new BigDecimal(figure);
  }

  private static IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(reason);
  }
}
