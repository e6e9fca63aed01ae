package turbofix.internal.codegen.viterbi;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.arithmetic.Tree;
import turbofix.internal.codegen.decoder.DecoderView.Way;
import turbofix.internal.codegen.encoder.EncoderView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Call;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.trellis.Fan;
import turbofix.internal.model.trellis.Trellis;

/** A Viterbi decoder. It cuts a frame into segments, and traces each of them once. */
public record ViterbiView(ViterbiSpec spec) implements BlockView {
  /** The registers on the way from the input to the traceback, and from there to the output. */
  private static final int OTHER_STAGES = 5;

  /** The two ways into a state. */
  public record Entry(int state, Way lower, Way upper) {}

  @Override
  public String kind() {
    return "viterbi";
  }

  @Override
  public Ports ports() {
    return new Ports(
        new Ports.Word().add("llr", spec.llr(), spec.code().outputs()).fields(),
        new Ports.Word().add("decision", ViterbiSpec.SIGN, 1).fields(),
        spec.steps(),
        1,
        "");
  }

  @Override
  public int inputTail() {
    return spec.code().steps(0);
  }

  @Override
  public Call call() {
    return new Call(List.of("steps"), true, false, true);
  }

  @Override
  public int latency() {
    return depth() + length() + (searches() ? memory() : 0) + OTHER_STAGES;
  }

  @Override
  public String latencyFormula() {
    String formula = slides() ? "min(2D, N) + D + m + 5" : searches() ? "2N + m + 5" : "2N + 5";
    return "%s, with N = %s steps, code memory m = %s and traceback D = %s"
        .formatted(formula, spec.steps(), memory(), spec.traceback());
  }

  public int memory() {
    return spec.code().memory();
  }

  public int states() {
    return spec.code().states();
  }

  public int fewestSteps() {
    return spec.code().steps(1);
  }

  /** Whether decisions are released before the frame ends. */
  public boolean slides() {
    return spec.traceback() > 0 && spec.traceback() < spec.steps();
  }

  /** Whether any traceback starts from the best state. */
  public boolean searches() {
    return slides() || !spec.code().terminated();
  }

  /** The steps of a segment. */
  public int length() {
    return slides() ? spec.traceback() : spec.steps();
  }

  /** The steps of the model's longest traceback. */
  public int depth() {
    return Math.min(spec.steps(), 2 * length());
  }

  public int offsetBits() {
    return Bits.toIndex(length());
  }

  /** A segment, and the steps that arrive while its end is being searched. */
  public int queueDepth() {
    return length() + memory() + 2;
  }

  public int metricSetBits() {
    return states() * spec.metric().width();
  }

  public int originSetBits() {
    return states() * memory();
  }

  public int labels() {
    return spec.code().trellis().labelCount();
  }

  /** The code bits that are 1 on a label's branches. */
  public List<Integer> ones(int label) {
    Trellis trellis = spec.code().trellis();
    return IntStream.range(0, spec.code().outputs())
        .filter(j -> trellis.bit(label, 1 + j) == 1)
        .boxed()
        .toList();
  }

  public List<Entry> entries() {
    Fan fan = spec.code().trellis().forward();
    return IntStream.range(0, states())
        .mapToObj(state -> new Entry(state, Way.of(fan, state, 0), Way.of(fan, state, 1)))
        .toList();
  }

  /** The bits of a state that are still undecided after some levels of that search. */
  public int openBits(int levels) {
    return memory() - levels;
  }

  /** Finds the best state. */
  public Tree tree() {
    return Tree.of("best", "state_", IntStream.range(0, states()));
  }

  @Override
  public Map<String, BlockView> encoders(String name) {
    return Map.of("encoder", new EncoderView(spec.code(), spec.dataBits()));
  }

  @Override
  public Circuit circuit(Surroundings core) {
    return ViterbiCircuit.of(this);
  }
}
