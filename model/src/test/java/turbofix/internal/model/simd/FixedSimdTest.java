package turbofix.internal.model.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.decoder.Normalization;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.decoder.WindowStart;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.lanes.VectorApi;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.ViterbiScheme;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;

/** The kernels against the plain model, value by value. */
class FixedSimdTest {
  /** docs/performance.md gives the command for a longer run. */
  private static final int SPREAD = Integer.getInteger("turbofix.spread", 1);

  @Property(seed = "41", tries = 150)
  void everyOutputEqualsThePlainModel(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    Design design = new RandomDesigns(random).next(4, 40, FloatSettings.EXACT);
    compare(design, random, random.oneOf(new Integer[] {128, 256, 512}), random.flip());
  }

  /** Equal kernels share their classes, so the comparison runs what the simulation made hot. */
  @Test
  void compiledKernelsOfRandomDesignsEqualThePlainModel() {
    for (int seed = 0; seed < SPREAD; seed++) {
      RandomSpecs random = new RandomSpecs(seed);
      Design design = new RandomDesigns(random).next(3, 200, FloatSettings.EXACT);
      Engine engine = Engine.of(design, Model.FIXED);
      int batches = 1 + 20_000 / design.link().scheme().frame();
      TestDesigns.simulate(engine, new OperatingPoint(1, 1), 0, batches * engine.batchSize());
      compare(design, random, VectorApi.bits(), false);
      compare(design, random, VectorApi.bits(), true);
    }
  }

  @Property(seed = "42", tries = 8)
  void largeTrellisesAreSplitCorrectly(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    compare(new RandomDesigns(random).next(8, 12, FloatSettings.EXACT), random, 256, true);
  }

  @Property(seed = "44", tries = 40)
  void severalEnginesEqualThePlainModel(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    for (int round = 0; round < SPREAD; round++) {
      compare(new RandomDesigns(random).withEngines(), random, 256, random.flip());
    }
  }

  @ParameterizedTest
  @CsvSource({"MAX, 0", "TABLE, 0", "MAX, 700"})
  void longWindowsDriftAndAreRecomputedCorrectly(MaxStar maxStar, int window) {
    DecoderSettings settings =
        TestDesigns.windowed(
            Format.signed(8, 2),
            maxStar,
            Normalization.MODULO,
            window,
            WindowStart.TRAINING,
            window);
    Design design =
        TestDesigns.single(TestDesigns.turbo3gpp(1504, QppInterleaver.LTE, settings), 1);
    compare(design, new RandomSpecs(window), 512, true);
  }

  /** Long tables are read as straight pieces, and the longest one lane at a time. */
  @ParameterizedTest
  @CsvSource({"4, 128", "5, 256", "5, 512", "6, 512", "7, 512", "8, 128"})
  void fineCorrectionTablesAreExact(int fraction, int vectorBits) {
    DecoderSettings settings =
        TestDesigns.wholeFrame(Format.signed(fraction + 3, fraction), MaxStar.TABLE);
    Design design = TestDesigns.single(TestDesigns.turbo3gpp(120, QppInterleaver.LTE, settings), 1);
    compare(design, new RandomSpecs(fraction), vectorBits, true);
  }

  @Property(seed = "45", tries = 60)
  void viterbiEqualsThePlainModel(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    Format llr = Format.signed(random.between(2, 14), 0);
    ViterbiSpec spec =
        new ViterbiSpec(random.code(5), random.between(1, 40), llr, random.between(0, 12));
    Design design = TestDesigns.single(new ViterbiScheme(spec, Puncturing.NONE, false), 1);
    int vectorBits = random.oneOf(new Integer[] {128, 256, 512});

    assertThat(Datapaths.choose(design, Model.FIXED, vectorBits).description())
        .contains("batched viterbi");
    compare(design, random, vectorBits, random.flip());
  }

  /** Short runs stay in the interpreter, so this one goes on until the JIT has taken over. */
  @Test
  void compiledKernelsCountWhatThePlainModelCounts() {
    Design design = TestDesigns.turboMud(256, TestDesigns.equalUsers(4, 0.75), 3);
    OperatingPoint point = new OperatingPoint(5, 3);
    List<FrameResult> fast = TestDesigns.simulate(Engine.of(design, Model.FIXED), point, 0, 20_000);
    Engine plain = new Engine(design, new FixedDatapath(design));
    for (int frame = 0; frame < fast.size(); frame += 333) {
      assertThat(fast.get(frame))
          .usingRecursiveComparison()
          .isEqualTo(plain.run(point, frame, 1).get(0));
    }
  }

  @Property(seed = "43", tries = 30)
  void partlyFilledBatchesAndEarlyStopsCountTheSame(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    Design design = new RandomDesigns(random).next(3, 30, FloatSettings.EXACT);
    OperatingPoint point = new OperatingPoint(seed, 2);
    int frames = random.between(1, 70);
    assertThat(TestDesigns.simulate(Engine.of(design, Model.FIXED), point, 3, frames))
        .usingRecursiveComparison()
        .isEqualTo(
            TestDesigns.simulate(new Engine(design, new FixedDatapath(design)), point, 3, frames));
  }

  @ParameterizedTest
  @CsvSource({"2, 8", "6, 16", "14, 32"})
  void lanesAreAsNarrowAsTheFormatsAllow(int llrBits, int laneBits) {
    DecoderSettings settings = TestDesigns.wholeFrame(Format.signed(llrBits, 0), MaxStar.MAX);
    Design design = TestDesigns.single(TestDesigns.turbo3gpp(40, QppInterleaver.LTE, settings), 1);
    Datapaths.Choice choice = Datapaths.choose(design, Model.FIXED, 256);
    assertThat(choice.description()).contains("decoder1 on " + laneBits + "-bit lanes");
    assertThat(choice.datapath().lanes()).isEqualTo(256 / laneBits);
  }

  @Test
  void withoutTheVectorApiThePlainModelRuns() {
    Design design = TestDesigns.turboMud(16, TestDesigns.equalUsers(2, 0.5), 1);
    assertThat(VectorApi.bits()).as("these tests need the Vector API").isPositive();
    assertThat(Datapaths.choose(design, Model.FIXED, 0).datapath())
        .isInstanceOf(FixedDatapath.class);
  }

  /** With {@code saturate}, each block's inputs are first replaced by mostly full-scale values. */
  static void compare(Design design, RandomSpecs random, int vectorBits, boolean saturate) {
    Datapaths.Choice choice = Datapaths.choose(design, Model.FIXED, vectorBits);
    if (!(choice.datapath() instanceof FixedSimdDatapath simd)) {
      assertThat(choice.description()).contains("pass 32 bits");
      return;
    }
    OperatingPoint point = new OperatingPoint(random.between(0, 999), random.between(-3, 12));
    FrameBatch batch = new FrameBatch(design);
    batch.generate(point, 5, random.flip() ? simd.lanes() : random.between(1, simd.lanes()));
    simd.load(batch);
    Map<Integer, FixedDatapath> plain = new TreeMap<>();
    for (int lane : new int[] {0, random.between(0, batch.count() - 1), batch.count() - 1}) {
      FrameBatch single = new FrameBatch(design);
      single.generate(point, 5 + lane, 1);
      plain.computeIfAbsent(lane, it -> new FixedDatapath(design)).load(single);
    }
    design.netlist().inlets().forEach(it -> assertSame(simd, plain, it.port()));
    for (Stage stage : design.netlist().stages()) {
      for (Activation run : stage.activations()) {
        for (Port port : saturate ? run.inputs().values() : List.<Port>of()) {
          plain.forEach((lane, datapath) -> overwrite(simd, lane, datapath, port, random));
        }
        run.runOn(simd);
        plain.values().forEach(run::runOn);
        run.outputs().values().forEach(port -> assertSame(simd, plain, port));
      }
      long[] words = new long[stage.decisions().length];
      long[] alone = words.clone();
      simd.decide(stage.decisions(), words);
      int to = random.between(1, words.length);
      int from = random.between(0, to - 1);
      int[] errors = simd.errors(stage.decisions(), batch.words(), from, to);
      plain.forEach(
          (lane, datapath) -> {
            datapath.decide(stage.decisions(), alone);
            assertThat(Arrays.stream(words).map(it -> (it >>> lane) & 1).toArray())
                .isEqualTo(alone);
            assertThat((long) errors[lane])
                .isEqualTo(
                    IntStream.range(from, to)
                        .filter(it -> alone[it] != batch.bit(it, lane))
                        .count());
          });
    }
  }

  private static void overwrite(
      FixedSimdDatapath simd, int lane, FixedDatapath plain, Port port, RandomSpecs random) {
    plain.write(port, random.stored(port.addresses().length, port.format()));
    simd.write(port, lane, plain.read(port));
  }

  private static void assertSame(
      FixedSimdDatapath simd, Map<Integer, FixedDatapath> plain, Port port) {
    Port kept = withoutDiscarded(port);
    plain.forEach(
        (lane, datapath) ->
            assertThat(simd.read(kept, lane))
                .as("%s in lane %d, with %s", port.signal(), lane, simd.describe())
                .isEqualTo(datapath.read(kept)));
  }

  static Port withoutDiscarded(Port port) {
    int[] addresses = Arrays.stream(port.addresses()).filter(it -> it != Port.DISCARD).toArray();
    return new Port(port.signal(), port.format(), addresses);
  }
}
