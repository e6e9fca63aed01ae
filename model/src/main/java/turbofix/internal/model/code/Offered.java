package turbofix.internal.model.code;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import turbofix.internal.model.DesignException;

/** Refuses a size or a rate that a standard lacks, and names the nearest that it has. */
public final class Offered {
  private Offered() {}

  /** Returns a frame's size in bits, if it is among these. */
  public static int size(String standard, int bits, Collection<Integer> sizes) {
    return among(
        "system.frame", standard + " has no frame of " + bits + " bits", bits, sizes, it -> it);
  }

  public static Rate rate(String standard, Rate rate, Collection<Rate> rates) {
    return among("puncture.rate", standard + " has no rate " + rate, rate, rates, Rate::value);
  }

  private static <T> T among(
      String setting, String lack, T asked, Collection<T> offered, ToDoubleFunction<T> value) {
    if (offered.contains(asked)) {
      return asked;
    }
    TreeSet<T> sorted = new TreeSet<>(Comparator.comparingDouble(value));
    sorted.addAll(offered);
    List<String> nearest =
        Stream.of(sorted.floor(asked), sorted.ceiling(asked))
            .filter(Objects::nonNull)
            .map(String::valueOf)
            .toList();
    throw new DesignException(
        setting,
        "%s; the nearest %s %s"
            .formatted(lack, nearest.size() == 1 ? "is" : "are", String.join(" and ", nearest)));
  }
}
