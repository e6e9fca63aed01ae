package turbofix.internal.study.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Measure;

/** One model's measures at one point. Without a gauge it is empty, on a tape too. */
public final class MeasureSums {
  /** An average, and which of a frame's values it takes. */
  private record Entry(int value, boolean squared, Average average) {}

  private final List<Statistic> statistics;
  private final int reports;

  /** By statistic, then report, then position. */
  private final List<Entry> entries = new ArrayList<>();

  MeasureSums(Design design) {
    statistics = Statistic.of(design);
    reports = design.reportedIterations().size();
    int inReport = design.measures().stream().mapToInt(Measure::size).sum();
    for (Statistic statistic : statistics) {
      for (int report = 0; report < reports; report++) {
        for (int position = 0; position < statistic.measure().size(); position++) {
          entries.add(
              new Entry(
                  report * inReport + statistic.slot() + position,
                  statistic.kind() == Statistic.Kind.MSE,
                  new Average(statistic.kind(), Burst.of(design))));
        }
      }
    }
  }

  /** Adds a frame's values. */
  void add(long frame, float[] values) {
    for (Entry entry : entries) {
      float value = values[entry.value];
      entry.average.add(frame, entry.squared ? value * value : value);
    }
  }

  void append(MeasureSums other) {
    for (int i = 0; i < entries.size(); i++) {
      entries.get(i).average.append(other.entries.get(i).average);
    }
  }

  void transfer(Tape tape) {
    entries.forEach(entry -> entry.average.transfer(tape));
  }

  /** The position is a curve's number for it, and otherwise 0. */
  public Average of(Statistic statistic, int report, int position) {
    int before = 0;
    for (Statistic earlier : statistics.subList(0, statistics.indexOf(statistic))) {
      before += reports * earlier.measure().size();
    }
    int size = statistic.measure().size();
    return entries.get(before + report * size + Objects.checkIndex(position, size)).average;
  }
}
