package turbofix.internal.testbench.boundaries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import turbofix.internal.testbench.boundaries.Goal.Score;

/** Runs a frame through a device: first as it is, and then with one error planted at a time. */
final class Trials implements Sites.Handler {
  /** Making a model takes as long as it takes to store so many values. */
  private static final int WORK_OF_A_START = 200;

  /** Later on few goals are met by chance, so most scans save the time of looking for them. */
  private static final int EARLY_SCANS = 2000;

  private static final int WIDE_EVERY = 8;

  /** The goals that a frame meets, and how near it comes to the one that was aimed at. */
  record Scan(List<Goal> met, double distance, Value nearest, int place) {}

  /** The outputs that an error changes, and how near it comes to changing any. */
  record Effect(Set<String> outputs, Score score) {}

  private final Device device;
  private final Sites sites = new Sites(this);
  private long work;

  private Map<String, int[]> rightOutputs = Map.of();
  private long[] rightValues = new long[1024];
  private int rightCount;
  private int place;

  private int scans;
  private int enough;
  private boolean isWide;
  private List<Goal> met = new ArrayList<>();
  private @Nullable Goal aim;
  private double nearest;
  private Value nearestValue = new Value();
  private int nearestPlace;

  private @Nullable Goal planted;
  private int furthestRank;

  Trials(Device device) {
    this.device = device;
  }

  /** All that the runs so far have come across. */
  List<Goal> goals() {
    return sites.goals();
  }

  /** A measure of the time spent that is the same on every machine. */
  long work() {
    return work;
  }

  /** The work of the last run. */
  long workOfARun() {
    return (long) rightCount + WORK_OF_A_START;
  }

  /** Makes the faultless run, and looks out for the goals that have fewer witnesses than this. */
  Scan scan(Candidate frame, @Nullable Goal newAim, int witnesses) {
    scans++;
    aim = newAim;
    enough = witnesses;
    isWide = newAim == null || scans < EARLY_SCANS || scans % WIDE_EVERY == 0;
    met = new ArrayList<>();
    rightOutputs = run(frame, null);
    rightCount = place;
    return new Scan(met, nearest, nearestValue, nearestPlace);
  }

  /** How far the nearest value of an earlier scan has moved in the last one. */
  long movedSince(Scan earlier) {
    return earlier.place < rightCount ? rightValues[earlier.place] - earlier.nearest.raw : 0;
  }

  /** Runs the frame of the last scan again, with every value at the goal's boundary wrong. */
  Effect plant(Candidate frame, Goal goal) {
    furthestRank = -1;
    Set<String> changed = new TreeSet<>();
    run(frame, goal)
        .forEach(
            (name, values) -> {
              if (!Arrays.equals(values, rightOutputs.get(name))) {
                changed.add(name);
              }
            });
    return new Effect(changed, new Score(-furthestRank, nearest));
  }

  private Map<String, int[]> run(Candidate frame, @Nullable Goal fault) {
    planted = fault;
    place = 0;
    nearest = Double.POSITIVE_INFINITY;
    Map<String, int[]> outputs = device.run(frame, sites);
    work += place + WORK_OF_A_START;
    return outputs;
  }

  @Override
  public long handle(@Nullable Site site, int rank, Value value) {
    Goal fault = planted;
    if (fault == null) {
      remember(value.raw);
      if (site != null && (isWide || (aim != null && aim.site == site))) {
        lookOut(site, value);
      }
      return value.stored;
    }
    follow(rank, value);
    return site == fault.site && fault.boundary.distance(value) == 0
        ? fault.site.admit(value, fault.boundary.wrong(value))
        : value.stored;
  }

  private void remember(long raw) {
    if (place == rightValues.length) {
      rightValues = Arrays.copyOf(rightValues, 2 * place);
    }
    rightValues[place++] = raw;
  }

  private void lookOut(Site site, Value value) {
    List<Goal> goals = site.see(value);
    for (int i = 0; i < goals.size(); i++) {
      Goal goal = goals.get(i);
      if (goal.witnesses.size() < enough
          && goal.metIn != scans
          && goal.boundary.distance(value) == 0) {
        goal.metIn = scans;
        met.add(goal);
      }
    }
    if (aim != null && aim.site == site) {
      double distance = aim.boundary.distance(value);
      if (distance < nearest) {
        nearest = distance;
        nearestValue = value.copy();
        nearestPlace = place - 1;
      }
    }
  }

  /** Finds the last signal whose exact value the error moves, and how many times too little. */
  private void follow(int rank, Value value) {
    int at = place++;
    if (rank < Math.max(0, furthestRank) || at >= rightCount || value.raw == rightValues[at]) {
      return;
    }
    double moved = Math.abs((double) value.raw - rightValues[at]) * Value.step(-value.dropped);
    double shortfall = value.margin() / moved;
    nearest = rank > furthestRank ? shortfall : Math.min(nearest, shortfall);
    furthestRank = rank;
  }
}
