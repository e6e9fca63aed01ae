package turbofix.internal.study.ranges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.report.RunRecord;

class RangeStudyTest {
  /** The (7, 5) code, in frames so short that their ends would show. */
  private static final String SMALL_CODE =
      "system { receiver = convolutional; frame = 32 }\ncode { feedback = 1; forward = [7, 5] }";

  private static RangeResult run(LoadedDesign design, long frames, int threads, Double... ebn0s) {
    try (ThreadPool pool = new ThreadPool(threads)) {
      return new RangeStudy(design, 1).run(List.of(ebn0s), frames, pool, Progress.NONE);
    }
  }

  private static LoadedDesign design(String text, String... overrides) {
    return DesignFile.parse("d", text, List.of(overrides));
  }

  private static Values values(RangeResult result, String name) {
    return result.ranges().stream()
        .filter(it -> it.signal().name().equals(name))
        .findAny()
        .orElseThrow()
        .all();
  }

  private static LoadedDesign proposed(RangeResult result) {
    return design(result.proposed().text());
  }

  @Test
  void theQuantisersSaturationFollowsTheQFunction() {
    // At 0 dB an uncoded LLR has mean 4 and variance 8, and s(5,1) rounds past 7.5 from 7.75 on.
    LoadedDesign uncoded = design("system.receiver = uncoded", "decoder.llr=s(5,1) half-away");
    Values input = values(run(uncoded, 200, 2, 0.0), "quantizer.input");
    NormalDistribution llr = NormalDistribution.of(4, Math.sqrt(8));
    double clipped = llr.survivalProbability(7.75) + llr.cumulativeProbability(-7.75);

    assertThat(input.count()).isEqualTo(200 * 1024);
    assertThat(input.overflowRate()).isCloseTo(clipped, withinNoise(clipped, input));
    assertThat(input.histogram().bins()).hasSizeGreaterThan(50);
    for (Histogram.Bin bin : input.histogram().bins()) {
      double from = bin.first() / 2.0 - 0.25;
      double to = bin.last() / 2.0 + 0.25;
      double share = (llr.probability(from, to) + llr.probability(-to, -from)) / 2;
      assertThat((double) bin.count() / (double) input.count())
          .isCloseTo(share, withinNoise(share, input));
    }
  }

  @Test
  void aWnraDecodersMessagesAreLeftToSaturate() {
    LoadedDesign wnra = design("system { receiver = wnra; frame = 24 }", "decoder.llr=s(6,2)");
    RangeResult result = run(wnra, 4, 1, 12.0);
    assertThat(values(result, "decoder.repeat").overflowRate()).isGreaterThan(0.1);
    assertThat(result.proposed().widthChange("decoder.metric")).isZero();
    assertThat(result.text(new RunRecord(wnra, 1, List.of())))
        .contains("no signal overflowed, other than LLRs and messages");
  }

  @Test
  void withFadingANewWidthHoldsTwiceWhatWasSeen() {
    RangeResult result = run(design("system { receiver = mimo; frame = 24 }"), 4, 1, 5.0);
    Format residual = proposed(result).design().blocks().get("detector").signals().get("residual");
    int needed =
        result.proposed().bySetting().get("detector.residual").stream()
            .mapToInt(it -> it.all().neededWidth())
            .max()
            .orElseThrow();
    assertThat(result.proposed().widthChange("detector.residual")).isNegative();
    assertThat(residual.width()).isEqualTo(needed + 1);
  }

  /** The one watched signal in the points' format is a coarser mean, whose low bits are all 0. */
  @Test
  void theConstellationIsNotRoundedAgain() {
    LoadedDesign mimo = design("system { receiver = mimo; frame = 24 }");
    RangeResult result = run(mimo, 4, 1, 5.0);
    assertThat(values(result, "demapper.centre").unusedBottomBits()).isPositive();
    assertThat(proposed(result).design().blocks().get("demapper").signals().get("point"))
        .isEqualTo(mimo.design().blocks().get("demapper").signals().get("point"));
  }

  private static Offset<Double> withinNoise(double share, Values values) {
    return within((4 * Math.sqrt(share * (double) values.count()) + 1) / (double) values.count());
  }

  /**
   * With every LLR clipped at L and right, each state lies below the true one by L times the least
   * weight of a path to it: 2, 3 and 3 in this code.
   */
  @Test
  void stateMetricsAreJudgedByTheirSpread() {
    for (String normalization : List.of("modulo", "subtract")) {
      LoadedDesign design =
          design(
              SMALL_CODE,
              "decoder.llr=s(3,0)",
              "decoder.max_star=max",
              "decoder.metric=s(9,0)",
              "decoder.normalization=" + normalization);
      RangeResult result = run(design, 4, 1, 40.0);
      for (String metric : List.of("decoder.alpha", "decoder.beta")) {
        assertThat(values(result, metric).greatest()).isZero();
        assertThat(values(result, metric).least()).isEqualTo(-3 * 3);
        assertThat(values(result, metric).overflows()).isZero();
        assertThat(values(result, metric).unusedTopBits()).isEqualTo(9 - 5);
      }
      assertThat(proposed(result).settings().get("decoder.metric"))
          .startsWith(normalization.equals("modulo") ? "s(auto,0)" : "s(5,0)");
    }
  }

  @Test
  void unusedBitsAreFoundAtBothEnds() {
    // One user's residual is the input, which has 4 fraction bits and, at 10 dB, stays below 64.
    String text = "system.receiver = uncoded\ndetector { type = soft-mmse; residual = s(20,7) }";
    RangeResult result = run(design(text), 2, 1, 10.0);
    assertThat(values(result, "detector.first_residual").unusedBottomBits()).isEqualTo(3);
    assertThat(values(result, "detector.first_residual").unusedTopBits()).isEqualTo(6);
    assertThat(proposed(result).settings().get("detector.residual")).startsWith("s(11,4)");
  }

  @Test
  void anOverflowIsMendedAndClippedLlrsAreLeftAlone() {
    LoadedDesign narrow =
        design("system { users = 2; frame = 32; iterations = 2 }", "detector.input=s(6,4)");
    RangeResult result = run(narrow, 8, 1, 4.0, 10.0);
    assertThat(
            result.ranges().stream().filter(SignalRange::overflows).map(it -> it.signal().name()))
        .containsExactly("quantizer.input");
    assertThat(result.warnings()).singleElement().asString().contains("run ranges again");
    assertThat(values(result, "decoder.code_extrinsic").overflows()).isPositive();
    assertThat(proposed(result).settings().get("decoder.extrinsic")).startsWith("s(6,2)");

    assertThat(values(run(proposed(result), 8, 1, 4.0, 10.0), "quantizer.input").overflows())
        .isZero();
  }

  @Test
  void anLlrThatWrapsIsNoCleanResult() {
    LoadedDesign wrapping = design("system.receiver = uncoded", "decoder.llr=s(5,1) wrap");
    assertThat(run(wrapping, 1, 1, 10.0).text(new RunRecord(wrapping, 1, List.of())))
        .contains("these signals overflowed, saturating LLRs aside: quantizer.input");
  }

  @Test
  void widerLlrsTakeTheirWrappingMetricsWithThem() {
    RangeResult result =
        run(design(SMALL_CODE, "decoder.llr=s(3,1)", "decoder.metric=s(7,1)"), 4, 1, 3.0);
    assertThat(proposed(result).settings().get("decoder.llr")).startsWith("s(5,1)");
    assertThat(result.warnings()).anyMatch(it -> it.contains("go on growing above 3 dB"));
  }

  @Test
  void everyReceiverGetsAProposalThatLoadsAndCountsDoNotDependOnThreads() {
    for (String name :
        List.of("cdma4", "pccc", "sccc", "mud-pccc", "mud-sccc", "convolutional", "viterbi")) {
      LoadedDesign design =
          DesignFile.load(Path.of("..", "designs", name + ".tfx"), List.of("system.frame=40"));
      RangeResult result = run(design, 1, 1, 10.0);
      assertThat(Signal.of(proposed(result).design())).hasSameSizeAs(Signal.of(design.design()));
    }
    RangeResult one = run(design(SMALL_CODE), 500, 1, 1.0);
    RangeResult three = run(design(SMALL_CODE), 500, 3, 1.0);
    assertThat(values(one, "quantizer.input").count()).isEqualTo(500 * 2 * 34);
    assertThat(RangeTables.histograms(three.ranges()).text())
        .isEqualTo(RangeTables.histograms(one.ranges()).text());
  }
}
