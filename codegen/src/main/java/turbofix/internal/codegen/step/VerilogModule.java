package turbofix.internal.codegen.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.step.Registers.Carry;
import turbofix.internal.codegen.step.Sizes.BitType;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;

/**
 * A pipeline as the statements of one Verilog module, stage by stage, for its template to print.
 */
public final class VerilogModule implements VerilogExpressions.Scope {
  /** A wire or a register. {@code value} is empty unless a wire is given one where it stands. */
  public record Declaration(String kind, BitType type, String name, String value, String comment) {}

  /** An assignment, or the connection of an instance's port. */
  public record Binding(String name, String value) {
    @Override
    public String toString() {
      return "." + name + "(" + value + ")";
    }
  }

  /** A line of registers, which moves where {@code enable} is set. */
  public record Delay(
      String name, int bits, int stages, String enable, List<String> in, List<String> out) {}

  /** A unit's module, whose pipeline follows the bits of {@code valid}. */
  public record Instance(
      String unit, String name, String note, String valid, List<Binding> ports) {}

  /** What registers take while one bit of the module's {@code valid} is set. */
  public record Update(int stage, List<Binding> registers) {}

  /** A stage, or a shared unit. All that it reads has been declared before. */
  public record Section(
      String title,
      List<Declaration> declarations,
      List<Delay> delays,
      List<Instance> instances,
      List<Update> updates) {
    Section(String title) {
      this(title, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
  }

  /** Simulators slow down on a word of many values, since it changes with each of them. */
  private static final int VALUES_IN_A_DELAY = 8;

  private final Pipeline pipeline;
  private final Sizes sizes;
  private final Registers registers;
  private final Functions functions;
  private final Names names;
  private final VerilogExpressions expressions;
  private final Function<Op.Input, String> inputs;
  private final List<Section> stages = new ArrayList<>();
  private final Section sharedWires = new Section("The arguments and results of the shared units.");
  private final Section kept = new Section("What each step leaves for the next.");
  private final Map<String, Section> shared = new LinkedHashMap<>();
  private final Map<Node, Map<Integer, String>> copies = new HashMap<>();
  private final Set<Node> declared = new HashSet<>();
  private final List<String> everyName = new ArrayList<>();
  private final List<String> results = new ArrayList<>();

  /** A unit has no {@code inputs}, which give the bits of the input word that each is. */
  VerilogModule(Pipeline pipeline, Function<Op.Input, String> inputs) {
    this.pipeline = pipeline;
    this.inputs = inputs;
    Graph graph = pipeline.graph;
    sizes = pipeline.sizes;
    registers = new Registers(pipeline);
    functions = new Functions(sizes);
    names = new Names(graph);
    expressions = new VerilogExpressions(sizes, functions, this);
    for (int stage = 0; stage <= pipeline.stages(); stage++) {
      stages.add(
          new Section(stage < pipeline.stages() ? "Stage " + (stage + 1) + "." : "The results."));
    }
    declared.addAll(graph.parameters());
    graph.parameters().forEach(it -> everyName.add(names.of(it)));
    Map<Op, Node> states = new HashMap<>();
    for (Node state : graph.states()) {
      declared.add(state);
      states.put(state.op(), state);
      declare(kept, "reg ", sizes.of(state), names.of(state), "", Names.describe(state));
    }
    List<Carry> carries = registers.carries();
    for (Carry carry : carries) {
      String name = names.of(carry.node()) + "_at" + (registers.arrival(carry) + 1);
      copies.computeIfAbsent(carry.node(), unused -> new HashMap<>()).put(carry.to(), name);
      declare(stages.get(registers.arrival(carry)), "wire", sizes.of(carry.node()), name, "", "");
    }
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Call call) {
        addCall(node, call.unit());
      } else if (node.op() instanceof Op.Carry carry) {
        int stage = pipeline.stageOf(node);
        String value = expressions.argument(node.operand(0), sizes.of(node), stage);
        update(
            stages.get(stage),
            stage,
            names.of(Objects.requireNonNull(states.get(carry.state()))),
            value);
      } else if (registers.isRegister(node) || copies.containsKey(node)) {
        name(node, pipeline.stageOf(node));
      }
    }
    addDelays(carries);
    for (String port : graph.resultNames()) {
      Optional<BitType> type =
          graph.outputs().stream()
              .filter(it -> it.name().equals(port))
              .findFirst()
              .map(it -> BitType.of(it.signal().format()));
      graph
          .results(port)
          .forEach(
              it ->
                  results.add(
                      expressions.argument(it, type.orElse(sizes.of(it)), pipeline.stages())));
    }
  }

  @Override
  public String name(Node node, int stage) {
    int own = pipeline.stageOf(node);
    if (declared.add(node)) {
      String name = names.of(node);
      String value = expressions.definition(node, own);
      if (registers.isRegister(node)) {
        declare(stages.get(own), "reg ", sizes.of(node), name, "", Names.describe(node));
        update(stages.get(own), own, name, value);
      } else {
        declare(stages.get(own), "wire", sizes.of(node), name, value, Names.describe(node));
      }
    }
    return copy(node, registers.copyFor(node, stage));
  }

  private String copy(Node node, int number) {
    return number == 0
        ? names.of(node)
        : Objects.requireNonNull(Objects.requireNonNull(copies.get(node)).get(number));
  }

  @Override
  public boolean isNamed(Node node, int stage) {
    return declared.contains(node)
        || sizes.readers[node.id()] > 1
        || node.label() != null
        || pipeline.stageOf(node) != stage;
  }

  @Override
  public String input(Op.Input input) {
    return inputs.apply(input);
  }

  private void declare(
      Section section, String kind, BitType type, String name, String value, String comment) {
    section.declarations.add(
        new Declaration(kind, type, name, Names.wrapped(value, name.length() + 24, 6), comment));
    everyName.add(name);
  }

  private static void update(Section section, int stage, String name, String value) {
    if (section.updates.stream().noneMatch(it -> it.stage == stage)) {
      section.updates.add(new Update(stage, new ArrayList<>()));
      section.updates.sort(Comparator.comparingInt(Update::stage));
    }
    Binding assignment = new Binding(name, Names.wrapped(value, name.length() + 8, 8));
    section.updates.stream()
        .filter(it -> it.stage == stage)
        .forEach(it -> it.registers.add(assignment));
  }

  private void addDelays(List<Carry> carries) {
    Map<List<Integer>, List<Carry>> alike = new LinkedHashMap<>();
    carries.forEach(
        it ->
            alike
                .computeIfAbsent(
                    List.of(it.stage(), it.to() - it.from()), unused -> new ArrayList<>())
                .add(it));
    for (List<Carry> all : alike.values()) {
      for (List<Carry> line : new Syntax().rows(all, VALUES_IN_A_DELAY)) {
        Carry first = line.get(0);
        stages
            .get(registers.arrival(first))
            .delays
            .add(
                new Delay(
                    names.numbered("delay"),
                    line.stream().mapToInt(it -> sizes.of(it.node()).width()).sum(),
                    first.to() - first.from(),
                    enable(first.stage()),
                    line.stream().map(it -> expressions.read(copy(it.node(), it.from()))).toList(),
                    line.stream().map(it -> copy(it.node(), it.to())).toList()));
      }
    }
  }

  /** Set in the cycles in which a step can leave a stage. */
  public String enable(int stage) {
    int interval = pipeline.interval();
    return interval == 1
        ? "advance"
        : "advance && phase == " + new Syntax().unsigned(stage % interval, Bits.toIndex(interval));
  }

  private void addCall(Node call, Graph unit) {
    int stage = pipeline.stageOf(call);
    Sizes inner = sizes.ofUnit(unit);
    Names innerNames = new Names(unit);
    List<Binding> ports = new ArrayList<>();
    for (int i = 0; i < call.operands().size(); i++) {
      Node parameter = unit.parameters().get(i);
      ports.add(
          new Binding(
              innerNames.of(parameter),
              expressions.argument(call.operand(i), inner.of(parameter), stage)));
    }
    List<Node> outputs = pipeline.graph.writtenBy(call);
    declared.addAll(outputs);
    String sharedName = pipeline.fold() == 1 ? "" : share(call, unit, ports);
    for (int i = 0; i < outputs.size(); i++) {
      Node result = outputs.get(i);
      String port = unit.resultNames().get(i);
      String value = sharedName.isEmpty() ? "" : expressions.read(sharedName + "_" + port);
      declare(
          stages.get(stage),
          "wire",
          sizes.of(result),
          names.of(result),
          value,
          Names.describe(result));
      ports.add(new Binding(port, names.of(result)));
    }
    if (sharedName.isEmpty()) {
      String note = Objects.requireNonNullElse(call.note(), "");
      stages
          .get(stage)
          .instances
          .add(
              new Instance(
                  unit.name(),
                  names.numbered(unit.name() + "_unit"),
                  note,
                  valid(unit, stage),
                  ports));
    }
  }

  /** Gives a call its turn on an instance, and returns that instance's name. */
  private String share(Node call, Graph unit, List<Binding> arguments) {
    String name = unit.name() + "_unit_" + pipeline.instanceOf(call);
    Sizes inner = sizes.ofUnit(unit);
    int stage = pipeline.stageOf(call);
    Section section =
        shared.computeIfAbsent(
            name, unused -> new Section(name + " takes a turn in each of these stages."));
    List<Binding> ports = new ArrayList<>();
    List<Node> ends = Stream.concat(unit.parameters().stream(), unit.results().stream()).toList();
    for (int i = 0; i < ends.size(); i++) {
      boolean isArgument = i < arguments.size();
      String port =
          isArgument ? arguments.get(i).name : unit.resultNames().get(i - arguments.size());
      ports.add(new Binding(port, expressions.read(name + "_" + port)));
      if (section.instances.isEmpty()) {
        declare(
            sharedWires,
            isArgument ? "reg " : "wire",
            inner.of(ends.get(i)),
            name + "_" + port,
            "",
            "");
      }
      if (isArgument) {
        update(section, stage, name + "_" + port, arguments.get(i).value);
      }
    }
    String valid =
        section.updates.stream()
            .map(it -> valid(unit, it.stage + 1))
            .collect(Collectors.joining(" | "));
    section.instances.clear();
    section.instances.add(new Instance(unit.name(), name, "", Names.wrapped(valid, 44, 8), ports));
    return name;
  }

  private String valid(Graph unit, int stage) {
    return "valid" + new Syntax().span(stage, pipeline.unit(unit).stages());
  }

  public Graph graph() {
    return pipeline.graph;
  }

  public int stages() {
    return pipeline.stages();
  }

  public Functions functions() {
    return functions;
  }

  public List<Section> sections() {
    return Stream.of(List.of(kept, sharedWires), stages, shared.values())
        .flatMap(Collection::stream)
        .filter(
            it -> !it.declarations.isEmpty() || !it.instances.isEmpty() || !it.updates.isEmpty())
        .toList();
  }

  /** Each result's expression, in the order of the ports. */
  public List<String> results() {
    return results;
  }

  /** A unit's input ports. */
  public List<Declaration> parameters() {
    return graph().parameters().stream()
        .map(it -> new Declaration("input ", sizes.of(it), names.of(it), "", Names.describe(it)))
        .toList();
  }

  /** A unit's output ports, with what drives each. */
  public List<Declaration> outputs() {
    List<Node> nodes = graph().results();
    return IntStream.range(0, nodes.size())
        .mapToObj(
            i ->
                new Declaration(
                    "output",
                    sizes.of(nodes.get(i)),
                    graph().resultNames().get(i),
                    results.get(i),
                    Names.describe(nodes.get(i))))
        .toList();
  }

  /** The names of which some bits may go unread, for a linter. */
  public List<String> unused() {
    return everyName.stream().filter(it -> !expressions.reads(it)).toList();
  }

  /** Whether a stage has no register or unit that its bit of {@code valid} enables. */
  public boolean hasIdleStage() {
    boolean[] busy = new boolean[stages()];
    for (Node node : graph().nodes()) {
      int stage = pipeline.stageOf(node);
      int length =
          node.op() instanceof Op.Call call
              ? pipeline.unit(call.unit()).stages()
              : registers.isRegister(node) ? 1 : 0;
      Arrays.fill(busy, Math.min(stage, busy.length), Math.min(stage + length, busy.length), true);
    }
    return IntStream.range(0, busy.length).anyMatch(stage -> !busy[stage]);
  }
}
