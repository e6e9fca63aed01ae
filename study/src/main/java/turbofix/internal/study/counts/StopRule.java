package turbofix.internal.study.counts;

import java.util.List;
import turbofix.internal.model.receiver.Design;

/**
 * When a point has had enough frames.
 *
 * @param frameErrors it stops once every model has this many wrong frames at the last iteration
 * @param maxFrames and at this many frames in any case
 */
public record StopRule(long frameErrors, long maxFrames) {
  public static final long DEFAULT_FRAME_ERRORS = 100;

  /** For a run that no count of errors ends. */
  public static final long DEFAULT_FRAMES = 1000;

  private static final long DEFAULT_MAX_BITS = 100_000_000;

  public static StopRule frames(long frames) {
    return new StopRule(Long.MAX_VALUE, frames);
  }

  /** The cap that ends a clean point, unless the user gives one. */
  public static long defaultMaxFrames(Design design, long frameErrors) {
    return Math.max(frameErrors, DEFAULT_MAX_BITS / PointCounts.frameBits(design));
  }

  public boolean isMet(PointCounts point, List<Curve> curves) {
    return point.nextFrame(curves) >= maxFrames || point.fewestFrameErrors(curves) >= frameErrors;
  }

  public boolean mayEndEarly() {
    return frameErrors < maxFrames;
  }

  /** How many frames of the point's next range it takes: all, unless errors end it before. */
  public int framesTaken(PointCounts point, List<Curve> curves, List<RangeSum> range) {
    int taken = 0;
    for (int i = 0; i < curves.size(); i++) {
      long lacking = frameErrors - point.wrongFrames(curves.get(i));
      boolean counted = point.frames(curves.get(i)) > point.nextFrame(curves);
      RangeSum sum = range.get(i);
      taken = Math.max(taken, counted && lacking > 0 ? sum.frames() : sum.framesWith(lacking));
    }
    return taken;
  }

  public double fractionMet(PointCounts point, List<Curve> curves) {
    return Math.max(
        (double) point.nextFrame(curves) / maxFrames,
        (double) point.fewestFrameErrors(curves) / frameErrors);
  }
}
