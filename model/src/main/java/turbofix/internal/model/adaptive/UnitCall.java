package turbofix.internal.model.adaptive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/**
 * Runs a unit along rows of values, a few positions in each call. Rows of any length thus share a
 * few small units, which keeps the kernels short and gives folding something to share.
 */
final class UnitCall {
  /** What a unit's body sees of its arguments, and where it leaves its results. */
  record Inside(Graph graph, Map<String, List<Complex>> arguments, int size) {
    Complex value(String name) {
      return at(name, 0);
    }

    Complex at(String row, int position) {
      return Objects.requireNonNull(arguments.get(row), row).get(position);
    }

    /** Gives a result for each position. */
    void giveEach(String name, IntFunction<Complex> value) {
      IntStream.range(0, size).forEach(i -> name(name, i, value.apply(i), graph::result));
    }

    void give(String name, Complex value) {
      name(name, 0, value, graph::result);
    }

    /** Gives the sum of a term for each position. */
    void giveSum(String name, IntFunction<Complex> term) {
      give(name, Complex.sum(Complex.each(size, term)));
    }

    private static void name(String name, int i, Complex value, BiConsumer<String, Node> into) {
      for (int part = 0; part < value.parts().size(); part++) {
        into.accept(label(name, i, part), value.parts().get(part));
      }
    }
  }

  /** The results of all calls, joined by name. */
  record Results(Map<String, List<Complex>> byName) {
    List<Complex> row(String name) {
      return byName.getOrDefault(name, List.of());
    }

    Complex value(String name) {
      return row(name).get(0);
    }

    Complex sum(String name) {
      return Complex.sum(row(name));
    }
  }

  private record Argument(String name, Format format, List<Complex> values, boolean isRow) {
    List<Complex> piece(int from, int size) {
      return isRow ? values.subList(from, from + size) : values;
    }
  }

  private static final String IMAGINARY = "im";

  private final Graph graph;
  private final String name;
  private final String meaning;
  private final List<Argument> arguments = new ArrayList<>();

  /** All calls of one name must have the same arguments and the same body. */
  UnitCall(Graph graph, String name, String meaning) {
    this.graph = graph;
    this.name = name;
    this.meaning = meaning;
  }

  /** Adds an argument that every position shares. */
  UnitCall with(String label, Format format, Complex value) {
    arguments.add(new Argument(label, format, List.of(value), false));
    return this;
  }

  UnitCall with(String label, Format format, Node value) {
    return with(label, format, Complex.real(value));
  }

  /** Adds an argument with a value for each position. */
  UnitCall along(String label, Format format, List<Complex> row) {
    arguments.add(new Argument(label, format, row, true));
    return this;
  }

  /** Makes one call, where there are no rows. */
  Results once(Consumer<Inside> body) {
    Results results = new Results(new HashMap<>());
    call(name, 0, 1, body, results);
    return results;
  }

  /** Makes a call for every so many positions, and one for those that are left. */
  Results inPieces(int most, Consumer<Inside> body) {
    int length = arguments.stream().filter(Argument::isRow).findFirst().orElseThrow().values.size();
    Results results = new Results(new HashMap<>());
    for (int from = 0; from < length; from += most) {
      int size = Math.min(most, length - from);
      call(name + size, from, size, body, results);
    }
    return results;
  }

  private void call(String unitName, int from, int size, Consumer<Inside> body, Results results) {
    Graph unit = graph.unit(unitName, meaning, it -> body.accept(declare(it, size)));
    List<Node> given =
        arguments.stream().flatMap(it -> Complex.flat(it.piece(from, size)).stream()).toList();
    Iterator<Node> returned = graph.call(unit, given, null).iterator();
    for (String label : unit.resultNames()) {
      List<Complex> row =
          results.byName.computeIfAbsent(
              label.substring(0, label.lastIndexOf('_')), it -> new ArrayList<>());
      row.add(
          label.endsWith(IMAGINARY)
              ? new Complex(row.remove(row.size() - 1).re(), returned.next())
              : Complex.real(returned.next()));
    }
  }

  private Inside declare(Graph unit, int size) {
    Map<String, List<Complex>> parameters = new HashMap<>();
    for (Argument it : arguments) {
      int parts = it.values.get(0).parts().size();
      List<Node> flat =
          Node.each(
              it.piece(0, size).size() * parts,
              i -> unit.parameter(label(it.name, i / parts, i % parts), it.format));
      parameters.put(it.name, Complex.grouped(flat, parts));
    }
    return new Inside(unit, parameters, size);
  }

  private static String label(String name, int position, int part) {
    return name + "_" + position + (part == 0 ? "" : IMAGINARY);
  }
}
