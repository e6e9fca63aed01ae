package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.language.Designs.shipped;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.duobinary.Family;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.trellis.Bcjr;
import turbofix.internal.model.trellis.Domain;
import turbofix.internal.model.trellis.Trellis;

/** The standards' receivers against their definitions, and what their designs refuse. */
class StandardLinksTest {
  /**
   * Whatever the blocks, repeats and versions, a code bit's LLR is the sum of those of its copies.
   */
  @Property(seed = "1", tries = 25)
  void theDecodersGetTheSumOfEachBitsLlrs(@ForAll long seed) {
    Random random = new Random(seed);
    int frame = random.nextInt(6) == 0 ? random.nextInt(6100, 6300) : random.nextInt(1, 200);
    List<Integer> versions = random.ints(random.nextInt(1, 4), 0, 4).boxed().toList();
    Design design =
        shipped(
                "lte-shared",
                "system.frame=" + frame,
                "transport.rv=" + versions,
                "transport.bits=" + 2 * random.nextInt(2, 3 * frame + 200),
                "transport.soft_bits=" + random.nextInt(frame + 60, 4 * frame + 300),
                "transport.scrambling=none",
                "channel.modulation=bpsk",
                "system.iterations=1")
            .design();
    Netlist netlist = design.netlist();
    FloatDatapath datapath = new FloatDatapath(design);
    double[] llrs = random.doubles(netlist.sent().length, -1, 1).toArray();
    datapath.setValues(netlist.input(), llrs);
    double[] sums = new double[netlist.roles().size()];
    int each = llrs.length / versions.size();

    for (int sent = 0; sent < versions.size(); sent++) {
      IntStream.range(sent * each, (sent + 1) * each)
          .forEach(at -> sums[netlist.sent()[at]] += llrs[at]);
      List<Activation> runs = netlist.stages().get(2 * sent).activations();
      runs.stream().filter(it -> it.block().equals("dematcher")).forEach(it -> it.runOn(datapath));
      for (Decode run :
          runs.stream().filter(Decode.class::isInstance).map(Decode.class::cast).toList()) {
        double[] expected =
            Arrays.stream(run.llr().addresses())
                .mapToDouble(at -> sums[netlist.bitOfAddress()[at]])
                .toArray();
        assertThat(datapath.values(run.llr())).containsExactly(expected, within(1e-9));
        assertThat(Objects.requireNonNull(run.prior()).addresses()).containsOnly(Port.ZERO);
      }
    }
  }

  /** The code block opens with 15 fillers, whose 0s the decoder must be told. */
  @Test
  void fillersAreKnownZeros() {
    Design design = shipped("lte-shared", "system.frame=1", "channel.modulation=bpsk").design();
    FixedDatapath datapath = new FixedDatapath(design);
    List<Activation> runs = design.netlist().stages().get(0).activations();
    runs.forEach(it -> it.runOn(datapath));
    Port llrs = ((Decode) runs.get(runs.size() - 1)).llr();
    assertThat(Arrays.copyOfRange(datapath.read(llrs), 0, 30))
        .containsOnly((int) llrs.format().max());
    assertThat(Arrays.copyOfRange(datapath.read(llrs), 30, 86)).containsOnly(0);
  }

  /** All 256 codewords are tried. */
  @Property(seed = "2", tries = 30)
  void theWrapAroundDecoderFindsTheLikeliestCodeword(@ForAll long seed) {
    Design design = shipped("lte-control", "system.frame=8", "transport.bits=30").design();
    Random random = new Random(seed);
    double[] llrs =
        Arrays.stream(sent(design, random.nextInt(256)))
            .mapToDouble(bit -> 1 - 2 * bit + 0.7 * random.nextGaussian())
            .toArray();
    int best =
        IntStream.range(0, 256)
            .boxed()
            .max(Comparator.comparingDouble(data -> logWeight(sent(design, data), llrs)))
            .orElseThrow();
    double[] decided = posteriors(design, llrs);
    assertThat(IntStream.range(0, 8).map(bit -> decided[bit] < 0 ? 1 << bit : 0).sum())
        .isEqualTo(best);
  }

  /**
   * With the second code's parity erased, an iteration must give the first code's posteriors in an
   * endless repetition of the frame.
   */
  @ParameterizedTest
  @CsvSource({
    "dvb-rcs, 96, PROBABILITY, map",
    "dvb-rcs2, 112, LOG, log-map",
    "dvb-rcs2, 112, MAX_LOG, max-log-map"
  })
  void aDuoBinaryPassEqualsTheGeneralSearch(
      String name, int frame, Domain domain, String algorithm) {
    Design design =
        shipped(
                name,
                "system.frame=" + frame,
                "puncture.rate=1/3",
                "system.iterations=1",
                "duobinary.training=200",
                "float.algorithm=" + algorithm)
            .design();
    Random random = new Random(3);
    double[] llrs =
        IntStream.range(0, 3 * frame)
            .mapToDouble(at -> at >= frame && at % 2 == 1 ? 0 : 1 + 1.5 * random.nextGaussian())
            .toArray();
    Trellis trellis = Keywords.find(Family.class, name).orElseThrow().code().trellis();
    double[][] weights = new double[9 * frame / 2][trellis.labelCount()];
    for (int step = 0; step < weights.length; step++) {
      int at = 2 * step % frame;
      double[] heard = {llrs[at], llrs[at + 1], llrs[frame + at], llrs[2 * frame + at]};
      Arrays.setAll(
          weights[step],
          label -> {
            double sum =
                IntStream.range(0, 4)
                    .mapToDouble(bit -> -trellis.bit(label, bit) * heard[bit])
                    .sum();
            return domain == Domain.PROBABILITY ? Math.exp(sum) : sum;
          });
    }
    new Bcjr(trellis, domain, weights.length).run(weights);

    double[] exact = new double[frame];
    for (int bit = 0; bit < frame; bit++) {
      double[] middle = weights[2 * frame + bit / 2];
      for (int value = 0; value < 2; value++) {
        double sum =
            Arrays.stream(trellis.labelsWith(bit % 2, value))
                .mapToDouble(it -> middle[it])
                .reduce(domain::plus)
                .orElseThrow();
        exact[bit] += (1 - 2 * value) * (domain == Domain.PROBABILITY ? Math.log(sum) : sum);
      }
    }
    assertThat(posteriors(design, llrs)).containsExactly(exact, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ccsds       | system.frame=2000   | CCSDS has no frame of 2000 bits; the nearest are 1784 and 3568
      ccsds       | puncture.rate=2/3   | CCSDS has no rate 2/3; the nearest is 1/2
      ccsds       | puncture.rate=0.2   | no rate 1/5; the nearest are 1/6 and 1/4
      ccsds       | puncture.rate=3     | a fraction from 0 to 1
      ccsds       | ccsds.randomizer=true system.medium=mimo | set system.medium = single
      dvb-rcs2    | system.frame=1500   | the nearest are 1400 and 1504
      dvb-rcs2    | puncture.rate=2/5   | the nearest are 1/3 and 1/2
      dvb-rcs     | puncture.rate=5/6   | the nearest are 4/5 and 6/7
      dvb-rcs     | duobinary.permutation=[2,0,0,0] | is repeated
      dvb-rcs2    | duobinary.permutation=[1,2,3] | takes 5 numbers
      dvb-rcs     | duobinary.permutation=[1,0,0,0] system.frame=56 | the nearest are 48 and 64
      wimax       | puncture.rate=5/6 system.frame=192 | at rate 5/6, WiMAX has no frame of 192 bits; the nearest is 240
      lte-shared  | transport.bits=1000 | the nearest are 996 and 1002
      lte-shared  | transport.bits=6    | the nearest is 12
      lte-shared  | transport.rv=4      | from 0 to 3
      lte-shared  | transport.rv=[]     | at least one number
      lte-shared  | transport.rv=[0,1] system.iterations=2.5 | a whole number
      lte-shared  | transport.scrambling=[1,2] | one for each of the 1 transmissions
      lte-shared  | transport.soft_bits=1 | no bit to send
      lte-shared  | channel.modulation=psk8 | the nearest are qpsk and qam16
      lte-control | transport.bits=100000 | 256 times at most
      lte-shared  | system.crc=crc16    | always has a crc24a
      lte-control | system.frame=7      | from 8 to 1024
      """)
  void whatAStandardLacksIsRefused(String name, String overrides, String reason) {
    assertThatThrownBy(() -> shipped(name, overrides.split(" ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  private static int[] sent(Design design, int data) {
    long[] bits = new long[design.netlist().roles().size()];
    Arrays.setAll(bits, at -> at < design.link().dataBits() ? data >> at & 1 : 0);
    design.netlist().allEncoders().forEach(it -> it.encode(bits));
    return Arrays.stream(design.netlist().sent()).map(bit -> (int) bits[bit] & 1).toArray();
  }

  private static double logWeight(int[] word, double[] llrs) {
    return IntStream.range(0, word.length).mapToDouble(at -> (0.5 - word[at]) * llrs[at]).sum();
  }

  private static double[] posteriors(Design design, double[] llrs) {
    FloatDatapath datapath = new FloatDatapath(design);
    datapath.setValues(design.netlist().input(), llrs);
    design.netlist().stages().get(0).activations().forEach(it -> it.runOn(datapath));
    return datapath.values(design.iteration().get(0).decisions());
  }
}
