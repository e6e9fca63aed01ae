package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.runner.Engine;

/**
 * A plain datapath with given samples in place of the channel's. The simulator's own engine runs
 * the schedule and the stop rule on it.
 */
final class GivenFrame implements Datapath {
  /**
   * Where a receiver stopped.
   *
   * @param decisions by user, then bit
   * @param addresses those of the soft values that made them
   */
  record Outcome(int[] decisions, int[] addresses, double iterations) {}

  private final PlainDatapath plain;
  private final Consumer<FrameBatch> loader;
  private final Consumer<Activation> runner;
  private final Iterator<Stage> deciders;
  private final Consumer<int[]> onReport;
  private int[] decided = {};
  private int[] deciding = {};

  private GivenFrame(
      Design design,
      PlainDatapath plain,
      Consumer<FrameBatch> loader,
      Consumer<Activation> runner,
      Consumer<int[]> onReport) {
    this.plain = plain;
    this.loader = loader;
    this.runner = runner;
    this.onReport = onReport;
    boolean mayStop = design.schedule().stop() != EarlyStop.NONE;
    deciders = design.netlist().stages().stream().filter(it -> it.reported() || mayStop).iterator();
  }

  /**
   * Runs stored integers through a new datapath.
   *
   * @param inputs by inlet, and a CDMA detector's {@code matrix}
   * @param before is called ahead of each run of a block
   * @param onReport is given the deciding addresses after each iteration whose errors count
   */
  static Outcome runFixed(
      Design design,
      FixedDatapath plain,
      Map<String, int[]> inputs,
      Consumer<Activation> before,
      Consumer<int[]> onReport) {
    Consumer<Activation> runner =
        run -> {
          before.accept(run);
          run.runOn(plain);
        };
    Optional.ofNullable(inputs.get("matrix")).ifPresent(plain::setMatrix);
    Consumer<FrameBatch> loader = frames -> fill(design, inputs, plain::write);
    return new GivenFrame(design, plain, loader, runner, onReport).outcome(design, 0);
  }

  /** Runs real values; a CDMA detector takes its channel from Eb/N0. */
  static Outcome runFloat(
      Design design,
      FloatDatapath plain,
      Map<String, double[]> inputs,
      double ebn0Db,
      Consumer<int[]> onReport) {
    Consumer<FrameBatch> loader =
        frames -> {
          plain.load(frames);
          fill(design, inputs, plain::setValues);
        };
    return new GivenFrame(design, plain, loader, run -> run.runOn(plain), onReport)
        .outcome(design, ebn0Db);
  }

  private static <T> void fill(Design design, Map<String, T> inputs, BiConsumer<Port, T> write) {
    for (Inlet inlet : design.netlist().inlets()) {
      write.accept(inlet.port(), Objects.requireNonNull(inputs.get(inlet.name()), inlet.name()));
    }
  }

  private Outcome outcome(Design design, double ebn0Db) {
    double iterations =
        new Engine(design, this).run(new OperatingPoint(0, ebn0Db), 0, 1).get(0).iterations();
    return new Outcome(decided, deciding, iterations);
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void load(FrameBatch frames) {
    loader.accept(frames);
  }

  @Override
  public void decode(Decode run) {
    runner.accept(run);
  }

  @Override
  public void detect(Detect run) {
    runner.accept(run);
  }

  @Override
  public void run(PlainRun run) {
    runner.accept(run);
  }

  @Override
  public void decide(int[] addresses, long[] decisions) {
    plain.decide(addresses, decisions);
    decided = Arrays.stream(decisions).mapToInt(it -> (int) it).toArray();
    deciding = addresses;
    if (deciders.next().reported()) {
      onReport.accept(addresses);
    }
  }
}
