package turbofix.internal.model.simd;

import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.FloatDecoder;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.Intake;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainRuns;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;

/**
 * The float receiver with one frame in each lane. It agrees with the plain one to about ten digits.
 * The baseline detectors, any detector on a singular channel, and any block or medium with no
 * kernels run on each frame in turn.
 */
public final class FloatSimdDatapath extends BatchDatapath {
  /** On a cleaner channel, eliminations lose digits, and the plain detector takes over. */
  private static final double LARGEST_PRECISION = 1e4;

  private final int vectorBits;

  private final Intake intake;
  private final @Nullable SimdChannel channel;
  private final @Nullable Runnable detector;
  private final LaneArray matrix;
  private final long[] smallestTotals;

  FloatSimdDatapath(Design design, int vectorBits) {
    this(
        design,
        vectorBits,
        SoftMemory.of(LaneType.DOUBLE, design.netlist().memorySize(), vectorBits / Double.SIZE));
  }

  private FloatSimdDatapath(Design design, int vectorBits, SoftMemory memory) {
    super(
        design,
        memory,
        vectorBits,
        new RunKernels(memory, vectorBits)::floating,
        PlainRuns.floating(memory::read, memory::write));
    this.vectorBits = vectorBits;

    intake = new Intake(design, Model.FLOAT);

    smallestTotals = new long[memory.frames()];
    channel =
        !design.netlist().takesSymbols()
            ? new SimdChannel(
                design,
                memory,
                memory.frames(),
                LaneType.DOUBLE,
                (received, gain) -> received.as(LaneType.DOUBLE).times(gain))
            : null;
    matrix = LaneArray.of(LaneType.DOUBLE, design.users() * design.users());
    detector =
        design
            .netlist()
            .detection()
            .filter(
                run ->
                    run.type() == DetectorType.SOFT_MMSE
                        && !design.link().medium().realChannel().singular())
            .map(
                run ->
                    new RunKernels(memory, vectorBits)
                        .kernels(run.detector().step().floatGraph(), run, Map.of("matrix", matrix)))
            .orElse(null);
  }

  /** Whether the kernels cover a design's decoders, so that this datapath is worth using. */
  static boolean suits(Design design) {
    return design.floatSettings().algorithm() != FloatSettings.Algorithm.LOG_MAP
        && !design.link().scheme().hardInput();
  }

  @Override
  public Model model() {
    return Model.FLOAT;
  }

  @Override
  public double[] values(Port port, int lane) {
    return memory.read(port, lane);
  }

  @Override
  String describe() {
    boolean baseline = detector == null && design.netlist().detection().isPresent();
    StringJoiner parts = new StringJoiner(", ").add("64-bit lanes");
    ways().forEach(parts::add);
    return (baseline ? parts.add("plain detector") : parts).toString();
  }

  @Override
  void receive() {

    if (channel == null) {
      for (int lane = 0; lane < frames.count(); lane++) {
        intake.load(frames, lane, memory::write);
      }
      return;
    }
    ChannelState belief = design.trueChannel(frames.point().ebn0Db());
    double gain = design.floatGain(belief);
    channel.receive(frames, user -> activeDetector() == null ? gain : belief.observationGain(user));
  }

  private @Nullable Runnable activeDetector() {
    ChannelState belief = design.trueChannel(frames.point().ebn0Db());
    boolean precise =
        IntStream.range(0, design.users())
            .allMatch(k -> belief.precision(k, k) <= LARGEST_PRECISION);
    return precise ? detector : null;
  }

  @Override
  public void decode(Decode run) {
    Arrays.fill(smallestTotals, Long.MAX_VALUE);
    decoders.computeIfAbsent(run.block(), block -> newDecoder(run.spec())).decode(run);
    for (int lane = 0; lane < frames.count(); lane++) {
      if (smallestTotals[lane] < Double.doubleToLongBits(FloatDecoder.SMALLEST_TOTAL)) {
        decodePlainly(run, lane);
      }
    }
  }

  private SimdDecoder newDecoder(DecoderSpec spec) {
    FloatSettings settings = design.floatSettings();
    LaneArray totals = LaneArray.of(smallestTotals);
    TrellisArithmetic arithmetic =
        settings.algorithm() == FloatSettings.Algorithm.MAP
            ? new ProbabilityArithmetic(settings.scale(), totals)
            : new MaxLogArithmetic(settings.scale());
    return new SimdDecoder(spec, arithmetic, Windows.wholeFrame(spec), memory, vectorBits);
  }

  /** The plain decoder turns to logarithms where probabilities underflow. */
  private void decodePlainly(Decode run, int lane) {
    run.apply(
        FloatDatapath.newDecoder(design, run.spec())::decode,
        double[]::new,
        port -> memory.read(port, lane),
        (port, values) -> memory.write(port, lane, values));
  }

  @Override
  public void detect(Detect run) {
    Runnable kernels = activeDetector();
    if (kernels != null) {
      ChannelState truth = design.trueChannel(frames.point().ebn0Db());
      for (int i = 0; i < design.users(); i++) {
        for (int j = i; j < design.users(); j++) {
          matrix.set(run.spec().matrixIndex(i, j), truth.precision(i, j));
        }
      }
      kernels.run();
      return;
    }
    for (int lane = 0; lane < frames.count(); lane++) {
      int at = lane;
      double[] llrs = FloatDatapath.detect(design, run, frames, lane, it -> memory.read(it, at));
      memory.write(run.extrinsic(), lane, llrs);
    }
  }
}
