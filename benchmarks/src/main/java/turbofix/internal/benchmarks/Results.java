package turbofix.internal.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.study.report.Table;

/** The timings of every round, and the tables made from them. */
final class Results {
  static final String OWN = "turbofix";
  static final String AFF3CT = "AFF3CT";
  static final String FIRST = "ea1d231";

  /** One simulator on one workload. */
  record Entry(Workload workload, String simulator) {}

  private final Map<Entry, List<Timing>> timings = new LinkedHashMap<>();
  private final List<Double> threadRatios = new ArrayList<>();

  void add(Entry entry, Timing timing) {
    timings.computeIfAbsent(entry, it -> new ArrayList<>()).add(timing);
  }

  void addThreadRatio(double ratio) {
    threadRatios.add(ratio);
  }

  /** Median speeds, and error rates over all rounds. */
  Table speeds() {
    Table table =
        new Table(
            "work",
            "Eb/N0",
            "simulator",
            "decoder Mbit/s",
            "whole Mbit/s",
            "BER",
            "FER",
            "wrong",
            "of");
    timings.forEach(
        (entry, rounds) -> {
          Timing all = rounds.stream().reduce(Timing::plus).orElseThrow();
          table.add(
              Keywords.of(entry.workload()),
              entry.workload().ebn0Db,
              entry.simulator(),
              entry.simulator().equals(FIRST)
                  ? ""
                  : format("%.2f", median(rounds.stream().map(Timing::decoderMbps).toList())),
              format("%.2f", median(rounds.stream().map(Timing::simulationMbps).toList())),
              format("%.2e", (double) all.bitErrors() / (double) all.bits()),
              format("%.2e", (double) all.codewordErrors() / (double) all.codewords()),
              all.codewordErrors(),
              all.codewords());
        });
    return table;
  }

  /** Each ratio is taken within a round, so that a drifting machine affects both sides alike. */
  Table ratios() {
    Table table =
        new Table("work", "speed of", "against", "median", "least", "most", "target", "met");
    for (Target target : Target.ALL) {
      List<Timing> ours = timings.getOrDefault(new Entry(target.workload(), OWN), List.of());
      List<Timing> theirs = timings.getOrDefault(target.against(), List.of());
      List<Double> ratios =
          IntStream.range(0, Math.min(ours.size(), theirs.size()))
              .mapToObj(i -> target.speed(ours.get(i)) / target.speed(theirs.get(i)))
              .toList();
      String against =
          target.against().simulator() + " " + Keywords.of(target.against().workload());
      row(table, target, against, ratios);
    }
    row(table, Target.TWO_THREADS, "two threads to one", threadRatios);
    return table;
  }

  private static void row(Table table, Target target, String against, List<Double> ratios) {
    if (!ratios.isEmpty()) {
      table.add(
          Keywords.of(target.workload()),
          Keywords.of(target.part()),
          against,
          format("%.2f", median(ratios)),
          format("%.2f", Collections.min(ratios)),
          format("%.2f", Collections.max(ratios)),
          format("%.2f", target.ratio()),
          median(ratios) >= target.ratio() ? "yes" : "no");
    }
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  private static String format(String layout, double value) {
    return String.format(Locale.ROOT, layout, value);
  }
}
