package turbofix.internal.study.optimize;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.optimize.Move.Kind;

/**
 * A local search that trades loss for area at a price. It takes any move that is a good trade, in
 * either direction; the price rises while the design is within its aim, and falls while it is not.
 */
final class Descent {
  private static final int ROUNDS = 12;
  private static final double PRICE_STEP = 1.7;

  /** A smaller change in area is not worth a trial. */
  private static final double LEAST_SAVING = 0.001;

  static final double LARGE_SAVING = 0.025;

  /** As a share of the budget: a smaller gain may well be chance. */
  private static final double NOISE = 0.015;

  /** As a share of the budget: what the early frames must show beyond doubt to end a trial. */
  private static final double EARLY_DOUBT = 0.2;

  /** A forecast may be out of date, so a move is tried if it would pay at this much better. */
  private static final double OPTIMISM = 1.5;

  private final Space space;
  private final Trials trials;
  private final double budgetDb;
  private final BooleanSupplier mustEnd;
  private final Consumer<Runnable> helpers;
  private final Forecasts forecasts;
  private final Optional<Pacing> pacing;
  private final Map<String, Optional<Double>> savings = new HashMap<>();
  private Trial current;
  private LoadedDesign design;

  /** The width that all signals must keep; 0 if they are free. */
  private int commonWidth;

  /** In dB for each unit of {@link Candidate#savingOf}. */
  private double price;

  /** The {@code helpers} may run the tasks that they are offered, or leave them. */
  Descent(
      Space space,
      Trials trials,
      Trial start,
      double budgetDb,
      BooleanSupplier mustEnd,
      Consumer<Runnable> helpers) {
    this.helpers = helpers;
    this.space = space;
    this.trials = trials;
    this.budgetDb = budgetDb;
    this.mustEnd = mustEnd;
    forecasts = new Forecasts(NOISE * budgetDb / 5);
    pacing = space.cost().pace().map(it -> new Pacing(space, it));
    current = start;
    design = space.load(start.candidate);
    price = budgetDb;
  }

  boolean mustEnd() {
    return mustEnd.getAsBoolean();
  }

  Trial current() {
    return current;
  }

  /** Goes on from another design, and keeps all signals at its width if told to. */
  void restart(Trial from, boolean keepWidth) {
    moveTo(from);
    commonWidth = keepWidth ? from.candidate.commonWidth() : 0;
    savings.clear();
    forecasts.forgetTunings();
  }

  /** Takes only the moves that cost next to nothing, or that win back much. */
  void trim(double aimDb) {
    price = budgetDb;
    round(aimDb, false);
  }

  /** Swings around the aim, which leaves many designs on the front near it. */
  void trade(double aimDb) {
    trim(aimDb);
    for (int round = 1; round < ROUNDS; round++) {
      price = score(current) <= aimDb ? price * PRICE_STEP : price / PRICE_STEP;
      round(aimDb, false);
    }
  }

  /** Spends what is left of the aim on whatever still fits. */
  void fill(double aimDb) {
    double earlier = price;
    for (int round = 0; round < 3; round++) {
      price *= 2;
      round(aimDb, true);
    }
    price = earlier;
  }

  /** The screened loss, with a floor counted as more than the whole budget. */
  double score(Trial trial) {
    double ratio = trials.floorRatio(trial);
    return trials.lossDb(trial) + (ratio > 1 ? budgetDb * (1 + StrictMath.log10(ratio)) : 0);
  }

  /** Tries each move that promises a good trade once, the most promising first. */
  private void round(double aimDb, boolean staysWithin) {
    Set<String> tried = new HashSet<>();
    savings.values().removeIf(Optional::isEmpty);
    while (!mustEnd()) {
      double room = aimDb - score(current);
      Stream<Move> paced = pacing.stream().flatMap(it -> it.moves(design).stream());
      List<Move> untried =
          Stream.concat(space.moves(design, commonWidth > 0).stream(), paced)
              .filter(move -> !tried.contains(move.key()))
              .toList();
      findSavings(untried);
      List<Move> promising =
          untried.stream()
              .filter(move -> promise(move, room, staysWithin) > 0)
              .sorted(Comparator.comparingDouble(move -> -promise(move, room, staysWithin)))
              .toList();
      if (promising.isEmpty() || mustEnd()) {
        return;
      }
      trials.anticipate(promising.stream().skip(1).flatMap(move -> apply(move).stream()));
      Move best = promising.get(0);
      tried.add(best.key());
      // The saving was noted on an earlier design.
      Optional<Candidate> next = apply(best);
      savings.put(best.key(), next.map(current.candidate::savingOf));
      if (next.isPresent() && promise(best, room, staysWithin) > 0) {
        attempt(best, next.get(), room, staysWithin);
      }
    }
  }

  /** Costing one move of a large detector takes a good part of a second. */
  private void findSavings(List<Move> moves) {
    Map<String, FutureTask<Optional<Double>>> tasks = new LinkedHashMap<>();
    for (Move move : moves) {
      if (!savings.containsKey(move.key())) {
        tasks.putIfAbsent(
            move.key(), new FutureTask<>(() -> apply(move).map(current.candidate::savingOf)));
      }
    }
    tasks.values().forEach(helpers);
    try {
      tasks.forEach(
          (key, task) -> {
            if (!mustEnd()) {
              task.run();
              savings.put(key, ThreadPool.await(task));
            }
          });
    } finally {
      tasks.values().forEach(task -> task.cancel(false));
    }
  }

  private Optional<Candidate> apply(Move move) {
    return space
        .apply(design, move.changes())
        .filter(it -> commonWidth == 0 || it.commonWidth() == commonWidth)
        .filter(it -> space.cost().pace().stream().allMatch(pace -> pace.isKeptBy(it.timing())));
  }

  /** By how many dB a move is expected to beat what it may add to the loss. */
  private double promise(Move move, double room, boolean staysWithin) {
    Double saving = savings.getOrDefault(move.key(), Optional.empty()).orElse(null);
    boolean free = move.kind() == Kind.TUNING || (move.kind() == Kind.UP && room < 0);
    if (saving == null || (Math.abs(saving) < LEAST_SAVING && !free)) {
      return 0;
    }
    double added = forecasts.of(move).orElseGet(() -> firstGuess(move, saving, room));
    return allowance(saving, room, staysWithin) - (added > 0 ? added / OPTIMISM : added * OPTIMISM);
  }

  private double firstGuess(Move move, double saving, double room) {
    if (move.kind() == Kind.TUNING) {
      return -NOISE * budgetDb + Math.min(0, price * saving);
    }
    if (saving > 0) {
      return 0;
    }
    if (room < 0) {
      return room - NOISE * budgetDb;
    }
    return move.kind() == Kind.CHOICE ? -score(current) / 4 : 0;
  }

  /** The most that a move may add to the loss. One step may pass the aim, but no second. */
  private double allowance(double saving, double room, boolean staysWithin) {
    double worth = price * saving;
    if (saving < LEAST_SAVING) {
      return worth - NOISE * budgetDb;
    }
    if (staysWithin) {
      return Math.min(worth, room);
    }
    return room < 0 ? Math.min(worth, budgetDb * saving) : worth;
  }

  private void attempt(Move move, Candidate next, double room, boolean staysWithin) {
    double saving = current.candidate.savingOf(next);
    double allowed = allowance(saving, room, staysWithin);
    double before = score(current);
    double floorDb = before - trials.lossDb(current);
    double early = current.reading.earlyDb() + floorDb;
    double hopeless = early + Math.max(0, 2 * allowed) + EARLY_DOUBT * budgetDb;
    Trial trial = trials.screen(next, db -> db <= hopeless);
    if (!trial.reading.whole()) {
      forecasts.learn(move, trial.reading.earlyDb() - early);
      return;
    }
    double added = trials.lossDb(trial) - before;
    // Only a design that would otherwise be taken is looked at for a floor.
    added = added <= allowed ? score(trial) - before : added;
    forecasts.learn(move, added);
    if (added <= allowed) {
      moveTo(trial);
      if (Math.abs(saving) > LARGE_SAVING) {
        forecasts.forgetTunings();
      }
    }
  }

  private void moveTo(Trial trial) {
    current = trial;
    design = space.load(trial.candidate);
  }
}
