package turbofix.internal.study.checkpoint;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A limit on a search's time, over all its resumed runs. A resumed search first retraces its steps,
 * so each check gives what it gave before, and the clock runs on from the last that passed.
 */
public final class TimeLimit {
  /** Its entry among the checkpoint's steps: the checks passed, the nanoseconds spent, the cuts. */
  private static final String ENTRY = "time";

  private final @Nullable Checkpoint checkpoint;
  private final Optional<Duration> limit;
  private final LongSupplier clock;
  private final long earlierChecks;
  private final long earlierNanos;
  private final List<String> earlierCuts;

  /** Each share that was found spent, with the checks that had passed by then. */
  private final Set<String> cuts = new LinkedHashSet<>();

  private long checks;
  private volatile long since;
  private double spentShare = -1;

  public TimeLimit(@Nullable Checkpoint checkpoint, Optional<Duration> limit, LongSupplier clock) {
    this.checkpoint = checkpoint;
    this.limit = limit;
    this.clock = clock;
    List<String> saved = List.of(noted(ENTRY).orElse("0 0").split(" ", -1));
    earlierChecks = Long.parseLong(saved.get(0));
    earlierNanos = Long.parseLong(saved.get(1));
    earlierCuts = saved.subList(2, saved.size());
    since = clock.getAsLong();
  }

  /** Whether this share of the time is spent. Once it is, it stays so. */
  public boolean check(double share) {
    if (share <= spentShare) {
      return true;
    }
    String cut = share + "@" + checks;
    boolean retraces = checks < earlierChecks;
    since = retraces ? clock.getAsLong() : since;
    boolean spent = retraces ? earlierCuts.contains(cut) : shareSpent() > share;
    if (spent) {
      spentShare = share;
      cuts.add(cut);
    } else {
      checks++;
    }
    if (!retraces && checkpoint != null) {
      checkpoint.note(ENTRY, (checks + " " + nanos() + " " + String.join(" ", cuts)).strip());
    }
    return spent;
  }

  /** By the clock alone, so no step of a search may follow from it. 0 with no limit. */
  public double shareSpent() {
    return limit.map(it -> (nanos() + 0.5) / (double) it.toNanos()).orElse(0.0);
  }

  private long nanos() {
    return earlierNanos + clock.getAsLong() - since;
  }

  /** Whether any {@link #check} has found its time spent. */
  public boolean wasReached() {
    return !cuts.isEmpty();
  }

  /** Makes a choice that rests on the clock, or repeats the one that an earlier run made. */
  public long choose(String name, LongSupplier choice) {
    long value = noted(name).map(Long::parseLong).orElseGet(choice::getAsLong);
    if (checkpoint != null) {
      checkpoint.note(name, Long.toString(value));
    }
    return value;
  }

  private Optional<String> noted(String entry) {
    return Optional.ofNullable(checkpoint).flatMap(it -> it.outcome(entry));
  }
}
