package turbofix.internal.model.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.model.Refusals.assertRefused;
import static turbofix.internal.model.TestDesigns.ONE_USER;
import static turbofix.internal.model.TestDesigns.TABLE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.References;
import turbofix.internal.model.ShiftRegister;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.interleaver.RandomInterleaver;
import turbofix.internal.model.interleaver.UmtsInterleaver;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.runner.Engine;

class DesignTest {
  private static final CodingScheme LTE = TestDesigns.turbo3gpp(40, QppInterleaver.LTE, TABLE);
  private static final ChannelSpec PAIR = TestDesigns.equalUsers(2, 0.5);

  @Test
  void sendsEveryReferenceCodeword() {
    assertThat(References.csv("turbo-codewords.csv"))
        .hasSize(10)
        .allSatisfy(
            row -> {
              InterleaverSpec rule =
                  row[0].equals("lte") ? QppInterleaver.LTE : new UmtsInterleaver();
              Design design =
                  TestDesigns.single(
                      TestDesigns.turbo3gpp(Integer.parseInt(row[1]), rule, TABLE), 1);
              assertThat(sent(design, bits(row[2]))).isEqualTo(bits(row[3]));
            });
  }

  @Test
  void aSerialCodeIsOuterCodePuncturingInterleaverAndInnerCode() {
    ConvolutionalCode outer = TestDesigns.LTE_CODE;
    ConvolutionalCode inner = TestDesigns.recursive("7", "5", Ending.TERMINATED);
    InterleaverSpec rule = new RandomInterleaver(3);
    Puncturing halfParity = new Puncturing(List.of(List.of(1, 1), List.of(1, 0)));
    Design design =
        TestDesigns.single(
            new SerialScheme(
                20,
                new Concatenation(outer, rule, inner, Puncturing.NONE, TABLE, Exchange.EXTRINSIC),
                halfParity),
            1);
    int[] data = new RandomSpecs(1).integers(20, 0, 1);
    int[] coded = ShiftRegister.codeBits(ShiftRegister.encode(outer, data));
    int[] kept =
        IntStream.range(0, coded.length)
            .filter(i -> i >= 40 || i % 4 != 3)
            .map(i -> coded[i])
            .toArray();
    assertThat(sent(design, data))
        .isEqualTo(
            ShiftRegister.codeBits(
                ShiftRegister.encode(inner, rule.permutation(36, 0).interleave(kept))));
  }

  @Test
  void usersAreInterleavedApartAndSentSideBySide() {
    Design design =
        TestDesigns.design(
            TestDesigns.multiuserLink(
                new UncodedScheme(10, TestDesigns.LLR), PAIR, DetectorType.SOFT_MMSE),
            TestDesigns.schedule(1));
    assertThat(design.netlist().sent())
        .isEqualTo(
            IntStream.range(0, 20)
                .map(i -> 10 * (i % 2) + new RandomInterleaver(1).permutation(10, i % 2).at(i / 2))
                .toArray());
  }

  @Test
  void theRateCountsTailsCrcAndPuncturing() {
    Puncturing half = new Puncturing(List.of(List.of(1, 1), List.of(1, 0), List.of(0, 1)));
    CodingScheme scheme =
        new ParallelScheme(
            40,
            new Concatenation(
                TestDesigns.LTE_CODE,
                QppInterleaver.LTE,
                TestDesigns.LTE_CODE,
                half,
                TABLE,
                Exchange.EXTRINSIC));
    Design design =
        TestDesigns.design(
            TestDesigns.link(Crc.CRC24A, scheme, new CdmaMedium(ONE_USER, null)),
            TestDesigns.schedule(1));
    assertThat(design.rate()).isEqualTo(16.0 / 92);
    assertThat(
            Stream.of(BitRole.DATA, BitRole.CRC, BitRole.PARITY, BitRole.TAIL)
                .map(design.netlist()::sentCount))
        .containsExactly(16L, 24L, 40L, 12L);
    assertThat(design.trueChannel(10).noiseVariance()).isCloseTo(92 / 320.0, within(1e-12));
  }

  @Test
  void refusesLinksThatCannotWork() {
    assertRefused(
        "system.users",
        "no multiuser detector",
        () -> TestDesigns.link(Crc.NONE, LTE, new CdmaMedium(PAIR, null)));
    assertRefused(
        "system.frame",
        "over 24 bits",
        () ->
            TestDesigns.link(
                Crc.CRC24A,
                new UncodedScheme(24, TestDesigns.LLR),
                new CdmaMedium(ONE_USER, null)));
    assertRefused(
        "system.frame", "together", () -> TestDesigns.turboMud(Design.MAX_FRAME, PAIR, 1));
    CodingScheme hard =
        new ViterbiScheme(
            new ViterbiSpec(TestDesigns.LTE_CODE, 40, ViterbiSpec.SIGN, 0), Puncturing.NONE, true);
    assertRefused(
        "viterbi.input",
        "cannot follow a detector",
        () -> TestDesigns.multiuserLink(hard, PAIR, DetectorType.SOFT_MMSE));
    assertRefused(
        "detector.type",
        "bit-true form",
        () ->
            Engine.of(
                TestDesigns.design(
                    TestDesigns.multiuserLink(LTE, PAIR, DetectorType.APP),
                    TestDesigns.schedule(1)),
                Model.FIXED));
  }

  @Test
  void refusesSchedulesThatCannotWork() {
    Link hybrid = TestDesigns.multiuserLink(LTE, PAIR, DetectorType.SOFT_MMSE);
    assertRefused("system.iterations", "above 0", () -> TestDesigns.schedule(0));
    assertRefused("system.iterations", "multiple of 1/2", () -> TestDesigns.single(LTE, 1.25));
    assertRefused(
        "system.iterations",
        "must be whole",
        () -> TestDesigns.single(TestDesigns.sccc(40, TABLE, Exchange.EXTRINSIC), 1.5));
    assertRefused(
        "system.stop",
        "set system.crc",
        () -> TestDesigns.design(hybrid, new Schedule(1, List.of(), EarlyStop.CRC)));
    assertRefused(
        "system.order",
        "each of [detector, decoder1, decoder2]",
        () ->
            TestDesigns.design(
                hybrid, new Schedule(1, List.of("detector", "decoder1"), EarlyStop.NONE)));
    assertRefused(
        "system.order",
        "start with the detector",
        () ->
            TestDesigns.design(
                hybrid,
                new Schedule(1, List.of("decoder1", "detector", "decoder2"), EarlyStop.NONE)));
  }

  private static int[] bits(String digits) {
    return digits.chars().map(digit -> digit - '0').toArray();
  }

  private static int[] sent(Design design, int[] data) {
    Netlist netlist = design.netlist();
    long[] words =
        Arrays.copyOf(Arrays.stream(data).asLongStream().toArray(), netlist.roles().size());
    netlist.encoders().forEach(encoder -> encoder.encode(words));
    return Arrays.stream(netlist.sent()).map(bit -> (int) words[bit]).toArray();
  }
}
