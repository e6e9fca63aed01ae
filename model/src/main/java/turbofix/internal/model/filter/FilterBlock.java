package turbofix.internal.model.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.step.Words;

/** What the two halves of a matched filter share: the inner products of H's columns. */
abstract class FilterBlock extends SimpleBlock {
  static final String EXAMPLE =
      "system.receiver=mimo system.input=samples mimo.transmit=2 mimo.receive=3";

  private static final int RANDOM_WORDS = 64;

  final FilterShape shape;

  FilterBlock(String name, FilterShape shape, Map<String, FormatChoice> choices, int usualStages) {
    super(name, choices, usualStages);
    this.shape = shape;
  }

  final void addChannel(Format format) {
    List<String> entries =
        IntStream.range(0, shape.columns() * shape.rows())
            .mapToObj(at -> "H[%s][%s]".formatted(at % shape.rows(), at / shape.rows()))
            .toList();
    table.input(
        "channel",
        "the channel estimate, H",
        format,
        shape.real() ? entries : SignalTable.parts(entries));
  }

  /** Names the numbers of a vector. */
  final List<String> labels(String name, int size) {
    return shape.real()
        ? IntStream.range(0, size).mapToObj(i -> name + "[" + i + "]").toList()
        : SignalTable.vector(name, size);
  }

  /** Adds to a description what real values change in it. */
  final List<String> described(String... lines) {
    String note = "All values are real here, and N0 stands for the variance of a sample.";
    return Stream.concat(Stream.of(lines), Stream.of(note).filter(it -> shape.real())).toList();
  }

  final List<Node> column(List<Node> channel, int number) {
    int length = shape.parts() * shape.rows();
    return channel.subList(number * length, (number + 1) * length);
  }

  /** Returns the parts of {@code a^H b}, for a column a of H and values b of an input. */
  final List<Node> correlate(Graph graph, List<Node> a, String input, List<Node> b) {
    BiFunction<List<Node>, List<Node>, List<Node>> product =
        graph.isFloat() ? this::floatProduct : this::fixedProduct;
    Graph unit =
        graph.unit(
            "correlate",
            "the sum of conj(a) b",
            it -> {
              List<Node> parts = product.apply(vector(it, "a", "channel"), vector(it, "b", input));
              if (shape.real()) {
                it.result("correlation", parts.get(0));
              } else {
                it.result("correlation_re", parts.get(0));
                it.result("correlation_im", parts.get(1));
              }
            });
    return graph.call(unit, Stream.concat(a.stream(), b.stream()).toList(), null);
  }

  final List<Node> vector(Graph unit, String name, String input) {
    Format format = signal(input).format();
    if (shape.real()) {
      return Node.each(shape.rows(), at -> unit.parameter(name + at, format));
    }
    return Node.each(
        2 * shape.rows(),
        at -> unit.parameter(name + at / 2 + (at % 2 == 0 ? "_re" : "_im"), format));
  }

  /** The sum of {@code a[k] b[k]} over real and imaginary parts alike, rounded once. */
  final Node realProduct(List<Node> a, List<Node> b) {
    return Node.sum(Node.each(a.size(), k -> a.get(k).times(b.get(k))))
        .store(signal("correlation"));
  }

  private List<Node> fixedProduct(List<Node> a, List<Node> b) {
    Node real = realProduct(a, b);
    if (shape.real()) {
      return List.of(real);
    }
    List<Node> crossed =
        Node.each(
            shape.rows(),
            k -> a.get(2 * k).times(b.get(2 * k + 1)).minus(a.get(2 * k + 1).times(b.get(2 * k))));
    return List.of(real, Node.sum(crossed).store(signal("correlation")));
  }

  private List<Node> floatProduct(List<Node> a, List<Node> b) {
    if (shape.real()) {
      return List.of(Node.sum(Node.each(a.size(), k -> b.get(k).times(a.get(k)))));
    }
    List<Node> real = new ArrayList<>();
    List<Node> imaginary = new ArrayList<>();
    for (int k = 0; k < a.size(); k += 2) {
      real.add(a.get(k).times(b.get(k)).plus(a.get(k + 1).times(b.get(k + 1))));
      imaginary.add(a.get(k).times(b.get(k + 1)).minus(a.get(k + 1).times(b.get(k))));
    }
    return List.of(Node.sum(real), Node.sum(imaginary));
  }

  /** The usual patterns saturate nearly every sum, so these add values of a channel's sizes. */
  @Override
  public final List<Words> corners(Frames frames) {
    List<Words> corners = new ArrayList<>(super.corners(frames));
    for (int done = 0; done < RANDOM_WORDS; done += Math.min(Frames.SHORT, frames.steps())) {
      corners.add(
          frames.spread(
              "random values of moderate size",
              Frames.SHORT,
              () -> Math.scalb(0.25, frames.patterns().below(6))));
    }
    return corners;
  }
}
