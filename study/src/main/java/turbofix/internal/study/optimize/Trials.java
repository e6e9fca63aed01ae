package turbofix.internal.study.optimize;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every design that a search has screened. None is screened twice. */
final class Trials {
  private final Space space;
  private final Supplier<Screen> screen;
  private final boolean uniform;
  private final IntConsumer listener;
  private final Map<Map<String, String>, Trial> trials = new LinkedHashMap<>();
  private double offsetDb;

  /** The screen is asked for at the first trial. The listener hears the number of each new one. */
  Trials(Space space, Supplier<Screen> screen, boolean uniform, IntConsumer listener) {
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
      trial = new Trial(count() + 1, candidate, screen.get().read(space.load(candidate), goOn));
      trials.put(candidate.changes(), trial);
    } else if (!trial.reading.whole() && goOn.test(trial.reading.earlyDb())) {
      trial.reading = screen.get().read(space.load(candidate), goOn);
    }
    return trial;
  }

  /** Tells the screen which designs are likely to come next, the likeliest first. */
  void anticipate(Stream<Candidate> likely) {
    screen
        .get()
        .anticipate(likely.filter(it -> !trials.containsKey(it.changes())).map(space::load));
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
      trial.floorRatio = screen.get().floorRatio(space.load(trial.candidate));
    }
    return trial.floorRatio;
  }

  /** Has the floors looked for again, where none was found. */
  void doubtFloors() {
    trials.values().stream().filter(it -> !it.hasKnownFloor()).forEach(it -> it.floorRatio = null);
  }

  /**
   * Whether it has the form that the user asked for, keeps to the limits, and ran all its frames.
   */
  boolean isEligible(Trial trial) {
    return trial.reading.whole()
        && (!uniform || trial.candidate.commonWidth() > 0)
        && trial.candidate.brokenLimits().isEmpty();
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
    return cheapestWithin(lossDb, Math.sqrt((double) failed.size() * (double) given.size()))
        .or(() -> Optional.of(given).filter(it -> isEligible(it) && !it.hasKnownFloor()));
  }

  private Optional<Trial> cheapestWithin(double lossDb, double leastSize) {
    return within(lossDb)
        .filter(it -> (double) it.size() >= leastSize)
        .dropWhile(it -> floorRatio(it) > 1)
        .findFirst();
  }

  /** The best so far by what is known, with no further frames. */
  Optional<Trial> held(double lossDb) {
    return within(lossDb).filter(it -> !it.hasKnownFloor()).findFirst();
  }

  private Stream<Trial> within(double lossDb) {
    return all().stream()
        .filter(it -> isEligible(it) && lossDb(it) <= lossDb)
        .sorted(
            Comparator.comparingLong(Trial::size)
                .thenComparingLong(it -> it.candidate.area().total())
                .thenComparingDouble(this::lossDb));
  }

  /** The eligible design that loses least, one with a known floor only if all have one. */
  Optional<Trial> nearest() {
    return all().stream()
        .filter(this::isEligible)
        .min(Comparator.comparing(Trial::hasKnownFloor).thenComparingDouble(this::lossDb));
  }
}
