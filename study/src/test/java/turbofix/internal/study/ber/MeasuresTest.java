package turbofix.internal.study.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Tape;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.shards.Shard;
import turbofix.internal.study.shards.ShardedCounts;
import turbofix.internal.study.simulation.Simulation;

class MeasuresTest {
  private static final int BITS = 4;
  private static final LoadedDesign LOADED =
      DesignFile.parse(
          "tiny",
          "system { receiver = uncoded; frame = 4 } decoder { llr = s(14,5) half-away }"
              + " quantizer { max_ebn0 = 20 }",
          List.of());
  private static final Design DESIGN = LOADED.design().withGauge(new Amplitude());
  private static final String ALIGNED = "The sent signs are taken off.";
  private static final int FRAMES = 2000;

  /** Estimates BPSK's amplitude from the first n samples, with a variance of N0 / 2n. */
  private static final class Amplitude implements Gauge {
    @Override
    public List<Measure> measures() {
      return List.of(
          Measure.mean("learning", "the squared error", "")
              .along("bit", List.of(1.0, 2.0, 3.0, 4.0)),
          Measure.error("amplitude", "the estimate less 0.9", "V").aligned(ALIGNED),
          Measure.share("high", "estimates over 1"),
          Measure.mean("never", "a value that no frame has", ""));
    }

    @Override
    public Reader watch(Frame frame) {
      int[] bits = frame.bits();
      double gain = 4 * Math.pow(10, frame.point().ebn0Db() / 10);
      return values -> {
        double[] llrs = frame.values(frame.design().netlist().input());
        double sum = 0;
        for (int i = 0; i < BITS; i++) {
          sum += (1 - 2 * bits[i]) * llrs[i] / gain;
          values[i] = Math.pow(sum / (i + 1) - 1, 2);
        }
        values[BITS] = sum / BITS - 0.9;
        values[BITS + 1] = sum > BITS ? 1 : 0;
      };
    }
  }

  @Test
  void aRunWithNoBitErrorsHasTheClosedFormsInItsFile(@TempDir Path out) throws IOException {
    Files.writeString(out.resolve("measure-old.svg"), "");
    Curves curves = run(1, List.of(13.0, 15.0), StopRule.frames(FRAMES));
    BerResult result = new BerResult(new RunRecord(LOADED, 1, List.of()), curves, Target.ber(1e-3));
    ResultFolder folder = new ResultFolder(out, warning -> {});
    folder.together(true, () -> result.write(folder));

    List<String> rows = Files.readAllLines(out.resolve("measures.csv"));
    double variance = 0.5 / Math.pow(10, 1.5);
    double ofAll = variance / BITS;
    for (String model : List.of("float", "fixed")) {
      String start = model + ",15,1,";
      expect(rows, start + "amplitude_bias,,", 0.1, ofAll);
      expect(rows, start + "amplitude_mse,,", 0.01 + ofAll, 2 * ofAll * ofAll + 0.04 * ofAll);
      expect(rows, start + "high,,", 0.5, 0.25);
      for (int n = 1; n <= BITS; n++) {
        expect(rows, start + "learning," + n + ",", variance / n, 2 * Math.pow(variance / n, 2));
      }
      assertThat(rows).contains(start + "never,,0,,,,,15");
    }
    assertThat(curves.points().get(1).of(Model.FIXED).finalBits().errors()).isZero();
    assertThat(result.text()).contains("amplitude_mse", "V^2", "learning at bit 4", ALIGNED);
    assertThat(out.resolve("report.html")).content().contains(ALIGNED);
    assertThat(out.resolve("measure-learning.svg")).exists();
    assertThat(out.resolve("measure-old.svg")).doesNotExist();
  }

  @Test
  void threadsAndShardsChangeNoSum() {
    List<Double> ebn0s = List.of(0.0, 6.0);
    StopRule rule = new StopRule(40, 500);
    List<String> whole = sums(run(1, ebn0s, rule));

    assertThat(sums(run(3, ebn0s, rule))).isEqualTo(whole);
    try (ThreadPool pool = new ThreadPool(2)) {
      Simulation simulation = simulation(pool);
      List<Map<String, String>> shards =
          IntStream.rangeClosed(1, 5)
              .mapToObj(
                  i -> ShardedCounts.run(simulation, new Shard(i, 5), ebn0s, rule, Progress.NONE))
              .toList();
      assertThat(sums(ShardedCounts.merge(simulation, shards, ebn0s, rule, Progress.NONE)))
          .isEqualTo(whole);
    }
  }

  /** The value must be within four standard errors, and the interval about as wide as is due. */
  private static void expect(List<String> rows, String start, double mean, double variance) {
    String row = rows.stream().filter(it -> it.startsWith(start)).findFirst().orElseThrow();
    double[] cells =
        Arrays.stream(row.substring(start.length()).split(",", -1), 0, 4)
            .mapToDouble(Double::parseDouble)
            .toArray();
    double error = Math.sqrt(variance / FRAMES);
    assertThat(cells[0]).isEqualTo(FRAMES);
    assertThat(cells[1]).as(row).isCloseTo(mean, within(4 * error));
    assertThat((cells[3] - cells[2]) / (2 * 1.96 * error)).as(row).isBetween(0.8, 1.2);
  }

  private static Curves run(int threads, List<Double> ebn0s, StopRule rule) {
    try (ThreadPool pool = new ThreadPool(threads)) {
      return simulation(pool).sweep(ebn0s, rule, Progress.NONE);
    }
  }

  private static Simulation simulation(ThreadPool pool) {
    return Simulation.on(pool, DESIGN, List.of(Model.values()), 1, FRAMES);
  }

  private static List<String> sums(Curves curves) {
    return curves.points().stream().map(Tape::save).toList();
  }
}
