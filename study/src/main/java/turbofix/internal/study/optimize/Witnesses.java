package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.counts.Target;

/**
 * The frames that have shown a floor: those that a design got wrong, and the given one less so. A
 * rare fade takes a long run to find, but next to nothing to try again on another design.
 */
final class Witnesses {
  private static final int MOST_FRAMES = 32;

  /** A design must bring the floor down to this share of what is allowed over float. */
  private static final double SHARE_OF_ROOM = 0.25;

  private record Floor(OperatingPoint point, List<Long> frames, double allowedErrors) {}

  private final LoadedDesign given;
  private final Target target;
  private final List<Floor> floors = new ArrayList<>();

  Witnesses(LoadedDesign given, Target target) {
    this.given = given;
    this.target = target;
  }

  /** Keeps the frames behind a design's floors. False if the given design does no better there. */
  boolean learn(LoadedDesign faulty, long seed, List<FloorCheck.Point> points) {
    int known = floors.size();
    points.stream().filter(FloorCheck.Point::isSuspect).forEach(it -> learn(faulty, seed, it));
    return floors.size() > known;
  }

  private void learn(LoadedDesign faulty, long seed, FloorCheck.Point seen) {
    OperatingPoint point = new OperatingPoint(seed, seen.ebn0Db());
    Engine sound = engine(given);
    Engine broken = engine(faulty);
    List<Long> frames = new ArrayList<>();
    long least = 0;
    long excess = 0;
    for (long frame : seen.failedFrames()) {
      int usual = errors(sound, point, frame);
      int more = errors(broken, point, frame) - usual;
      if (more > 0 && frames.size() < MOST_FRAMES) {
        frames.add(frame);
        least += usual;
        excess += more;
      }
    }
    if (!frames.isEmpty()) {
      floors.add(new Floor(point, frames, least + excess * SHARE_OF_ROOM / seen.roomTaken()));
    }
  }

  /** Whether a design is rid of every floor that has been learnt. */
  boolean clear(LoadedDesign design) {
    if (floors.isEmpty()) {
      return true;
    }
    Engine engine = engine(design);
    for (Floor floor : floors) {
      double left = floor.allowedErrors();
      for (long frame : floor.frames()) {
        left -= errors(engine, floor.point(), frame);
        if (left < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** So few frames would be done before any kernel is compiled. */
  private static Engine engine(LoadedDesign design) {
    return new Engine(design.design(), PlainDatapath.of(design.design(), Model.FIXED));
  }

  private int errors(Engine engine, OperatingPoint point, long frame) {
    FrameResult result = engine.run(point, frame, 1).get(0);
    int[] errors = target.kind() == Target.Kind.BER ? result.bitErrors() : result.codewordErrors();
    return errors[errors.length - 1];
  }
}
