package turbofix.internal.testbench.boundaries;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One boundary of one signal, and how far the search has come with it. */
final class Goal {
  /**
   * How near a frame comes to showing an error at the boundary; less is better.
   *
   * @param hurdles the signals that the error has yet to get through
   * @param distance from getting through the next
   */
  record Score(int hurdles, double distance) {
    /** The boundary is not even reached. */
    static Score shortBy(double distance) {
      return new Score(Integer.MAX_VALUE, distance);
    }

    boolean beats(Score other) {
      return hurdles != other.hurdles ? hurdles < other.hurdles : distance < other.distance;
    }
  }

  private static final Score NONE = Score.shortBy(Double.POSITIVE_INFINITY);

  /** After so many frames in a row that are no better, a lead is a dead end. */
  private static final int PATIENCE = 300;

  final Site site;
  final Boundary boundary;

  /** The frames in which the error shows, each with the outputs that it changes. */
  final Map<Candidate, Set<String>> witnesses = new LinkedHashMap<>();

  /** The first frame that had such a value. */
  @Nullable Candidate reachedBy;

  /** The most promising frame, whose neighbours are tried next. */
  @Nullable Candidate lead;

  /** Runs with the error planted. */
  int attempts;

  /** The last scan that met it. */
  int metIn = -1;

  private Score score = NONE;
  private Score record = NONE;
  private boolean advanced = true;
  private int stale;

  Goal(Site site, Boundary boundary) {
    this.site = site;
    this.boundary = boundary;
  }

  boolean isShown() {
    return !witnesses.isEmpty();
  }

  /** An equal frame replaces the lead too, so that the search drifts across flat ground. */
  void offer(Candidate frame, Score its) {
    stale = its.beats(score) ? 0 : stale + 1;
    if (its.beats(record)) {
      record = its;
      advanced = true;
    }
    if (!score.beats(its)) {
      lead = frame;
      score = its;
    }
    if (stale > PATIENCE) {
      lead = null;
      score = NONE;
      stale = 0;
    }
  }

  /** Whether it has come nearer than ever since this was last asked. */
  boolean hasAdvanced() {
    boolean answer = advanced;
    advanced = false;
    return answer;
  }

  String description() {
    return site.name + ", " + boundary.name();
  }
}
