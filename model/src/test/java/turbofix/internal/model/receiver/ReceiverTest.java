package turbofix.internal.model.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static turbofix.internal.model.TestDesigns.TABLE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.decoder.Normalization;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.decoder.WindowStart;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.interleaver.RandomInterleaver;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;

class ReceiverTest {
  private static final ChannelSpec THREE_USERS = TestDesigns.equalUsers(3, 0.6);

  static Stream<Arguments> hardChannels() {
    return Stream.of(
        Arguments.of(TestDesigns.ONE_USER, 1),
        Arguments.of(TestDesigns.equalUsers(2, 1), 8),
        Arguments.of(TestDesigns.equalUsers(4, -1.0 / 3), 4),
        Arguments.of(TestDesigns.equalUsers(8, 0.75), 6),
        Arguments.of(TestDesigns.equalUsers(16, 0.75), 7),
        Arguments.of(new RandomSpecs(1).channel(16, 8), 6),
        Arguments.of(TestDesigns.nearFar(0.75, 1, 100, 100, 1), 4),
        Arguments.of(TestDesigns.nearFar(0.75, 1, 0.1, 0.1, 1), 24),
        Arguments.of(TestDesigns.nearFar(0.75, 10, 10, 10, 10), -16));
  }

  @ParameterizedTest
  @MethodSource("hardChannels")
  void automaticFormatsWorkFromModerateToHighSnr(ChannelSpec channel, double moderateDb) {
    Design design = TestDesigns.turboMud(256, channel, 4);
    int frames = 32 / channel.users();
    List<FrameResult> exact = TestDesigns.simulate(design, Model.FLOAT, moderateDb, frames);
    List<FrameResult> fixed = TestDesigns.simulate(design, Model.FIXED, moderateDb, frames);
    assertThat(errors(exact, 0)).isGreaterThan(50);
    for (int report : new int[] {0, 3}) {
      assertThat(errors(fixed, report)).isLessThanOrEqualTo(errors(exact, report) * 5 / 4 + 10);
    }
    assertThat(errors(TestDesigns.simulate(design, Model.FIXED, 30, frames), 3)).isZero();
    assertThat(errors(TestDesigns.simulate(design, Model.FLOAT, 100, frames), 3)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "pccc,detector decoder1 decoder2",
    "pccc,detector decoder2 detector decoder1",
    "sccc,detector inner outer",
    "sccc,detector inner outer inner outer"
  })
  void aHybridConvergesInAnyOrder(String code, String order) {
    CodingScheme scheme =
        code.equals("pccc")
            ? TestDesigns.pccc(256, TABLE, Exchange.EXTRINSIC)
            : TestDesigns.sccc(256, TABLE, Exchange.EXTRINSIC);
    List<String> blocks = List.of(order.split(" ", -1));
    Design design =
        TestDesigns.design(
            TestDesigns.multiuserLink(scheme, THREE_USERS, DetectorType.SOFT_MMSE),
            new Schedule(8, blocks, EarlyStop.NONE));
    assertThat(
            design.netlist().stages().stream()
                .flatMap(stage -> stage.activations().stream())
                .filter(run -> run.user() == 0)
                .map(Activation::block))
        .containsExactlyElementsOf(
            Collections.nCopies(8, blocks).stream().flatMap(List::stream).toList());
    // A detector that ignores the feedback shows that the gain comes through the detector.
    Design open =
        TestDesigns.design(
            TestDesigns.multiuserLink(scheme, THREE_USERS, DetectorType.LINEAR_MMSE),
            design.schedule());
    int withoutFeedback = errors(TestDesigns.simulate(open, Model.FLOAT, 2, 32), 7);
    for (Model model : Model.values()) {
      assertThat(errors(TestDesigns.simulate(design, model, 2, 32), 7))
          .as(model.name())
          .isLessThan(withoutFeedback / 2);
    }
  }

  @Property(seed = "1", tries = 30)
  void anyCodesDecodeACleanChannel(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    Concatenation parts =
        new Concatenation(
            random.code(3),
            new RandomInterleaver(seed),
            random.code(3),
            Puncturing.NONE,
            TABLE,
            random.oneOf(Exchange.values()));
    List<CodingScheme> schemes =
        List.of(
            new ParallelScheme(30, parts),
            new SerialScheme(30, parts, Puncturing.NONE),
            new ConvolutionalScheme(30, parts.first(), Puncturing.NONE, TABLE, parts.exchange()),
            new ViterbiScheme(
                new ViterbiSpec(parts.first(), 30, ViterbiSpec.SIGN, 8), Puncturing.NONE, true));
    for (CodingScheme scheme : schemes) {
      Design design = TestDesigns.single(scheme, 2);
      for (Model model : Model.values()) {
        assertThat(
                errors(
                    TestDesigns.simulate(plain(design, model), new OperatingPoint(seed, 100), 0, 2),
                    1))
            .as("%s %s", model, parts)
            .isZero();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void softViterbiBeatsHardAndPuncturedBitsAreErasures(Model model) {
    ConvolutionalCode code =
        new ConvolutionalCode(
            Polynomial.ONE,
            List.of(Polynomial.ofOctal("7"), Polynomial.ofOctal("5")),
            false,
            Ending.TERMINATED);
    Puncturing twoThirds = new Puncturing(List.of(List.of(1, 1), List.of(1, 0)));
    Design soft =
        TestDesigns.single(
            new ViterbiScheme(new ViterbiSpec(code, 500, TestDesigns.LLR, 20), twoThirds, false),
            1);
    Design hard =
        TestDesigns.single(
            new ViterbiScheme(new ViterbiSpec(code, 500, ViterbiSpec.SIGN, 20), twoThirds, true),
            1);
    assertThat(errors(TestDesigns.simulate(soft, model, 4, 64), 0))
        .isLessThan(errors(TestDesigns.simulate(hard, model, 4, 64), 0) / 4);
    assertThat(errors(TestDesigns.simulate(hard, model, 30, 4), 0)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void aHalfIterationLiesBetweenItsNeighbours(Model model) {
    Design half = lte(new Schedule(1.5, List.of(), EarlyStop.NONE), TABLE);
    assertThat(half.reportedIterations()).containsExactly(1.0, 1.5);
    List<FrameResult> halves = TestDesigns.simulate(half, model, 1, 32);
    List<FrameResult> wholes =
        TestDesigns.simulate(lte(TestDesigns.schedule(2), TABLE), model, 1, 32);
    assertThat(errors(halves, 0)).isEqualTo(errors(wholes, 0));
    assertThat(errors(halves, 1)).isStrictlyBetween(errors(wholes, 1), errors(wholes, 0));
    assertThat(halves).allMatch(frame -> frame.iterations() == 1.5);
  }

  @ParameterizedTest
  @CsvSource({"FLOAT,CRC", "FIXED,CRC", "FLOAT,UNCHANGED", "FIXED,UNCHANGED"})
  void anEarlyStopSavesIterationsAndFreezesTheCounts(Model model, EarlyStop stop) {
    Design design = lte(new Schedule(6, List.of(), stop), TABLE);
    List<FrameResult> full =
        TestDesigns.simulate(lte(TestDesigns.schedule(6), TABLE), model, 0.8, 48);
    List<FrameResult> stopped = TestDesigns.simulate(design, model, 0.8, 48);
    for (int i = 0; i < full.size(); i++) {
      int[] errors = stopped.get(i).bitErrors();
      int whole = (int) stopped.get(i).iterations();
      int last = (int) Math.ceil(stopped.get(i).iterations()) - 1;
      assertThat(Arrays.copyOf(errors, whole))
          .isEqualTo(Arrays.copyOf(full.get(i).bitErrors(), whole));
      assertThat(Arrays.copyOfRange(errors, last, 6)).containsOnly(errors[last]);
      if (stop == EarlyStop.CRC && stopped.get(i).iterations() < 6) {
        assertThat(errors[5]).isZero();
      }
    }
    double mean = Estimate.of(stopped, FrameResult::iterations).mean();
    assertThat(mean)
        .isLessThan(5)
        .isGreaterThan(
            Estimate.of(TestDesigns.simulate(design, model, 3, 16), FrameResult::iterations)
                .mean());
    assertThat(TestDesigns.simulate(design, model, 30, 4))
        .allMatch(frame -> frame.iterations() == (stop == EarlyStop.CRC ? 0.5 : 1));
  }

  @ParameterizedTest
  @EnumSource
  void aResultDependsOnNeitherItsBatchNorEarlierFrames(Model model) {
    Design design =
        lte(
            new Schedule(3, List.of(), EarlyStop.UNCHANGED),
            TestDesigns.windowed(
                TestDesigns.LLR, MaxStar.MAX, Normalization.MODULO, 16, WindowStart.PREVIOUS, 0));
    OperatingPoint point = new OperatingPoint(5, 1.2);
    List<FrameResult> together = TestDesigns.simulate(Engine.of(design, model), point, 0, 70);
    for (int frame : new int[] {1, 17, 63, 69}) {
      assertThat(Engine.of(design, model).run(point, frame, 1).get(0))
          .usingRecursiveComparison()
          .isEqualTo(together.get(frame));
    }
  }

  private static Engine plain(Design design, Model model) {
    return new Engine(design, PlainDatapath.of(design, model));
  }

  private static Design lte(Schedule schedule, DecoderSettings settings) {
    return TestDesigns.design(
        TestDesigns.link(
            Crc.CRC24B,
            TestDesigns.turbo3gpp(512, QppInterleaver.LTE, settings),
            new CdmaMedium(TestDesigns.ONE_USER, null)),
        schedule);
  }

  private static int errors(List<FrameResult> frames, int report) {
    return frames.stream().mapToInt(frame -> frame.bitErrors()[report]).sum();
  }
}
