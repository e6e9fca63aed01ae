package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Stage;

/**
 * When a receiver's blocks run.
 *
 * @param iterations may end after any decoder that decides: 5.5 stops a turbo code halfway
 * @param order the blocks of one iteration; empty for each block once, from the channel inward
 */
public record Schedule(double iterations, List<String> order, EarlyStop stop) {
  public static final int MAX_ITERATIONS = 1000;
  private static final int MAX_ORDER = 64;

  /** The name of all blocks of an equaliser together. */
  public static final String EQUALIZER = "equalizer";

  static final Set<String> FRONTS = Set.of(Detector.BLOCK, DemapperSpec.BLOCK, EQUALIZER);

  public Schedule {
    order = List.copyOf(order);
    if (!(iterations > 0 && iterations <= MAX_ITERATIONS)) {
      throw new DesignException(
          "system.iterations", "system.iterations must be above 0 and at most " + MAX_ITERATIONS);
    }
    if (order.size() > MAX_ORDER) {
      throw new DesignException("system.order", "an order names at most " + MAX_ORDER + " blocks");
    }
  }

  /** Returns the blocks of one iteration, from each user's blocks in their default order. */
  List<WiredBlock> arrange(List<WiredBlock> wired) {
    Map<String, WiredBlock> blocks = new LinkedHashMap<>();
    wired.forEach(block -> blocks.merge(block.name(), block, WiredBlock::and));
    if (order.isEmpty()) {
      return List.copyOf(blocks.values());
    }
    if (!blocks.keySet().equals(Set.copyOf(order))) {
      throw new DesignException(
          "system.order",
          "the order must name each of %s at least once, and nothing else"
              .formatted(blocks.keySet()));
    }
    String front = wired.get(0).name();
    if (FRONTS.contains(front) && !order.get(0).equals(front)) {
      throw new DesignException(
          "system.order",
          "the order must start with the " + front + ": the decoders need its output");
    }
    return order.stream().map(name -> Objects.requireNonNull(blocks.get(name))).toList();
  }

  /** Repeats one iteration's blocks, and cuts a stage after each that decides. */
  List<Stage> unroll(List<Activation> prologue, List<WiredBlock> iteration) {
    long perIteration = iteration.stream().filter(WiredBlock::decides).count();
    long total = Math.round(iterations * perIteration);
    if (total == 0 || Math.abs(total - iterations * perIteration) > 1e-9) {
      throw new DesignException(
          "system.iterations",
          perIteration == 1
              ? "this receiver decides once an iteration, so system.iterations must be whole"
              : "system.iterations must be a multiple of 1/" + perIteration + " for this receiver");
    }
    List<Stage> stages = new ArrayList<>();
    List<Activation> pending = new ArrayList<>(prologue);
    IdentityHashMap<Activation, Activation> undeciding = new IdentityHashMap<>();
    for (int at = 0; stages.size() < total; at++) {
      WiredBlock block = iteration.get(at % iteration.size());
      int done = stages.size() + 1;
      boolean reported = done % perIteration == 0 || done == total;
      boolean first = iteration.indexOf(block) == at % iteration.size();
      for (Activation activation :
          first ? block.runsIn(at / iteration.size()) : block.activations()) {
        boolean inFull = reported || stop != EarlyStop.NONE || !block.decides();
        pending.add(
            inFull
                ? activation
                : undeciding.computeIfAbsent(activation, Activation::withoutDecisions));
      }
      if (block.decides()) {
        stages.add(
            new Stage(
                List.copyOf(pending),
                (double) done / perIteration,
                reported,
                block.decisions().addresses()));
        pending.clear();
      }
    }
    return stages;
  }
}
