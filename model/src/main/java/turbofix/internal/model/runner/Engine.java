package turbofix.internal.model.runner;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.engine.SlicedBits;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Counted;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.simd.Datapaths;

/**
 * Simulates batches of frames: it runs a design's schedule on a datapath and counts the errors. A
 * frame's result does not depend on its batch. Each thread needs an engine of its own.
 */
public final class Engine {
  /** Bits times decoder runs: a second or two of the plain model. */
  private static final double SHORT_RUN = 2e6;

  /** A detector that solves a system for each vector takes the time of many decoder runs. */
  private static final int ANTENNA_STAGE = 16;

  private final Design design;
  private final Datapath datapath;
  private final FrameBatch frames;
  private final Bursts bursts;
  private final int frameBits;
  private final long[] decisions;
  private final long[] earlierDecisions;

  public Engine(Design design, Datapath datapath) {
    this.design = design;
    this.datapath = datapath;
    frames = new FrameBatch(design);
    bursts = new Bursts(design, datapath, frames, counted -> runBatch(counted, (stage, run) -> {}));
    frameBits = design.link().scheme().frame();
    decisions = new long[design.users() * frameBits];
    earlierDecisions = new long[decisions.length];
  }

  /** Returns an engine on the fastest datapath that this machine has for a model. */
  public static Engine of(Design design, Model model) {
    return new Engine(design, Datapaths.fastest(design, model).datapath());
  }

  /** As {@link #of}, but plain if so few frames would be done before any kernel is compiled. */
  public static Engine forRun(Design design, Model model, double frames) {
    // Float kernels differ in the last digits, and a short shard must measure as a long run does.
    if (model == Model.FLOAT && design.gauge() != null) {
      return of(design, model);
    }
    double bits = frames * design.users() * design.link().scheme().frame();
    return bits * design.netlist().stages().stream().mapToInt(Engine::work).sum() < SHORT_RUN
        ? new Engine(design, PlainDatapath.of(design, model))
        : of(design, model);
  }

  private static int work(Stage stage) {
    return stage.activations().stream().anyMatch(PlainRun.class::isInstance) ? ANTENNA_STAGE : 1;
  }

  /** Says in a few words which datapath {@link #of} picks, and why. */
  public static String describePath(Design design, Model model) {
    return Datapaths.fastest(design, model).description();
  }

  /** The most frames that {@link #run} takes; a smaller batch takes just as long. */
  public int batchSize() {
    return datapath.lanes() * bursts.length();
  }

  /** A batch that starts at a multiple of this runs no frame in vain. */
  public int burstLength() {
    return bursts.length();
  }

  /** Simulates {@code count} frames from index {@code first} on, and returns them in order. */
  public List<FrameResult> run(OperatingPoint point, long first, int count) {

    if (count > batchSize()) {
      throw new IllegalArgumentException(count + " frames do not fit a batch of " + batchSize());
    }
    return bursts.run(point, first, count);
  }

  /** Returns what a frame gets from those ahead of it in its burst, which it runs for that. */
  public double[] inheritedBy(OperatingPoint point, long frame) {
    return bursts.inheritedBy(point, frame);
  }

  /** Runs one frame from what it has inherited, with a call ahead of each run of a block. */
  FrameResult runAlone(
      OperatingPoint point, long frame, double[] inherited, BiConsumer<Stage, Activation> before) {
    frames.generate(point, frame, 1);
    frames.inherit(inherited);
    return runBatch(true, before).get(0);
  }

  private List<FrameResult> runBatch(boolean counted, BiConsumer<Stage, Activation> before) {
    datapath.load(frames);
    Gauge gauge = counted ? design.gauge() : null;
    Readings readings = gauge == null ? null : new Readings(gauge, design, datapath, frames);
    return walk(frames.count(), readings, before, addresses -> {}).results(frames);
  }

  /**
   * Runs the one frame that the datapath already holds, and returns the iterations that it took.
   *
   * @param onReport is given the deciding addresses after each iteration whose errors count. A
   *     frame that has stopped keeps its last ones.
   */
  public double runLoaded(Consumer<int[]> onReport) {
    return walk(1, null, (stage, activation) -> {}, onReport).results(frames).get(0).iterations();
  }

  private Tally walk(
      int count,
      @Nullable Readings readings,
      BiConsumer<Stage, Activation> before,
      Consumer<int[]> onReport) {
    int[] deciding = {};
    Tally tally = new Tally(count, design.reportedIterations().size(), readings);
    long running = -1L >>> (Long.SIZE - count);
    boolean mayStop = design.schedule().stop() != EarlyStop.NONE;
    List<Stage> stages = design.netlist().stages();
    for (int index = 0; index < stages.size(); index++) {
      Stage stage = stages.get(index);
      if (running != 0) {
        for (Activation activation : stage.activations()) {
          before.accept(stage, activation);
          activation.runOn(datapath);
        }
        if (stage.reported() || mayStop) {
          deciding = stage.decisions();
          long stopping = mayStop ? running & finished(deciding, index == 0) : 0;
          count(stage.reported() ? running : stopping, stage, tally);
          running &= ~stopping;
        }
      }
      if (stage.reported()) {
        tally.report();
        onReport.accept(deciding);
      }
    }
    return tally;
  }

  /** Returns the lanes that the early-stop rule lets go. */
  private long finished(int[] deciding, boolean firstStage) {
    datapath.decide(deciding, decisions);
    long unfinished = 0;
    switch (design.schedule().stop()) {
      case NONE -> unfinished = -1;
      case CRC -> {
        for (int start = 0; start < decisions.length; start += frameBits) {
          unfinished |= design.link().crc().failures(decisions, start, frameBits);
        }
      }
      case UNCHANGED -> {
        unfinished = firstStage ? -1 : 0;
        for (int i = 0; i < decisions.length; i++) {
          unfinished |= decisions[i] ^ earlierDecisions[i];
          earlierDecisions[i] = decisions[i];
        }
      }
    }
    return ~unfinished;
  }

  private void count(long lanes, Stage stage, Tally tally) {
    if (lanes == 0) {
      return;
    }
    Counted counted = design.counted();
    OptionalInt delay = design.link().medium().unknownDelay();
    delay.ifPresent(unknown -> datapath.decide(stage.decisions(), decisions));
    int[][] errorsByUser = new int[counted.users().size()][];
    for (int i = 0; i < errorsByUser.length; i++) {
      int start = counted.users().get(i) * frameBits;
      int from = start + counted.from();
      int to = start + counted.to();
      errorsByUser[i] =
          delay.isEmpty()
              ? datapath.errors(stage.decisions(), frames.words(), from, to)
              : SlicedBits.fewestDifferences(decisions, frames.words(), from, to, delay.getAsInt());
    }
    tally.update(lanes, errorsByUser, stage.iteration());
    bursts.keep(lanes);
  }
}
