package turbofix.internal.study.loss;

/**
 * How long a search for a loss goes on.
 *
 * @param frames the most that each model runs over all points, its earlier frames included
 */
public record Effort(long frames) {
  public Effort {
    if (frames < TargetSearch.MIN_BUDGET) {
      throw new IllegalArgumentException(
          "a search needs " + TargetSearch.MIN_BUDGET + " frames or more");
    }
  }

  /** {@link TargetSearch#defaultBudget} gives a useful number. */
  public static Effort frames(long frames) {
    return new Effort(frames);
  }
}
