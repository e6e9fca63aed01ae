package turbofix.internal.study.optimize;

import org.jspecify.annotations.Nullable;

/** A design that has been screened, with what has been learnt of it since. */
final class Trial {
  final int number;
  final Candidate candidate;
  Screen.Reading reading;

  /** See {@link Screen#floorRatio}. Null until the design is of interest. */
  @Nullable Double floorRatio;

  Trial(int number, Candidate candidate, Screen.Reading reading) {
    this.number = number;
    this.candidate = candidate;
    this.reading = reading;
  }

  /** In the unit that the user counts in. */
  long size() {
    return candidate.size();
  }

  boolean hasKnownFloor() {
    return floorRatio != null && floorRatio > 1;
  }
}
