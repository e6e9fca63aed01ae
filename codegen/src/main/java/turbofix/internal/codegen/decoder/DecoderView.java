package turbofix.internal.codegen.decoder;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.arithmetic.MaxStarUnit;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.codegen.arithmetic.Tree;
import turbofix.internal.codegen.encoder.EncoderView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Call;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.trellis.Fan;

/**
 * A SISO decoder: its ports, its recursions and its memories.
 *
 * @param codewords how many sets of window boundaries its core keeps
 * @param lockstep whether its core is the engines of a turbo core, which nothing holds up
 */
public record DecoderView(DecoderSpec spec, int users, int codewords, boolean lockstep)
    implements BlockView {
  /** The registers between a training run's last input and the use of its result. */
  private static final int TRAINING_STAGES = 5;

  private static final int QUEUE_STAGES = 2;
  private static final int WIDE_ENGINES = 16;

  /** A register for each recursion, and the stack between them. */
  private static final int CORE_STAGES = 3;

  /** A second reversing memory, and the output port. */
  private static final int REORDERING_STAGES = 2;

  /** One of the two ways into a state: the state that it comes from, and its branch metric. */
  public record Way(int state, int label) {
    public static Way of(Fan fan, int state, int way) {
      return new Way(fan.left(state)[way], fan.right(state)[way]);
    }
  }

  /** A block's core takes turns on each user's codeword, or on each segment of the only one. */
  public DecoderView(DecoderSpec spec, int users) {
    this(spec, users, users * spec.segments().size(), false);
  }

  /** Whether one circuit serves for both. All else in a spec is derived from these. */
  public static boolean alike(DecoderSpec one, DecoderSpec other) {
    return one.code().equals(other.code())
        && one.dataBits() == other.dataBits()
        && one.settings().equals(other.settings())
        && one.llr().equals(other.llr())
        && Objects.equals(one.prior(), other.prior())
        && one.excludesSystematic() == other.excludesSystematic();
  }

  @Override
  public String kind() {
    return "decoder";
  }

  @Override
  public Ports ports() {
    Ports.Word in = new Ports.Word().add("llr", spec.llr(), spec.code().outputs());
    Format prior = spec.prior();
    if (prior != null) {
      in.add("prior", prior, 1);
    }
    Ports.Word out = new Ports.Word();
    for (DecoderOutput output : DecoderOutput.values()) {
      out.add(output.signal(), spec.format(output), output.count(spec.code()));
    }
    return new Ports(in.fields(), out.fields(), spec.steps(), users, "first");
  }

  @Override
  public int inputTail() {
    return spec.code().steps(0);
  }

  /** Its {@code first} and {@code user} matter to few modules. */
  @Override
  public boolean needsInputUser() {
    return false;
  }

  @Override
  public Call call() {
    return new Call(
        List.of("first", "steps"), true, spec.keepsBoundaries() || spec.isSplit(), !parallel());
  }

  @Override
  public int latency() {
    return firstWindow() + coreCycles(spec.segmentSteps()) + REORDERING_STAGES;
  }

  /** From the first step of a segment of this length to the first output of its core. */
  public int coreCycles(int steps) {
    int window = Math.min(spec.window(), steps);
    int wait =
        trains()
            ? Math.max(QUEUE_STAGES, 2 * Math.min(spec.training(), steps - window))
            : waitForBoundaries();
    return window + wait + CORE_STAGES + outputStage().stages();
  }

  private int waitForBoundaries() {
    return spec.keepsBoundaries() && stalls() ? 1 : 0;
  }

  /**
   * Whether it has so many plain Max-Log-MAP engines that a little area for the clock rate pays.
   */
  public boolean isWide() {
    return lockstep
        && spec.settings().engines() >= WIDE_ENGINES
        && spec.isModulo()
        && select().reach() == 0;
  }

  /** Whether any step of its core may have to wait. */
  public boolean stalls() {
    return !lockstep || trains();
  }

  @Override
  public String latencyFormula() {
    String symbols =
        ", with windows of W = %s steps and code memory m = %s"
            .formatted(firstWindow(), spec.code().memory());
    String usual =
        "2W + m + "
            + (CORE_STAGES
                + REORDERING_STAGES
                + outputStage().stages()
                - spec.code().memory()
                + waitForBoundaries());
    return trains()
        ? usual + " + max(2, 2T)" + symbols + ", and a first training run of T = " + firstRun()
        : usual + symbols;
  }

  @Override
  public boolean hasTaggedCore() {
    return !parallel();
  }

  /** The core spares the reordering, and a short last window is still waited for. */
  @Override
  public long cycles(int frames, int beats) {
    int padded = spec.windowCount() * spec.window();
    // A frame's boundaries wait for the last frame's, which a short last window hides for a cycle.
    int gap = waitForBoundaries() * (padded == spec.steps() ? 2 : 1);
    long earlierFrames = (frames - 1L) * (padded + gap);
    return hasTaggedCore() && beats == 1
        ? earlierFrames + spec.steps() + latency() - spec.window() - 3
        : BlockView.super.cycles(frames, beats);
  }

  @Override
  public long stateUpdates() {
    return (long) spec.steps() * states();
  }

  @Override
  public boolean skipsOutputs() {
    return true;
  }

  @Override
  public String framing() {
    return parallel() ? Ports.FULL_FRAMES + " " + Ports.TUSER_RULE : BlockView.super.framing();
  }

  public int firstWindow() {
    return Math.min(spec.window(), spec.segmentSteps());
  }

  private int firstRun() {
    return Math.min(spec.training(), spec.segmentSteps() - spec.window());
  }

  public OutputStageView outputStage() {
    return new OutputStageView(this);
  }

  public boolean hasPrior() {
    return spec.prior() != null;
  }

  /** Whether its core decodes one segment of a frame at a time, from metrics that it is given. */
  public boolean parallel() {
    return lockstep ? spec.isSplit() : cuts() > 0;
  }

  /** What its C is sized by. That also takes shorter frames, whose segments may be longer. */
  public DecoderSpec widest() {
    return spec.settings().enginesVary()
        ? spec.with(spec.dataBits(), spec.settings().unsplit())
        : spec;
  }

  /** The most cuts in any of those frames. */
  public int mostCuts() {
    return spec.settings().engines() - (spec.tailSteps() > 0 ? 0 : 1);
  }

  public int mostKeptWindows() {
    return spec.settings().enginesVary()
        ? widest().windowCount() + mostCuts() + 1
        : spec.keptWindows();
  }

  /** The places where two segments meet. */
  public int cuts() {
    return spec.segments().size() - 1;
  }

  public int segmentBits() {
    return Bits.toHold(cuts());
  }

  public boolean trains() {
    return spec.training() > 0;
  }

  public int states() {
    return spec.trellis().states();
  }

  public int labels() {
    return spec.trellis().labelCount();
  }

  /** The fewest steps in a frame: a data bit for each engine, and the tail. */
  public int fewestSteps() {
    return spec.code().steps(spec.settings().frameMultiple());
  }

  /** The two ways into a state, in the forward or the backward recursion. */
  public List<Way> ways(boolean forward, int state) {
    Fan fan = forward ? spec.trellis().forward() : spec.trellis().backward();
    return List.of(Way.of(fan, state, 0), Way.of(fan, state, 1));
  }

  public List<Integer> labelOfBranch() {
    return IntStream.range(0, 2 * states()).mapToObj(spec.trellis()::labelOf).toList();
  }

  /** By label, its data bit in bit 0 and its code bits above. */
  public List<Integer> bitsOfLabel() {
    return IntStream.range(0, labels()).mapToObj(spec.trellis()::bits).toList();
  }

  /** The inputs that a label's branch metric subtracts. */
  public List<String> inputsOf(int label) {
    return IntStream.rangeClosed(hasPrior() ? 0 : 1, spec.code().outputs())
        .filter(position -> spec.trellis().bit(label, position) == 1)
        .mapToObj(position -> position == 0 ? "prior_0" : "llr_" + (position - 1))
        .toList();
  }

  /** The left shift that moves an input to the metrics' binary point. */
  public int alignment(Field input) {
    return spec.metric().fraction() - input.format().fraction();
  }

  private long largestTotal() {
    return ports().inputs().stream()
        .mapToLong(it -> it.count() * (it.format().magnitude() << alignment(it)))
        .sum();
  }

  /** Holds the sum of a step's inputs. */
  public int totalBits() {
    return Format.signedWidthFor(largestTotal());
  }

  /** The branch format, less any top bits that no sum of the inputs reaches. */
  public Format gamma() {
    Format branch = spec.branch();
    return branch.width() <= totalBits() ? branch : Format.signed(totalBits(), branch.fraction());
  }

  public boolean gammaSaturates() {
    return largestTotal() > gamma().max();
  }

  public Operation toBranch() {
    return Operation.cast("to_branch", Format.signed(totalBits(), gamma().fraction()), gamma());
  }

  /** The bits of all branch metrics of a step. */
  public int gammaSetBits() {
    return labels() * gamma().width();
  }

  /** The bits of all state metrics of a step. */
  public int metricSetBits() {
    return states() * spec.metric().width();
  }

  /** The same once they are plain numbers, which leaves out state 0's where they wrap. */
  public int plainSetBits() {
    return metricSetBits() - (spec.isModulo() ? spec.metric().width() : 0);
  }

  /** Holds a metric plus a branch and a correction, also once the largest such is subtracted. */
  public Format path() {
    Format metric = spec.metric();
    if (spec.isModulo()) {
      return metric;
    }
    long largest = metric.magnitude() + 2 * gamma().magnitude() + spec.bounds().correction();
    return Format.signed(Format.signedWidthFor(largest), metric.fraction());
  }

  public MaxStarUnit select() {
    return MaxStarUnit.of(spec, path().width(), spec.isModulo());
  }

  public Tree largestPath() {
    return Tree.of("largest", "path_", IntStream.range(0, states()));
  }

  public Operation toMetric() {
    return Operation.cast("to_metric", path(), spec.metric());
  }

  public int windowBits() {
    return Bits.toIndex(spec.window());
  }

  /** Inputs wait here while a training run's steps arrive, and again while it runs. */
  public int queueDepth() {
    return 2 * spec.training() + TRAINING_STAGES;
  }

  /** Stored window boundaries of one codeword. */
  public int boundaries() {
    return spec.windowCount() - 1;
  }

  public List<Integer> firstSlots() {
    return IntStream.range(0, codewords).mapToObj(codeword -> codeword * boundaries()).toList();
  }

  public int boundarySlots() {
    return codewords * boundaries();
  }

  public int codewordBits() {
    return Bits.toIndex(codewords);
  }

  public int slotBits() {
    return Bits.toIndex(boundarySlots());
  }

  @Override
  public Map<String, BlockView> encoders(String name) {
    String own = name.contains("decoder") ? name.replace("decoder", "encoder") : name + "_encoder";
    return Map.of(own, new EncoderView(spec.code(), spec.steps() - spec.code().steps(0)));
  }

  @Override
  public Circuit circuit(Surroundings core) {
    return new DecoderCircuit(this).core(core);
  }
}
