package turbofix.internal.model.adaptive;

import turbofix.internal.fixedpoint.Format;

/** A rule by which the filters learn, with its parameters. */
public interface Adaptation {
  /**
   * What a filter block must know of its receiver.
   *
   * @param training the known symbols that open a frame
   * @param data the symbols after those
   * @param power a chip's mean power in a noisy channel, which sizes the automatic formats
   * @param estimate the format in which the next blocks take its output
   */
  record Surroundings(FilterTaps taps, int training, int data, double power, Format estimate) {
    /** The mean squared length of a step's inputs. */
    double energy() {
      return taps.window() * power + taps.symbols();
    }
  }

  AdaptiveFilter block(Surroundings around);
}
