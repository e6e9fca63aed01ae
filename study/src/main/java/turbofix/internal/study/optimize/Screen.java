package turbofix.internal.study.optimize;

import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import turbofix.internal.language.LoadedDesign;

/** A cheap look at a design. Every design meets the same frames, so differences are sharp. */
interface Screen {
  /**
   * A rough loss in dB, which may be off by the same amount for all designs.
   *
   * @param earlyDb the same from the first few frames
   * @param whole false if it ended after those
   */
  record Reading(double earlyDb, double db, boolean whole, long frames, double rate) {}

  /** {@code goOn} is given the early figure, and says whether the rest is worth running. */
  Reading read(LoadedDesign design, DoublePredicate goOn);

  /**
   * Starts on designs that may be read next, if there are cores to spare. It changes no reading.
   */
  default void anticipate(Stream<LoadedDesign> likely) {}

  /** The error rate at higher Eb/N0 over what is allowed there: above 1 for a floor. */
  double floorRatio(LoadedDesign design);
}
