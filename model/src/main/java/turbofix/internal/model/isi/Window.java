package turbofix.internal.model.isi;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.SignalTable;

/**
 * The bits that reach the samples of one step, as a receiver sees them. They go by path, then by
 * transmit antenna, and QPSK has its real part first. Bit j of a <i>pattern</i> is the window's bit
 * j, so the newest bits are the lowest.
 *
 * @param delays of the paths that the receiver reckons with
 * @param symbols that each antenna sends in a frame
 * @param antennas the receive antennas in one step: all of them, or one
 * @param mostNoise the N0 for which the samples' range is sized
 * @param leastNoise the N0 for which their precision is
 * @param llr the format in which the decoders take LLRs
 * @param estimated whether the gains are the receiver's own estimate
 */
public record Window(
    IsiChannel channel,
    List<Integer> delays,
    int symbols,
    int antennas,
    double mostNoise,
    double leastNoise,
    Format llr,
    boolean estimated) {
  /** A block that weighs every pattern takes windows of at most so many bits. */
  public static final int MAX_BITS = 9;

  private static final double DEVIATIONS = 4;
  private static final int LEAST_SAMPLE_FRACTION = 4;

  /** The max* correction needs this many. */
  private static final int LEAST_METRIC_FRACTION = 3;

  /** An LLR of nearly this size is as good as certain. */
  private static final double SURE_LLR = 7.75;

  /** An automatic format leaves room to try a wider one. */
  private static final int AUTO_WIDTH = FormatChoice.MAX_WIDTH - 2;

  public int bits() {
    return delays.size() * channel.bits();
  }

  /** The steps at one time. */
  public int nodes() {
    return channel.receive() / antennas;
  }

  public int steps() {
    return channel.times(symbols) * nodes();
  }

  /** The real values in a step's samples. */
  public int dimensions() {
    return antennas * channel.parts();
  }

  /** Names each of its bits. */
  public List<String> bitLabels() {
    return delays.stream()
        .flatMap(delay -> newBitLabels().stream().map(it -> "delay " + delay + ", " + it))
        .toList();
  }

  /** Names the bits that are sent at one time. */
  public List<String> newBitLabels() {
    return SignalTable.numbered("bit", channel.bits());
  }

  /** The magnitude of a sample that formats are sized for. */
  public double peakSample() {
    return channel.peakSample() + DEVIATIONS * Math.sqrt(mostNoise / 2);
  }

  /** A step is then at most half of the least noise's deviation. */
  public int sampleFraction() {
    return Math.max(LEAST_SAMPLE_FRACTION, Math.getExponent(Math.sqrt(8 / leastNoise)) + 1);
  }

  /** An estimate creeps by small steps out of a false start, and coarse gains would stall it. */
  public int gainFraction() {
    return sampleFraction() + (estimated ? 5 : 1);
  }

  /** The fraction bits of the least N0, down to its leading one. */
  public int noiseFraction() {
    return FormatChoice.integerBits(1 / leastNoise);
  }

  /** A format for log-likelihoods, with so many times the range of the decoders' LLRs. */
  public Format logarithms(int times) {
    double largest = times * Math.max(SURE_LLR, llr.toReal(llr.max()));
    return signed(largest, Math.max(LEAST_METRIC_FRACTION, llr.fraction()));
  }

  /** A format that holds a magnitude, with these fraction bits if there is room for them. */
  public static Format signed(double largest, int fraction) {
    Format size = sized(largest, fraction, AUTO_WIDTH - 1);
    return Format.signed(size.width() + 1, size.fraction());
  }

  /** The same with no sign. It is narrow enough for the kernel of a reciprocal. */
  public static Format unsigned(double largest, int fraction) {
    return sized(largest, fraction, AUTO_WIDTH - 2);
  }

  private static Format sized(double largest, int fraction, int mostBits) {
    int integerBits = FormatChoice.integerBits(largest);
    int places =
        Math.min(Math.min(fraction, FormatChoice.MAX_FRACTION - 2), mostBits - integerBits);
    return Format.unsigned(integerBits + places, places);
  }
}
