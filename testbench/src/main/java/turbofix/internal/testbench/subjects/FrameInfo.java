package turbofix.internal.testbench.subjects;

import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.Ports;

/**
 * One frame of a block's vectors: one run of that block.
 *
 * @param description where it comes from, in words
 * @param flag bit 0 of the tuser port
 * @param tlast whether the frame's last input word carries {@code tlast}
 * @param origin null for a corner case
 * @param fullSetFrame its number in the full set, if this is a replay
 */
public record FrameInfo(
    String description,
    int steps,
    int user,
    boolean flag,
    boolean tlast,
    @Nullable Origin origin,
    @Nullable Integer fullSetFrame) {
  /**
   * A run's place in the receiver's work.
   *
   * @param ebn0Db null for a user's own samples, if they have given none
   * @param iteration from 1; 0 for an encoder or the whole receiver
   * @param run rises through the set, so that a run follows all whose outputs it reads
   */
  public record Origin(long channelFrame, @Nullable Double ebn0Db, int iteration, long run) {
    public Origin at(int laterIteration, long laterRun) {
      return new Origin(channelFrame, ebn0Db, laterIteration, laterRun);
    }
  }

  public FrameInfo(String description, int steps, int user, boolean flag, boolean tlast) {
    this(description, steps, user, flag, tlast, null, null);
  }

  public static FrameInfo corner(String name, int steps, int user, boolean flag) {
    return new FrameInfo("corner case: " + name, steps, user, flag, true);
  }

  public FrameInfo from(@Nullable Origin place) {
    return new FrameInfo(description, steps, user, flag, tlast, place, fullSetFrame);
  }

  public FrameInfo replayed(int number) {
    String text = description + "; frame " + number + " of the full set";
    return new FrameInfo(text, steps, user, flag, tlast, origin, number);
  }

  /** Adds to the description whatever the block's {@code tuser} tells it. */
  public FrameInfo describedFor(Ports ports) {
    String text = description + (ports.users() > 1 ? ", user " + user : "");
    text += flag && ports.flag().equals("inverse") ? ", deinterleaving" : "";
    return new FrameInfo(text, steps, user, flag, tlast, origin, fullSetFrame);
  }
}
