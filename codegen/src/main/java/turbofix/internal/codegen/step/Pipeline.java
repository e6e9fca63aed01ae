package turbofix.internal.codegen.step;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Lowering;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Pipelining;
import turbofix.internal.model.step.StepBlock;

/**
 * Places a graph's nodes in pipeline stages. A stage holds as much as fits a budget of delay, and
 * the budget is the least that gives the wanted depth. A unit has a pipeline of its own, which
 * starts and ends at registers.
 *
 * <p>Folded by n, a step enters every n cycles. Up to n calls then take turns on each instance of a
 * unit, in stages that differ modulo n.
 *
 * <p>A state must be written before the next step reads it. Its loop stays within one stage, or
 * within the n of a fold. Where it passes through units and cannot, steps enter less often.
 */
public final class Pipeline {
  private static final int BISECTIONS = 12;
  private static final double UNLIMITED = 1e6;

  private static final int LOOP_ROUNDS = 16;

  final Graph graph;
  final Sizes sizes;
  private final int fold;
  private final int interval;
  private final double budget;
  private final Map<Graph, Pipeline> units;

  /** By node: the stage in which it is worked out, and when in that stage it is ready. */
  private final int[] stage;

  private final double[] ready;
  private final int[] instance;
  private final Map<Graph, int[]> turnsTaken = new HashMap<>();
  private final Map<Graph, Integer> calls = new LinkedHashMap<>();

  /** By state signal, the stage that reads it. */
  private final Map<String, Integer> readStage = new HashMap<>();

  private boolean loopsFit;
  private int stages = 1;

  /** Returns the pipeline that a design asks for. Of two ways to fold, it has the least cost. */
  public static Pipeline of(
      String name, StepBlock block, Pipelining wanted, ToDoubleFunction<Pipeline> cost) {
    Graph graph = Lowering.forHardware(block.step().graph());
    Sizes sizes = new Sizes(graph, new HashMap<>());
    Pipeline best = paced(sizes, 1, UNLIMITED);
    if (wanted.stages() > 0 && wanted.stages() < best.stages) {
      throw new DesignException(
          name + ".stages",
          "%s.stages must be at least %s for this design, not %s"
              .formatted(name, best.stages, wanted.stages()));
    }
    int depth = wanted.stages() > 0 ? wanted.stages() : block.usualStages();
    boolean mustWait = best.interval > 1;
    double low = best.slowest(true);
    double high = best.slowest(false);
    for (int round = 0; round < BISECTIONS && low < high; round++) {
      double budget = round == 0 ? low : (low + high) / 2;
      Pipeline tried = paced(sizes, 1, budget);
      if (tried.stages <= depth && (tried.interval <= wanted.fold() || mustWait)) {
        best = tried;
        high = budget;
      } else {
        low = budget;
      }
    }
    if (wanted.fold() == 1) {
      best.stages = Math.max(best.stages, wanted.stages());
      return best;
    }
    double budget = high;
    return Stream.of(false, true)
        .map(open -> new Sizes(Lowering.forFolding(graph, wanted.fold(), open), new HashMap<>()))
        .map(folded -> paced(folded, wanted.fold(), budget))
        .min(Comparator.comparingDouble(cost))
        .orElseThrow();
  }

  /** The pipeline with the shortest interval that its loops allow. */
  private static Pipeline paced(Sizes sizes, int fold, double budget) {
    Map<Graph, Pipeline> units = new HashMap<>();
    Pipeline best = new Pipeline(sizes, fold, fold, budget, units);
    int tooShort = fold - 1;
    while (!best.loopsFit) {
      tooShort = best.interval;
      best = new Pipeline(sizes, fold, 2 * tooShort, budget, units);
    }
    while (best.interval > tooShort + 1) {
      Pipeline tried = new Pipeline(sizes, fold, (tooShort + best.interval) / 2, budget, units);
      if (tried.loopsFit) {
        best = tried;
      } else {
        tooShort = tried.interval;
      }
    }
    return best;
  }

  private Pipeline(Sizes sizes, int fold, int interval, double budget, Map<Graph, Pipeline> units) {
    this.interval = interval;
    this.sizes = sizes;
    this.fold = fold;
    this.budget = budget;
    this.units = units;
    graph = sizes.graph;
    stage = new int[graph.nodes().size()];
    ready = new double[stage.length];
    instance = new int[stage.length];
    boolean[] within = new boolean[stage.length];
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Call call) {
        calls.merge(call.unit(), 1, Integer::sum);
      } else {
        node.operands().forEach(it -> within[it.id()] = sizes.isAnonymous(it));
      }
    }
    for (int round = 0; round < LOOP_ROUNDS && !loopsFit; round++) {
      placeAll(within);
      loopsFit = delayReads();
    }
    graph.results().forEach(it -> stages = Math.max(stages, registered(it)));
    graph.carries().forEach(it -> stages = Math.max(stages, stageOf(it) + 1));
  }

  private void placeAll(boolean[] within) {
    turnsTaken.clear();
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.State state) {
        stage[node.id()] = readStage.getOrDefault(state.signal(), 0);
      } else if (node.op() instanceof Op.Carry carry) {
        stage[node.id()] =
            Math.max(stageOf(node.operand(0)), readStage.getOrDefault(carry.state().signal(), 0));
      } else if (node.op() instanceof Op.Call call) {
        placeCall(node, call.unit());
      } else if (node.op() instanceof Op.Result && node.operand(0).op() instanceof Op.Call call) {
        stage[node.id()] = stageOf(node.operand(0)) + (fold > 1 ? 1 : 0) + unit(call.unit()).stages;
      } else if (!within[node.id()]) {
        placeExpression(node);
      }
    }
  }

  /** Reads each state as late as its writing demands. Returns whether all of them were already. */
  private boolean delayReads() {
    Map<String, Integer> before = Map.copyOf(readStage);
    for (Node node : graph.carries()) {
      int earliest = stageOf(node) - interval + 1;
      if (earliest > 0) {
        readStage.merge(((Op.Carry) node.op()).state().signal(), earliest, Math::max);
      }
    }
    return readStage.equals(before);
  }

  /** An expression is cut only where it must be, since its exact values are the widest. */
  private void placeExpression(Node root) {
    place(root, 0);
    int last = stageOf(root);
    int first = last;
    while (first > 0 && place(root, first) > last) {
      first--;
    }
    place(root, first);
  }

  /** Places a node and its anonymous operands as early as they fit, from a stage on. */
  private int place(Node node, int earliest) {
    int at = earliest;
    for (Node operand : node.operands()) {
      at = Math.max(at, sizes.isAnonymous(operand) ? place(operand, earliest) : stageOf(operand));
    }
    double start = readyIn(node.operands(), at);
    double delay = sizes.delay(node);
    boolean fits = start == 0 || delay == 0 || start + delay <= budget;
    stage[node.id()] = fits ? at : at + 1;
    ready[node.id()] = (fits ? start : 0) + delay;
    return stageOf(node);
  }

  private double readyIn(List<Node> nodes, int at) {
    double latest = 0;
    for (Node node : nodes) {
      latest = stageOf(node) == at ? Math.max(latest, ready[node.id()]) : latest;
    }
    return latest;
  }

  /** The first stage in which a value comes straight from a register. */
  private int registered(Node node) {
    return stageOf(node) + (ready[node.id()] > 0 ? 1 : 0);
  }

  /**
   * A shared unit has registers of its own for its arguments, behind the choice among its calls.
   */
  private void placeCall(Node call, Graph unit) {
    if (fold == 1) {
      stage[call.id()] = call.operands().stream().mapToInt(this::registered).max().orElse(0);
      return;
    }
    int at = call.operands().stream().mapToInt(this::stageOf).max().orElse(0);
    at += readyIn(call.operands(), at) + 2 * Sizes.CHOICE > budget ? 1 : 0;
    int[] taken = turnsTaken.computeIfAbsent(unit, unused -> new int[interval]);
    while (taken[at % interval] == instances(unit)) {
      at++;
    }
    stage[call.id()] = at;
    instance[call.id()] = taken[at % interval]++;
  }

  /** The longest delay of one node, or of one stage, here and in the units. */
  private double slowest(boolean ofOneNode) {
    double own =
        graph.nodes().stream()
            .mapToDouble(it -> ofOneNode ? sizes.delay(it) : ready[it.id()])
            .max()
            .orElse(0);
    return calls.keySet().stream()
        .mapToDouble(it -> unit(it).slowest(ofOneNode))
        .reduce(own, Math::max);
  }

  /** The registers that a step passes through. */
  public int stages() {
    return stages;
  }

  public int fold() {
    return fold;
  }

  /** The cycles from one step to the next: the fold, or more for the sake of a loop. */
  public int interval() {
    return interval;
  }

  /** From 0. For a call, the stage that gives it its arguments. */
  public int stageOf(Node node) {
    return stage[node.id()];
  }

  /** Which of a shared unit's instances takes a call. */
  int instanceOf(Node call) {
    return instance[call.id()];
  }

  /** The units that it calls itself. */
  public Set<Graph> called() {
    return calls.keySet();
  }

  public int instances(Graph unit) {
    return (calls.getOrDefault(unit, 0) + fold - 1) / fold;
  }

  public Pipeline unit(Graph unit) {
    if (!units.containsKey(unit)) {
      units.put(unit, new Pipeline(sizes.ofUnit(unit), 1, 1, budget, units));
    }
    return Objects.requireNonNull(units.get(unit));
  }
}
