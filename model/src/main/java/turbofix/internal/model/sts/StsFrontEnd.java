package turbofix.internal.model.sts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;

/**
 * Sends every user's chips through their paths, with new gains for each word. The other users'
 * words and chips are out of step with the wanted user's. The operations here, in this order,
 * define a frame's samples.
 */
final class StsFrontEnd implements FrontEnd {
  /** Taps are applied this many at a time, which spares most of the passes over the samples. */
  private static final int TAPS_AT_ONCE = 4;

  private static final double[] SIGNS = {1, -1};

  private final StsLink link;
  private final Spreading spreading;
  private final Design design;
  private final boolean bitTrue;
  private final int antennas;
  private final int fingers;

  /** Room on both sides of the frame, for the other users' words that overhang it. */
  private final int margin;

  private final double[] real;
  private final double[] imaginary;

  StsFrontEnd(StsLink link, Design design, boolean bitTrue) {
    this.link = link;
    this.design = design;
    this.bitTrue = bitTrue;
    spreading = link.spreading;
    antennas = spreading.antennas();
    fingers = link.multipath.mostPaths();
    margin = 2 * (antennas * spreading.chips() + fingers + TAPS_AT_ONCE);
    int chips = design.netlist().sent().length * spreading.segment(spreading.safest());
    real = new double[chips + 2 * margin];
    imaginary = new double[real.length];
  }

  /** The start of a frame's fading stream says how many paths it has. */
  static StsLink.Choice choice(
      StsLink link, Design design, OperatingPoint point, UniformRandomProvider fading) {
    return link.choose(
        link.multipath.drawPaths(fading), StsLink.noise(point.ebn0Db(), design.rate()));
  }

  /** The inlets are the samples, the chips, the gains, the scale, and any mode. */
  @Override
  public void receive(OperatingPoint point, long frame, int[] bits, double[][] inlets) {
    UniformRandomProvider random = point.stream(frame, OperatingPoint.Draw.FADING);
    StsLink.Choice choice = choice(link, design, point, random);
    int mode = choice.mode();
    int segment = spreading.segment(mode);
    int end = margin + bits.length * segment + fingers;
    double noise = StsLink.noise(point.ebn0Db(), design.rate());
    drawNoise(new GaussianNoise(point.stream(frame, OperatingPoint.Draw.NOISE)), noise, end);

    Sender wanted = new Sender(random, choice.paths(), mode, 0);
    for (int first = 0; first < bits.length; first += antennas) {
      wanted.send(margin + first * segment, Arrays.copyOfRange(bits, first, first + antennas));
      wanted.tell(first, inlets[1], inlets[2]);
    }
    for (int user = 1; user < link.users; user++) {
      interfere(random, choice.paths(), end);
    }

    double power = noise + link.ownPower(mode, choice.paths()) + link.othersPower(choice.paths());
    double gain = bitTrue ? design.quantizer().gain() : 1;
    fillSamples(inlets[0], bits.length, segment, gain / Math.sqrt(power));
    double believedDb = bitTrue ? design.quantizer().believedDb(point.ebn0Db()) : point.ebn0Db();
    double disturbance =
        StsLink.noise(believedDb, design.rate()) + link.interference(mode, choice.paths());
    inlets[3][0] = 4 * spreading.amplitude(mode) * Math.sqrt(power) / disturbance;
    if (spreading.isAdaptive()) {
      inlets[4][0] = mode;
    }
  }

  private void drawNoise(GaussianNoise normal, double noise, int end) {
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
    double deviation = Math.sqrt(noise / 2);
    for (int at = margin; at < end; at++) {
      real[at] = deviation * normal.next();
      imaginary[at] = deviation * normal.next();
    }
  }

  private void interfere(UniformRandomProvider random, int paths, int end) {
    int word = antennas * spreading.chips();
    Sender other = new Sender(random, paths, antennas, random.nextDouble());
    int[] bits = new int[antennas];
    int lead = fingers + (int) (random.nextDouble() * word);
    for (int start = margin - lead; start < end; start += word) {
      Arrays.setAll(bits, bit -> random.nextInt() >>> 31);
      other.send(start, bits);
    }
  }

  /** Each segment's window goes to its place, which it may share with its neighbours'. */
  private void fillSamples(double[] samples, int segments, int segment, double gain) {
    int window = Despreader.window(link);
    int advance = Despreader.advance(link);
    for (int number = 0; number < segments; number++) {
      for (int chip = 0; chip < window; chip++) {
        int from = margin + number * segment + chip;
        int to = 2 * (number * advance + chip);
        samples[to] = gain * real[from];
        samples[to + 1] = gain * imaginary[from];
      }
    }
  }

  /** One user in one frame. */
  private final class Sender {
    private final UniformRandomProvider random;
    private final GaussianNoise normal;
    private final int mode;

    /** The part of a chip by which it arrives late. */
    private final double lag;

    private final double[] powers;
    private final double[] gains = new double[2 * antennas * fingers];
    private final double[][] scrambling;

    Sender(UniformRandomProvider random, int paths, int mode, double lag) {
      this.random = random;
      this.mode = mode;
      this.lag = lag;
      normal = new GaussianNoise(random);
      powers =
          IntStream.range(0, paths).mapToDouble(it -> link.multipath.power(it, paths)).toArray();
      scrambling = new double[antennas][spreading.segment(mode)];
    }

    /** Adds one word to what is received. */
    void send(int start, int[] bits) {
      link.multipath.drawGains(powers, random, normal, gains);
      for (int segment = 0; segment < antennas; segment++) {
        double[] chips = scrambling[segment];
        for (int first = 0; first < chips.length; first += Integer.SIZE) {
          int draw = random.nextInt();
          for (int chip = first; chip < Math.min(chips.length, first + Integer.SIZE); chip++) {
            chips[chip] = SIGNS[draw >>> chip & 1];
          }
        }
        double[] taps = taps(segment, bits);
        for (int tap = 0;
            tap < (lag == 0 ? powers.length : powers.length + 1);
            tap += TAPS_AT_ONCE) {
          add(
              start + segment * chips.length + tap,
              Arrays.copyOfRange(taps, 2 * tap, 2 * (tap + TAPS_AT_ONCE)),
              chips);
        }
      }
    }

    /** Over a segment all antennas send the same chips, so their paths add up to one filter. */
    private double[] taps(int segment, int[] bits) {
      double[] taps = new double[2 * powers.length + 2];
      for (int antenna = 0; antenna < antennas; antenna++) {
        int level = 0;
        int group = Spreading.groupOf(antenna, mode);
        for (int bit = group; bit < group + mode; bit++) {
          int walsh = Spreading.walsh(Spreading.code(bit, antenna, mode), segment);
          level += (1 - 2 * bits[bit]) * Spreading.sign(bit, antenna, mode) * walsh;
        }
        for (int at = 0; at < 2 * powers.length; at++) {
          double arriving = spreading.amplitude(mode) * level * gains[2 * antenna * fingers + at];
          taps[at] += (1 - lag) * arriving;
          taps[at + 2] += lag * arriving;
        }
      }
      return taps;
    }

    /**
     * Gives the receiver the last word's chips, with zeros after a short segment, and its gains.
     */
    void tell(int firstSegment, double[] chips, double[] knownGains) {
      int room = spreading.segment(spreading.safest());
      for (int segment = 0; segment < antennas; segment++) {
        double[] padded = Arrays.copyOf(scrambling[segment], room);
        System.arraycopy(padded, 0, chips, (firstSegment + segment) * room, room);
      }
      System.arraycopy(gains, 0, knownGains, firstSegment / antennas * gains.length, gains.length);
    }
  }

  /** Adds the chips as they come out of four complex taps. */
  private void add(int first, double[] taps, double[] chips) {
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int n = 0; n < chips.length + TAPS_AT_ONCE - 1; n++) {
      double newest = n < chips.length ? chips[n] : 0;
      real[first + n] += taps[0] * newest + taps[2] * second + (taps[4] * third + taps[6] * fourth);
      imaginary[first + n] +=
          taps[1] * newest + taps[3] * second + (taps[5] * third + taps[7] * fourth);
      fourth = third;
      third = second;
      second = newest;
    }
  }
}
