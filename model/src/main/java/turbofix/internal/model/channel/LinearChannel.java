package turbofix.internal.model.channel;

/**
 * Complex symbols that reach a receiver in vectors, each as {@code r = H x + n}. A frame may have
 * one matrix H, or one for each vector. Antennas, space-time codes, carriers, spreading and paths
 * all lie in H, so the detector needs to know none of them.
 */
public interface LinearChannel {
  /** The columns of H. */
  int symbols();

  /** The rows of H. */
  int observations();

  /** The symbols that are new in each vector. */
  default int width() {
    return symbols();
  }

  /** How many columns lie before a vector's own. As many lie after them. */
  default int lead() {
    return 0;
  }

  /** The samples that are new in each vector. */
  default int advance() {
    return observations();
  }

  /** A frame's vectors take this many matrices in turn. */
  default int period() {
    return 1;
  }

  /** How many matrices a frame of this many vectors has. */
  default int matrices(int vectors) {
    return Math.min(vectors, period());
  }

  /** Which of a frame's matrices a vector passes through. */
  default int matrixOf(int vector) {
    return vector % period();
  }

  /** How much room {@link #draw} needs in {@link LinearFrame#paths}. */
  default int pathValues() {
    return 0;
  }

  /** The energy that counts toward Eb when one symbol of unit energy is sent. */
  double countedEnergy();

  /** Says in words which energy that is. */
  String snrDefinition();

  /** A squared norm that a column of H seldom passes. Formats are sized for it. */
  double peakGain();

  /** A gamma variable of mean 1 with this many terms passes this about once in 10,000 draws. */
  static double seldomPassed(double terms) {
    return 1 + 4 / Math.sqrt(terms) + 4 / terms;
  }

  /** The mean squared inner product of two columns, for a receiver that knows no better. */
  double meanCoupling();

  /** Whether H differs from one frame to the next. */
  boolean fades();

  /** Fills a frame's matrices, from nothing but the point and the frame's index. */
  void draw(OperatingPoint point, long index, LinearFrame frame);

  /**
   * Fills a frame's received vectors from its symbols. A channel whose vectors overlap, and so
   * share their noise, overrides this.
   *
   * @param deviation of the noise in each real dimension
   */
  default void transmit(LinearFrame frame, GaussianNoise noise, double deviation) {
    int columns = symbols();
    int rows = observations();
    double[] x = frame.symbols();
    double[] r = frame.received();
    for (int i = 0; i < r.length; i++) {
      r[i] = deviation * noise.next();
    }
    for (int vector = 0; vector < frame.vectors(); vector++) {
      double[] h = frame.matrices()[matrixOf(vector)];
      int first = 2 * vector * rows;
      for (int column = 0; column < columns; column++) {
        double real = x[2 * (vector * columns + column)];
        double imaginary = x[2 * (vector * columns + column) + 1];
        int entry = 2 * column * rows;
        for (int at = 0; at < 2 * rows; at += 2) {
          double a = h[entry + at];
          double b = h[entry + at + 1];
          r[first + at] += a * real - b * imaginary;
          r[first + at + 1] += a * imaginary + b * real;
        }
      }
    }
  }
}
