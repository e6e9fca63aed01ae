package turbofix.internal.model.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.LinearDesigns;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.channel.MimoChannel;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.lanes.VectorApi;
import turbofix.internal.model.modulation.Estimate;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.LinearMedium;
import turbofix.internal.model.receiver.SymbolReceiver;

/** The kernels of the complex detector, the mapper, the demapper and the RAKE. */
class LinearSimdTest {
  /** docs/performance.md gives the command for a longer run. */
  private static final int SPREAD = Integer.getInteger("turbofix.spread", 1);

  private static final Integer[] WIDTHS = {128, 256, 512};

  @Test
  void blocksOfAnyFormatsEqualThePlainModel() {
    Set<String> compared = new TreeSet<>();
    for (int seed = 0; seed < 20 * SPREAD; seed++) {
      RandomSpecs random = new RandomSpecs(seed);
      for (PlainRun run : runs(new RandomAntennas(random).next(true))) {
        if (compareIfExact(new KernelChecks(random, run, random.oneOf(WIDTHS)), 1)) {
          compared.add((run.block() + " " + run.purpose()).strip());
        }
      }
    }
    assertThat(compared)
        .contains(
            "detector", "decorrelator", "rake", "mapper", "demapper", "demapper for the estimate");
  }

  /** Wide inputs lie apart from the decoder's LLRs, and no block may notice. */
  @Property(seed = "54", tries = 8)
  void wholeReceiversEqualThePlainModelFromTheChannelOn(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    FixedSimdTest.compare(
        new RandomAntennas(random).next(true), random, random.oneOf(WIDTHS), false);
  }

  /** Four ints make such a vector, and the Vector API has none of four bytes. */
  @Test
  void aReceiverWithNoDecoderRunsOnTheShortestVectors() {
    SymbolReceiver receiver =
        LinearDesigns.receiver(
            DetectorType.SOFT_MMSE, SymbolReceiver.Start.LINEAR_MMSE, Estimate.CONVENTIONAL);
    MimoChannel channel = LinearDesigns.fastFading(2, 2, Antennas.Layout.VBLAST);
    Design design =
        LinearDesigns.uncoded(32, new LinearMedium(1, Modulation.QAM16, channel, receiver));

    assertThat(FixedLayout.of(design.netlist(), 128).orElseThrow().types())
        .doesNotContain(LaneType.BYTE);
    FixedSimdTest.compare(design, new RandomSpecs(3), 128, false);
  }

  /** More steps than a block of rows holds, on shapes that no MIMO design has. */
  @Property(seed = "53", tries = 9)
  void anyGroupsOfRealOrComplexSymbolsEqualThePlainModel(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    int symbols = random.between(3, 6);
    int[] groupOf = random.integers(symbols, 0, 3);
    groupOf[random.between(0, symbols - 1)] = 1;
    List<List<Integer>> groups =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                g -> IntStream.range(0, symbols).filter(i -> groupOf[i] == g).boxed().toList())
            .filter(group -> !group.isEmpty())
            .toList();
    DetectorShape shape = new DetectorShape(symbols, random.between(0, 2) > 0, groups);
    Filter filter = random.oneOf(Filter.values());
    shape = filter == Filter.MRC ? DetectorShape.singles(symbols, shape.complex()) : shape;
    DetectorSpec spec =
        DetectorSpec.forFading(DetectorSettings.DEFAULT, shape, Set.of(filter), 50, 1);
    StepRun run = new FallingPorts().run(new Detector(spec, Detector.Use.of(filter)).step(), 17);

    new KernelChecks(random, run, random.oneOf(WIDTHS)).compareFixed(1);
  }

  @Property(seed = "51", tries = 150)
  void sumsOfProductsPastTheirLanesAreRoundedOnce(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    int parts = random.between(1, 2);
    Format a = Format.signed(random.between(12, 17), 0).with(Overflow.SATURATE);
    Format b = Format.signed(random.between(16, parts == 1 ? 28 : 20), 0).with(Overflow.SATURATE);
    int fraction = random.between(12, parts == 1 ? 20 : 30);
    Format result =
        new Format(
            true,
            random.between(4, 21),
            0,
            random.oneOf(Rounding.values()),
            parts == 1 ? Overflow.SATURATE : random.oneOf(Overflow.values()));
    int lanes = 8;
    Loop loop = new Loop(lanes);
    int[][] factors = new int[4][];
    List<Value> loaded = new ArrayList<>();
    for (int i = 0; i < factors.length; i++) {
      Format format = i < 2 ? a : b;
      // Clear low bits make ties.
      int mask = -1 << random.between(0, format.width() - 2);
      factors[i] =
          Arrays.stream(random.stored(lanes, format))
              .map(it -> it >> random.between(0, 2) * 3 & mask)
              .toArray();
      loaded.add(loop.load(LaneArray.of(factors[i]), Index.of(0)).assume(Range.of(format)));
    }
    int[] stored = new int[lanes];
    Products first = Products.of(loaded.get(0), loaded.get(2));
    Products real = parts == 1 ? first : first.with(loaded.get(1), loaded.get(3), true);
    loop.store(LaneArray.of(stored), Index.of(0), real.cast(fraction, result));
    loop.compile().run(1);
    for (int i = 0; i < lanes; i++) {
      long exact =
          (long) factors[0][i] * factors[2][i] - (parts - 1L) * factors[1][i] * factors[3][i];
      assertThat(stored[i]).isEqualTo(result.cast(exact, fraction));
    }
  }

  /** Each value lies on a quarter step, or as near to one as a double can. */
  @Property(seed = "55", tries = 60)
  void doublesAreQuantisedAsTheirFormatSays(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    Format format =
        new Format(
            true,
            random.between(2, 20),
            random.between(-2, 12),
            random.oneOf(Rounding.values()),
            Overflow.SATURATE);
    int lanes = 4;
    LaneArray reals = LaneArray.of(LaneType.DOUBLE, 64);
    for (int at = 0; at < reals.length(); at++) {
      int reach = 1 << random.between(0, format.width() + 3);
      double quarter =
          Math.scalb(
              (double) random.between(1, reach) * (random.flip() ? 1 : -1), -2 - format.fraction());
      reals.set(
          at,
          random.oneOf(
              new Double[] {
                quarter, quarter * 0, Math.nextUp(quarter), Math.nextDown(quarter), quarter * 1e30
              }));
    }
    int[] stored = new int[reals.length()];
    Loop loop = new Loop(lanes);
    Index at = Index.counter().times(lanes);
    loop.store(LaneArray.of(stored), at, Floats.quantize(loop.load(reals, at), format));
    loop.compile().run(stored.length / lanes);

    assertThat(stored)
        .isEqualTo(
            IntStream.range(0, stored.length)
                .map(it -> (int) format.quantize(reals.get(it)))
                .toArray());
  }

  @Property(seed = "52", tries = 8)
  void floatReceiversAgreeWithThePlainModel(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    for (int round = 0; round < SPREAD; round++) {
      FloatSimdTest.compare(new RandomAntennas(random).next(false), random, 0);
    }
  }

  /** With many fraction bits, a float quotient misses some entries. */
  @ParameterizedTest
  @CsvSource({
    "6, 10, HALF_AWAY",
    "10, 16, HALF_AWAY",
    "12, 16, HALF_UP",
    "8, 19, HALF_EVEN",
    "7, 16, FLOOR"
  })
  void everyEntryOfAReciprocalIsExact(int indexBits, int fraction, Rounding rounding) {
    Reciprocal table =
        new Reciprocal(
            Format.unsigned(indexBits + 1, indexBits),
            indexBits,
            Format.unsigned(fraction + 1, fraction).with(rounding));
    int lanes = 8;
    int[] pivots = IntStream.range(1 << indexBits, 2 << indexBits).toArray();
    int[] stored = new int[pivots.length];
    Loop loop = new Loop(lanes);
    Index at = Index.counter().times(lanes);
    Value pivot =
        loop.load(LaneArray.of(pivots), at).assume(new Range(pivots[0], pivots[pivots.length - 1]));
    loop.store(LaneArray.of(stored), at, Reciprocals.of(pivot, table));
    loop.compile().run(pivots.length / lanes);

    assertThat(stored).isEqualTo(Arrays.stream(pivots).map(it -> (int) table.apply(it)).toArray());
  }

  /** In the longer run, the rounds go on until the JIT has taken over. */
  @Test
  void longerFramesInAutomaticFormatsEqualThePlainModel() {
    for (int seed = 0; seed < SPREAD; seed++) {
      RandomSpecs random = new RandomSpecs(seed);
      Design design = seed == 0 ? gstbc() : LinearDesigns.random(random);
      for (PlainRun run : runs(design)) {
        KernelChecks checks = new KernelChecks(random, run, VectorApi.bits());
        assertThat(compareIfExact(checks, SPREAD > 1 ? 12 : 1) || run.block().equals("detector"))
            .isTrue();
      }
    }
  }

  @Test
  void automaticFormatsNeedNoPlainBlock() {
    assertThat(Datapaths.choose(gstbc(), Model.FIXED, 256).description())
        .contains("batched demapper", "batched detector")
        .doesNotContain("plain demapper", "plain detector");
  }

  /** Returns false for a block so wide that a datapath would take its plain model. */
  private static boolean compareIfExact(KernelChecks checks, int rounds) {
    try {
      checks.compareFixed(rounds);
      return true;
    } catch (LaneOverflow tooWide) {
      return false;
    }
  }

  static Design gstbc() {
    SymbolReceiver receiver =
        LinearDesigns.receiver(
            DetectorType.IC_MRC, SymbolReceiver.Start.ZERO_FORCING, Estimate.BAYESIAN);
    MimoChannel channel = LinearDesigns.fastFading(4, 2, Antennas.Layout.GSTBC);
    return LinearDesigns.coded(100, new LinearMedium(4, Modulation.QPSK, channel, receiver), 2);
  }

  private static List<PlainRun> runs(Design design) {
    return design.netlist().activations().stream()
        .filter(PlainRun.class::isInstance)
        .map(PlainRun.class::cast)
        .toList();
  }
}
