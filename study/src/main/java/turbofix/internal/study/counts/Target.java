package turbofix.internal.study.counts;

import turbofix.internal.study.report.Numbers;

/** The error rate, after the last iteration, at which a loss is taken. */
public record Target(Kind kind, double rate) {
  /** The span of Eb/N0 in which a target is sought. */
  public static final double LOWEST_DB = -20;

  public static final double HIGHEST_DB = 60;

  /** An FER counts codewords, of which a frame has one for each user. */
  public enum Kind {
    BER,
    FER
  }

  public static Target ber(double rate) {
    return new Target(Kind.BER, rate);
  }

  public static Target fer(double rate) {
    return new Target(Kind.FER, rate);
  }

  /** The errors that this target speaks of. */
  public ErrorCount count(ModelCounts counts) {
    return kind == Kind.BER ? counts.finalBits() : counts.finalCodewords();
  }

  public ErrorCount count(PointCounts point, Curve curve) {
    return count(point.of(curve));
  }

  public boolean isMetAt(PointCounts point, Curve curve) {
    return count(point, curve).rate() <= rate;
  }

  /** Whether the whole interval of a point's rate lies above the target. */
  public boolean isClearlyMissedAt(PointCounts point, Curve curve) {
    return count(point, curve).interval().low() > rate;
  }

  /** As in "BER 1e-3". */
  @Override
  public String toString() {
    return kind + " " + Numbers.target(rate);
  }
}
