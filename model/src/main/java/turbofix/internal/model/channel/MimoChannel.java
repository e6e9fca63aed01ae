package turbofix.internal.model.channel;

import java.util.Arrays;
import turbofix.internal.model.Seeds;

/**
 * Rayleigh fading between antennas, flat or over OFDM, as in Sun et al. Each pair of antennas has
 * mean power {@code 1 / transmit}, so each receive antenna gets unit power. The operations here, in
 * this order, define a frame's channel.
 */
public final class MimoChannel implements LinearChannel {
  /** How long the paths keep their gains. */
  public enum Coherence {
    PER_FRAME,
    /** For one vector on each carrier. */
    PER_SYMBOL,
    /** For all frames. */
    STATIC
  }

  private final Antennas antennas;
  private final Carriers carriers;
  private final Coherence coherence;
  private final long seed;
  private final int carrierCount;
  private final double[] rotations;
  private final CorrelationMatrix correlation;

  /** The seed picks the gains of a static channel, and is otherwise unused. */
  public MimoChannel(Antennas antennas, Carriers carriers, Coherence coherence, long seed) {
    this.antennas = antennas;
    this.carriers = carriers;
    this.coherence = coherence;
    this.seed = seed;
    carrierCount = carriers.used().size();
    rotations = carriers.rotations();
    correlation =
        CorrelationMatrix.of(antennas.correlation(), antennas.receive(), "receive antenna");
  }

  public Antennas antennas() {
    return antennas;
  }

  public Carriers carriers() {
    return carriers;
  }

  public CorrelationMatrix correlation() {
    return correlation;
  }

  /** Of each part of a path's gain. */
  public double pathDeviation() {
    return Math.sqrt(1.0 / (2 * carriers.taps() * antennas.transmit()));
  }

  @Override
  public int symbols() {
    return antennas.transmit();
  }

  @Override
  public int observations() {
    return antennas.slots() * antennas.receive();
  }

  @Override
  public int period() {
    return coherence == Coherence.PER_SYMBOL ? Integer.MAX_VALUE : carrierCount;
  }

  @Override
  public int pathValues() {
    return 2 * antennas.transmit() * antennas.receive() * carriers.taps();
  }

  /** A column's mean squared norm. */
  @Override
  public double countedEnergy() {
    return (double) observations() / symbols();
  }

  @Override
  public String snrDefinition() {
    return "the mean energy that all receive antennas together collect";
  }

  @Override
  public double peakGain() {
    double terms = (double) observations() * antennas.receive() / correlation.sumOfSquares();
    return countedEnergy() * LinearChannel.seldomPassed(terms);
  }

  /** Sun's (30), which is exact for V-BLAST on independent antennas. */
  @Override
  public double meanCoupling() {
    return (double) antennas.receive() / (symbols() * symbols());
  }

  @Override
  public boolean fades() {
    return coherence != Coherence.STATIC;
  }

  @Override
  public void draw(OperatingPoint point, long index, LinearFrame frame) {
    GaussianNoise random =
        new GaussianNoise(
            fades() ? point.stream(index, OperatingPoint.Draw.FADING) : Seeds.generator(seed));
    double[] paths = frame.paths();
    for (int matrix = 0; matrix < frame.matrices().length; matrix++) {
      if (matrix % carrierCount == 0) {
        drawPaths(random, paths);
      }
      fill(paths, matrix % carrierCount, frame.matrices()[matrix]);
    }
  }

  /** Paths lie by transmit antenna, then receive antenna, then tap. */
  private void drawPaths(GaussianNoise random, double[] paths) {
    int receive = antennas.receive();
    int values = 2 * carriers.taps();
    double deviation = pathDeviation();
    Arrays.fill(paths, 0);
    for (int from = 0; from < antennas.transmit(); from++) {
      for (int source = 0; source < receive; source++) {
        for (int value = 0; value < values; value++) {
          double drawn = deviation * random.next();
          for (int to = 0; to < receive; to++) {
            paths[(from * receive + to) * values + value] +=
                correlation.factor()[to][source] * drawn;
          }
        }
      }
    }
  }

  private void fill(double[] paths, int carrier, double[] h) {
    int taps = carriers.taps();
    int rows = observations();
    for (int from = 0; from < antennas.transmit(); from++) {
      for (int to = 0; to < antennas.receive(); to++) {
        double real = 0;
        double imaginary = 0;
        for (int tap = 0; tap < taps; tap++) {
          int path = 2 * ((from * antennas.receive() + to) * taps + tap);
          int turn = 2 * (carrier * taps + tap);
          real += paths[path] * rotations[turn] - paths[path + 1] * rotations[turn + 1];
          imaginary += paths[path] * rotations[turn + 1] + paths[path + 1] * rotations[turn];
        }
        int row = to * antennas.slots();
        h[2 * (from * rows + row)] = real;
        h[2 * (from * rows + row) + 1] = imaginary;
        if (antennas.layout() == Antennas.Layout.GSTBC) {
          // The second slot, conjugated and negated, is the row [-conj(h2), conj(h1)].
          int sign = from % 2 == 0 ? 1 : -1;
          int partner = 2 * ((from ^ 1) * rows + row + 1);
          h[partner] = sign * real;
          h[partner + 1] = -sign * imaginary;
        }
      }
    }
  }
}
