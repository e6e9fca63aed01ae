package turbofix.internal.codegen.step;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.lanes.Slots;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Op.Basic;
import turbofix.internal.model.step.Rom;
import turbofix.internal.model.step.Terms;

/**
 * A graph as the statements of one C function. Each signal is a variable, unless the graph has so
 * many calls that they are better listed in a table; its values then lie in one array.
 */
public final class CFunction {
  /** A line of code, with its comment. Either may be empty. */
  public record Statement(String code, String comment) {}

  /** A call in the table: its unit, then the places of its arguments and results. */
  public record Row(String note, String unit, List<Integer> places) {}

  private static final int MOST_CALLS_AS_CODE = 200;

  private final Graph graph;
  private final Names names;
  private final int[] readers;
  private final Set<Node> arguments = new HashSet<>();
  private final Set<String> used = new HashSet<>();
  private final @Nullable Slots<Node> slots;
  private final List<Statement> statements = new ArrayList<>();
  private final List<Row> plan = new ArrayList<>();
  private int callsDone;

  CFunction(Graph graph) {
    this.graph = graph;
    names = new Names(graph);
    readers = graph.readers();
    List<Node> calls = graph.nodes().stream().filter(it -> it.op() instanceof Op.Call).toList();
    if (calls.size() > MOST_CALLS_AS_CODE) {
      calls.forEach(call -> arguments.addAll(call.operands()));
    }
    List<Node> lines = graph.nodes().stream().filter(this::hasLine).toList();
    slots = arguments.isEmpty() ? null : new Slots<>(tasks(lines));
    for (Node node : lines) {
      if (node.op() instanceof Op.Call call) {
        addCall(node, call.unit());
      } else if (node.op() instanceof Op.Carry carry) {
        flushCalls();
        add(kept(carry.state()) + " = " + expression(node.operand(0)) + ";", "");
      } else {
        flushCalls();
        String start = (slots == null ? "int64_t " : "") + place(node) + " = ";
        String comment = node.signal() == null ? "" : Names.describe(node);
        add(
            start + Names.wrapped(definition(node), start.length() + 4, 8) + ";",
            slots == null ? comment : names.of(node));
      }
    }
    flushCalls();
    for (String name : graph.resultNames()) {
      List<Node> values = graph.results(name);
      for (int i = 0; i < values.size(); i++) {
        String target =
            graph.outputs().isEmpty()
                ? "*" + name + " = "
                : element(name, values.size(), i) + " = (int32_t)";
        add(target + operand(values.get(i)) + ";", "");
      }
    }
    Stream.concat(parameters().stream(), graph.inputs().stream().map(Pin::name))
        .filter(name -> !used.contains(name))
        .forEach(name -> add("(void)" + name + ";", "no output depends on it"));
  }

  private boolean hasLine(Node node) {
    Op op = node.op();
    if (op instanceof Op.Result || op instanceof Op.Parameter) {
      return false;
    }
    boolean named = node.signal() != null || node.label() != null || readers[node.id()] > 1;
    return arguments.contains(node)
        || op instanceof Op.Column
        || op instanceof Op.Call
        || (named && !node.isConstant() && !(op instanceof Op.Input));
  }

  private List<Slots.Task<Node>> tasks(List<Node> lines) {
    List<Slots.Task<Node>> tasks = new ArrayList<>();
    for (Node node : lines) {

      tasks.add(new Slots.Task<>(stored(node.operands()), graph.writtenBy(node)));
    }
    tasks.add(new Slots.Task<>(stored(graph.results()), List.of()));
    return tasks;
  }

  /** The values with a place of their own that these are, or are worked out from. */
  private List<Node> stored(List<Node> nodes) {
    return nodes.stream()
        .flatMap(it -> hasPlace(it) ? Stream.of(it) : stored(it.operands()).stream())
        .toList();
  }

  private boolean hasPlace(Node node) {
    return hasLine(node) || node.op() instanceof Op.Result || node.op() instanceof Op.Parameter;
  }

  private void add(String code, String comment) {
    statements.add(new Statement(code, comment));
  }

  private void addCall(Node call, Graph unit) {
    List<Node> results = graph.writtenBy(call);
    String note = Objects.requireNonNullElse(call.note(), "");
    if (slots != null) {
      List<Integer> places =
          Stream.concat(call.operands().stream(), results.stream()).map(slots::of).toList();
      plan.add(new Row(note, unit.name(), places));
      return;
    }
    if (!note.isEmpty()) {
      add("", note);
    }
    List<String> outputs = results.stream().map(names::of).toList();
    List<String> all =
        Stream.concat(
                call.operands().stream().map(this::expression),
                outputs.stream().map(it -> "&" + it))
            .toList();
    add("int64_t " + new Syntax().list(outputs, 8) + ";", "");
    add("run_" + unit.name() + "(" + new Syntax().list(all, 12) + ");", "");
  }

  private void flushCalls() {
    if (plan.size() > callsDone) {
      add("next = run_calls(value, next, " + (plan.size() - callsDone) + ");", "");
      callsDone = plan.size();
    }
  }

  private String place(Node node) {
    used.add(names.of(node));
    return slots == null ? names.of(node) : "value[" + slots.of(node) + "]";
  }

  private String element(String port, int count, int index) {
    boolean once = graph.inputs().stream().anyMatch(it -> it.name().equals(port) && it.once());
    return port + "[" + (once ? index : count == 1 ? "step" : count + " * step + " + index) + "]";
  }

  private static String kept(Op.State state) {
    return state.signal() + "_kept[" + state.index() + "]";
  }

  private String expression(Node node) {
    return hasPlace(node) ? place(node) : definition(node);
  }

  private String operand(Node node) {
    String text = expression(node);
    boolean loose = !hasPlace(node) && (node.op() instanceof Basic || text.startsWith("-"));
    return loose && node.op() != Basic.MAX && node.op() != Basic.MIN ? "(" + text + ")" : text;
  }

  private String term(Node node) {
    return node.op() == Basic.MULTIPLY ? expression(node) : operand(node);
  }

  private String definition(Node node) {
    Op op = node.op();
    if (op instanceof Op.Constant constant) {
      return Long.toString(constant.bits());
    }
    if (op instanceof Op.State state) {
      return kept(state);
    }
    if (op instanceof Op.Column column) {
      Rom rom = column.rom();
      String turn = rom.hold() == 1 ? "step" : "step / " + rom.hold();
      return "%s_ROM[%s * (%s %% %s) + %s]"
          .formatted(
              rom.name().toUpperCase(Locale.ROOT), rom.columns(), turn, rom.rows(), column.index());
    }
    if (op instanceof Op.Input input) {
      used.add(input.port());
      int count =
          graph.inputs().stream()
              .filter(it -> it.name().equals(input.port()))
              .mapToInt(Pin::count)
              .sum();
      return count == 0 ? input.port() : element(input.port(), count, input.index());
    }
    Node a = node.operand(0);
    Node b = node.operand(node.operands().size() - 1);
    if (op instanceof Op.Store store) {
      String format = "&" + store.signal().name().toUpperCase(Locale.ROOT);
      return store.fraction() == store.signal().format().fraction()
          ? "fixed_fit(%s, %s)".formatted(format, expression(a))
          : "fixed_cast(%s, %s, %s)".formatted(format, expression(a), store.fraction());
    }
    if (op instanceof Op.Lookup lookup) {
      return "(int64_t)fixed_look_up(%s_TABLE, %s, %s)"
          .formatted(
              lookup.name().toUpperCase(Locale.ROOT),
              lookup.table().entries().size(),
              expression(a));
    }
    if (op instanceof Op.Invert invert) {
      return "invert_%s(%s)".formatted(invert.name(), expression(a));
    }
    return switch ((Basic) op) {
      case ADD ->
          (Terms.isSum(a) ? expression(a) : term(a))
              + " + "
              + (b.op() == Basic.ADD ? expression(b) : term(b));
      case SUBTRACT ->
          a.isZero()
              ? "-" + operand(b)
              : (Terms.isSum(a) ? expression(a) : term(a)) + " - " + term(b);
      case MULTIPLY ->
          (hasPlace(a) || hasPlace(b) ? "" : "(int64_t)") + operand(a) + " * " + operand(b);
      case MAX -> "larger_of(%s, %s)".formatted(expression(a), expression(b));
      case MIN -> "smaller_of(%s, %s)".formatted(expression(a), expression(b));
      case ABS -> "larger_of(%s, -%s)".formatted(expression(a), operand(a));
      case NEGATIVE -> operand(a) + " < 0";
      case SELECT -> operand(a) + " ? " + operand(node.operand(1)) + " : " + operand(b);
    };
  }

  public Graph graph() {
    return graph;
  }

  /** The arrays that pass from step to step, with their lengths. */
  public Map<String, Integer> kept() {
    Map<String, Integer> lengths = new LinkedHashMap<>();
    graph
        .states()
        .forEach(it -> lengths.merge(((Op.State) it.op()).signal() + "_kept", 1, Integer::sum));
    return lengths;
  }

  /** A unit's arguments. */
  public List<String> parameters() {
    return graph.parameters().stream().map(names::of).toList();
  }

  /** Those and its results, as C declares them. */
  public List<String> signature() {
    return Stream.concat(
            parameters().stream().map(it -> "int64_t " + it),
            graph.resultNames().stream().map(it -> "int64_t *" + it))
        .toList();
  }

  /** The same, as a row of the table gives them. */
  public List<String> fromRow() {
    int count = graph.parameters().size();
    return IntStream.range(0, count + graph.results().size())
        .mapToObj(i -> (i < count ? "" : "&") + "value[at[" + i + "]]")
        .toList();
  }

  public List<Statement> statements() {
    return statements;
  }

  /** Empty where the calls are statements. */
  public List<Row> plan() {
    return plan;
  }

  /** The length of the array of values, where there is a plan. */
  public int places() {
    return slots == null ? 0 : slots.count();
  }
}
