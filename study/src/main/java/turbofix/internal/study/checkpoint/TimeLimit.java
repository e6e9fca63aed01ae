package turbofix.internal.study.checkpoint;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A limit on a search's time, over all its resumed runs. A resumed search first retraces its steps,
 * so it passes each check that it passed before, and the clock runs on from the last of those.
 */
public final class TimeLimit {
  /** Its entry among the checkpoint's steps: the checks passed, and the nanoseconds spent. */
  private static final String ENTRY = "time";

  private final @Nullable Checkpoint checkpoint;
  private final Optional<Duration> limit;
  private final LongSupplier clock;
  private final long earlierChecks;
  private final long earlierNanos;
  private long checks;
  private long since;
  private boolean reached;

  public TimeLimit(@Nullable Checkpoint checkpoint, Optional<Duration> limit, LongSupplier clock) {
    this.checkpoint = checkpoint;
    this.limit = limit;
    this.clock = clock;
    String[] saved =
        Optional.ofNullable(checkpoint)
            .flatMap(it -> it.outcome(ENTRY))
            .orElse("0 0")
            .split(" ", -1);
    earlierChecks = Long.parseLong(saved[0]);
    earlierNanos = Long.parseLong(saved[1]);
    since = clock.getAsLong();
  }

  /** Whether the time is up. Once it is, it stays so. */
  public boolean check() {
    if (checks < earlierChecks) {
      checks++;
      since = clock.getAsLong();
    } else if (!reached) {
      long spent = earlierNanos + clock.getAsLong() - since;
      reached = limit.filter(it -> spent > it.toNanos()).isPresent();
      checks += reached ? 0 : 1;
      if (checkpoint != null) {
        checkpoint.note(ENTRY, checks + " " + spent);
      }
    }
    return reached;
  }

  /** Whether any {@link #check} has found the time up. */
  public boolean wasReached() {
    return reached;
  }
}
