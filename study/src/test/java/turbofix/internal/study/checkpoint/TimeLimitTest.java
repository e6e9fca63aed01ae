package turbofix.internal.study.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeLimitTest {
  private static final Conditions RUN = new Conditions(Map.of(), Set.of());

  private long now;

  @Test
  void aResumedSearchRetracesItsStepsAndHasWhatWasLeftOfItsTime(@TempDir Path folder) {
    Path file = folder.resolve("checkpoint");

    assertThat(search(Checkpoint.start(file, RUN), 55, 3)).isEqualTo(3);
    assertThat(search(Checkpoint.resume(file, RUN), 55, 100)).isEqualTo(5);
    assertThat(search(Checkpoint.resume(file, RUN), 55, 100)).isEqualTo(5);
    // Both checks that failed took their time too, which makes 70 so far.
    assertThat(search(Checkpoint.resume(file, RUN), 95, 100)).isEqualTo(7);
  }

  @Test
  void aResumedSearchEndsEachEarlierPartWhereItEndedBefore(@TempDir Path folder) {
    Path file = folder.resolve("checkpoint");
    Checkpoint checkpoint = Checkpoint.start(file, RUN);

    assertThat(twoParts(checkpoint, 10)).containsExactly(4, 2);
    checkpoint.save();
    assertThat(twoParts(Checkpoint.resume(file, RUN), 0)).containsExactly(4, 2);
  }

  /** The checks passed in the first half of 95 ns, and then up to two more. */
  private int[] twoParts(Checkpoint checkpoint, long nanosEach) {
    TimeLimit limit = new TimeLimit(checkpoint, Optional.of(Duration.ofNanos(95)), () -> now);
    int[] passed = new int[2];
    for (now += nanosEach; passed[0] < 100 && !limit.check(0.5); now += nanosEach) {
      passed[0]++;
    }
    for (; passed[1] < 2 && !limit.check(1); now += nanosEach) {
      passed[1]++;
    }
    return passed;
  }

  /** Returns the checks that it passes, with 10 ns before each. */
  private int search(Checkpoint checkpoint, long limitNanos, int stopAt) {
    TimeLimit limit =
        new TimeLimit(checkpoint, Optional.of(Duration.ofNanos(limitNanos)), () -> now);
    int passed = 0;
    for (now += 10; passed < stopAt && !limit.check(1); now += 10) {
      passed++;
    }
    checkpoint.save();
    return passed;
  }
}
