package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.language.Designs.shipped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.duobinary.CoupleCode;
import turbofix.internal.model.duobinary.Family;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.lte.Segmentation;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.modulation.Modulator;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;

/** The standards' shipped designs against other people's encoders. */
class KnownAnswersTest {
  private static final double DEVIATION = 0.25;

  @Test
  void ccsdsCodewords() {
    for (KnownRow row : KnownRow.of("ccsds-codewords")) {
      Design design =
          shipped(
                  "ccsds",
                  "system.frame=" + row.text("K"),
                  "puncture.rate=" + row.text("rate"),
                  "system.iterations=1")
              .design();
      check(
          row,
          design,
          row.bits("input_hex", row.number("K")),
          row.bits("output_hex", row.number("bits")),
          true);
    }
  }

  @Test
  void theRandomiserAddsItsPublishedSequenceToEachCodeword() {
    int[] sent = encode(shipped("ccsds", "ccsds.randomizer=true").design(), new int[1784]);
    int[] start = new KnownRow(Map.of("r", "ff480ec09a")).bits("r", 40);
    assertThat(sent).startsWith(start).hasSize(5364);
    assertThat(Arrays.copyOfRange(sent, 255, 295)).isEqualTo(start);
    assertThat(
            decode(shipped("ccsds", "ccsds.randomizer=true", "system.iterations=1").design(), sent))
        .containsOnly(0);
  }

  @Test
  void duoBinaryCodewords() {
    for (KnownRow row : KnownRow.of("duobinary-codewords")) {
      int frame = 2 * row.number("couples");
      Design design =
          shipped(
                  row.text("standard"),
                  "system.frame=" + frame,
                  "puncture.rate=" + row.text("rate"),
                  "duobinary.swap=" + row.text("swap"),
                  "system.iterations=1")
              .design();
      int[] data = row.bits("input_hex", frame);
      // Each design compiles its blocks anew, so the long ones are only encoded.
      check(row, design, data, row.bits("output_hex", row.number("bits")), frame < 700);
    }
  }

  @Test
  void circulationStates() {
    for (KnownRow row : KnownRow.of("duobinary-circulation")) {
      CoupleCode code = (row.number("states") == 8 ? Family.DVB_RCS : Family.DVB_RCS2).code();
      // The tables number a state with its first cell on top.
      IntUnaryOperator turned = state -> Integer.reverse(state) >>> (Integer.SIZE - code.memory());
      int[] starts = code.circulationStates(row.number("N_mod_period"));
      assertThat(
              IntStream.range(0, code.states())
                  .map(turned)
                  .map(it -> starts[it])
                  .map(turned)
                  .toArray())
          .isEqualTo(row.numbers("start_states"));
    }
  }

  @Test
  void permutations() {
    for (KnownRow row : KnownRow.of("permutations")) {
      int size = row.number("size");
      Permutation order =
          row.text("standard").equals("ccsds")
              ? NamedInterleaver.permutation("ccsds", size, 0, Map.of())
              : Keywords.find(Family.class, row.text("standard"))
                  .orElseThrow()
                  .permutation(2 * size, List.of());
      assertThat(order.toArray())
          .as("%s", row)
          .startsWith(row.numbers("first_8"))
          .endsWith(row.numbers("last_4"));
      assertThat(IntStream.range(0, size).mapToLong(i -> (long) i * order.at(i)).sum())
          .hasToString(row.text("sum_i_times_p"));
    }
  }

  @Test
  void transportBlocks() {
    for (KnownRow row : KnownRow.of("lte-transport-blocks")) {
      LoadedDesign loaded =
          shipped(
              "lte-shared",
              "system.frame=" + row.text("A"),
              "transport.bits=" + row.text("G"),
              "transport.rv=" + row.text("rv"),
              "channel.modulation=" + modulation(row.number("Qm")),
              "transport.layers=" + row.text("NL"),
              "transport.scrambling=none",
              "transport.soft_bits=" + (row.text("NIR").isEmpty() ? "none" : row.text("NIR")));
      int[] data = row.bits("input_hex", row.number("A"));
      int[] sent = row.bits("output_hex", row.number("G"));
      assertThat(encode(loaded.design(), data)).as("%s", row).isEqualTo(sent);
      // Only version 0 has all data bits, so the others decode alone only at a low rate.
      boolean decodes = row.number("rv") == 0 || sent.length > 2.5 * data.length;
      check(row, loaded.behindDemapper().orElseThrow().design(), data, sent, decodes);
    }
  }

  /** A row's bits stand in for a transport block with its CRC, and fill one code block. */
  @Test
  void rateMatching() {
    for (KnownRow row : KnownRow.of("lte-rate-matching")) {
      int frame = row.number("K") - row.number("F");
      int sent = row.number("E");
      Design design =
          shipped(
                  "lte-shared",
                  "system.frame=" + (frame - 24),
                  "transport.bits=" + (sent + sent % 2),
                  "transport.rv=" + row.text("rv"),
                  "channel.modulation=qpsk",
                  "transport.scrambling=none",
                  "transport.soft_bits=" + row.text("Ncb"))
              .design();
      assertThat(encode(design, row.bits("input_hex", frame)))
          .as("%s", row)
          .startsWith(row.bits("output_hex", sent));
    }
  }

  @Test
  void tailBitingCodewords() {
    for (KnownRow row : KnownRow.of("lte-tail-biting")) {
      Design design =
          shipped("lte-control", "system.frame=" + row.text("K"), "transport.bits=" + row.text("E"))
              .design();
      check(
          row,
          design,
          row.bits("input_hex", row.number("K")),
          row.bits("output_hex", row.number("E")),
          true);
    }
  }

  @Test
  void segmentation() {
    for (KnownRow row : KnownRow.of("lte-segmentation")) {
      List<Integer> sizes =
          new ArrayList<>(Collections.nCopies(row.number("C_minus"), row.number("K_minus")));
      sizes.addAll(Collections.nCopies(row.number("C_plus"), row.number("K_plus")));
      assertThat(Segmentation.of(row.number("A") + 24))
          .isEqualTo(new Segmentation(sizes, row.number("F")));
    }
  }

  @Test
  void checks() {
    for (KnownRow row : KnownRow.of("lte-crc")) {
      Crc crc = Crc.valueOf(row.text("name"));
      int count = row.number("bits");
      long[] bits =
          Arrays.copyOf(
              Arrays.stream(row.bits("input_hex", count)).asLongStream().toArray(),
              count + crc.length());
      crc.append(bits, 0, bits.length);
      assertThat(Arrays.stream(bits).skip(count).mapToInt(it -> (int) it).toArray())
          .isEqualTo(row.bits("crc_hex", crc.length()));
    }
  }

  /** A block of zeros has a codeword of zeros, and each transmission starts the sequence again. */
  @Test
  void scrambling() {
    for (KnownRow row : KnownRow.of("lte-scrambling")) {
      int[] sequence = row.bits("sequence_hex", row.number("bits"));
      Design design =
          shipped(
                  "lte-shared",
                  "system.frame=16",
                  "channel.modulation=qpsk",
                  "transport.rv=[0,2]",
                  "transport.bits=" + sequence.length,
                  "transport.scrambling=" + row.text("c_init"))
              .design();
      assertThat(encode(design, new int[16])).isEqualTo(Wiring.concat(sequence, sequence));
    }
  }

  @Test
  void constellations() {
    for (KnownRow row : KnownRow.of("lte-qam")) {
      double[] point = new double[2];
      Modulation modulation =
          Keywords.find(Modulation.class, modulation(row.number("Qm"))).orElseThrow();
      new Modulator(modulation, Labelling.LTE)
          .modulate(row.text("bits").chars().map(it -> it - '0').toArray(), point);
      double scale = Math.sqrt(row.number("divide_by_sqrt_of"));
      assertThat(point)
          .containsExactly(
              new double[] {row.number("I") / scale, row.number("Q") / scale}, within(1e-12));
    }
  }

  private static String modulation(int bits) {
    return bits == 2 ? "qpsk" : "qam" + (1 << bits);
  }

  private static void check(KnownRow row, Design design, int[] data, int[] sent, boolean decodes) {
    assertThat(encode(design, data)).as("%s", row).isEqualTo(sent);
    if (decodes) {
      assertThat(decode(design, sent)).as("%s", row).startsWith(data);
    }
  }

  /** It adds the CRC, unless the data fills the frame. */
  private static int[] encode(Design design, int[] data) {
    long[] bits = new long[design.netlist().roles().size()];
    Arrays.setAll(bits, at -> at < data.length ? data[at] : 0);
    int frame = design.link().scheme().frame();
    if (data.length < frame) {
      design.link().crc().append(bits, 0, frame);
    }
    design.netlist().allEncoders().forEach(it -> it.encode(bits));
    return Arrays.stream(design.netlist().sent()).map(bit -> (int) bits[bit] & 1).toArray();
  }

  /** Gives the bit-true receiver these bits in noise, and the wrong sign for one in each 150. */
  private static int[] decode(Design design, int[] sent) {
    Random random = new Random(1);
    double[] llrs =
        IntStream.range(0, sent.length)
            .mapToDouble(
                at ->
                    (1 - 2 * sent[at])
                        * (at % 150 == 1 ? -0.5 : 4 * (1 + DEVIATION * random.nextGaussian())))
            .toArray();
    FixedDatapath datapath = new FixedDatapath(design);
    datapath.setValues(design.netlist().input(), llrs);
    long[] decisions = new long[design.link().scheme().frame()];
    new Engine(design, datapath).runLoaded(at -> datapath.decide(at, decisions));
    return Arrays.stream(decisions).mapToInt(it -> (int) it).toArray();
  }
}
