package turbofix.internal.benchmarks.fades;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turbofix.internal.benchmarks.Program;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Counted;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.WnraMedium;
import turbofix.internal.model.receiver.WnraScheme;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.simd.Datapaths;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Table;

/** Follows a float WNRA receiver's curve down to rates that only rare fades cause. */
@Command(
    name = "benchmarks/run fades",
    description =
        "Finds a float WNRA design's Eb/N0 and slope at low BERs, by importance sampling.")
public final class Fades extends Program {
  private static final double[] TARGETS = {1e-2, 1e-3, 1e-4, 1e-5, 1e-6};
  private static final String ADVICE =
      "No figure at %s: add frames, or an Eb/N0 at which a few frames in ten are wrong.%n";

  @Parameters(paramLabel = "DESIGN", description = "The design file.")
  private Path file = Path.of("");

  @Option(names = "--set", paramLabel = "BLOCK.KEY=VALUE", description = "Overrides a setting.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      split = ",",
      required = true,
      description = "Where frames run, with commas between.")
  private List<Double> points = new ArrayList<>();

  @Option(names = "--frames", paramLabel = "N", description = "At each point (default: 4000).")
  private int frames = 4000;

  @Option(names = "--seed", paramLabel = "N", description = "Data and noise (default: 1).")
  private long seed = 1;

  public static void main(String[] args) {
    new Fades().exit(args);
  }

  @Override
  protected int perform() {
    if (frames < 1) {
      throw new InputException("--frames must be at least 1");
    }
    try {
      report(DesignFile.load(file, overrides).design());
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()));
    }
    return 0;
  }

  private void report(Design design) {
    WindowedChannel channel = channelOf(design);
    for (Map.Entry<Counted, ReweightedFrames> part : simulate(design, channel).entrySet()) {
      System.out.println(part.getKey().part().orElse("all data bits"));
      System.out.println(crossings(part.getValue(), gains(channel) / channel.users()));
    }
  }

  private static WindowedChannel channelOf(Design design) {
    if (design.link().medium() instanceof WnraMedium medium
        && design.schedule().stop() == EarlyStop.NONE
        && medium.channel().fades()
        && medium.channel().isUncorrelated()) {
      return medium.channel();
    }
    throw new InputException(
        "this needs a WNRA design that fades, with no channel.correlation or system.stop");
  }

  /** What the design counts; and if that is two layers, each alone as well. */
  private static List<Counted> parts(Design design) {
    Counted all = design.counted();
    WnraScheme scheme = (WnraScheme) design.link().scheme();
    int split = 2 * scheme.levelBits().get(0);
    return scheme.levels() > 1 && all.from() == 0 && all.to() > split
        ? List.of(all, all.ofLayer(1, 0, split), all.ofLayer(2, split, all.to()))
        : List.of(all);
  }

  /** An engine counts one part, so the last decisions are read again for each. */
  private Map<Counted, ReweightedFrames> simulate(Design design, WindowedChannel channel) {
    Map<Counted, ReweightedFrames> samples = new LinkedHashMap<>();
    parts(design).forEach(part -> samples.put(part, new ReweightedFrames(gains(channel))));
    Datapath datapath = Datapaths.fastest(design, Model.FLOAT).datapath();
    Engine engine = new Engine(design, datapath);
    FrameBatch truth = new FrameBatch(design);
    List<Stage> stages = design.netlist().stages();
    int[] addresses = stages.get(stages.size() - 1).decisions();
    long[] decisions = new long[addresses.length];
    for (OperatingPoint point :
        points.stream().map(db -> new OperatingPoint(seed, db)).distinct().toList()) {
      for (int first = 0; first < frames; first += engine.batchSize()) {
        int count = Math.min(engine.batchSize(), frames - first);
        engine.run(point, first, count);
        datapath.decide(addresses, decisions);
        truth.generate(point, first, count);
        for (int lane = 0; lane < count; lane++) {
          double energy = energy(channel, point, first + lane);
          for (Map.Entry<Counted, ReweightedFrames> part : samples.entrySet()) {
            part.getValue()
                .add(point.ebn0Db(), energy, ber(design, part.getKey(), decisions, truth, lane));
          }
        }
      }
    }
    return samples;
  }

  private static double ber(
      Design design, Counted part, long[] decisions, FrameBatch truth, int lane) {
    long errors = 0;
    for (int user : part.users()) {
      int start = user * design.link().scheme().frame();
      for (int bit = start + part.from(); bit < start + part.to(); bit++) {
        errors += ((decisions[bit] >>> lane) & 1) ^ truth.bit(bit, lane);
      }
    }
    return (double) errors / part.bits();
  }

  private static String crossings(ReweightedFrames sample, int branches) {
    Table table =
        new Table("BER", "Eb/N0", "+-", "slope", "+-", "worth frames", "uncoded", "outage");
    List<String> missing = new ArrayList<>();
    for (double ber : TARGETS) {
      ReweightedFrames.Crossing it = sample.crossing(ber).orElse(null);
      if (it == null) {
        missing.add(Numbers.target(ber));
        continue;
      }
      table.add(
          Numbers.target(ber),
          Numbers.decimals(it.ebn0Db(), 2),
          Numbers.decimals(it.marginDb(), 2),
          Numbers.decimals(it.slope(), 2),
          Numbers.decimals(it.slopeMargin(), 2),
          Math.round(it.effectiveFrames()),
          Numbers.decimals(Slopes.uncoded(branches, ber), 2),
          Numbers.decimals(Slopes.outage(branches, ber), 2));
    }
    return missing.isEmpty() ? table.text() : table.text() + ADVICE.formatted(missing);
  }

  static int gains(WindowedChannel channel) {
    return channel.users() * channel.transmit() * channel.observations();
  }

  /** The columns of a window's own step hold every gain, spread over the levels. */
  static double energy(WindowedChannel channel, OperatingPoint point, long index) {
    LinearFrame frame = LinearFrame.of(channel, 1);
    channel.draw(point, index, frame);
    int column = 2 * channel.observations();
    double sum = 0;
    for (int at = channel.lead() * column; at < (channel.lead() + channel.width()) * column; at++) {
      sum += frame.matrices()[0][at] * frame.matrices()[0][at];
    }
    int paths = channel.lead() / channel.width() + 1;
    return sum * channel.transmit() * paths;
  }
}
