package turbofix.internal.study.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.study.workers.SyntheticWorkers.waterfall;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ber.BerTables;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Interval;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.simulation.Simulation;
import turbofix.internal.study.simulation.Simulator;
import turbofix.internal.study.simulation.Stopped;
import turbofix.internal.study.workers.FrameRange;
import turbofix.internal.study.workers.SyntheticWorkers;
import turbofix.internal.study.workers.Workers;

/** The variants here lose 1 - quantizer.gain dB, and have a floor if that gain is above 1. */
class LossMeterTest {
  private static final Target TARGET = Target.ber(1e-3);
  private static final long USUAL = 20_000;

  private final List<String> floatFrames = new ArrayList<>();
  private final List<LoadedDesign> references = new ArrayList<>();
  private final Simulator simulator =
      new Simulator((design, model, frames) -> workers(design, model), null);
  private final LossMeter meter = new LossMeter(simulator, TARGET, 1);

  @Test
  void variantsShareFloatFramesAndDoNotAffectEachOther() {
    Loss alone =
        new LossMeter(simulator, TARGET, 1).measure(variant(0.1), USUAL, Progress.NONE).loss();
    floatFrames.clear();
    for (double loss : new double[] {0.3, 0.02, 1.0 / 3, 0.8}) {
      assertThat(measured(variant(loss), USUAL).db()).isCloseTo(loss, within(0.15));
    }
    assertThat(measured(variant(0.1), USUAL)).isEqualTo(alone);
    assertThat(floatFrames.stream().distinct().count()).isEqualTo(floatFrames.size());
    assertThat(floatFrames.size()).isBetween(15_000, 50_000);
  }

  @Test
  void theReferenceIsExactAndFollowsTheLinkAlone() {
    long least = 100;
    measured(variant(0.1, "float.algorithm=max-log-map", "float.scale=0.5"), USUAL);
    meter.measure(variant(0.1, "decoder.llr=s(4,1)", "decoder.window=16"), least, Progress.NONE);
    assertThat(references).hasSize(1);
    assertThat(references.get(0).design().floatSettings()).isEqualTo(FloatSettings.EXACT);
    meter.measure(variant(0.1, "code.end=truncated"), least, Progress.NONE);
    assertThat(references).hasSize(2);
    for (String change : List.of("detector.soft=s(4,2)", "detector.reciprocal_bits=3")) {
      meter.measure(
          variant(0.1, "system.receiver=turbo-mud", "system.iterations=1", change),
          least,
          Progress.NONE);
    }
    assertThat(references).hasSize(3);
  }

  @Test
  void addedEffortNarrowsTheInterval() {
    Measurement measurement = meter.measure(variant(0.1), 4000, Progress.NONE);
    assertThat(measurement.curves().frames(Curve.FIXED)).isLessThanOrEqualTo(4000);
    Interval rough = ((Loss.Measured) measurement.loss()).interval();
    Loss.Measured loss = (Loss.Measured) measurement.refine(400_000, Progress.NONE);
    assertThat(loss.interval().high() - loss.interval().low())
        .isLessThan(0.04)
        .isLessThan((rough.high() - rough.low()) / 5);
    assertThat(loss.db()).isCloseTo(0.1, within(0.04));
  }

  @Test
  void aFloorHasNoFigure() {
    Loss.Unknown loss = (Loss.Unknown) meter.measure(variant(-1), USUAL, Progress.NONE).loss();
    assertThat(loss.cause()).isEqualTo(Loss.Cause.FLOOR);
  }

  @Test
  void anFerTargetCountsCodewords() {
    // Bursts of 20 among 1000 bits put FER 5e-3 at BER 1e-4, a decibel after BER 1e-3.
    Loss.Measured loss =
        (Loss.Measured)
            new LossMeter(simulator, Target.fer(5e-3), 1)
                .measure(variant(0.2), 100_000, Progress.NONE)
                .loss();
    assertThat(loss.floatEbn0Db()).isCloseTo(4.3, within(0.1));
    assertThat(loss.db()).isCloseTo(0.2, within(0.1));
  }

  @Test
  void cachedCountsAtAPointAreThoseOfAPlainRun() {
    Measurement measurement = meter.measure(variant(0.1), USUAL, Progress.NONE);
    measurement.countsAt(3, StopRule.frames(777), Progress.NONE);
    PointCounts cached = measurement.countsAt(3, StopRule.frames(30_001), Progress.NONE);
    Simulation plain = SyntheticWorkers.simulation(1, waterfall(3.3, 1), waterfall(3.4, 1));
    assertThat(BerTables.all(plain.curves(List.of(cached))).text())
        .isEqualTo(
            BerTables.all(plain.sweep(List.of(3.0), StopRule.frames(30_001), Progress.NONE))
                .text());
  }

  @Test
  void aStopKeepsTheCountsSoFar() {
    Measurement measurement = meter.start(variant(0.1));
    Progress stopHalfway =
        (fraction, activity) -> {
          if (fraction > 0.5) {
            simulator.stop();
          }
        };
    assertThatThrownBy(() -> measurement.refine(USUAL, stopHalfway)).isInstanceOf(Stopped.class);
    assertThat(measurement.curves().frames(Curve.FIXED)).isBetween(8_000L, 12_000L);
    assertThat(measurement.loss()).isInstanceOf(Loss.Measured.class);
  }

  private Loss.Measured measured(LoadedDesign variant, long effort) {
    return (Loss.Measured) meter.measure(variant, effort, Progress.NONE).loss();
  }

  private static LoadedDesign variant(double lossDb, String... overrides) {
    String text = "system { receiver = convolutional; frame = 1000 }\nquantizer { gain = %s }";
    return DesignFile.parse("variant", text.formatted(1 - lossDb), List.of(overrides));
  }

  private Workers workers(LoadedDesign design, Model model) {
    double lossDb = 1 - design.design().quantizer().gain();
    DoubleUnaryOperator ideal = waterfall(3.3, 1);
    Workers curves =
        new SyntheticWorkers(
            ideal,
            lossDb < 0 ? ebn0 -> ideal.applyAsDouble(ebn0) + 3e-3 : waterfall(3.3 + lossDb, 1));
    if (model == Model.FIXED) {
      return curves;
    }
    references.add(design);
    return new Workers() {
      @Override
      public Capacity capacity(Model of) {
        return new Capacity(1, 8, null);
      }

      @Override
      public Future<List<FrameResult>> submit(FrameRange range) {
        LongStream.range(range.first(), range.first() + range.count())
            .forEach(frame -> floatFrames.add(range.point().ebn0Db() + " " + frame));
        return curves.submit(range);
      }
    };
  }
}
