package turbofix.internal.model.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.References;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.Link;
import turbofix.internal.model.receiver.UncodedScheme;

class FrameBatchTest {
  private static final OperatingPoint POINT = new OperatingPoint(42, 3.5);

  /** The expected values come from a separate NumPy program. They must never change. */
  @Test
  void aFrameNeverChanges() {
    Design design = TestDesigns.single(new UncodedScheme(72, TestDesigns.LLR), 1);
    FrameBatch batch = new FrameBatch(design);
    batch.generate(POINT, 7, 1);
    assertThat(
            IntStream.range(0, 72)
                .mapToObj(bit -> "" + batch.bit(bit, 0))
                .collect(Collectors.joining()))
        .isEqualTo("010101000100001110110100110110110001001110000011110101000101101010111110");
    float[] received = frame(design, POINT, 7, 1, 0);
    assertThat(received).startsWith(1.0516975f, -1.5337241f, 0.35724932f, -0.46255416f);
    assertThat(
            References.checksum(
                IntStream.range(0, 72).map(i -> Float.floatToIntBits(received[i])).toArray()))
        .isEqualTo(850439724);
  }

  @Test
  void aFrameDependsOnNeitherWordLengthsNorItsBatch() {
    float[] alone = frame(design(TestDesigns.TABLE), POINT, 100, 1, 0);
    assertThat(
            frame(
                design(TestDesigns.wholeFrame(Format.signed(3, 0), MaxStar.MAX)), POINT, 100, 1, 0))
        .isEqualTo(alone);
    assertThat(frame(design(TestDesigns.TABLE), POINT, 37, 64, 63)).isEqualTo(alone);
    assertThat(frame(design(TestDesigns.TABLE), POINT, 98, 5, 2)).isEqualTo(alone);
  }

  @Property(seed = "7", tries = 30)
  void batchesInARowEqualFreshOnes(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    Design design = design(TestDesigns.TABLE);
    FrameBatch reused = new FrameBatch(design);
    int stride = random.between(1, 3);
    int usual = random.oneOf(new Integer[] {1, 5, 16, 32, 64});
    long first = 0;
    for (int batch = 0; batch < 12; batch++) {
      int count = random.between(0, 3) == 0 ? random.between(1, 64) : usual;
      OperatingPoint point = batch == 9 ? new OperatingPoint(42, 4) : POINT;
      FrameBatch fresh = new FrameBatch(design);
      fresh.generate(point, first, stride, count);
      reused.generate(point, first, stride, count);
      assertThat(reused.words()).isEqualTo(fresh.words());
      reused.flip(0, 0);
      first += (long) stride * count + (batch == 6 ? 1 : 0);
    }
  }

  @Test
  void eachSeedPointAndIndexHasDataOfItsOwn() {
    List<String> frames = new ArrayList<>();
    FrameBatch batch = new FrameBatch(design(TestDesigns.TABLE));
    for (OperatingPoint point :
        List.of(POINT, new OperatingPoint(43, 3.5), new OperatingPoint(42, 3.500001))) {
      for (long index : new long[] {0, 1, 1L << 32}) {
        batch.generate(point, index, 1);
        frames.add(Arrays.toString(batch.words()));
      }
    }
    assertThat(frames).doesNotHaveDuplicates();
    assertThat(new OperatingPoint(1, 0.1 + 0.2)).isEqualTo(new OperatingPoint(1, 0.3));
  }

  private static Design design(DecoderSettings settings) {
    Link link =
        TestDesigns.multiuserLink(
            TestDesigns.convolutional(70, settings, Exchange.EXTRINSIC),
            TestDesigns.equalUsers(3, 0.5),
            DetectorType.SOFT_MMSE);
    return TestDesigns.design(link, TestDesigns.schedule(1));
  }

  private static float[] frame(
      Design design, OperatingPoint point, long first, int count, int lane) {
    FrameBatch batch = new FrameBatch(design);
    batch.generate(point, first, count);
    float[] received = new float[design.netlist().sent().length];
    batch.receive(lane, received);
    return received;
  }
}
