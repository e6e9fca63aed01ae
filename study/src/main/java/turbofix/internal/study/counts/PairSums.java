package turbofix.internal.study.counts;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.receiver.Burst;

/** Two receivers' errors over the frames that they ran side by side, from frame 0 on. */
final class PairSums {
  private final @Nullable BurstSums groups;
  private long frames;
  private long first;
  private long second;
  private double products;

  PairSums(Burst burst) {
    groups = BurstSums.of(burst);
  }

  void add(long frame, int firstErrors, int secondErrors) {
    // A range's sum lists only its wrong frames, and must come to the same.
    if (groups != null && firstErrors + secondErrors > 0) {
      groups.add(frame, firstErrors, secondErrors);
    }
    frames++;
    first += firstErrors;
    second += secondErrors;
    products += (double) firstErrors * secondErrors;
  }

  void addClean(long count) {
    frames += count;
  }

  void append(PairSums later) {
    if (groups != null) {
      groups.append(Objects.requireNonNull(later.groups));
    }
    frames += later.frames;
    first += later.first;
    second += later.second;
    products += later.products;
  }

  void transfer(Tape tape) {
    frames = tape.whole(frames);
    first = tape.whole(first);
    second = tape.whole(second);
    products = tape.real(products);
    if (groups != null) {
      groups.transfer(tape);
    }
  }

  long frames() {
    return frames;
  }

  /** The sum of the products of both counts' distances from their means over all their groups. */
  double comoment(ErrorCount ofFirst, ErrorCount ofSecond) {
    double firstMean = (double) ofFirst.errors() / ofFirst.groups();
    double secondMean = (double) ofSecond.errors() / ofSecond.groups();
    double together = groups == null ? products : groups.products();
    long count = groups == null ? frames : -Math.floorDiv(-frames, groups.length());
    return together - firstMean * second - secondMean * first + firstMean * secondMean * count;
  }
}
