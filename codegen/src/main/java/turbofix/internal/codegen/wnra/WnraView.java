package turbofix.internal.codegen.wnra;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Call;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.codegen.view.RomTable;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.DecodeSymbols;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.wnra.WnraCode;
import turbofix.internal.model.wnra.WnraSpec;

/**
 * The WNRA decoder with both of its interleavers, which serves all of a design's codewords in turn.
 *
 * @param codewords a run of each, by the number that {@code tuser} gives it
 */
public record WnraView(WnraSpec spec, List<DecodeSymbols> codewords) implements BlockView {
  /** Those that start the phases, and that empty their pipelines. */
  private static final int FIXED_CYCLES = 19;

  /** Returns the view of a design's decoder. */
  public static WnraView of(Design design, WnraSpec spec) {
    Map<Integer, DecodeSymbols> runs = new TreeMap<>();
    for (Activation activation : design.netlist().activations()) {
      if (activation instanceof DecodeSymbols run) {
        runs.putIfAbsent(run.instance(), run);
      }
    }
    return new WnraView(spec, List.copyOf(runs.values()));
  }

  @Override
  public String kind() {
    return "wnra";
  }

  @Override
  public Ports ports() {
    int bits = spec.field().bits();
    return new Ports(
        new Ports.Word()
            .add("llr", spec.settings().llr(), spec.field().size(), false, false)
            .fields(),
        new Ports.Word()
            .add("extrinsic", spec.settings().extrinsic(), bits)
            .add("posterior", spec.settings().posterior(), bits)
            .fields(),
        spec.steps(),
        codewords.size(),
        "first");
  }

  @Override
  public Call call() {
    return new Call(List.of("user", "first"), true, true, false);
  }

  @Override
  public Part part(String suffix) {
    return switch (suffix) {
      case "word_steps" -> rom(suffix, "each word that is sent", wordSteps());
      case "copy_steps" -> rom(suffix, "each data symbol's copies", copySteps());
      default -> BlockView.super.part(suffix);
    };
  }

  private Part rom(String suffix, String meaning, List<Integer> entries) {
    return RomTable.of(suffix, "the accumulator's step of " + meaning, ports().stepBits(), entries)
        .part();
  }

  @Override
  public int latency() {
    int size = spec.field().size();
    int steps = spec.steps();
    return (4 * size + 9) * steps + (2 * steps - 1) * visitCycles() + size / 2 + FIXED_CYCLES;
  }

  @Override
  public String latencyFormula() {
    return "(4n + 9) T + (2T - 1) V + n/2 + %s, with n = %s elements, T = %s steps, and V = %s for the cycles of a visit to a copy"
        .formatted(FIXED_CYCLES, spec.field().size(), spec.steps(), visitCycles());
  }

  @Override
  public String framing() {
    return Ports.FULL_FRAMES
        + " "
        + Ports.TUSER_RULE
        + " After a reset, each codeword must begin again with `first`.";
  }

  public WnraArithmetic arithmetic() {
    return new WnraArithmetic(spec, copies().stream().max(Integer::compare).orElseThrow());
  }

  /** Each copy has two visits, and a symbol's must last until its posterior is done. */
  public int visitCycles() {
    return 2 * copies().stream().min(Integer::compare).orElseThrow() < arithmetic().turns() ? 2 : 1;
  }

  /** The codewords of each user. */
  public int levels() {
    return (int) codewords.stream().filter(it -> it.user() == 0).count();
  }

  /** By codeword, the copies of a data symbol. */
  public List<Integer> copies() {
    return codewords.stream().map(it -> it.code().repeats()).toList();
  }

  public List<Integer> lastCopies() {
    return copies().stream().map(it -> it - 1).toList();
  }

  public int copyBits() {
    return Bits.toIndex(arithmetic().copies());
  }

  public List<Integer> lastSymbols() {
    return codewords.stream().map(it -> it.code().dataSymbols() - 1).toList();
  }

  /** The most data symbols of any codeword. */
  public int symbols() {
    return lastSymbols().stream().max(Integer::compare).orElseThrow() + 1;
  }

  public int symbolBits() {
    return Bits.toIndex(symbols());
  }

  /** The words of a memory that has one for each step of each codeword. */
  public int entries() {
    return codewords.size() * spec.steps();
  }

  public int entryBits() {
    return Bits.toIndex(entries());
  }

  public List<Integer> firstEntries() {
    return IntStream.range(0, codewords.size()).mapToObj(it -> it * spec.steps()).toList();
  }

  /** By codeword, then by word as it is sent: its step in the accumulator. */
  public List<Integer> wordSteps() {
    return codewords.stream().flatMap(it -> Arrays.stream(it.inner().toArray()).boxed()).toList();
  }

  /** By codeword, data symbol, then copy: the step at which it enters the accumulator. */
  public List<Integer> copySteps() {
    return codewords.stream().flatMap(it -> copySteps(it.code()).boxed()).toList();
  }

  private static IntStream copySteps(WnraCode code) {
    return IntStream.range(0, code.steps())
        .map(at -> code.step(at / code.repeats(), at % code.repeats()));
  }

  @Override
  public Circuit circuit(Surroundings core) {
    return WnraCircuits.of(this);
  }
}
