package turbofix.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.decoder.Normalization;
import turbofix.internal.model.decoder.WindowStart;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.DetectorType;

/** Seeded random codes, formats, block specs and stored values, all of them valid. */
public final class RandomSpecs {
  private final Random random;

  public RandomSpecs(long seed) {
    // Neighbouring seeds give Random almost the same first draw, so they are mixed first.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Both ends are included. */
  public int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  public boolean flip() {
    return random.nextBoolean();
  }

  public <T> T oneOf(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  public double[] gaussians(int count, double deviation) {
    return IntStream.range(0, count).mapToDouble(i -> deviation * random.nextGaussian()).toArray();
  }

  public int[] integers(int count, int low, int high) {
    return IntStream.range(0, count).map(i -> between(low, high)).toArray();
  }

  /** Returns stored integers, half of them at an end of the format's range. */
  public int[] stored(int count, Format format) {
    int low = (int) format.min();
    int high = (int) format.max();
    return IntStream.range(0, count)
        .map(i -> flip() ? between(low, high) : flip() ? low : high)
        .toArray();
  }

  /** Returns a code of 1 to 4 outputs: recursive or not, systematic or not, with either ending. */
  public ConvolutionalCode code(int maxMemory) {
    int memory = between(1, maxMemory);
    int allTaps = (2 << memory) - 1;
    List<Polynomial> forward =
        new ArrayList<>(List.of(new Polynomial(between(1, allTaps) | 1 | 1 << memory)));
    for (int more = between(0, 2); more > 0; more--) {
      forward.add(new Polynomial(between(1, allTaps)));
    }
    Polynomial feedback = flip() ? Polynomial.ONE : new Polynomial(between(2, allTaps) | 1);
    return new ConvolutionalCode(feedback, forward, flip(), oneOf(Ending.values()));
  }

  /** Returns a signed format of 3 to 9 bits, with any rounding and overflow. */
  public Format llrFormat() {
    return new Format(
        true, between(3, 9), between(-1, 4), oneOf(Rounding.values()), oneOf(Overflow.values()));
  }

  /** Returns settings in any mode, with automatic metrics. */
  public DecoderSettings decoderSettings() {
    int window = between(0, 2) == 0 ? 0 : between(1, 12);
    return new DecoderSettings(
        llrFormat(),
        llrFormat(),
        llrFormat(),
        FormatChoice.AUTO,
        FormatChoice.AUTO,
        oneOf(MaxStar.values()),
        flip() ? 1 : between(1, 256) / 256.0,
        oneOf(Normalization.values()),
        window,
        oneOf(WindowStart.values()),
        between(0, window),
        1,
        0);
  }

  public DecoderSpec decoder(int maxMemory, int maxDataBits) {
    DecoderSettings settings = decoderSettings();
    Format prior = flip() ? settings.extrinsic() : null;
    return DecoderSpec.of(
        code(maxMemory), between(1, maxDataBits), settings, settings.llr(), prior, flip());
  }

  /** Returns users with random chips, singular if they outnumber them, up to 12 dB apart. */
  public ChannelSpec channel(int users, int chips) {
    double[][] sequences = new double[users][];
    Arrays.setAll(sequences, user -> gaussians(chips, 1));
    double[] amplitudes = random.doubles(users, 0.5, 2).toArray();
    return new ChannelSpec(ChannelSpec.correlationOfChips(sequences), amplitudes, Fading.AWGN);
  }

  /** Returns a detector in which half of the signals have a size and rounding of their own. */
  public DetectorSpec detector(ChannelState peak) {
    Map<String, FormatChoice> formats = new HashMap<>();
    for (String signal : TestDesigns.DETECTOR_SIGNALS) {
      if (flip()) {
        int fraction = between(2, 9);
        formats.put(
            signal,
            new FormatChoice(
                null, fraction + between(2, 7), fraction, oneOf(Rounding.values()), null));
      }
    }
    DetectorSettings settings =
        new DetectorSettings(DetectorType.SOFT_MMSE, formats, between(1, 10));
    return DetectorSpec.forLlrs(settings, peak, llrFormat(), llrFormat());
  }
}
