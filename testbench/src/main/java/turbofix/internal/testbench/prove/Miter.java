package turbofix.internal.testbench.prove;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.language.Binding;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.testbench.binding.BoundBlock;

/**
 * The circuit that holds a bound module against the generated one. Templates know it as {@code
 * $miter}.
 *
 * @param domain the stored integers that each input may have
 * @param latency the bound module's
 */
public record Miter(BoundBlock bound, List<Range> domain, int latency) {
  /** Each cycle of latency is another copy of the circuit for the solver. */
  private static final int LONGEST_LATENCY = 1000;

  private static final int LEAST_RECOVERY = 16;

  /** Refuses a binding whose module is no plain pipeline. */
  static Miter of(BoundBlock bound, List<Range> domain, OptionalInt givenLatency) {
    Binding binding = bound.binding();
    BlockView block = bound.block();
    OptionalInt stated = binding.timing().latency();
    if (block.interval() > 1) {
      throw binding.block().error("the generated block is folded; set its fold to 1 for the proof");
    }
    require(
        binding,
        stated.isPresent() != givenLatency.isPresent(),
        "a proof needs its latency once: in binding.latency or, for a module with out_ready, in --latency");
    int latency = stated.orElse(givenLatency.orElse(0));
    require(
        binding,
        latency >= 0 && latency <= LONGEST_LATENCY,
        "a proof takes a latency from 0 to " + LONGEST_LATENCY);
    Binding.Framing framing = binding.framing();
    require(
        binding,
        bound.gap() == 0 && framing.reversedRun() == 1 && !framing.fullFramesOnly(),
        "a proof is word by word, so it takes no gap, out_order or frames = full");
    require(
        binding,
        bound.inputLanes().stream()
            .noneMatch(
                it ->
                    it.isSetting()
                        && !block.inputUser().stream()
                            .map(Field::name)
                            .toList()
                            .contains(it.field().name())),
        "a proof is word by word, so its module cannot be told a frame's length");
    require(
        binding,
        bound.fixed().entrySet().stream()
            .allMatch(it -> it.getValue() <= (it.getKey().equals("user") ? 0 : 1)),
        "no frame has the fixed values of binding.inputs");
    return new Miter(bound, domain, latency);
  }

  private static void require(Binding binding, boolean holds, String message) {
    if (!holds) {
      throw binding.module().error(message);
    }
  }

  /** The idle cycles after the reset, as the testbench leaves them. */
  public int recovery() {
    boolean isSynchronised = bound.setsResetCycles() && bound.resetCycles() > 1;
    return isSynchronised && bound.has("in_valid")
        ? Math.max(LEAST_RECOVERY, bound.resetCycles())
        : 0;
  }

  /** The cycles for which a word may wait. With no limit, a module that takes none would pass. */
  public int patience() {
    return 64;
  }

  /** Whether the module is told of frames, or tells of them. Otherwise each word is a frame. */
  public boolean marksFrames() {
    return Stream.of("in_first", "in_last", "out_first", "out_last").anyMatch(bound::has);
  }

  public Optional<Integer> fixedFlag() {
    String flag = bound.block().ports().flag();
    return flag.isEmpty() ? Optional.of(0) : Optional.ofNullable(bound.fixed().get(flag));
  }

  /** Whether an input has codes that are left out. */
  public boolean isNarrowed(Field input) {
    Range range = domain.get(bound.ports().inputs().indexOf(input));
    return range.high() - range.low() + 1 < 1L << input.width();
  }

  /** The cycles from a word to the comparison of its results. */
  int delay() {
    return Math.max(latency, bound.block().latency());
  }

  public int ownWait() {
    return delay() - latency;
  }

  public int referenceWait() {
    return delay() - bound.block().latency();
  }
}
