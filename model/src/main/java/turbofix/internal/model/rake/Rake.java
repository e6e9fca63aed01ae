package turbofix.internal.model.rake;

import static turbofix.internal.model.FormatChoice.integerBits;
import static turbofix.internal.model.FormatChoice.requireOne;
import static turbofix.internal.model.step.SignalTable.numbered;
import static turbofix.internal.model.step.SignalTable.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.step.Words;

/**
 * The RAKE: it decodes Alamouti's code on each path, and adds the paths. Each step brings its own
 * weights, so one instance serves all users.
 */
public final class Rake extends SimpleBlock {
  public static final String BLOCK = "rake";

  private static final int FRACTION = 8;

  /** Keeps the float quotients finite where interference leaves nothing of a path. */
  private static final double SMALLEST_PRECISION = 1e-30;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("tap", "A path's weight, t."),
              new FormatSetting("share", "A path's share of the noise, s. Unsigned."),
              new FormatSetting("variance", "A path's v = 1 / P, and the sum of s v. Unsigned."),
              new FormatSetting("branch", "A path's output, z = u v."),
              new FormatSetting("combined", "The sum of Re(conj(t) z)."),
              new FormatSetting("confidence", "1 over the sum of s v. Unsigned.")),
          "system.receiver=stbc-cdma stbc.detection=drake system.users=2 stbc.paths=2");
    }
  }

  private final RakeShape shape;

  private final Reciprocal varianceTable;
  private final Reciprocal confidenceTable;
  private final long smallestPrecision;

  /** It takes each path's u and P from the {@code source}. */
  public Rake(RakeShape shape, Map<String, FormatChoice> choices, DetectorSpec source, Format llr) {
    super(BLOCK, choices, 5);
    this.shape = shape;
    int rangeOfP = integerBits(source.largestDiagonal());
    List<String> branches = shape.eachPathOf("slot");
    List<String> symbols = numbered("symbol", shape.antennas());

    table.input("statistic", "a path's u", source.residual(), parts(branches));
    table.input("precision", "a path's P", source.matrix(), branches);
    // A gain seldom passes 3; a variance is at most 16, and at least 1 over the largest P.
    Format tap = table.choose("tap", Format.signed(3 + FRACTION, FRACTION));
    Format share = table.choose("share", Format.unsigned(1 + FRACTION, FRACTION));
    Format variance = table.choose("variance", Format.unsigned(5 + rangeOfP + 6, rangeOfP + 6));
    table.choose("branch", Format.signed(5 + FRACTION, FRACTION));
    table.choose("combined", Format.signed(6 + FRACTION, FRACTION));
    Format confidence = table.choose("confidence", Format.unsigned(rangeOfP + FRACTION, FRACTION));

    int indexBits = source.reciprocalTable().indexBits();
    varianceTable =
        new Reciprocal(source.matrix(), indexBits, requireOne("rake.variance", variance));
    confidenceTable =
        new Reciprocal(variance, indexBits, requireOne("rake.confidence", confidence));
    smallestPrecision =
        Math.max(1, source.matrix().quantize(source.pivot().toReal(source.smallestPivot())));

    table.input("tap", "a path's weight, t", tap, parts(shape.eachPathOf("antenna")));
    table.input("share", "its share of the noise, s", share, numbered("path", shape.paths()));
    table.mantissa("precision_mantissa", varianceTable, branches);
    table.inner("variance", "v = 1 / P", "variance", branches);
    table.inner("branch", "z = u v", "branch", parts(branches));
    table.inner("combined", "x, the sum of Re(conj(t) z)", "combined", symbols);
    table.inner("noise", "the sum of s v", "variance", symbols);
    table.mantissa("noise_mantissa", confidenceTable, symbols);
    table.inner("confidence", "c = 1 / noise", "confidence", symbols);
    table.llrOutput("extrinsic", "4 x c", llr, symbols);
  }

  /** A sum of products is rounded once. */
  @Override
  protected void bitTrue(Graph graph) {
    List<Node> u = graph.read(signal("statistic"));
    List<Node> p = graph.read(signal("precision"));
    List<Node> t = graph.read(signal("tap"));
    List<Node> s = graph.read(signal("share"));
    List<Node> v = new ArrayList<>();
    List<Node> z = new ArrayList<>();
    for (int i = 0; i < shape.branches(); i++) {
      Node divisor = p.get(i).atLeast(smallestPrecision).named("divisor_" + i);
      v.add(
          divisor.invert(
              "variance", varianceTable, signal("precision_mantissa"), signal("variance")));
      z.add(u.get(2 * i).times(v.get(i)).store(signal("branch")));
      z.add(u.get(2 * i + 1).times(v.get(i)).store(signal("branch")));
    }
    for (int symbol = 0; symbol < shape.antennas(); symbol++) {
      List<Node> terms = new ArrayList<>();
      List<Node> power = new ArrayList<>();
      for (int path = 0; path < shape.paths(); path++) {
        int own = shape.tapAt(0, symbol, path);
        Node term =
            t.get(own).times(z.get(2 * path)).plus(t.get(own + 1).times(z.get(2 * path + 1)));
        if (shape.antennas() == 2) {
          int other = shape.tapAt(0, 1 - symbol, path);
          int later = 2 * (shape.paths() + path);
          Node crossed =
              t.get(other).times(z.get(later)).minus(t.get(other + 1).times(z.get(later + 1)));
          term = symbol == 0 ? term.plus(crossed) : term.minus(crossed);
        }
        terms.add(term);
        power.add(s.get(path).times(v.get(symbol * shape.paths() + path)));
      }
      Node x = Node.sum(terms).store(signal("combined"));
      Node noise = Node.sum(power).store(signal("noise")).atLeast(1).named("noise_floor_" + symbol);
      Node c =
          noise.invert(
              "confidence", confidenceTable, signal("noise_mantissa"), signal("confidence"));
      graph.write(signal("extrinsic"), x.times(c).scaled(2));
    }
  }

  /** Jayaweera's (44) to (54). */
  @Override
  protected void inFloat(Graph graph) {
    List<Node> u = graph.read(signal("statistic"));
    List<Node> variances =
        graph.read(signal("precision")).stream()
            .map(p -> graph.real(1).over(p.max(graph.real(SMALLEST_PRECISION))))
            .toList();
    List<Node> taps = graph.read(signal("tap"));
    List<Node> shares = graph.read(signal("share"));
    for (int symbol = 0; symbol < shape.antennas(); symbol++) {
      Node combined = graph.real(0);
      Node noise = graph.real(0);
      for (int branch = 0; branch < shape.branches(); branch++) {
        int slot = branch / shape.paths();
        int path = branch % shape.paths();
        for (int part = 0; part < 2; part++) {
          Node tap = taps.get(shape.tapAt(0, symbol ^ slot, path) + part);
          Node term = tap.times(u.get(2 * branch + part)).times(variances.get(branch));
          // In the second slot, a symbol's gain is conj(h2) or -conj(h1).
          combined = slot == 1 && symbol != part ? combined.minus(term) : combined.plus(term);
        }
        // The paper gives symbol n the variances of slot n alone.
        noise = slot == symbol ? noise.plus(shares.get(path).times(variances.get(branch))) : noise;
      }
      graph.write(signal("extrinsic"), combined.times(4).overPositive(noise));
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the RAKE; antennas: %s, paths: %s".formatted(shape.antennas(), shape.paths()),
        "A step is one user's part of a vector, with that user's weights. From each path's u and P,",
        "as `statistic` and `precision`, and with sums over the paths:",
        "  v = 1 / P     z = u v     LLR = 4 x / sum(share v)",
        shape.antennas() == 1
            ? "  x = sum Re(conj(tap) z)"
            : "  x1 = sum Re(conj(t1) z + t2 z')     x2 = sum Re(conj(t2) z - t1 z')",
        "Taps t1 and t2 are the antennas'. A prime marks the second slot, whose v the second LLR takes.",
        "`statistic` and `precision` go by slot, then path; `tap` by antenna, then path.");
  }

  /** The taps and shares of all users. */
  @Override
  public long memoryBits() {
    long taps = 2L * shape.branches() * signal("tap").format().width();
    return shape.users() * (taps + (long) shape.paths() * signal("share").format().width());
  }

  @Override
  public List<Words> corners(Frames frames) {
    return new RakeCorners(this, frames).all();
  }

  @Override
  public Optional<Function<Frames, List<Words>>> tableWords() {
    return Optional.of(frames -> new RakeCorners(this, frames.forSearch()).tableWords());
  }
}
