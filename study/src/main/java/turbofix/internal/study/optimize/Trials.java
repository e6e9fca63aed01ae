package turbofix.internal.study.optimize;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;

/** Every design that a search has screened. None is screened twice. */
final class Trials {
  private final Space space;
  private final Screen screen;
  private final boolean uniform;
  private final IntConsumer listener;
  private final Map<Map<String, String>, Trial> trials = new LinkedHashMap<>();
  private double offsetDb;

  /** The listener hears the number of each new trial. */
  Trials(Space space, Screen screen, boolean uniform, IntConsumer listener) {
    this.space = space;
    this.screen = screen;
    this.uniform = uniform;
    this.listener = listener;
  }

  List<Trial> all() {
    return List.copyOf(trials.values());
  }

  int count() {
    return trials.size();
  }

  Trial screen(Candidate candidate) {
    return screen(candidate, early -> true);
  }

  /** {@code goOn} is as in {@link Screen#read}. */
  Trial screen(Candidate candidate, DoublePredicate goOn) {
    Trial trial = trials.get(candidate.changes());
    if (trial == null) {
      listener.accept(count() + 1);
      trial = new Trial(count() + 1, candidate, screen.read(space.load(candidate), goOn));
      trials.put(candidate.changes(), trial);
    } else if (!trial.reading.whole() && goOn.test(trial.reading.earlyDb())) {
      trial.reading = screen.read(space.load(candidate), goOn);
    }
    return trial;
  }

  double lossDb(Trial trial) {
    return trial.reading.db() + offsetDb;
  }

  /** Shifts all screened losses, so that this trial has the one that was measured for it. */
  void calibrate(Trial trial, double measuredDb) {
    offsetDb = measuredDb - trial.reading.db();
  }

  double floorRatio(Trial trial) {
    if (trial.floorRatio == null) {
      trial.floorRatio = screen.floorRatio(space.load(trial.candidate));
    }
    return trial.floorRatio;
  }

  /** Has the floors looked for again, where none was found. */
  void doubtFloors() {
    trials.values().stream().filter(it -> !it.hasKnownFloor()).forEach(it -> it.floorRatio = null);
  }

  /** Whether it has the form that the user asked for, and ran all its frames. */
  boolean isEligible(Trial trial) {
    return trial.reading.whole() && (!uniform || trial.candidate.commonWidth() > 0);
  }

  /** The cheapest eligible design that screens within a loss and shows no floor. */
  Optional<Trial> cheapestWithin(double lossDb) {
    return cheapestWithin(lossDb, 0);
  }

  /**
   * What to try after a floor that the screen missed. The design's neighbours will share it, so
   * this goes at least halfway back to the given design, in the logarithm of the area.
   */
  Optional<Trial> retreatFrom(Trial failed, double lossDb) {
    Trial given = all().get(0);
    return cheapestWithin(lossDb, Math.sqrt((double) failed.area() * (double) given.area()))
        .or(() -> Optional.of(given).filter(it -> isEligible(it) && !it.hasKnownFloor()));
  }

  private Optional<Trial> cheapestWithin(double lossDb, double leastArea) {
    return all().stream()
        .filter(it -> isEligible(it) && lossDb(it) <= lossDb && (double) it.area() >= leastArea)
        .sorted(Comparator.comparingLong(Trial::area).thenComparingDouble(this::lossDb))
        .dropWhile(it -> floorRatio(it) > 1)
        .findFirst();
  }

  /** The eligible design that loses least, one with a known floor only if all have one. */
  Optional<Trial> nearest() {
    return all().stream()
        .filter(this::isEligible)
        .min(Comparator.comparing(Trial::hasKnownFloor).thenComparingDouble(this::lossDb));
  }
}
