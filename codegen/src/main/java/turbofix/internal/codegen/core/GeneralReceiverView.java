package turbofix.internal.codegen.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.interleaver.InterleaverView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.walk.Memory;
import turbofix.internal.codegen.walk.Program;
import turbofix.internal.codegen.walk.Turn;
import turbofix.internal.codegen.walk.Walker;
import turbofix.internal.codegen.walk.Walkers;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.receiver.Design;

/** The receiver for any design: its blocks take turns on a set of memories. */
public record GeneralReceiverView(ReceiverPorts receiver, CorePlan hardware, Walkers walkers)
    implements ReceiverView {

  private static final String SISO = "siso";

  /** The control's cycles at either end, and the registers from the decisions to the port. */
  private static final long LOAD_AND_OUTPUT_STAGES = 6;

  /**
   * The cycles in which a walker is started, gets a word from the memories and is seen to be done.
   */
  private static final long TURN_STAGES = 4;

  /** Those cycles of a frame's way in and out that it shares with the next frame. */
  private static final int SHARED_STAGES = 4;

  static GeneralReceiverView of(Design design) {
    CorePlan plan = CorePlan.sharing(new ReceiverPorts(design, List.of()));
    return new GeneralReceiverView(plan.receiver(), plan, plan.walkers());
  }

  @Override
  public String kind() {
    return "receiver";
  }

  @Override
  public Part part(String suffix) {
    BlockView shared = hardware.views().get(Program.SHARED);
    if (shared != null && suffix.startsWith(SISO + "_")) {
      return Part.within(SISO, shared, suffix.substring(SISO.length() + 1));
    }
    return walkers.all().stream()
        .filter(it -> it.name().equals(suffix))
        .findFirst()
        .map(it -> new Part("verilog/receiver/walker.v", Map.of("walker", it)))
        .orElseGet(() -> ReceiverView.super.part(suffix));
  }

  /** The name of a walker's block, after the prefix. */
  public String moduleOf(Walker walker) {
    return walker.name().equals(Program.SHARED) ? ReceiverPorts.BLOCK + "_" + SISO : walker.name();
  }

  public InterleaverView interleaver(Shuffle shuffle) {
    return new InterleaverView(
        (InterleaverBlock) Objects.requireNonNull(receiver.design().blocks().get(shuffle.block())));
  }

  /** For the design's own count of stages, with no early stop. */
  @Override
  public int latency() {
    return (int) Math.min(Integer.MAX_VALUE, statedLatency());
  }

  @Override
  public long statedLatency() {
    return ports().steps() - 1 + cycles(receiver.designStages());
  }

  /** A folded block may or may not have to wait for its phase. */
  @Override
  public boolean isExact() {
    return hardware.views().values().stream().allMatch(it -> it.interval() == 1);
  }

  @Override
  public Map<String, Circuit> circuits() {
    return ReceiverCircuits.of(this);
  }

  @Override
  public String latencyFormula() {
    String turns =
        turns().stream()
            .map(turn -> cycles(turn) + " for " + turn.block())
            .distinct()
            .collect(Collectors.joining(", "));
    return ("I - 1 + %s + the blocks' turns in %s stages, with I = %s input words and no early stop;"
            + " a turn takes at most %s")
        .formatted(cycles(0), receiver.designStages(), ports().steps(), turns);
  }

  @Override
  public long sustainedCycles() {
    long loading = Math.max(ports().steps(), walkers.clearedRows());
    // The decisions leave meanwhile, and must have left.
    long wait = Math.max(0, fullSteps() + 1 - loading);
    return ports().steps() + wait + cycles(receiver.designStages()) - SHARED_STAGES;
  }

  /** From a frame's last input word to its first output word, with no stalls and no CRC pass. */
  public long cycles(int stages) {
    return LOAD_AND_OUTPUT_STAGES
        + Math.max(0, walkers.clearedRows() - ports().steps())
        + hardware.program().unrolled(stages).stream().mapToLong(this::cycles).sum();
  }

  public long cycles(Turn turn) {
    Walker walker = walkers.named(turn.block());
    BlockView view = hardware.views().get(turn.block());
    long inBlock =
        view == null ? walker.fetch().length() - 1 : view.cycles(turn.runs(), walker.beats());
    return TURN_STAGES + walker.lead() + 2L * (walker.beats() - 1) + inBlock;
  }

  @Override
  public long stagePatience() {
    return Math.max(ReceiverView.super.stagePatience(), 2 * cycles(receiver.stagesPerIteration()));
  }

  public List<Turn> turns() {
    return hardware.program().turns();
  }

  /** The walkers that the control starts. */
  public List<Walker> inTurns() {
    return hardware.program().blocks().stream().map(walkers::named).toList();
  }

  /** The places among the turns of a block's. */
  public List<Integer> slots(String block) {
    return slotsOf(it -> it.block().equals(block));
  }

  public List<Integer> decidingSlots() {
    return slotsOf(Turn::endsStage);
  }

  private List<Integer> slotsOf(Predicate<Turn> wanted) {
    List<Turn> turns = turns();
    return IntStream.range(0, turns.size())
        .filter(it -> wanted.test(turns.get(it)))
        .boxed()
        .toList();
  }

  public int slotBits() {
    return Bits.toIndex(turns().size());
  }

  public int runBits() {
    return inTurns().stream().mapToInt(Walker::runBits).max().orElseThrow();
  }

  /** Counts the rows that are cleared, and one more for none. */
  public int clearBits() {
    return Bits.toHold(walkers.clearedRows());
  }

  /** A queue's words. A block that works word by word is only slowed by too short a one. */
  public int queueDepth(Walker walker) {
    BlockView view = Objects.requireNonNull(hardware.views().get(walker.name()));
    return view.latency() + walker.beats() + (view.wordByWord() ? 0 : walker.fetch().length());
  }

  /** An output word with its {@code tlast} and {@code tuser}. */
  public int outputWordBits() {
    return 1 + receiver.resultBits() + receiver.users();
  }

  /** Where a field of {@code m_axis_tuser} that passes to the next frame is written. */
  public Memory memoryOf(Field carried) {
    return walkers.holding(
        Objects.requireNonNull(receiver.design().netlist().carried().get(carried.name())));
  }
}
