package turbofix.internal.model.simd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Rewrite;
import turbofix.internal.model.step.Rom;
import turbofix.internal.model.step.Slots;
import turbofix.internal.model.step.Slots.Task;

/**
 * Runs a graph on every frame of a batch. A step with few calls is one kernel. Any other is a
 * program of small kernels, one for each unit, which run over a block of steps at a time. Its
 * values then lie in rows of scratch memory, so the code's size does not grow with the step's. A
 * step with state runs one at a time. Its first rows are the states, and the next ones what it
 * carries to them.
 */
final class StepKernels implements Runnable {
  private static final int MOST_CALLS_IN_ONE_KERNEL = 2;

  /** Beyond this, building the program takes longer than it saves. */
  private static final int MOST_NODES = 400_000;

  private static final int MOST_STEPS = 32;
  private static final int FEWEST_STEPS = 4;

  /** Blocks get shorter to keep the rows to about this many vectors, which a core's cache holds. */
  private static final int CACHED_VECTORS = 1 << 14;

  private static final Index OPERANDS = Index.argument(0);
  private static final Index STEP = Index.argument(1).plus(Index.counter());
  private static final Index LANE = Index.argument(2);

  /** A value that leaves through a port. */
  private record Output(Node value, Pin pin, int index) {}

  /** One call of a kernel. It runs a unit, or works out values from its leaves. */
  private record Job(
      @Nullable Node call, List<Node> leaves, List<Node> rows, List<Output> outputs) {
    boolean takesFromPort(Node leaf) {
      return call == null && isGiven(leaf);
    }
  }

  private final Graph graph;
  private final Map<String, Port> ports;
  private final Map<String, LaneArray> shared;
  private final SoftMemory memory;
  private final LaneType type;
  private final int lanes;
  private final int steps;
  private final Map<String, Pin> pins = new HashMap<>();
  private final Map<Rom, LaneArray> roms = new HashMap<>();
  private final List<Job> jobs = new ArrayList<>();
  private final boolean[] inRow;
  private final int states;

  /** The rows of the states and of what is carried. */
  private final Map<Node, Integer> fixedRows = new HashMap<>();

  private final int rowLength;
  private final int blockSteps;
  private final LaneArray scratch;

  /** For each job in turn, its rows and its places within a port's step. */
  private final int[] operands;

  private final int[] firstOperand;
  private final Kernel[] kernels;

  /**
   * Throws {@link LaneOverflow} if the kernels would not be provably exact.
   *
   * @param shared the inputs that have no port, and are the same for every frame and step
   */
  StepKernels(
      Graph whole,
      Map<String, Port> ports,
      Map<String, LaneArray> shared,
      SoftMemory memory,
      int vectorBits) {
    if (whole.nodes().size() > MOST_NODES) {
      throw new LaneOverflow();
    }
    long calls = whole.nodes().stream().filter(it -> it.op() instanceof Op.Call).count();
    graph = new Rewrite(unit -> calls <= MOST_CALLS_IN_ONE_KERNEL).of(whole);
    this.shared = shared;
    this.memory = memory;
    type =
        laneType(
            whole,
            shared.isEmpty()
                && ports.values().stream().allMatch(it -> memory.typeOf(it).bits() <= Short.SIZE)
                && memory.frames() >= vectorBits / Short.SIZE);
    lanes = vectorBits / type.bits();
    Pin first = graph.outputs().get(0);
    steps = Objects.requireNonNull(ports.get(first.name())).addresses().length / first.count();
    this.ports = new HashMap<>(ports);
    for (Pin pin : graph.inputs()) {
      pins.put(pin.name(), pin);
      this.ports.computeIfPresent(pin.name(), (name, port) -> pin.once() ? port : tiled(port, pin));
    }
    inRow = new boolean[graph.nodes().size()];
    states = graph.states().size();
    plan(calls <= MOST_CALLS_IN_ONE_KERNEL);

    Slots slots =
        new Slots(
            graph,
            jobs.stream()
                .map(
                    it ->
                        new Task(
                            it.leaves.stream().filter(leaf -> !it.takesFromPort(leaf)).toList(),
                            it.rows))
                .toList());
    ToIntFunction<Node> rowOf = it -> fixedRows.getOrDefault(it, 2 * states + slots.of(it));
    int rows = 2 * states + Math.max(1, slots.count());
    blockSteps =
        states > 0
            ? 1
            : isOneKernel()
                ? steps
                : Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, CACHED_VECTORS / rows / 2 * 2));
    // One vector longer than a block, so that rows do not all fall on the same cache sets.
    rowLength = states > 0 ? lanes : (Math.min(blockSteps, MOST_STEPS) + 1) * lanes;
    scratch = LaneArray.of(type, rows * rowLength);
    IntStream.Builder all = IntStream.builder();
    firstOperand = new int[jobs.size() + 1];
    for (int at = 0; at < jobs.size(); at++) {
      Job job = jobs.get(at);
      for (Node node : job.leaves) {
        all.add(job.takesFromPort(node) ? placeOf(node.op()) : rowOf.applyAsInt(node) * rowLength);
        if (node.op() instanceof Op.Constant constant) {
          double value =
              whole.isFloat() ? Double.longBitsToDouble(constant.bits()) : (double) constant.bits();
          scratch.fill(rowOf.applyAsInt(node) * rowLength, rowLength, value);
        }
      }
      job.rows.forEach(node -> all.add(rowOf.applyAsInt(node) * rowLength));
      job.outputs.forEach(output -> all.add(output.index));
      firstOperand[at + 1] =
          firstOperand[at] + job.leaves.size() + job.rows.size() + job.outputs.size();
    }
    operands = all.build().toArray();
    Map<Object, Kernel> known = new HashMap<>();
    kernels =
        jobs.stream()
            .map(job -> known.computeIfAbsent(shape(job), it -> compile(job)))
            .toArray(Kernel[]::new);
  }

  /** Small values take twice as many lanes. Their two spare bits leave room for any rounding. */
  private static LaneType laneType(Graph graph, boolean memorySuits) {
    if (graph.isFloat()) {
      return LaneType.DOUBLE;
    }
    boolean small =
        graph.withUnits().stream()
            .flatMap(it -> it.nodes().stream())
            .allMatch(it -> it.range().magnitude() < 1 << 12 && !(it.op() instanceof Op.Invert));
    return small && memorySuits ? LaneType.SHORT : LaneType.INT;
  }

  /** Whether a value comes from a port or a ROM. */
  private static boolean isGiven(Node node) {
    return node.op() instanceof Op.Input || node.op() instanceof Op.Column;
  }

  private static int placeOf(Op given) {
    return given instanceof Op.Input input ? input.index() : ((Op.Column) given).index();
  }

  private Port tiled(Port port, Pin pin) {
    int[] once = port.addresses();
    return once.length == steps * pin.count()
        ? port
        : new Port(
            port.signal(),
            port.format(),
            IntStream.range(0, steps * pin.count()).map(at -> once[at % once.length]).toArray());
  }

  private void plan(boolean oneKernel) {
    for (Node state : graph.states()) {
      fixedRows.put(state, fixedRows.size());
      inRow[state.id()] = true;
    }
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Call) {
        List<Node> operands =
            node.operands().stream().map(it -> isNegation(it) ? it.operand(1) : it).toList();
        for (Node operand : operands) {
          if (!inRow[operand.id()] && !operand.isConstant()) {
            addJob(List.of(operand), List.of());
            inRow[operand.id()] = true;
          }
        }
        List<Node> results = Slots.writtenBy(graph, node);
        jobs.add(new Job(node, operands, results, List.of()));
        results.forEach(result -> inRow[result.id()] = true);
      }
    }
    List<Node> carries = new ArrayList<>();
    for (Node carry : graph.carries()) {
      // A unit's result goes straight to its row.
      Node value = carry.operand(0);
      boolean direct = value.op() instanceof Op.Result && !fixedRows.containsKey(value);
      fixedRows.put(direct ? value : carry, fixedRows.size());
      carries.addAll(direct ? List.of() : List.of(carry));
    }
    List<Output> outputs = new ArrayList<>();
    for (Pin pin : graph.outputs()) {
      List<Node> values = graph.results(pin.name());
      IntStream.range(0, pin.count()).forEach(i -> outputs.add(new Output(values.get(i), pin, i)));
    }
    if (oneKernel) {
      addJob(carries, outputs);
    } else {
      carries.forEach(it -> addJob(List.of(it), List.of()));
      outputs.forEach(it -> addJob(List.of(), List.of(it)));
    }
  }

  private void addJob(List<Node> rows, List<Output> outputs) {
    jobs.add(new Job(null, leaves(roots(rows, outputs)), rows, outputs));
  }

  private static List<Node> roots(List<Node> rows, List<Output> outputs) {
    return Stream.concat(rows.stream(), outputs.stream().map(Output::value)).toList();
  }

  private boolean isOneKernel() {
    return jobs.size() == 1 && states == 0;
  }

  /** A unit's kernel negates such an argument itself, which spares a conjugate its own pass. */
  private static boolean isNegation(Node node) {
    return node.op() == Op.Basic.SUBTRACT && node.operand(0).isZero();
  }

  /** The inputs and rows that some values are worked out from. */
  private List<Node> leaves(List<Node> roots) {
    Predicate<Node> isLeaf = it -> inRow[it.id()] || isGiven(it);
    return cone(roots, isLeaf).stream().filter(isLeaf).toList();
  }

  private static List<Node> cone(List<Node> roots, Predicate<Node> isLeaf) {
    Set<Node> found = new LinkedHashSet<>();
    Deque<Node> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (found.add(node) && !isLeaf.test(node)) {
        pending.addAll(node.operands());
      }
    }
    return List.copyOf(found);
  }

  /** Equal for the jobs that one kernel can do. */
  private Object shape(Job job) {
    if (job.call != null) {
      return List.of(
          job.call.op(), job.call.operands().stream().map(StepKernels::isNegation).toList());
    }
    List<Node> cone = cone(roots(job.rows, job.outputs), job.leaves::contains);
    List<Object> shape = new ArrayList<>(job.outputs.stream().map(Output::pin).toList());
    for (Node node : cone) {
      shape.add(node.range());
      if (job.leaves.contains(node)) {
        shape.add(node.op() instanceof Op.Input input ? input.port() : "");
        shape.add(node.op() instanceof Op.Column column ? column.rom() : "");
      } else {
        shape.add(node.op() instanceof Op.Carry ? "carry" : node.op());
        node.operands().forEach(operand -> shape.add(cone.indexOf(operand)));
      }
    }
    return shape;
  }

  private Kernel compile(Job job) {
    Loop loop = new Loop(lanes);
    LaneValues values = new LaneValues(loop, type);
    Graph unit =
        job.call != null && job.call.op() instanceof Op.Call call
            ? new Rewrite(inner -> true).of(call.unit())
            : null;
    int operand = 0;
    for (Node leaf : unit == null ? job.leaves : unit.parameters()) {
      boolean negated = job.call != null && isNegation(job.call.operand(operand));
      Index place = operand(operand++);
      Value value =
          leaf.op() instanceof Op.Input input
              ? read(loop, input, place)
              : leaf.op() instanceof Op.Column column
                  ? read(loop, column.rom(), place)
                  : loop.load(scratch, row(place));
      values.bind(leaf, negated ? value.constant(0).minus(value).assume(leaf.range()) : value);
    }
    for (Node node : unit == null ? job.rows : unit.results()) {
      loop.store(scratch, row(operand(operand++)), values.of(node));
    }
    for (Output output : job.outputs) {
      Index position = step().times(output.pin.count()).plus(operand(operand++));
      memory.store(port(output.pin.name()), position, LANE, values.of(output.value));
    }
    return loop.compile();
  }

  /** A kernel that is the whole program needs no arguments to find its values. */
  private Index operand(int number) {
    return jobs.size() == 1 ? Index.of(operands[number]) : OPERANDS.plus(number).in(operands);
  }

  private Index step() {
    return isOneKernel() ? Index.counter() : STEP;
  }

  private Index row(Index start) {
    return start.plus(Index.counter().times(lanes));
  }

  private Value read(Loop loop, Op.Input input, Index place) {
    LaneArray everywhere = shared.get(input.port());
    if (everywhere != null) {
      Value value = loop.broadcast(everywhere, place);
      Format format = Objects.requireNonNull(pins.get(input.port())).signal().format();
      return graph.isFloat() ? value : value.assume(Range.of(format));
    }
    Pin pin = Objects.requireNonNull(pins.get(input.port()));
    return memory.load(
        loop, port(pin.name()), pin.once() ? place : step().times(pin.count()).plus(place), LANE);
  }

  private Value read(Loop loop, Rom rom, Index place) {
    int[] starts = IntStream.range(0, steps).map(rom::start).toArray();
    Value value =
        loop.broadcast(roms.computeIfAbsent(rom, this::laidOut), step().in(starts).plus(place));
    return graph.isFloat() ? value : value.assume(rom.range());
  }

  private LaneArray laidOut(Rom rom) {
    LaneArray all = LaneArray.of(type, rom.rows() * rom.columns());
    for (int at = 0; at < all.length(); at++) {
      all.set(at, graph.isFloat() ? rom.exact(at) : rom.stored(at));
    }
    return all;
  }

  private Port port(String name) {
    return Objects.requireNonNull(ports.get(name), name);
  }

  @Override
  public void run() {
    if (states > 0) {
      runInTurn();
      return;
    }
    for (int step = 0; step < steps; step += blockSteps) {
      for (int lane = 0; lane < memory.frames(); lane += lanes) {
        runJobs(Math.min(blockSteps, steps - step), step, lane);
      }
    }
  }

  private void runInTurn() {
    int length = states * rowLength;
    for (int lane = 0; lane < memory.frames(); lane += lanes) {
      scratch.fill(0, length, 0);
      for (int step = 0; step < steps; step++) {
        runJobs(1, step, lane);
        scratch.copy(length, scratch, 0, length);
      }
    }
  }

  private void runJobs(int count, int step, int lane) {
    for (int job = 0; job < kernels.length; job++) {
      kernels[job].run(count, firstOperand[job], step, lane);
    }
  }
}
