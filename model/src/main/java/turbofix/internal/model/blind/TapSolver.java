package turbofix.internal.model.blind;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.isi.WindowBlock;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/**
 * The EM estimate from a frame's sums: h solves R h = p, where R holds the symbols' mean products
 * and p their correlation with the samples. As the frame's last echoes are heard, R is Toeplitz.
 */
public final class TapSolver extends SimpleBlock {
  public static final String BLOCK = "tap_solver";

  private static final int INDEX_BITS = 10;

  /** R is near the identity. A pivot below 2 to the minus this is raised, so no factor explodes. */
  private static final int LEAST_PIVOT_BITS = 5;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("entry", "The entries of R h = p while it is solved."),
              new FormatSetting("reciprocal", "1 over a pivot.")),
          Estimation.EXAMPLE + "em");
    }
  }

  private final Estimation estimation;
  private final int size;
  private final Reciprocal reciprocal;

  public TapSolver(Estimation estimation, Format total, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 20 * (estimation.memory() + 2));
    this.estimation = estimation;
    size = estimation.memory() + 1;
    List<String> taps = estimation.tapLabels();
    table.input("total", "the correlator's sums", total, estimation.totalLabels());
    int fraction = Math.max(INDEX_BITS, estimation.window().noiseFraction() + 3) + 3;
    Format entry = table.choose("entry", Window.signed(2 * Estimation.PEAK_POWER, fraction));
    table.inner("moment", "a sum over the frame's length", "entry", estimation.totalLabels());
    Format pivot = Format.unsigned(entry.width(), entry.fraction());
    Format usual = Window.unsigned(1 << LEAST_PIVOT_BITS, entry.fraction());
    Format output =
        FormatChoice.requireOne(BLOCK + ".reciprocal", table.choose("reciprocal", usual));
    reciprocal = new Reciprocal(pivot, INDEX_BITS, output);
    table.mantissa("mantissa", reciprocal, taps);
    table.inner("reciprocal", "1 over a pivot", "reciprocal", taps);
    int factors = size * (size + 1) / 2;
    table.inner(
        "factor",
        "an entry over its row's pivot",
        "entry",
        SignalTable.numbered("factor", factors));
    List<String> updates = SignalTable.numbered("update", factors * (size + 2) / 3);
    table.inner("entry", "an entry, less a multiple of an earlier row's", "entry", updates);
    table.inner(
        "solution",
        "the taps, from the last to the first",
        "entry",
        SignalTable.numbered("turn", size));
    estimation.declareTaps(table);
    estimation.declareNoise(table);
  }

  /**
   * Gaussian elimination on the upper triangle of {@code [R p; p' E]}, where E is the samples' mean
   * power. What it leaves of E is the noise variance.
   */
  @Override
  protected void bitTrue(Graph graph) {
    List<Node> moments =
        graph.read(signal("total")).stream()
            .map(it -> estimation.mean(graph, it, 1).store(signal("moment")))
            .toList();
    Format format = signal("entry").format();
    Node[][] rows = system(moments, graph.constant(format.quantize(diagonal()), format.fraction()));
    long least = Math.max(1, format.quantize(Math.scalb(1.0, -LEAST_PIVOT_BITS)));
    Node[][] factors = new Node[size][size + 1];
    for (int k = 0; k < size; k++) {
      Node over =
          rows[k][k]
              .atLeast(least)
              .invert("pivot", reciprocal, signal("mantissa"), signal("reciprocal"));
      for (int i = k + 1; i <= size; i++) {
        factors[k][i] = rows[k][i].times(over).store(signal("factor"));
        for (int j = i; j <= size; j++) {
          rows[i][j] = rows[i][j].minus(factors[k][i].times(rows[k][j])).store(signal("entry"));
        }
      }
    }
    Node[] taps = new Node[size];
    for (int k = size - 1; k >= 0; k--) {
      Node rest = factors[k][size];
      for (int i = k + 1; i < size; i++) {
        rest = rest.minus(factors[k][i].times(taps[i]));
      }
      taps[k] = rest.store(signal("solution"));
    }
    Arrays.stream(taps).forEach(it -> graph.write(signal("taps"), it));
    graph.write(signal("noise"), rows[size][size].scaled(1));
  }

  /** Gauss-Jordan for h, then {@code E - 2 h'p + h'R h}. */
  @Override
  protected void inFloat(Graph graph) {
    List<Node> moments =
        graph.read(signal("total")).stream()
            .map(it -> it.times(1.0 / estimation.window().steps()))
            .toList();
    Node[][] given = system(moments, graph.real(diagonal()));
    Node[][] rows = system(moments, graph.real(diagonal()));
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < size; i++) {
        Node factor = rows[i][k].overPositive(rows[k][k]);
        for (int j = k + 1; j <= size && i != k; j++) {
          rows[i][j] = rows[i][j].minus(factor.times(rows[k][j]));
        }
      }
    }
    List<Node> taps = Node.each(size, k -> rows[k][size].overPositive(rows[k][k]));
    Node variance = given[size][size];
    for (int i = 0; i < size; i++) {
      Node fitted = WindowBlock.dot(taps, List.of(given[i]));
      variance = variance.plus(taps.get(i).times(fitted.minus(given[i][size].times(2))));
      graph.write(signal("taps"), taps.get(i));
    }
    graph.write(signal("noise"), variance.times(2));
  }

  /** Each symbol's square is 1, and the frame has more samples than symbols. */
  private double diagonal() {
    return (double) estimation.window().symbols() / estimation.window().steps();
  }

  /** Lays out {@code [R p; p' E]} from p, the rest of R's first row, and E. */
  private Node[][] system(List<Node> moments, Node diagonal) {
    Node[][] rows = new Node[size + 1][size + 1];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] = i == j ? diagonal : moments.get(size - 1 + Math.abs(i - j));
      }
      rows[i][size] = moments.get(i);
      rows[size][i] = moments.get(i);
    }
    rows[size][size] = moments.get(2 * size - 1);
    return rows;
  }

  @Override
  public List<String> description() {
    return List.of(
        "the EM estimate of %s taps".formatted(size),
        "`total`, over the frame's %s samples, is p, then R's first row from its second entry on, then E."
            .formatted(estimation.window().steps()),
        "R is symmetric and Toeplitz. `taps` solves R h = p, and `noise` is N0 = 2 (E - h'p).");
  }
}
