package turbofix.internal.study.exit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import turbofix.internal.model.receiver.Schedule;

/** What the transfer curves say that a receiver with an endless interleaver would do. */
record Prediction(BlockGraph graph, Prediction.Response response) {
  /** A frame counts as decoded when its decisions hold this much of each bit. */
  static final double DECODED = 0.99;

  private static final double STALLED = 1e-6;

  /** A block's output informations for its input informations. */
  interface Response {
    double[] of(SoftBlock block, double[] inputs);
  }

  static Prediction of(BlockGraph graph, List<Transfer> transfers) {
    Map<String, Transfer> byName = new HashMap<>();
    transfers.forEach(transfer -> byName.put(transfer.block().name(), transfer));
    return new Prediction(
        graph, (block, inputs) -> Objects.requireNonNull(byName.get(block.name())).outputs(inputs));
  }

  /** Returns the prediction for an Eb/N0 that lies a fraction of the way to another's. */
  Prediction toward(Prediction other, double fraction) {
    return new Prediction(
        graph,
        (block, inputs) -> {
          double[] here = response.of(block, inputs);
          double[] there = other.response.of(block, inputs);
          Arrays.setAll(here, i -> here[i] + fraction * (there[i] - here[i]));
          return here;
        });
  }

  /** The iterations until the frame is decoded; empty if the tunnel is closed. */
  OptionalInt iterations() {
    String decisions = graph.decisions();
    SignalState state = new SignalState(graph);
    for (int iteration = 1; iteration <= Schedule.MAX_ITERATIONS; iteration++) {
      double change = advance(state, graph.iteration());
      if (state.of(decisions) >= DECODED) {
        return OptionalInt.of(iteration);
      }
      if (change < STALLED) {
        break;
      }
    }
    return OptionalInt.empty();
  }

  /** Returns the output informations of some runs of blocks, from the start of a frame. */
  List<double[]> follow(List<SoftBlock> runs) {
    SignalState state = new SignalState(graph);
    List<double[]> outputs = new ArrayList<>();
    for (SoftBlock block : runs) {
      double[] next = response.of(block, state.inputs(block));
      state.set(block, next);
      outputs.add(next);
    }
    return outputs;
  }

  /**
   * Returns what comes back to a block whose outputs are held at one information, once the other
   * blocks have settled among themselves. It puts any number of blocks on a flat chart.
   */
  double answer(SoftBlock front, double information) {
    SignalState state = new SignalState(graph);
    state.set(front, front.outputs().stream().mapToDouble(port -> information).toArray());
    List<SoftBlock> others =
        graph.iteration().stream().filter(block -> !block.name().equals(front.name())).toList();
    for (int round = 0; round < Schedule.MAX_ITERATIONS; round++) {
      if (advance(state, others) < STALLED) {
        break;
      }
    }
    return state.inputs(front)[0];
  }

  private double advance(SignalState state, List<SoftBlock> runs) {
    double change = 0;
    for (SoftBlock block : runs) {
      change = Math.max(change, state.set(block, response.of(block, state.inputs(block))));
    }
    return change;
  }
}
