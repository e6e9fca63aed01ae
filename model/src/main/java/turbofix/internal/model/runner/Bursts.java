package turbofix.internal.model.runner;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.Design;

/** Runs bursts on a datapath. A lane is a burst, and its frames take their turns. */
final class Bursts {
  /** Runs the frames of a batch, and tells {@link #keep} where each of them ends. */
  interface Runner {
    List<FrameResult> run(boolean counted);
  }

  private final Burst burst;
  private final List<Port> carried;
  private final Datapath datapath;
  private final FrameBatch frames;
  private final Runner runner;

  /** By lane, what the last frames have passed on. */
  private double[][] kept = {};

  /** The frame in the first lane that did so. */
  private @Nullable OperatingPoint lastPoint;

  private long lastFrame;

  Bursts(Design design, Datapath datapath, FrameBatch frames, Runner runner) {
    burst = Burst.of(design);
    carried =
        burst.equals(Burst.NONE) ? List.of() : List.copyOf(design.netlist().carried().values());
    this.datapath = datapath;
    this.frames = frames;
    this.runner = runner;
  }

  /** The counted frames of one burst. */
  int length() {
    return burst.counted();
  }

  /** Returns counted frames in order. Any that lie ahead of them in their burst run too. */
  List<FrameResult> run(OperatingPoint point, long first, int count) {
    FrameResult[] results = new FrameResult[count];
    long end = first + count;
    long last = burst.number(end - 1);
    for (long number = burst.number(first); number <= last; number += datapath.lanes()) {
      int lanes = (int) Math.min(datapath.lanes(), last - number + 1);
      int places = burst.lead() + (int) Math.min(length(), end - number * length());
      for (int place = 0; place < places; place++) {
        for (FrameResult result : runPlace(point, number, place, lanes)) {
          if (result.frame() >= first && result.frame() < end) {
            results[(int) (result.frame() - first)] = result;
          }
        }
      }
    }
    return List.of(results);
  }

  /** Runs the frames ahead of one, or those of them that did not just run. */
  double[] inheritedBy(OperatingPoint point, long frame) {
    long number = burst.number(frame);
    int place = burst.place(frame);
    boolean resumes =
        point.equals(lastPoint)
            && burst.number(lastFrame) == number
            && burst.place(lastFrame) < place;
    for (int at = resumes ? burst.place(lastFrame) + 1 : 0; at < place; at++) {
      runPlace(point, number, at, 1);
    }
    return place == 0 ? new double[0] : kept[0];
  }

  private List<FrameResult> runPlace(OperatingPoint point, long number, int place, int lanes) {
    long frame = burst.frame(number, place);
    frames.generate(point, frame, burst.frame(number + 1, place) - frame, lanes);
    if (place > 0) {
      frames.inherit(kept);
    }
    lastPoint = null;
    kept = new double[lanes][];
    List<FrameResult> results = runner.run(frame >= 0);
    lastPoint = point;
    lastFrame = frame;
    return results;
  }

  /**
   * Takes what some lanes would pass on just now. A lane that has stopped runs on, to no effect.
   */
  void keep(long lanes) {
    for (int lane = 0; lane < kept.length && !carried.isEmpty(); lane++) {
      if ((lanes >>> lane & 1) != 0) {
        int own = lane;
        kept[lane] = carried.stream().mapToDouble(port -> datapath.values(port, own)[0]).toArray();
      }
    }
  }
}
