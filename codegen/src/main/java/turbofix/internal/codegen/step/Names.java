package turbofix.internal.codegen.step;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;

/** Names a graph's values in generated code: by their label, or by their signal and a number. */
final class Names {
  private final Map<Node, String> byNode = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> next = new HashMap<>();

  Names(Graph graph) {
    taken.addAll(graph.resultNames());
    graph.inputs().forEach(pin -> taken.add(pin.name()));
    Map<String, Integer> uses = new HashMap<>();
    graph.nodes().forEach(node -> uses.merge(String.valueOf(node.label()), 1, Integer::sum));
    for (Node node : graph.nodes()) {
      String label = node.label();
      if (label != null && uses.getOrDefault(label, 0) == 1 && taken.add(label)) {
        byNode.put(node, label);
      }
    }
    // Numbers follow the order of the graph, as a trace's slots do.
    graph.nodes().stream()
        .filter(
            it ->
                it.label() != null
                    || (it.signal() != null
                        && !(it.op() instanceof Op.Input || it.op() instanceof Op.Carry)))
        .forEach(this::of);
  }

  String of(Node node) {
    return byNode.computeIfAbsent(node, unused -> numbered(stem(node)));
  }

  /** The number also keeps a signal's name from being a keyword. */
  String numbered(String stem) {
    String name;
    do {
      name = stem + "_" + (next.merge(stem, 1, Integer::sum) - 1);
    } while (!taken.add(name));
    return name;
  }

  private static String stem(Node node) {
    Op op = node.op();
    SignalSpec signal = node.signal();
    String label = node.label();
    if (label != null || op instanceof Op.Input) {
      return op instanceof Op.Input input ? "given_" + input.port() : String.valueOf(label);
    }
    if (signal != null) {
      return signal.name();
    }
    if (op instanceof Op.Result result && node.operand(0).op() instanceof Op.Call call) {
      return call.unit().resultNames().get(result.index());
    }
    if (op instanceof Op.Column column) {
      return column.rom().name();
    }
    if (op instanceof Op.Basic basic) {
      return switch (basic) {
        case ADD, SUBTRACT -> "sum";
        case MULTIPLY -> "product";
        case SELECT -> "choice";
        case MAX, MIN, ABS, NEGATIVE -> op.toString().toLowerCase(Locale.ROOT);
      };
    }
    return op instanceof Op.Lookup lookup ? lookup.name() + "_entry" : "shifted";
  }

  /** What a value is, for a comment. */
  static String describe(Node node) {
    SignalSpec signal = node.signal();
    Format format = node.format();
    if (format == null) {
      return node.op() instanceof Op.Result || node.op() instanceof Op.Parameter
          ? "exact"
          : "exact, " + node.fraction() + " fraction bits";
    }
    return signal == null ? format.shape() : signal.meaning() + ", " + format.shape();
  }

  /** Breaks an expression into lines, ahead of its operators. */
  static String wrapped(String expression, int column, int indent) {
    StringBuilder text = new StringBuilder();
    int lineStart = -column;
    for (String piece : expression.split(" (?=[-+:|] )", -1)) {
      if (!text.isEmpty() && text.length() - lineStart + piece.length() >= 100) {
        lineStart = text.length() + 1;
        text.append('\n').append(" ".repeat(indent - 1));
      }
      text.append(text.isEmpty() ? "" : " ").append(piece);
    }
    return text.toString();
  }
}
