package turbofix.internal.model.particle;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.FloatRun;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.SideInlets;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.receiver.WiredBlock;
import turbofix.internal.model.step.SignalTable;

/**
 * Synchronous users of differential BPSK who each fade on their own, behind whitened matched
 * filters, and a receiver that has no pilots.
 */
public record ParticleMedium(
    ChannelSpec channel,
    ArFading fading,
    BlindDetector detector,
    @Nullable InterleaverSpec interleaver)
    implements Medium {
  public ParticleMedium {
    if (channel.singular()) {
      throw new DesignException(
          "channel.correlation",
          "these signatures depend on each other, so their filters cannot be whitened");
    }
  }

  @Override
  public int users() {
    return channel.users();
  }

  @Override
  public Map<String, String> floatParts() {
    return Map.of(
        Detector.BLOCK, "it draws at random, and keeps a covariance matrix for each hypothesis");
  }

  @Override
  public boolean hasFixedModel() {
    return false;
  }

  /**
   * The lower triangle F with {@code F^T F = R}, times the amplitudes. It is R's Cholesky factor,
   * reversed.
   */
  private double[][] rows() {
    int last = users() - 1;
    DMatrixRMaj reversed = new DMatrixRMaj(users(), users());
    Arrays.setAll(
        reversed.data, at -> channel.correlation(last - at / users(), last - at % users()));
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(false);
    cholesky.decompose(reversed);
    DMatrixRMaj upper = cholesky.getT(null);
    return IntStream.range(0, users())
        .mapToObj(
            k ->
                IntStream.rangeClosed(0, k)
                    .mapToDouble(j -> upper.get(last - k, last - j) * channel.amplitude(j))
                    .toArray())
        .toArray(double[][]::new);
  }

  private boolean isTold() {
    return detector.kind() == BlindDetector.Kind.GENIE;
  }

  @Override
  public Wired wire(Assembly assembly) {
    int times = assembly.codeBits() + 1;
    List<String> each = SignalTable.numbered("user", users());
    Port samples =
        isTold()
            ? assembly.inlet(
                "sample", "the LLR of a symbol, with all else known", SideInlets.WIDE, each, times)
            : assembly.inlet(
                "sample",
                "a whitened matched filter's output",
                SideInlets.WIDE,
                SignalTable.parts(each),
                times);
    SideInlets side = new SideInlets(assembly);
    UserLoops loops = UserLoops.wire(assembly, Detector.BLOCK, interleaver, times - 1, 1, true);
    Activation detect =
        new FloatRun(
            Detector.BLOCK,
            side.with(Map.of("sample", samples, "prior", loops.priors())),
            Map.of("extrinsic", loops.outputs()),
            this::detection);
    return loops.behind(WiredBlock.of(Detector.BLOCK, List.of(detect)), null);
  }

  private Runnable detection(Function<String, double[]> ports) {
    double[] samples = ports.apply("sample");
    double[] priors = ports.apply("prior");
    double[] llrs = ports.apply("extrinsic");
    double[][] rows = rows();
    return isTold()
        ? () -> differences(samples, priors, llrs)
        : () ->
            detector.detect(
                fading,
                rows,
                SideInlets.noise(ports),
                samples,
                priors,
                SideInlets.random(ports),
                llrs);
  }

  /** Decodes each user's differences exactly, forward and backward, from its symbols' LLRs. */
  private void differences(double[] symbols, double[] priors, double[] llrs) {
    int users = users();
    double[] before = symbols.clone();
    Arrays.fill(before, 0, users, Double.MAX_VALUE);
    for (int at = 0; at < llrs.length; at++) {
      before[at + users] += product(before[at], priors[at]);
    }
    double[] after = symbols.clone();
    for (int at = llrs.length - 1; at >= 0; at--) {
      llrs[at] = product(before[at], after[at + users]);
      after[at] += product(after[at + users], priors[at]);
    }
  }

  /** The LLR of the product of two independent signs. */
  private static double product(double a, double b) {
    return Math.signum(a) * Math.signum(b) * Math.min(Math.abs(a), Math.abs(b))
        + StrictMath.log1p(StrictMath.exp(-Math.abs(a + b)))
        - StrictMath.log1p(StrictMath.exp(-Math.abs(a - b)));
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    int users = users();
    double[][] rows = rows();
    double[] sent = new double[2 * (design.netlist().sent().length + users)];
    double[] noise = new double[sent.length];
    int[] symbols = new int[sent.length / 2];
    return (point, frame, bits, inlets) -> {
      double density = 1 / (design.rate() * Decibels.ratio(point.ebn0Db()));
      fading.draw(point.normal(frame, OperatingPoint.Draw.FADING), users, sent);
      Arrays.setAll(
          symbols, at -> at < users ? 1 : symbols[at - users] * (1 - 2 * bits[at - users]));
      Arrays.setAll(sent, at -> symbols[at / 2] * sent[at]);
      Arrays.fill(noise, 0);
      point.normal(frame, OperatingPoint.Draw.NOISE).addTo(noise, density, 1);
      Arrays.fill(inlets[0], 0);
      for (int at = 0; at < sent.length; at++) {
        double[] row = rows[at / 2 % users];
        for (int j = 0, from = at - 2 * (row.length - 1); j < row.length; j++, from += 2) {
          double share = row[j] * sent[from];
          if (isTold()) {
            inlets[0][from / 2] += 4 * symbols[from / 2] * share * (share + noise[at]) / density;
          } else {
            inlets[0][at] += share + (j == 0 ? noise[at] : 0);
          }
        }
      }
      SideInlets.fill(point, frame, density, inlets);
    };
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of("its detector is float only");
  }

  @Override
  public Facts facts() {
    return new Facts(
        1,
        true,
        "Eb/N0 per data bit of the mean energy of a user with amplitude 1 (without the reference symbol's)",
        "N0 = 1 / (rate Eb/N0) in each whitened filter's complex output",
        Optional.of(Facts.FADES));
  }
}
