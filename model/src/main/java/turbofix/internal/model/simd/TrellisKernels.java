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
  }

  /** The prior at position 0, and then the code bits' LLRs. */
  private Value input(int position) {
    Port port = position == 0 ? run.prior() : run.llr();
    if (port == null) {
      return loop.constant(arithmetic.type(), 0);
    }
    Index at = position == 0 ? step : step.times(run.spec().code().outputs()).plus(position - 1);
    return arithmetic.input(memory.load(loop, port, at, FIRST_LANE), port.format());
  }

  /** How many bits a step has. The prior and a systematic LLR are about one and the same bit. */
  static int partCount(ConvolutionalCode code) {
    return 1 + code.forward().size();
  }

  /** Part 0 is the data bit's, and the others are those of the forward polynomials. */
  private Value freshPart(int part) {
    Value llr = input(position(part));
    boolean isTwice = part == 0 && run.spec().code().systematic();
    return arithmetic.part(isTwice ? llr.plus(input(1)) : llr);
  }

  private int position(int part) {
    return part > 0 && run.spec().code().systematic() ? part + 1 : part;
  }

  private Index placeOf(int part) {
    return place.times(partCount(run.spec().code())).plus(part).times(loop.lanes());
  }

  private Value keptPart(int part) {
    return loop.load(keptParts, placeOf(part)).assume(freshPart(part).range());
  }

  /** Returns a sum of inputs, from among the kept parts if it is one of them. */
  private Value recalled(Value sum) {
    return parts()
        .filter(part -> freshPart(part).equals(sum))
        .mapToObj(this::keptPart)
        .findFirst()
        .orElse(sum);
  }

  private IntStream parts() {
    boolean dataBitIsSeen = run.prior() != null || run.spec().code().systematic();
    return IntStream.range(dataBitIsSeen ? 0 : 1, partCount(run.spec().code()));
  }

  private IntFunction<Value> weights(IntFunction<Value> part) {
    return label ->
        arithmetic.weight(
            loop,
            parts().filter(it -> trellis.bit(label, position(it)) == 1).mapToObj(part).toList());
  }

  /** Keeps each step's parts. */
  Loop gather() {
    parts().forEach(part -> loop.store(keptParts, placeOf(part), freshPart(part)));
    return loop;
  }

  /**
   * Advances alpha, and stores the metrics from before each step. It gathers, unless that is done.
   */
  Loop forward(LaneArray alphaState, LaneArray stored, boolean isGathered) {
    List<Value> alpha = metrics(loop.state(alphaState)::get);
    for (int state = arithmetic.isCentered() ? 1 : 0; state < trellis.states(); state++) {
      loop.store(stored, element(state), alpha.get(state));
    }
    carry(select(trellis.forward(), alpha, weights(isGathered ? this::keptPart : this::freshPart)));
    return isGathered ? loop : gather();
  }

  /** Takes beta back with no outputs. */
  Loop training(LaneArray betaState) {
    List<Value> beta = metrics(loop.state(betaState)::get);
    return carry(select(trellis.backward(), beta, weights(this::freshPart)));
  }

  /** Takes beta back, and writes the outputs. */
  Loop backward(LaneArray betaState, LaneArray stored) {
    List<Value> beta = metrics(loop.state(betaState)::get);
    List<Value> alpha = metrics(state -> loop.load(stored, element(state)));
    IntFunction<Value> weights = weights(this::keptPart);
    List<Value> totals = new ArrayList<>();
    for (int label = 0; label < trellis.labelCount(); label++) {
      int[] from = trellis.byLabel().left(label);
      int[] to = trellis.byLabel().right(label);
      IntFunction<Value> term = i -> arithmetic.join(alpha.get(from[i]), beta.get(to[i]));
      Value best = Trees.reduce(0, from.length, term, arithmetic::merge);
      totals.add(arithmetic.extend(best, weights.apply(label)));
    }
    List<Value> earlier = select(trellis.backward(), beta, weights);
    List<Value> settled = arithmetic.labelTotals(totals, earlier);
    new EnumMap<>(run.written()).forEach((output, port) -> write(output, port, settled));
    return carry(earlier);
  }

  private void write(DecoderOutput output, Port port, List<Value> totals) {
    int count = output.count(run.spec().code());
    for (int j = 0; j < count; j++) {
      int position = output.isCode() ? 1 + j : 0;
      Value llr = arithmetic.llr(combine(totals, position, 0), combine(totals, position, 1));
      Value known = input(position);
      if (position == 0 && run.spec().excludesSystematic()) {
        known = known.plus(input(1));
      }
      Value value =
          output.isExtrinsic()
              ? arithmetic.extrinsic(llr.minus(recalled(known)))
              : arithmetic.posterior(llr);
      memory.store(port, step.times(count).plus(j), FIRST_LANE, value);
    }
  }

  private Value combine(List<Value> totals, int position, int bit) {
    int[] labels = trellis.labelsWith(position, bit);
    return Trees.reduce(0, labels.length, i -> totals.get(labels[i]), arithmetic::merge);
  }

  private List<Value> select(Fan fan, List<Value> metrics, IntFunction<Value> weight) {
    List<Value> selected = new ArrayList<>();
    for (int state = 0; state < trellis.states(); state++) {
      int[] others = fan.left(state);
      int[] labels = fan.right(state);
      selected.add(
          IntStream.range(0, others.length)
              .mapToObj(
                  way -> arithmetic.extend(metrics.get(others[way]), weight.apply(labels[way])))
              .reduce(arithmetic::merge)
              .orElseThrow());
    }
    return selected;
  }

  private List<Value> metrics(IntFunction<Value> stored) {
    return IntStream.range(0, trellis.states())
        .mapToObj(
            state ->
                state == 0 && arithmetic.isCentered()
                    ? loop.constant(arithmetic.type(), 0)
                    : arithmetic.metric(stored.apply(state)))
        .toList();
  }

  private Loop carry(List<Value> metrics) {
    return loop.carry(arithmetic.normalize(metrics));
  }

  private Index element(int state) {
    return slot.times(trellis.states()).plus(state).times(loop.lanes());
  }
}
