package turbofix.internal.model.receiver;

/**
 * The frames through which a receiver carries its estimates. A burst is a function of the link, the
 * seed, Eb/N0 and its number. Its counted frames have consecutive indices, and those ahead of them
 * negative ones.
 *
 * @param lead the frames that open it, in which the receiver acquires and nothing is counted
 * @param counted those that follow
 */
public record Burst(int lead, int counted) {
  /** Each frame stands alone. */
  public static final Burst NONE = new Burst(0, 1);

  /** The most frames of either kind. */
  public static final int LONGEST = 256;

  /** A receiver that passes nothing on takes each frame alone, whatever its channel does. */
  public static Burst of(Design design) {
    return design.netlist().carried().isEmpty() ? NONE : design.link().medium().burst();
  }

  /** The burst that a frame is in. */
  public long number(long frame) {
    return frame >= 0 ? frame / counted : (-1 - frame) / lead;
  }

  /** How many frames of its burst come before a frame. */
  public int place(long frame) {
    return (int) (frame >= 0 ? lead + frame % counted : (-1 - frame) % lead);
  }

  /** The index of the frame at a place in a burst. */
  public long frame(long number, int place) {
    return place < lead ? -1 - (number * lead + place) : number * counted + place - lead;
  }
}
