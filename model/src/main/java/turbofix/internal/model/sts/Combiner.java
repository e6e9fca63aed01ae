package turbofix.internal.model.sts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/** Parts a word's Walsh codes, and combines all paths and antennas into its bits' LLRs. */
public final class Combiner extends SimpleBlock {
  public static final String BLOCK = "combiner";

  /** A part of a gain of unit mean power seldom passes this. */
  private static final double LARGEST_GAIN = 3.9;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("gain", "The paths' gains, h."),
              new FormatSetting("scale", "What makes a decision variable an LLR. Unsigned."),
              new FormatSetting("correlation", "A path's sum over one Walsh code, d."),
              new FormatSetting("product", "Re(h^H d), for one antenna and one code.")),
          Despreader.EXAMPLE);
    }
  }

  private final Spreading spreading;
  private final int antennas;
  private final int paths;

  /** Its formats suit any noise density from this one up. */
  Combiner(
      StsLink link,
      Despreader before,
      Map<String, FormatChoice> choices,
      Format llr,
      double leastNoise) {
    super(BLOCK, choices, 6);
    spreading = link.spreading;
    antennas = spreading.antennas();
    Multipath multipath = link.multipath;
    paths = multipath.mostPaths();

    Format finger = before.signal("finger").format();
    double largestGain = LARGEST_GAIN * Math.sqrt(multipath.power(0, multipath.fewestPaths()));
    // Above 20 dB, the errors come from ever deeper fades.
    int deeper = Math.max(0, (int) -Despreader.log2(leastNoise) / 2 - 3);
    int gainFraction = 6 + deeper - (int) (Despreader.log2(multipath.power(0, paths)) / 2);
    Format gain = table.choose("gain", Despreader.signed(largestGain, gainFraction));
    Format scale = table.choose("scale", scaleFormat(link, leastNoise));
    double largestSum = before.largestFinger() * Math.sqrt(antennas);
    table.choose("correlation", Despreader.signed(largestSum, finger.fraction()));
    double largestProduct = largestSum * Math.sqrt(multipath.totalPower(paths)) * LARGEST_GAIN;
    table.choose("product", Despreader.signed(largestProduct, finger.fraction() + 3 + deeper));

    table.input("finger", "each segment's fingers, f", finger, byPath("f"));
    table.input("gain", "each antenna's gains, h", gain, byPath("h"));
    table.input("scale", "s, from a decision variable to its LLR", scale, List.of("s"));
    if (spreading.isAdaptive()) {
      table.input("mode", "the antennas in a group", Format.unsigned(3, 0), List.of("mode"));
    }
    table.inner("correlation", "d[c][l], the Walsh sum of f", "correlation", byPath("d"));
    List<String> pairs = new ArrayList<>();
    for (int antenna = 0; antenna < antennas; antenna++) {
      for (int code : codesOf(antenna)) {
        pairs.add("antenna %s, code %s".formatted(antenna, code));
      }
    }
    table.inner("product", "Re(h^H d)", "product", pairs);
    table.llrOutput(
        "extrinsic", "s times a bit's products", llr, SignalTable.numbered("bit", antennas));
  }

  /** It holds the scale of the least noise, and has six bits of that of twice a bit's energy. */
  private Format scaleFormat(StsLink link, double leastNoise) {
    double power = leastNoise + link.ownPower(spreading.fastest(), paths) + link.othersPower(paths);
    double disturbance = leastNoise + link.othersPower(link.multipath.fewestPaths());
    double largest = 4 * spreading.amplitude(spreading.fastest()) * Math.sqrt(power) / disturbance;
    double weak = 4 * spreading.amplitude(spreading.safest()) / Math.sqrt(2 + power);
    Format signed = Despreader.signed(largest, 6 - Math.getExponent(weak));
    return Format.unsigned(signed.width() - 1, signed.fraction());
  }

  private List<String> byPath(String name) {
    return IntStream.range(0, antennas)
        .boxed()
        .flatMap(row -> SignalTable.vector(name + "[" + row + "]", paths).stream())
        .toList();
  }

  /** Those that it uses in any mode. */
  private int[] codesOf(int antenna) {
    int first = Spreading.groupOf(antenna, spreading.safest());
    return IntStream.range(first, first + spreading.safest()).toArray();
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> f = graph.read(signal("finger"));
    List<Node> h = graph.read(signal("gain"));
    Node scale = graph.read(signal("scale"), 0);
    Node mode = spreading.isAdaptive() ? graph.read(signal("mode"), 0) : scale;
    int row = 2 * paths;
    List<Node> d =
        Node.each(f.size(), at -> walshSum(f, at / row, at % row).store(signal("correlation")));

    Graph combine = graph.unit("combine", "the sum of h[i] d[i]", this::innerProduct);
    Map<List<Integer>, Node> products = new HashMap<>();
    for (int antenna = 0; antenna < antennas; antenna++) {
      for (int code : codesOf(antenna)) {
        List<Node> arguments = new ArrayList<>(row(h, antenna));
        arguments.addAll(row(d, code));
        Node product = graph.call(combine, arguments, null).get(0);
        products.put(List.of(antenna, code), product.named("product_" + antenna + "_" + code));
      }
    }

    for (int number = 0; number < antennas; number++) {
      int bit = number;
      Node z = inMode(graph, mode, size -> decisionVariable(products, bit, size));
      graph.write(signal("extrinsic"), z.times(scale));
    }
  }

  private Node walshSum(List<Node> f, int code, int part) {
    Node sum = f.get(part);
    for (int segment = 1; segment < antennas; segment++) {
      Node term = f.get(2 * paths * segment + part);
      sum = Spreading.walsh(code, segment) > 0 ? sum.plus(term) : sum.minus(term);
    }
    return sum;
  }

  private void innerProduct(Graph unit) {
    List<Node> h = Node.each(2 * paths, i -> unit.parameter("h" + i, signal("gain").format()));
    List<Node> d =
        Node.each(2 * paths, i -> unit.parameter("d" + i, signal("correlation").format()));
    Node sum = Node.sum(Node.each(2 * paths, i -> h.get(i).times(d.get(i))));
    unit.result("sum", sum.store(signal("product")));
  }

  /** A group's first antenna sends every bit with a plus sign. */
  private static Node decisionVariable(Map<List<Integer>, Node> products, int bit, int mode) {
    int first = Spreading.groupOf(bit, mode);
    Node sum = Objects.requireNonNull(products.get(List.of(first, bit)));
    for (int antenna = first + 1; antenna < first + mode; antenna++) {
      Node term =
          Objects.requireNonNull(
              products.get(List.of(antenna, Spreading.code(bit, antenna, mode))));
      sum = Spreading.sign(bit, antenna, mode) > 0 ? sum.plus(term) : sum.minus(term);
    }
    return sum;
  }

  /** A value between two modes counts as the smaller. With one mode, nothing reads it. */
  private Node inMode(Graph graph, Node mode, IntFunction<Node> value) {
    Node chosen = value.apply(spreading.fastest());
    for (int size = 2 * spreading.fastest(); size <= spreading.safest(); size *= 2) {
      chosen = mode.minus(graph.constant(size, 0)).isNegative().select(chosen, value.apply(size));
    }
    return chosen;
  }

  /** Equation (22) of Yang and Hanzo (2005), path by path. */
  @Override
  protected void inFloat(Graph graph) {
    List<Node> f = graph.read(signal("finger"));
    List<Node> h = graph.read(signal("gain"));
    Node scale = graph.read(signal("scale"), 0);
    Node mode = spreading.isAdaptive() ? graph.read(signal("mode"), 0) : scale;
    Graph correlate =
        graph.unit(
            "correlate",
            "",
            unit -> {
              List<Node> both =
                  Node.each(4 * paths, i -> unit.parameter("x" + i, signal("gain").format()));
              unit.result(
                  "sum",
                  Node.sum(Node.each(2 * paths, i -> both.get(i).times(both.get(2 * paths + i)))));
            });
    List<Node> overlaps =
        Node.each(
            antennas * antennas,
            at -> {
              List<Node> arguments = new ArrayList<>(row(h, at / antennas));
              arguments.addAll(row(f, at % antennas));
              return graph.call(correlate, arguments, null).get(0);
            });
    for (int number = 0; number < antennas; number++) {
      int bit = number;
      graph.write(
          signal("extrinsic"),
          scale.times(inMode(graph, mode, size -> matched(overlaps, bit, size))));
    }
  }

  /** Weighs each antenna's overlap with each segment by what that antenna sent of the bit there. */
  private Node matched(List<Node> overlaps, int bit, int mode) {
    List<Node> terms = new ArrayList<>();
    int first = Spreading.groupOf(bit, mode);
    for (int antenna = first; antenna < first + mode; antenna++) {
      for (int segment = 0; segment < antennas; segment++) {
        int walsh = Spreading.walsh(Spreading.code(bit, antenna, mode), segment);
        terms.add(
            overlaps
                .get(antenna * antennas + segment)
                .times(Spreading.sign(bit, antenna, mode) * walsh));
      }
    }
    return Node.sum(terms);
  }

  private List<Node> row(List<Node> values, int number) {
    return values.subList(2 * paths * number, 2 * paths * (number + 1));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the space-time combiner for U = %s antennas and L = %s paths".formatted(antennas, paths),
        "A step is one word: the fingers f[s][l] of its segments s, and the gains h[u][l] of the antennas u.",
        "d[c][l] is the sum of f[s][l] with the signs of Walsh code c. A bit's `extrinsic` LLR is `scale`",
        "times the sum of Re(conj(h[u][l]) d[c][l]), over the paths and over its group's antennas, each with",
        "the code and the sign that it sent the bit with. A group has %s."
            .formatted(
                spreading.isAdaptive() ? "`mode` antennas" : spreading.safest() + " of them"));
  }
}
