package turbofix.internal.benchmarks.drake;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.benchmarks.Program;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.DrakeMedium;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Table;
import turbofix.internal.study.simulation.Simulation;

/**
 * Says where DRAKE's loss comes from. It averages the code's BER in white noise over each frame's
 * SNR, which gives what a receiver would need if it cancelled the other users perfectly.
 */
public final class DrakeGap {
  private static final double TARGET_BER = 1e-3;
  private static final int DRAWS = 1_000_000;
  private static final StopRule CODE_FRAMES = new StopRule(4000, 100_000);
  private static final double LOWEST_DB = -10;
  private static final double STEP_DB = 0.5;
  private static final int STEPS = 33;

  /** Gains are counted in bins of 0.01 dB, from -40 to 20 dB. */
  private static final int BINS_PER_DB = 100;

  private static final int MIDDLE_BIN = 40 * BINS_PER_DB;
  private static final int BINS = 60 * BINS_PER_DB;

  private final Table table =
      new Table("link", "antennas", "joint", "DRAKE", "DRAKE, weighed once");
  private final double[] codeBer;

  private DrakeGap() {
    Design code = load("k4", "system.receiver=convolutional");
    List<Double> ebn0s = IntStream.range(0, STEPS).mapToObj(i -> LOWEST_DB + i * STEP_DB).toList();
    try (ThreadPool pool = new ThreadPool(1)) {
      codeBer =
          Simulation.on(pool, code, List.of(Model.FLOAT), 1)
              .sweep(ebn0s, CODE_FRAMES, Progress.NONE)
              .points()
              .stream()
              .mapToDouble(it -> it.of(Model.FLOAT).finalBits().rate())
              .toArray();
    }
  }

  public static void main(String[] args) {
    DrakeGap gap = new DrakeGap();
    gap.add("k4, user 0", "k4-drake", "count.users=0");
    gap.add("k4, user 0", "k4-drake", "count.users=0", "stbc.transmit=1");
    gap.add("k4, user 3", "k4-drake", "count.users=3");
    gap.add("k4, all users", "k4-drake");
    gap.add("k6", "k6-drake", "system.users=1");
    gap.add("k6", "k6-drake", "system.users=1", "stbc.transmit=1");
    // Its echoes barely resemble it, which leaves the second weighting as the only loss.
    gap.add(
        "a Barker code", "k4-drake", "system.users=1", "stbc.chips=[[0,0,0,0,0,1,1,0,0,1,0,1,0]]");
    System.out.println("Eb/N0 for BER 1e-3 with no other users, in dB\n" + gap.table.text());
  }

  private static Design load(String name, String... overrides) {
    return Program.shipped(Program.ROOT, "stbc-cdma-" + name, List.of(overrides));
  }

  private void add(String label, String name, String... overrides) {
    Design design = load(name, overrides);
    SpreadChannel channel = ((DrakeMedium) design.link().medium()).channel();
    List<Integer> users = design.counted().users();
    double[][] shares = new double[Combiner.values().length][BINS];
    OperatingPoint point = new OperatingPoint(1, 0);
    for (int draw = 0; draw < DRAWS; draw++) {
      SpreadChannel.State state = channel.state(point, draw);
      for (Combiner combiner : Combiner.values()) {
        double gainDb =
            10 * Math.log10(combiner.gain(channel, state, users.get(draw % users.size())));
        long bin = Math.round(gainDb * BINS_PER_DB) + MIDDLE_BIN;
        shares[combiner.ordinal()][(int) Math.max(0, Math.min(BINS - 1, bin))] += 1.0 / DRAWS;
      }
    }
    List<String> needed =
        Arrays.stream(shares).map(it -> Numbers.decimals(neededDb(it), 2)).toList();
    table.add(label, channel.antennas(), needed);
  }

  private double neededDb(double[] shares) {
    int needed = 0;
    while (meanBer(shares, needed) > TARGET_BER) {
      needed++;
    }
    return (double) needed / BINS_PER_DB;
  }

  private double meanBer(double[] shares, int shift) {
    return IntStream.range(0, BINS)
        .mapToDouble(
            bin -> shares[bin] * codeBerAt((double) (bin + shift - MIDDLE_BIN) / BINS_PER_DB))
        .sum();
  }

  /** Beyond the measured range the BER is next to a half, or next to nothing. */
  private double codeBerAt(double ebn0Db) {
    double place = Math.max(0, (ebn0Db - LOWEST_DB) / STEP_DB);
    int below = (int) place;
    return below + 1 >= STEPS || codeBer[below] == 0
        ? 0
        : codeBer[below] * Math.pow(codeBer[below + 1] / codeBer[below], place - below);
  }
}
