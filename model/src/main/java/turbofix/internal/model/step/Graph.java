package turbofix.internal.model.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.lanes.Range;

/**
 * One step of a block, as operations on named signals. The scalar model, the SIMD kernels, the C,
 * the Verilog, the latency and the area all follow from it.
 *
 * <p>Work that a step repeats goes into a unit: a graph of its own, with parameters and results in
 * place of ports. A unit becomes one module, function or kernel, and folding shares it.
 */
public final class Graph {
  /** The name of the flag that a frame may bring, as bit 0 of {@code tuser}. */
  public static final String FLAG = "first";

  /** In hardware, the input that is set in a frame's first step. */
  public static final String OPENING = "opening";

  /** A port, with its values in a step. */
  public record Pin(SignalSpec signal, int count) {
    public String name() {
      return signal.name();
    }

    /** Whether a frame has one step's worth of it. */
    public boolean once() {
      return signal.layout().order() == Layout.Order.ONCE;
    }
  }

  private final String name;
  private final String meaning;
  private final boolean isFloat;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<String, Pin> inputs = new LinkedHashMap<>();
  private final Map<String, Pin> outputs = new LinkedHashMap<>();
  private final List<Node> parameters = new ArrayList<>();
  private final Map<String, List<Node>> results = new LinkedHashMap<>();
  private final Map<String, Graph> units = new HashMap<>();

  private final Map<Op.State, Node> carried = new LinkedHashMap<>();

  Graph(String name, String meaning, boolean isFloat) {
    this.name = name;
    this.meaning = meaning;
    this.isFloat = isFloat;
  }

  /** Declares the next input port, with as many values as its signal has slots. */
  public void input(SignalSpec signal) {
    inputs.put(signal.name(), new Pin(signal, signal.layout().slots().size()));
  }

  /** Reads one value of an input, through its format's overflow rule. */
  public Node read(SignalSpec signal, int index) {
    if (!inputs.containsKey(signal.name())) {
      input(signal);
    }
    Format format = signal.format();
    Range codes = new Range(format.signed() ? -format.max() - 1 : 0, format.max());
    Node raw = add(new Op.Input(signal.name(), index), List.of(), codes, signal);
    return isFloat ? raw : raw.store(signal);
  }

  /** Reads all of an input's values. */
  public List<Node> read(SignalSpec signal) {
    return Node.each(signal.layout().slots().size(), index -> read(signal, index));
  }

  /** Reads this step's row of a ROM. A unit cannot. */
  public List<Node> read(Rom rom) {
    return Node.each(
        rom.columns(),
        index -> {
          Node node =
              add(new Op.Column(rom, index), List.of(), rom.range(), rom.format().fraction());
          node.format = rom.format();
          return node;
        });
  }

  /** The frame's flag, as a condition. */
  public Node flag() {
    return add(new Op.Input(FLAG, 0), List.of(), new Range(0, 1), 0).named(FLAG);
  }

  /** Gives an output its next value, and stores that in the signal unless it already is. */
  public void write(SignalSpec signal, Node value) {
    result(signal.name(), storedIn(signal, value));
    outputs.put(signal.name(), new Pin(signal, results(signal.name()).size()));
  }

  /** A signal's values as the step before has left them by {@link #carry}; at first, zeros. */
  public List<Node> state(SignalSpec signal) {
    Range range = Range.of(signal.format());
    return Node.each(
        signal.layout().slots().size(),
        index ->
            add(new Op.State(signal.name(), index), List.of(), range, signal)
                .named(signal.name() + "_before"));
  }

  /** Leaves all of a signal's values for the next step, and returns them as they are stored. */
  public List<Node> carry(SignalSpec signal, List<Node> values) {
    List<Node> stored = values.stream().map(it -> storedIn(signal, it)).toList();
    for (int index = 0; index < stored.size(); index++) {
      carried.put(new Op.State(signal.name(), index), stored.get(index));
    }
    return stored;
  }

  private Node storedIn(SignalSpec signal, Node value) {
    boolean stored =
        value.signal != null && value.signal.name().equals(signal.name()) && !value.isState();
    return isFloat || stored ? value : value.store(signal);
  }

  /** The number {@code stored * 2^-fraction}. */
  public Node constant(long stored, int fraction) {
    return isFloat
        ? real(Math.scalb((double) stored, -fraction))
        : add(new Op.Constant(stored), List.of(), new Range(stored, stored), fraction);
  }

  /** A constant of a float graph. */
  public Node real(double value) {
    if (!isFloat) {
      throw new IllegalArgumentException("a bit-true constant is a stored integer, not " + value);
    }
    long bits = Double.doubleToLongBits(value + 0.0);
    return add(new Op.Constant(bits), List.of(), Range.UNKNOWN, 0);
  }

  /** Returns the unit of this name, which is recorded only the first time. */
  public Graph unit(String unitName, String unitMeaning, Consumer<Graph> body) {
    if (!units.containsKey(unitName)) {
      Graph unit = new Graph(unitName, unitMeaning, isFloat);
      body.accept(unit);
      if (!unit.states().isEmpty() || !unit.carried.isEmpty() || !unit.roms().isEmpty()) {
        throw new IllegalArgumentException(
            "the unit " + unitName + " must leave state and ROMs to its step");
      }
      if (unit.results().size() != unit.results.size()) {
        throw new IllegalArgumentException("each result of " + unitName + " needs its own name");
      }
      units.put(unitName, unit);
    }
    return Objects.requireNonNull(units.get(unitName));
  }

  /** Declares a unit's next argument, which may be any value of a format. */
  public Node parameter(String label, Format format) {
    return parameter(label, format, Range.of(format));
  }

  /** The same for fewer values. */
  public Node parameter(String label, Format format, Range range) {
    return parameter(label, format, range, format.fraction());
  }

  Node parameter(String label, @Nullable Format format, Range range, int fraction) {
    Node node = add(new Op.Parameter(parameters.size()), List.of(), range, fraction);
    node.format = format;
    parameters.add(node);
    return node.named(label);
  }

  /** Declares a unit's next result. */
  public void result(String label, Node value) {
    results.computeIfAbsent(label, unused -> new ArrayList<>()).add(value);
  }

  /** Runs a unit, and returns its results. The note says what for, in generated code. */
  public List<Node> call(Graph unit, List<Node> arguments, @Nullable String note) {
    for (int i = 0; i < Math.max(arguments.size(), unit.parameters.size()); i++) {
      Node wanted = unit.parameters.get(i);
      Node given = arguments.get(i);
      if (!wanted.range().contains(given.range()) || wanted.fraction() != given.fraction()) {
        throw new IllegalArgumentException(unit.name + " cannot take this as " + wanted.label);
      }
    }
    return callUnchecked(unit, arguments, note);
  }

  List<Node> callUnchecked(Graph unit, List<Node> arguments, @Nullable String note) {
    Node call = add(new Op.Call(unit), List.copyOf(arguments), new Range(0, 0), 0);
    call.note = note;
    List<Node> inner = unit.results();
    return Node.each(inner.size(), i -> like(inner.get(i), new Op.Result(i), List.of(call)));
  }

  public String name() {
    return name;
  }

  /** What a unit computes, in a line. */
  public String meaning() {
    return meaning;
  }

  public boolean isFloat() {
    return isFloat;
  }

  /** A call's results by their index, and any other node itself. */
  public List<Node> writtenBy(Node node) {
    return node.op() instanceof Op.Call call
        ? nodes().subList(node.id + 1, node.id + 1 + call.unit().results().size())
        : List.of(node);
  }

  /** In the order in which they were recorded, which is the order that a probe sees. */
  public List<Node> nodes() {
    return nodes;
  }

  public List<Pin> inputs() {
    return List.copyOf(inputs.values());
  }

  public List<Pin> outputs() {
    return List.copyOf(outputs.values());
  }

  public boolean hasFlag() {
    return nodes.stream().anyMatch(it -> it.op().equals(new Op.Input(FLAG, 0)));
  }

  public List<Rom> roms() {
    return nodes.stream()
        .flatMap(it -> it.op() instanceof Op.Column at ? Stream.of(at.rom()) : Stream.empty())
        .distinct()
        .toList();
  }

  /** The values that it has from the step before. */
  public List<Node> states() {
    return nodes.stream().filter(Node::isState).toList();
  }

  /** What it leaves for the next step, in the order of {@link #states}. */
  public List<Node> carries() {
    return nodes.stream().filter(it -> it.op() instanceof Op.Carry).toList();
  }

  public List<Node> parameters() {
    return parameters;
  }

  /** The names of a unit's results, or of a step's outputs. */
  public List<String> resultNames() {
    return List.copyOf(results.keySet());
  }

  public List<Node> results(String label) {
    return Objects.requireNonNull(results.get(label), label);
  }

  public List<Node> results() {
    List<Node> all = new ArrayList<>();
    results.values().forEach(all::addAll);
    return all;
  }

  /** Its units, at any depth, with each before its callers; and last itself. */
  public List<Graph> withUnits() {
    Set<Graph> all = new LinkedHashSet<>();
    for (Node node : nodes) {
      if (node.op() instanceof Op.Call call && !all.contains(call.unit())) {
        all.addAll(call.unit().withUnits());
      }
    }
    all.add(this);
    return List.copyOf(all);
  }

  /** By {@link Node#id}, how often each node is an operand or a result. */
  public int[] readers() {
    int[] count = new int[nodes.size()];
    nodes.forEach(node -> node.operands().forEach(operand -> count[operand.id]++));
    results().forEach(result -> count[result.id]++);
    return count;
  }

  /** Ends a step. It needs an output, and generated code knows its parts by their names alone. */
  void finish() {
    List<Op> states = states().stream().map(Node::op).toList();
    if (states.size() != carried.size() || !carried.keySet().equals(Set.copyOf(states))) {
      throw new IllegalArgumentException("the " + name + " must read and carry each state once");
    }
    for (Node state : states()) {
      Op.State op = (Op.State) state.op();
      like(state, new Op.Carry(op), List.of(Objects.requireNonNull(carried.get(op))));
    }
    if (outputs.isEmpty()) {
      throw new IllegalArgumentException("a graph of the " + name + " writes no output");
    }
    Map<String, Object> known = new HashMap<>();
    BiConsumer<String, Object> claim =
        (key, owner) -> {
          if (!known.computeIfAbsent(key, unused -> owner).equals(owner)) {
            throw new IllegalArgumentException("the " + name + " has more than one " + key);
          }
        };
    for (Graph part : withUnits()) {
      claim.accept("unit " + part.name, part);
      for (Node node : part.nodes) {
        if (node.op() instanceof Op.Lookup lookup) {
          claim.accept("table " + lookup.name(), lookup.table());
        } else if (node.op() instanceof Op.Invert invert) {
          claim.accept("table " + invert.name(), invert.table());
        } else if (node.op() instanceof Op.Column column) {
          claim.accept("ROM " + column.rom().name(), column.rom());
        } else if (node.op() instanceof Op.Store store) {
          claim.accept("signal " + store.signal().name(), store.signal().format());
        }
      }
    }
  }

  /** Returns a graph with this one's name and ports, and no nodes. */
  Graph emptyCopy() {
    Graph copy = new Graph(name, meaning, isFloat);
    copy.inputs.putAll(inputs);
    copy.outputs.putAll(outputs);
    return copy;
  }

  /** Drops what no result depends on. */
  void dropDead() {
    boolean[] live = new boolean[nodes.size()];
    Stream.of(parameters, results(), states(), carries())
        .flatMap(List::stream)
        .forEach(it -> live[it.id] = true);
    for (int id = live.length - 1; id >= 0; id--) {
      if (live[id]) {
        nodes.get(id).operands().forEach(operand -> live[operand.id] = true);
      }
    }
    // A call keeps all of its results, which follow it.
    nodes.removeIf(node -> !live[(node.op() instanceof Op.Result ? node.operand(0) : node).id]);
    for (int id = 0; id < nodes.size(); id++) {
      nodes.get(id).id = id;
    }
  }

  /** Adds a node with another's range, binary point, signal and format. */
  Node like(Node model, Op op, List<Node> operands) {
    Node node = add(op, operands, model.range(), model.fraction());
    node.signal = model.signal;
    node.format = model.format;
    return node;
  }

  Node add(Op op, List<Node> operands, Range range, SignalSpec signal) {
    Node node = add(op, operands, range, signal.format().fraction());
    node.signal = signal;
    node.format = signal.format();
    return node;
  }

  Node add(Op op, List<Node> operands, Range range, int fraction) {
    if (!isFloat && range.equals(Range.UNKNOWN)) {
      throw new DesignException(
          name, "an exact value in the %s would pass 62 bits; narrow its formats".formatted(name));
    }
    Node node =
        new Node(this, op, operands, isFloat ? Range.UNKNOWN : range, isFloat ? 0 : fraction);
    node.id = nodes.size();
    nodes.add(node);
    return node;
  }
}
