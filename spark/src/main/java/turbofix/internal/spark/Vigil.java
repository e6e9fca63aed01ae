package turbofix.internal.spark;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import turbofix.internal.study.cluster.ClusterException;

/** Tells the user why a run that has no executors is waiting, and ends it in the end. */
final class Vigil {
  static final String SETTING = "spark.turbofix.wait";
  static final String USUAL = "10min";
  private static final Duration FIRST_NOTE = Duration.ofSeconds(15);
  private static final Duration NOTE_INTERVAL = Duration.ofMinutes(1);

  private final String master;
  private final Consumer<String> note;
  private Duration allowed = ChronoUnit.FOREVER.getDuration();
  private boolean wasConnected;
  private long since = System.nanoTime();
  private Duration nextNote = FIRST_NOTE;

  Vigil(String master, Consumer<String> note) {
    this.master = master;
    this.note = note;
  }

  synchronized void allow(Duration wait) {
    allowed = wait;
  }

  /** The cluster is at work. */
  synchronized void served() {
    since = System.nanoTime();
    nextNote = FIRST_NOTE;
  }

  /** A reply is late, which is no harm as long as there are executors. */
  synchronized void waiting(boolean connected, boolean hasExecutors) {
    if (hasExecutors || connected != wasConnected) {
      wasConnected = connected;
      served();
      return;
    }
    Duration waited = Duration.ofNanos(System.nanoTime() - since);
    if (connected && waited.compareTo(allowed) >= 0) {
      throw new ClusterException(
          ("%s has given this run no executor for %s s; check that it has workers with free cores"
                  + " and spark.executor.memory to spare, or raise %s")
              .formatted(master, allowed.toSeconds(), SETTING));
    }
    if (waited.compareTo(nextNote) >= 0) {
      nextNote = waited.plus(NOTE_INTERVAL);
      note.accept(
          connected
              ? "waiting for %s to give this run an executor, for up to %s s"
                  .formatted(master, allowed.toSeconds())
              : "still connecting to " + master);
    }
  }
}
