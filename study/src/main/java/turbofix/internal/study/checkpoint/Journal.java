package turbofix.internal.study.checkpoint;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.study.Digest;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Tape;

/**
 * Keeps one simulation's steps in a checkpoint, if the run has one.
 *
 * @param receivers tells this simulation's designs and seed from all others
 */
public record Journal(@Nullable Checkpoint checkpoint, String receivers) {
  public static final Journal NONE = new Journal(null, "");

  /**
   * Brings the counts to where this step stood when it was last saved. A step is named by all that
   * its outcome depends on, so the order in which a study takes its steps does not matter.
   */
  public Step begin(PointCounts counts, List<Curve> curves, StopRule rule) {
    if (checkpoint == null) {
      return new Step(null, "", counts);
    }
    List<Object> inputs =
        List.of(
            receivers,
            Double.doubleToLongBits(counts.ebn0Db()),
            curves,
            rule.frameErrors(),
            rule.maxFrames(),
            Tape.save(counts));
    String name = Digest.of(inputs.toString());
    checkpoint.outcome(name).ifPresent(saved -> Tape.restore(counts, saved));
    return new Step(checkpoint, name, counts);
  }

  /** One extension of a point's counts. */
  public record Step(@Nullable Checkpoint checkpoint, String name, PointCounts counts)
      implements AutoCloseable {
    public void saveIfDue() {
      if (checkpoint != null && checkpoint.isDue()) {
        checkpoint.note(name, Tape.save(counts));
        checkpoint.save();
      }
    }

    @Override
    public void close() {
      if (checkpoint != null && counts.frames() > 0) {
        checkpoint.note(name, Tape.save(counts));
      }
    }
  }
}
