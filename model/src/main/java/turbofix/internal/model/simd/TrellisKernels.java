package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.trellis.Fan;
import turbofix.internal.model.trellis.Trellis;

/**
 * Builds a decoder's loops as straight-line code for its trellis. Each takes the first step that it
 * visits, that step's slot among the stored forward metrics, the first lane, and the step's place
 * among the kept parts.
 */
final class TrellisKernels {
  private static final Index FIRST_STEP = Index.argument(0);
  private static final Index FIRST_SLOT = Index.argument(1);
  private static final Index FIRST_LANE = Index.argument(2);
  private static final Index FIRST_PLACE = Index.argument(3);

  private final Decode run;
  private final Trellis trellis;
  private final TrellisArithmetic arithmetic;
  private final SoftMemory memory;
  private final LaneArray keptParts;
  private final Loop loop;
  private final Index step;
  private final Index slot;
  private final Index place;

  /** The prior, then the code bits' LLRs. */
  private final List<Value> inputs = new ArrayList<>();

  private final List<Value> weights;

  /** Starts one loop, which moves through the frame in the {@code direction} +1 or -1. */
  TrellisKernels(
      Decode run,
      TrellisArithmetic arithmetic,
      SoftMemory memory,
      LaneArray keptParts,
      int lanes,
      int direction) {
    this.keptParts = keptParts;
    this.run = run;
    this.arithmetic = arithmetic;
    this.memory = memory;
    trellis = run.spec().trellis();
    loop = new Loop(lanes);
    step = FIRST_STEP.plus(Index.counter().times(direction));
    slot = FIRST_SLOT.plus(Index.counter().times(direction));
    place = FIRST_PLACE.plus(Index.counter().times(direction));
    Port prior = run.prior();
    inputs.add(prior == null ? loop.constant(arithmetic.type(), 0) : input(prior, step));
    int outputs = run.spec().code().outputs();
    for (int j = 0; j < outputs; j++) {
      inputs.add(input(run.llr(), step.times(outputs).plus(j)));
    }
    weights = IntStream.range(0, trellis.labelCount()).mapToObj(this::weight).toList();
  }

  private Value input(Port port, Index position) {
    return arithmetic.input(memory.load(loop, port, position, FIRST_LANE), port.format());
  }

  /** How many bits a step has. The prior and a systematic LLR are about one and the same bit. */
  static int partCount(ConvolutionalCode code) {
    return 1 + code.forward().size();
  }

  /** Part 0 is the data bit's, and the others are those of the forward polynomials. */
  private Value freshPart(int part) {
    boolean systematic = run.spec().code().systematic();
    Value llr = inputs.get(position(part));
    return arithmetic.part(part == 0 && systematic ? llr.plus(inputs.get(1)) : llr);
  }

  private int position(int part) {
    return part > 0 && run.spec().code().systematic() ? part + 1 : part;
  }

  private Index keptPart(int part) {
    return place.times(partCount(run.spec().code()) * loop.lanes()).plus(part * loop.lanes());
  }

  private Value loadPart(int part) {
    return loop.load(keptParts, keptPart(part)).assume(freshPart(part).range());
  }

  /** Returns a sum of inputs, from among the kept parts if it is one of them. */
  private Value recalled(Value sum) {
    return parts()
        .filter(part -> freshPart(part).equals(sum))
        .mapToObj(this::loadPart)
        .findFirst()
        .orElse(sum);
  }

  private IntStream parts() {
    boolean dataBitIsSeen = run.prior() != null || run.spec().code().systematic();
    return IntStream.range(dataBitIsSeen ? 0 : 1, partCount(run.spec().code()));
  }

  private Value weight(int label) {
    return arithmetic.weight(
        loop,
        parts()
            .filter(part -> trellis.bit(label, position(part)) == 1)
            .mapToObj(this::loadPart)
            .toList());
  }

  /** Gathers the inputs once, in a short loop that can have many cache misses under way. */
  Loop preparation() {
    parts().forEach(part -> loop.store(keptParts, keptPart(part), freshPart(part)));
    return loop;
  }

  /** Advances alpha, and stores the metrics from before each step. */
  Loop forward(LaneArray alphaState, LaneArray stored) {
    List<Value> alpha = state(alphaState);
    int states = trellis.states();
    List<Value> next = new ArrayList<>();
    for (int state = 0; state < states; state++) {
      loop.store(stored, element(state), alpha.get(state));
      next.add(select(trellis.forward(), state, alpha));
    }
    return carry(next);
  }

  /** Takes beta back, with no outputs. */
  Loop training(LaneArray betaState) {
    return carry(stepBack(state(betaState)));
  }

  /** Takes beta back, and keeps the LLR of each bit that an output needs. */
  Loop backward(LaneArray betaState, LaneArray stored, LaneArray llrs) {
    List<Value> beta = state(betaState);
    List<Value> totals = new ArrayList<>();
    for (int label = 0; label < trellis.labelCount(); label++) {
      int[] from = trellis.byLabel().left(label);
      int[] to = trellis.byLabel().right(label);
      IntFunction<Value> term =
          i ->
              arithmetic.join(
                  arithmetic.metric(loop.load(stored, element(from[i]))), beta.get(to[i]));
      Value best = Trees.reduce(0, from.length, term, arithmetic::merge);
      totals.add(arithmetic.extend(best, weights.get(label)));
    }
    List<Value> earlier = stepBack(beta);
    List<Value> settled = arithmetic.labelTotals(totals, earlier);
    for (int position = 0; position < inputs.size(); position++) {
      boolean isCode = position > 0;
      if (run.written().keySet().stream().anyMatch(output -> output.isCode() == isCode)) {
        Value llr = arithmetic.llr(combine(settled, position, 0), combine(settled, position, 1));
        loop.store(llrs, llrElement(position), llr);
      }
    }
    return carry(earlier);
  }

  /** Writes the outputs. Within {@link #backward}, their constants would crowd the registers. */
  Loop outputs(LaneArray llrs) {
    new EnumMap<>(run.written()).forEach((output, port) -> write(output, port, llrs));
    return loop;
  }

  private void write(DecoderOutput output, Port port, LaneArray llrs) {
    int count = output.count(run.spec().code());
    for (int j = 0; j < count; j++) {
      int position = output.isCode() ? 1 + j : 0;
      Value llr = arithmetic.keptLlr(loop.load(llrs, llrElement(position)));
      Value known = inputs.get(position);
      if (position == 0 && run.spec().excludesSystematic()) {
        known = known.plus(inputs.get(1));
      }
      Value value =
          output.isExtrinsic()
              ? arithmetic.extrinsic(llr.minus(recalled(known)))
              : arithmetic.posterior(llr);
      memory.store(port, step.times(count).plus(j), FIRST_LANE, value);
    }
  }

  private Index llrElement(int position) {
    return slot.times(inputs.size() * loop.lanes()).plus(position * loop.lanes());
  }

  private Value combine(List<Value> totals, int position, int bit) {
    int[] labels = trellis.labelsWith(position, bit);
    return Trees.reduce(0, labels.length, i -> totals.get(labels[i]), arithmetic::merge);
  }

  private List<Value> stepBack(List<Value> beta) {
    return IntStream.range(0, trellis.states())
        .mapToObj(state -> select(trellis.backward(), state, beta))
        .toList();
  }

  private Value select(Fan fan, int state, List<Value> metrics) {
    int[] others = fan.left(state);
    int[] labels = fan.right(state);
    return IntStream.range(0, others.length)
        .mapToObj(way -> arithmetic.extend(metrics.get(others[way]), weights.get(labels[way])))
        .reduce(arithmetic::merge)
        .orElseThrow();
  }

  private List<Value> state(LaneArray array) {
    return loop.state(array).stream().map(arithmetic::metric).toList();
  }

  private Loop carry(List<Value> metrics) {
    return loop.carry(arithmetic.normalize(metrics));
  }

  private Index element(int state) {
    return slot.times(trellis.states() * loop.lanes()).plus(state * loop.lanes());
  }
}
