package turbofix.internal.model.em;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.isi.SoftBits;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/**
 * Weighs every pattern of the users' bits, by Gallo's (34) to (36). The noise has unit variance.
 */
public final class JointDetector extends SimpleBlock {
  public static final String BLOCK = "joint_detector";
  static final String GAIN = BLOCK + ".gain";
  static final String EXAMPLE =
      "system.medium=fading-cdma system.users=3 channel.correlation=0.3 em.spacing=5 em.packets=1 em.doppler=0.01";

  /** A Rayleigh gain's part passes so many times the gain's root mean square once in 10^6 draws. */
  private static final double PEAK = 3.5;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("sample", "A matched filter's output z, over the root of N0."),
              new FormatSetting("gain", "A user's gain a, on the same scale."),
              new FormatSetting("metric", "A term of a pattern's log-likelihood."),
              new FormatSetting("moment", "The mean of a symbol, or of the product of two.")),
          EXAMPLE);
    }
  }

  private final Users users;
  private final LogSums.Sizing sizing;
  private final SoftBits softBits;
  private final boolean givesMoments;

  /** The root of 1 / N0 is at most {@code scale}. */
  JointDetector(
      Users users, double scale, MaxStar maxStar, boolean givesMoments, Assembly assembly) {
    super(BLOCK, assembly.formats(BLOCK), 2 * users.count() + 8);
    this.users = users;
    this.givesMoments = givesMoments;
    Format llr = assembly.scheme().channelFormat();
    List<String> each = SignalTable.numbered("user", users.count());
    double gain = PEAK * scale * users.strongest();
    double sample = PEAK * (1 + scale * users.loudestOutput());
    Format z = table.choose("sample", FormatChoice.holding(sample, 3));
    table.input("sample", "a matched filter's output, z", z, SignalTable.parts(each));
    Format a = table.choose("gain", FormatChoice.holding(gain, 4));
    table.input("gain", "a user's gain, a", a, SignalTable.parts(each));
    table.llrInput("prior", "the prior LLR", assembly.priorFormat(), each);
    Format metric =
        table.choose("metric", FormatChoice.holding(4 * gain * sample, llr.fraction() + 1));
    table.inner("field", "4 Re(conj(a) z)", "metric", each);
    if (users.count() > 1) {
      table.inner("overlap", "4 Re(conj(a) a) of two users", "metric", users.pairLabels());
      table.inner("coupling", "that times their correlation", "metric", users.pairLabels());
    }
    sizing =
        new LogSums.Rule(maxStar, false).over(BLOCK + ".metric", metric, assembly.priorFormat());
    table.llrOutput("extrinsic", "the posterior LLR less the prior", llr, each);
    Format moment = table.choose("moment", Format.signed(8, 6));
    softBits = SoftBits.of(BLOCK + ".moment", sizing.fraction(), moment);
    if (givesMoments) {
      table.output(
          "moment", "the mean of b, or of b b", moment, BLOCK + ".moment", users.momentLabels());
    }
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Complex> z = Complex.grouped(graph.read(signal("sample")), 2);
    List<Complex> a = Complex.grouped(graph.read(signal("gain")), 2);
    List<Node> priors = graph.read(signal("prior"));
    List<Node> beliefs =
        Node.each(
            a.size(),
            j -> a.get(j).dot(z.get(j)).re().scaled(2).store(signal("field")).plus(priors.get(j)));
    List<int[]> pairs = users.pairs();
    List<Node> couplings = new ArrayList<>();
    for (int[] pair : pairs) {
      Node overlap = a.get(pair[0]).dot(a.get(pair[1])).re().scaled(2).store(signal("overlap"));
      Node factor = Users.constant(graph, users.correlation(pair[0], pair[1]));
      couplings.add(overlap.times(factor).store(signal("coupling")));
    }
    // A pattern and its negative have the same pairs of unlike bits, and so share a sum.
    int all = (1 << a.size()) - 1;
    List<Node> clashes =
        Node.each(
            (all + 1) / 2,
            pattern ->
                Node.sum(
                    Stream.concat(
                            Stream.of(graph.constant(0, 0)),
                            IntStream.range(0, pairs.size())
                                .filter(it -> unlike(pattern, pairs.get(it)) == 1)
                                .mapToObj(couplings::get))
                        .toList()));
    List<Node> unweighed = Node.each(all + 1, it -> clashes.get(Math.min(it, all - it)));
    finish(graph, LogSums.withPriors(unweighed, beliefs), priors);
  }

  /** A pattern weighs {@code 2 Re(x^H z) - x^H R x}, where x holds each gain times its symbol. */
  @Override
  protected void inFloat(Graph graph) {
    List<Complex> z = Complex.grouped(graph.read(signal("sample")), 2);
    List<Complex> a = Complex.grouped(graph.read(signal("gain")), 2);
    List<Node> priors = graph.read(signal("prior"));
    int count = a.size();
    List<Node> own =
        Node.each(count, j -> a.get(j).dot(z.get(j)).re().times(2).plus(priors.get(j).times(0.5)));
    List<int[]> pairs = users.pairs();
    List<Node> crossed =
        pairs.stream()
            .map(
                it ->
                    a.get(it[0]).dot(a.get(it[1])).re().times(-2 * users.correlation(it[0], it[1])))
            .toList();
    List<Node> weights =
        Node.each(
            1 << count,
            pattern -> {
              Node sum = graph.real(0);
              for (int j = 0; j < count; j++) {
                sum = (pattern >> j & 1) == 0 ? sum.plus(own.get(j)) : sum.minus(own.get(j));
              }
              for (int at = 0; at < pairs.size(); at++) {
                sum =
                    unlike(pattern, pairs.get(at)) == 0
                        ? sum.plus(crossed.get(at))
                        : sum.minus(crossed.get(at));
              }
              return sum;
            });
    finish(graph, weights, priors);
  }

  private static int unlike(int pattern, int[] pair) {
    return (pattern >> pair[0] ^ pattern >> pair[1]) & 1;
  }

  private void finish(Graph graph, List<Node> weights, List<Node> priors) {
    LogSums sums = new LogSums(graph, sizing, false);
    List<Node> llrs = new ArrayList<>(sums.llrs(weights, priors.size()));
    for (int j = 0; j < priors.size(); j++) {
      graph.write(signal("extrinsic"), llrs.get(j).minus(priors.get(j)));
    }
    if (givesMoments) {
      users.pairs().forEach(pair -> llrs.add(sums.llr(weights, pattern -> unlike(pattern, pair))));
      llrs.forEach(it -> graph.write(signal("moment"), softBits.mean(graph, it, signal("moment"))));
    }
  }

  @Override
  public Map<String, String> idleSettings() {
    return givesMoments ? Map.of() : Map.of("moment", "in a receiver that is told the gains");
  }

  @Override
  public List<String> description() {
    return List.of(
        "the optimal detector of %s BPSK users in fading".formatted(users.count()),
        "A pattern b weighs 2 Re(x^H z) - x^H R x and its priors, with x[j] = a[j] b[j], z as `sample` and a as",
        "`gain`. A `moment` is the mean under those weights of a symbol, and then of each pair's product.");
  }
}
