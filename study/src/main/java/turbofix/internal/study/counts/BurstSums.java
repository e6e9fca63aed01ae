package turbofix.internal.study.counts;

import org.jspecify.annotations.Nullable;
import turbofix.internal.model.receiver.Burst;

/**
 * The squares and products of two values' totals in each burst. Bursts are independent where their
 * frames are not, so intervals rest on these. A range of frames may start or end within a burst.
 */
final class BurstSums {
  /** The totals of a burst, as far as its frames have been added. */
  private record Totals(long burst, double x, double y) {
    Totals plus(Totals later) {
      return new Totals(burst, x + later.x, y + later.y);
    }

    Totals transfer(Tape tape) {
      return new Totals(tape.whole(burst), tape.real(x), tape.real(y));
    }
  }

  private final Burst burst;
  private Totals first = new Totals(0, 0, 0);
  private Totals last = first;
  private long count;
  private long positive;
  private double largest;
  private double xx;
  private double xy;
  private double yy;

  private BurstSums(Burst burst) {
    this.burst = burst;
  }

  /** Null where each frame is a burst of its own. */
  static @Nullable BurstSums of(Burst burst) {
    return burst.counted() == 1 ? null : new BurstSums(burst);
  }

  /** Adds a frame that comes after all others. */
  void add(long frame, double x, double y) {
    BurstSums one = new BurstSums(burst);
    one.first = new Totals(burst.number(frame), x, y);
    one.last = one.first;
    one.count = 1;
    one.positive = x > 0 ? 1 : 0;
    one.largest = x;
    one.xx = x * x;
    one.xy = x * y;
    one.yy = y * y;
    append(one);
  }

  void append(BurstSums later) {
    if (later.count == 0) {
      return;
    }
    if (count > 0 && last.burst == later.first.burst) {
      Totals rest = later.first;
      Totals whole = last.plus(rest);
      xx += 2 * last.x * rest.x;
      xy += last.x * rest.y + last.y * rest.x;
      yy += 2 * last.y * rest.y;
      positive -= last.x > 0 && rest.x > 0 ? 1 : 0;
      largest = Math.max(largest, whole.x);
      first = count == 1 ? whole : first;
      last = later.count == 1 ? whole : later.last;
      count--;
    } else {
      first = count == 0 ? later.first : first;
      last = later.last;
    }
    count += later.count;
    positive += later.positive;
    largest = Math.max(largest, later.largest);
    xx += later.xx;
    xy += later.xy;
    yy += later.yy;
  }

  void transfer(Tape tape) {
    first = first.transfer(tape);
    last = last.transfer(tape);
    count = tape.whole(count);
    positive = tape.whole(positive);
    largest = tape.real(largest);
    xx = tape.real(xx);
    xy = tape.real(xy);
    yy = tape.real(yy);
  }

  /** The frames of a whole burst. */
  int length() {
    return burst.counted();
  }

  /** The bursts that have a frame here. */
  long count() {
    return count;
  }

  /** Those with some x, which like {@link #largest} means something only if none is negative. */
  long positive() {
    return positive;
  }

  double largest() {
    return largest;
  }

  double squares() {
    return xx;
  }

  double products() {
    return xy;
  }

  /** The sum of the squares of {@code x - ratio y}. */
  double spreadAround(double ratio) {
    return Math.max(0, xx - 2 * ratio * xy + ratio * ratio * yy);
  }
}
