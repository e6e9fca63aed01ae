package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/**
 * One step of the soft-cancellation detector. It starts from a system (u, P), and removes the
 * interferers one at a time until a group of wanted symbols is left. This class follows the plan,
 * and a subclass has the arithmetic. A real or complex value is the list of its parts.
 */
abstract class DetectorGraph {
  /** What is known of a symbol: its mean b, and its variance v. */
  record Belief(List<Node> mean, Node variance) {}

  /** Some symbols' u, and the upper triangle of their P. */
  record LinearSystem(Map<Integer, List<Node>> u, Map<Integer, Map<Integer, List<Node>>> p) {
    LinearSystem() {
      this(new HashMap<>(), new HashMap<>());
    }

    List<Node> u(int i) {
      return Objects.requireNonNull(u.get(i));
    }

    /** For i up to j. */
    List<Node> p(int i, int j) {
      return Objects.requireNonNull(Objects.requireNonNull(p.get(i)).get(j));
    }

    void set(int i, int j, List<Node> entry) {
      p.computeIfAbsent(i, unused -> new HashMap<>()).put(j, entry);
    }

    /** For any i and j. An entry below the diagonal is the conjugate of its mirror image. */
    List<Node> coupling(int i, int j) {
      List<Node> entry = p(Math.min(i, j), Math.max(i, j));
      return i < j || entry.size() == 1
          ? entry
          : List.of(entry.get(0), entry.get(1).negated().named("conjugate"));
    }
  }

  final Detector detector;
  final DetectorSpec spec;
  final Graph graph;
  final int parts;
  final List<Belief> beliefs = new ArrayList<>();
  final LinearSystem input = new LinearSystem();

  DetectorGraph(Detector detector, Graph graph) {
    this.detector = detector;
    this.graph = graph;
    spec = detector.spec();
    parts = spec.shape().parts();
  }

  abstract Belief believe(Node prior);

  abstract Node firstResidual(Node value);

  /** Rounding can push the diagonal below zero, where it counts as zero. */
  abstract Node atLeastZero(Node diagonal);

  /** Returns m = (b + v u[j]) d with d = 1 / (1 + v P[j][j]), then v d if {@code weighs}. */
  abstract List<Node> pivot(
      Graph unit, Node forcing, Belief belief, List<Node> residual, Node diagonal, boolean weighs);

  /** u[i] - P[i][j] m */
  abstract List<Node> cancel(List<Node> residual, List<Node> coupling, List<Node> estimate);

  /** g = P[i][j] (v d) */
  abstract List<Node> gain(List<Node> coupling, Node weight);

  /** P[i][l] - g conj(P[l][j]), in as many parts as the entry has. */
  abstract List<Node> reduce(List<Node> entry, List<Node> gain, List<Node> coupling);

  /** Maximal-ratio combining for symbol k. Returns its u, then its P. */
  abstract List<Node> combine(int k);

  /** From BPSK users' LLRs to LLRs. When user k alone is left, its extrinsic LLR is 2 u[k]. */
  final void betweenLlrs() {
    Stream.of("input", "prior", "matrix").forEach(name -> graph.input(signal(name)));
    readMatrix();
    for (int k = 0; k < spec.users(); k++) {
      beliefs.add(believe(graph.read(signal("prior"), k)));
      readInput(k);
    }
    suppress(
        graph.constant(0, 0),
        (system, group) ->
            graph.write(signal("extrinsic"), system.u(group.get(0)).get(0).scaled(1)));
  }

  /** From means and variances to each group's u and P. The flag picks {@code start}. */
  final void betweenSymbols(Filter start, Filter later) {
    graph.input(signal("input"));
    readMatrix();
    for (int k = 0; k < spec.users(); k++) {
      int first = k * parts;
      readInput(k);
      if (detector.use().takesBeliefs()) {
        List<Node> mean = Node.each(parts, part -> graph.read(signal("soft"), first + part));
        beliefs.add(new Belief(named("soft_" + k, mean), graph.read(signal("variance"), k)));
      }
    }
    Node first = start == later ? graph.constant(1, 0) : graph.flag();

    List<Node> suppressed = new ArrayList<>();
    List<Node> combined = new ArrayList<>();
    List<String> outputs = new ArrayList<>();
    if (start != Filter.MRC || later != Filter.MRC) {
      Node no = graph.constant(0, 0);
      Node forcing =
          start == Filter.ZERO_FORCING
              ? first
              : later == Filter.ZERO_FORCING ? first.select(no, graph.constant(1, 0)) : no;
      suppress(forcing, (system, group) -> collect(system, group, suppressed, outputs));
    }
    if (start == Filter.MRC || later == Filter.MRC) {
      outputs.clear();
      for (List<Integer> group : spec.shape().groups()) {
        combined.addAll(combine(group.get(0)));
        outputs.addAll(Collections.nCopies(parts, "statistic"));
        outputs.add("precision");
      }
    }
    for (int i = 0; i < outputs.size(); i++) {
      Node value =
          suppressed.isEmpty() || combined.isEmpty()
              ? (combined.isEmpty() ? suppressed : combined).get(i)
              : start == Filter.MRC
                  ? first.select(combined.get(i), suppressed.get(i))
                  : first.select(suppressed.get(i), combined.get(i));
      graph.write(signal(outputs.get(i)), value);
    }
  }

  private void collect(
      LinearSystem system, List<Integer> group, List<Node> values, List<String> outputs) {
    for (int i : group) {
      values.addAll(system.u(i));
      outputs.addAll(Collections.nCopies(parts, "statistic"));
      values.add(atLeastZero(system.p(i, i).get(0)));
      group.stream().filter(l -> l > i).forEach(l -> values.addAll(system.p(i, l)));
      outputs.addAll(Collections.nCopies(values.size() - outputs.size(), "precision"));
    }
  }

  private void readMatrix() {
    Iterator<Node> values = graph.read(signal("matrix")).iterator();
    for (int i = 0; i < spec.users(); i++) {
      for (int j = i; j < spec.users(); j++) {
        List<Node> entry = Node.each(spec.shape().parts(i, j), part -> values.next());
        input.set(i, j, named("matrix0_" + i + "_" + j, entry));
      }
    }
  }

  private void readInput(int k) {
    List<Node> u =
        Node.each(parts, part -> firstResidual(graph.read(signal("input"), k * parts + part)));
    input.u.put(k, named("residual0_" + k, u));
  }

  /** System 0 is the input, and system n is what the n-th elimination leaves. */
  private void suppress(Node forcing, BiConsumer<LinearSystem, List<Integer>> left) {
    List<LinearSystem> systems = new ArrayList<>(List.of(input));
    if (spec.eliminations().isEmpty()) {
      left.accept(input, spec.shape().groups().get(0));
    }
    for (Elimination plan : spec.eliminations()) {
      LinearSystem rest = eliminate(systems.get(plan.source()), plan, systems.size(), forcing);
      systems.add(rest);
      if (plan.isLast()) {
        left.accept(rest, plan.remaining());
      }
    }
  }

  private LinearSystem eliminate(LinearSystem from, Elimination plan, int number, Node forcing) {
    // An LLR of BPSK needs no P.
    boolean weighs = !plan.isLast() || !spec.takesLlrs();
    int j = plan.user();
    String note = "System %s is system %s without symbol %s.".formatted(number, plan.source(), j);
    List<Node> pivot = callPivot(from, j, forcing, weighs, note);
    List<Node> m = named("estimate" + number, pivot.subList(0, parts));
    LinearSystem into = new LinearSystem();
    Map<Integer, List<Node>> column = new HashMap<>();
    Function<Integer, List<Node>> coupling =
        i -> column.computeIfAbsent(i, it -> from.coupling(i, j));
    for (int i : plan.remaining()) {
      List<Node> u =
          call(
              "cancel",
              "u[i] -= P[i][j] m",
              "new_residual",
              it -> cancel(it.get(0), it.get(1), it.get(2)),
              new Argument("residual", spec.residual(), from.u(i)),
              new Argument("coupling", spec.coupling(), coupling.apply(i)),
              new Argument("estimate", spec.estimate(), m));
      into.u.put(i, named("residual" + number + "_" + i, u));
    }
    for (int i : weighs ? plan.remaining() : List.<Integer>of()) {
      List<Node> g =
          call(
              "gain",
              "g = P[i][j] (v d)",
              "new_gain",
              it -> gain(it.get(0), it.get(1).get(0)),
              new Argument("coupling", spec.coupling(), coupling.apply(i)),
              new Argument(
                  "weight",
                  spec.reciprocal(),
                  named("weight" + number, pivot.subList(parts, parts + 1))));
      for (int l : plan.remaining().subList(plan.remaining().indexOf(i), plan.remaining().size())) {
        List<Node> entry =
            call(
                parts > 1 && i == l ? "reduce_diagonal" : "reduce",
                "P[i][l] -= g P[j][l], where `coupling` is P[l][j]",
                "new_entry",
                it -> reduce(it.get(0), it.get(1), it.get(2)),
                new Argument("entry", spec.matrix(), from.p(i, l)),
                new Argument("gain", spec.gain(), i == l ? named("gain" + number + "_" + i, g) : g),
                new Argument("coupling", spec.coupling(), coupling.apply(l)));
        into.set(i, l, named("matrix" + number + "_" + i + "_" + l, entry));
      }
    }
    return into;
  }

  /** Zero forcing takes every mean as 0 and every variance as 1. */
  private List<Node> callPivot(
      LinearSystem from, int j, Node forcing, boolean weighs, String note) {
    boolean always = forcing.isConstant() && !forcing.isZero();
    List<Node> arguments = new ArrayList<>(forcing.isConstant() ? List.of() : List.of(forcing));
    if (!always) {
      arguments.addAll(beliefs.get(j).mean());
      arguments.add(beliefs.get(j).variance());
    }
    arguments.addAll(from.u(j));
    arguments.addAll(from.p(j, j));
    Consumer<Graph> body =
        unit -> {
          Node flag =
              forcing.isConstant()
                  ? unit.constant(always ? 1 : 0, 0)
                  : unit.parameter("zero_forcing", Format.unsigned(1, 0));
          Node zero = unit.constant(0, spec.soft().fraction());
          Node one = unit.constant(spec.unitVariance(), spec.variance().fraction());
          Belief belief = new Belief(Collections.nCopies(parts, zero), one);
          if (!always) {
            Belief any = beliefs.get(j);
            List<Node> b =
                named(
                    "soft_j",
                    Node.each(
                        parts, it -> unit.parameter("", spec.soft(), any.mean().get(it).range())));
            Node v = unit.parameter("variance_j", spec.variance(), any.variance().range());
            belief =
                new Belief(
                    Node.each(parts, it -> flag.select(zero, b.get(it))), flag.select(one, v));
          }
          List<Node> u = parameters(unit, "residual_j", spec.residual(), parts);
          List<Node> results =
              pivot(unit, flag, belief, u, unit.parameter("diagonal_j", spec.matrix()), weighs);
          results(unit, "new_estimate", results.subList(0, parts));
          results(unit, "new_weight", results.subList(parts, results.size()));
        };
    String meaning =
        "d = 1 / (1 + v P[j][j]) and m = (b + v u[j]) d, for symbol j's mean b and variance v";
    return graph.call(graph.unit(weighs ? "pivot" : "last_pivot", meaning, body), arguments, note);
  }

  /** A real or complex argument of a unit. */
  record Argument(String name, Format format, List<Node> value) {}

  /** Calls a unit whose result is one real or complex value. */
  final List<Node> call(
      String name,
      String meaning,
      String result,
      Function<List<List<Node>>, List<Node>> body,
      Argument... arguments) {
    Graph unit =
        graph.unit(
            name,
            meaning,
            it ->
                results(
                    it,
                    result,
                    body.apply(
                        Stream.of(arguments)
                            .map(each -> parameters(it, each.name, each.format, each.value.size()))
                            .toList())));
    List<Node> values = new ArrayList<>();
    for (Argument argument : arguments) {
      values.addAll(argument.value);
    }
    return graph.call(unit, values, null);
  }

  private static List<Node> parameters(Graph unit, String name, Format format, int count) {
    return named(name, Node.each(count, part -> unit.parameter("", format)));
  }

  private static void results(Graph unit, String name, List<Node> value) {
    for (int part = 0; part < value.size(); part++) {
      unit.result(name + suffix(value, part), value.get(part));
    }
  }

  static List<Node> named(String name, List<Node> value) {
    for (int part = 0; part < value.size(); part++) {
      value.get(part).named(name + suffix(value, part));
    }
    return value;
  }

  private static String suffix(List<Node> value, int part) {
    return value.size() == 1 ? "" : value.size() > 2 ? "_" + part : part == 0 ? "_re" : "_im";
  }

  /** One part of the exact product of a and b, or of a and the conjugate of b. */
  static Node product(List<Node> a, List<Node> b, int part, boolean conjugate) {
    if (a.size() == 1) {
      return a.get(0).times(b.get(0));
    }
    Node straight = a.get(part).times(b.get(0));
    Node crossed = a.get(1 - part).times(b.get(1));
    return (part == 0) == conjugate ? straight.plus(crossed) : straight.minus(crossed);
  }

  final SignalSpec signal(String name) {
    return SignalSpec.named(detector.table(), name);
  }
}
