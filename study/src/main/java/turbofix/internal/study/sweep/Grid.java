package turbofix.internal.study.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import turbofix.internal.study.report.Axis;

/** Every combination of the varied settings. Points are numbered, the last axis changing first. */
public record Grid(List<Variation> variations) {
  static final int MAX_POINTS = 1000;

  /** Reads each {@code --vary}. A wrong name, wrong syntax or too many points is refused here. */
  public static Grid parse(List<String> texts) {
    List<Variation> variations = texts.stream().map(Variation::parse).toList();
    Set<String> seen = new HashSet<>();
    long points = 1;
    for (Variation variation : variations) {
      if (!seen.add(variation.setting())) {
        throw Variation.refusal(variation.setting() + " is varied twice; list its values together");
      }
      if (variation.setting().startsWith("float.")) {
        throw Variation.refusal(
            variation.setting() + " changes nothing here: a sweep's loss is against exact float");
      }
      points *= variation.values().size();
      requireFew(points);
    }
    return new Grid(variations);
  }

  static void requireFew(long points) {
    if (points > MAX_POINTS) {
      throw Variation.refusal(
          "this makes more than %s points, and each takes seconds; use fewer values, or optimize"
              .formatted(MAX_POINTS));
    }
  }

  int size() {
    return count(axes());
  }

  List<String> settings() {
    return variations.stream().map(Variation::setting).toList();
  }

  List<Axis> axes() {
    return variations.stream().flatMap(it -> it.axes().stream()).toList();
  }

  /** A point's value of each setting. */
  List<String> values(int point) {
    return pick(variations.stream().map(it -> new Axis(it.setting(), it.values())).toList(), point);
  }

  /** A point's {@code block.key=value} for each setting. */
  List<String> overrides(int point) {
    List<String> values = values(point);
    return IntStream.range(0, values.size())
        .mapToObj(i -> variations.get(i).setting() + "=" + values.get(i))
        .toList();
  }

  /** The combinations that some axes have. */
  static int count(List<Axis> axes) {
    return axes.stream().mapToInt(Axis::size).reduce(1, Math::multiplyExact);
  }

  /** The values of one of those combinations. */
  static List<String> pick(List<Axis> axes, int combination) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < axes.size(); i++) {
      int stride = count(axes.subList(i + 1, axes.size()));
      values.add(axes.get(i).values().get(combination / stride % axes.get(i).size()));
    }
    return values;
  }
}
