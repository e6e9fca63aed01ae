package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Step;
import turbofix.internal.model.step.StepBlock;
import turbofix.internal.model.step.Words;

/**
 * The soft-cancellation detector as a receiver uses it: its formats, and the filters that it runs.
 */
public final class Detector implements StepBlock {
  public static final String BLOCK = "detector";

  /** A second instance, which takes the first one's formats and forces zeros. */
  public static final String DECORRELATOR = "decorrelator";

  /** The signals whose format can be chosen. */
  public static final List<FormatSetting> FORMATS =
      List.of(
          new FormatSetting(
              "input",
              "The scaled matched-filter outputs, u = A y / sigma^2; with antennas, H^H r / N0."),
          new FormatSetting(
              "matrix",
              "P = A R A / sigma^2, or H^H H / N0, and what each cancellation leaves of it."),
          new FormatSetting("soft", "An interferer's mean; for BPSK, b = tanh(L/2)."),
          new FormatSetting("variance", "Its variance; for BPSK, v = 1 - b^2. Unsigned."),
          new FormatSetting("residual", "What each cancellation leaves of u."),
          new FormatSetting("pivot", "1 + v P[j][j]. Unsigned."),
          new FormatSetting("reciprocal", "d = 1 / pivot, and v d. Unsigned."),
          new FormatSetting("estimate", "The interferer's estimate, (b + v u[j]) d."),
          new FormatSetting("gain", "P[i][j] v d."));

  private static final List<String> CANCELLING =
      List.of("pivot", "reciprocal", "reciprocal_bits", "estimate", "gain");

  private static final int ELIMINATION_STAGES = 5;
  private static final int COMBINER_STAGES = 7;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          FORMATS,
          "system.receiver=mimo mimo.transmit=2 mimo.receive=2 mimo.modulation=qam16");
    }
  }

  /** That of the {@link #DECORRELATOR}. */
  public static final class SecondKind extends BlockKind {
    public SecondKind() {
      super(
          DECORRELATOR,
          List.of(),
          "system.receiver=stbc-cdma stbc.detection=drake system.users=2 stbc.paths=2");
    }

    @Override
    public String templates() {
      return BLOCK;
    }
  }

  /**
   * How a receiver runs a detector of symbols.
   *
   * @param start the filter of a codeword's first iteration
   * @param later that of every other
   * @param oneMatrix whether all of a frame's steps have one P
   * @param averages for a float baseline, whether one value stands for every |P[k][j]|^2
   */
  public record Use(Filter start, Filter later, boolean oneMatrix, boolean averages) {
    /** One filter, with a matrix for each step. */
    public static Use of(Filter filter) {
      return new Use(filter, filter, false, false);
    }

    /** Zero forcing needs no means or variances. */
    boolean takesBeliefs() {
      return start != Filter.ZERO_FORCING || later != Filter.ZERO_FORCING;
    }
  }

  private final DetectorSpec spec;
  private final Use use;
  private final @Nullable Supplier<ChannelState> typical;
  private final List<SignalSpec> table;
  private final Step first;
  private final Step later;
  private final Step both;

  /** A detector of complex symbols. */
  public Detector(DetectorSpec spec, Use use) {
    this(spec, use, null);
  }

  /** A detector of BPSK users' LLRs. Its corner cases take a sound matrix from {@code typical}. */
  public static Detector ofLlrs(DetectorSpec spec, Supplier<ChannelState> typical) {
    return new Detector(spec, new Use(Filter.MMSE, Filter.MMSE, true, false), typical);
  }

  private Detector(DetectorSpec spec, Use use, @Nullable Supplier<ChannelState> typical) {
    if (!spec.filters().contains(use.start) || !spec.filters().contains(use.later)) {
      throw new IllegalArgumentException("this detector's formats are not sized for " + use);
    }
    this.spec = spec;
    this.use = use;
    this.typical = typical;
    table = DetectorSignals.of(spec, use);
    later = new Filtering(use.later, use.later);
    first = use.start == use.later ? later : new Filtering(use.start, use.start);
    both = use.start == use.later ? later : new Filtering(use.start, use.later);
  }

  private final class Filtering extends Step {
    private final Filter filter;

    Filtering(Filter start, Filter other) {
      super(
          BLOCK,
          table,
          graph -> record(new FixedDetector(Detector.this, graph), start, other),
          graph -> record(new FloatLanes(Detector.this, graph), other, other));
      filter = other;
    }

    @Override
    public boolean flag() {
      return filter != use.later;
    }

    @Override
    public Runnable bindFloat(Function<String, double[]> arrayOf) {
      return spec.takesLlrs()
          ? super.bindFloat(arrayOf)
          : new FloatElimination(spec.shape(), filter, use.averages, arrayOf);
    }
  }

  private void record(DetectorGraph graph, Filter start, Filter other) {
    if (spec.takesLlrs()) {
      graph.betweenLlrs();
    } else {
      graph.betweenSymbols(start, other);
    }
  }

  public DetectorSpec spec() {
    return spec;
  }

  public Use use() {
    return use;
  }

  List<SignalSpec> table() {
    return table;
  }

  @Override
  public Step step() {
    return both;
  }

  @Override
  public Step step(boolean flag) {
    return flag ? first : later;
  }

  @Override
  public List<String> description() {
    if (spec.takesLlrs()) {
      return List.of(
          "the soft-cancellation MMSE detector for K = %s users".formatted(spec.users()),
          "With matched-filter outputs y, amplitudes A and correlation R, it takes u = A y / sigma^2 as",
          "`input`, and the upper triangle of P = A R A / sigma^2, row by row, as `matrix`. It removes",
          "interferers from the system (u, P) one at a time. When user k alone is left, its extrinsic LLR",
          "is 2 u[k]. residualN_i is u[i] of system N, and matrixN_i_j is its P[i][j].");
    }
    List<String> lines = new ArrayList<>();
    Collections.addAll(
        lines,
        "the %s detector for K = %s complex symbols"
            .formatted(use.takesBeliefs() ? "soft-cancellation" : "decorrelating", spec.users()),
        "For a received vector r = H x + n, it takes u = H^H r / N0 as `input`, and the upper triangle of",
        "P = H^H H / N0, row by row and with a real diagonal, as `matrix`. It leaves each group of symbols",
        "a u and a P of its own, as `statistic` and `precision`, laid out like the inputs. The groups are",
        "  " + spec.shape().groups(),
        "residualN_i is u[i] of system N, and matrixN_i_j is its P[i][j]. System 0 is the input.",
        use.start == use.later
            ? "The filter is %s.".formatted(Keywords.of(use.start))
            : "The filter is %s where `first` is set, and else %s."
                .formatted(Keywords.of(use.start), Keywords.of(use.later)));
    if (use.takesBeliefs()) {
      lines.add("`soft` and `variance` are each symbol's mean and variance.");
    }
    return lines;
  }

  /** Every output is one elimination deep for each symbol beside its group. */
  @Override
  public int usualStages() {
    int depth = spec.users() - spec.shape().groups().get(0).size();
    return 2
        + Stream.of(use.start, use.later)
            .mapToInt(it -> it == Filter.MRC ? COMBINER_STAGES : ELIMINATION_STAGES * depth)
            .max()
            .orElseThrow();
  }

  @Override
  public Map<String, Integer> constants() {
    return new TreeMap<>(
        spec.takesLlrs()
            ? Map.of("USERS", spec.users(), "MATRIX_ENTRIES", spec.matrixEntries())
            : Map.of("SYMBOLS", spec.users()));
  }

  @Override
  public List<Words> corners(Frames frames) {
    return typical == null
        ? new SymbolCorners(this, frames).all()
        : new LlrCorners(this, frames).all(spec.quantizeMatrix(typical.get()));
  }

  @Override
  public Optional<Function<Frames, List<Words>>> tableWords() {
    return spec.takesLlrs() || spec.eliminations().isEmpty()
        ? Optional.empty()
        : Optional.of(frames -> new SymbolCorners(this, frames).tableWords());
  }

  @Override
  public List<List<String>> facts() {
    return spec.takesLlrs()
        ? List.of()
        : List.of(
            List.of("vector", spec.users() + " complex symbols"),
            List.of("eliminations", spec.eliminations().size() + " for each vector"),
            List.of("largest gain", Math.round(spec.largestDiagonal()) + " on P's diagonal"));
  }

  @Override
  public Map<String, String> idleSettings() {
    Map<String, String> idle = new HashMap<>();
    if (spec.takesLlrs() && spec.users() == 1) {
      Stream.concat(CANCELLING.stream(), Stream.of("soft", "variance"))
          .forEach(key -> idle.put(key, "with system.users = 1, which leaves no interferer"));
    } else if (spec.takesLlrs() && spec.users() == 2) {
      idle.put("gain", "with system.users = 2, where P is never updated");
    } else if (spec.users() == 1 && !spec.filters().contains(Filter.MRC) && !lendsFormats()) {
      CANCELLING.forEach(
          key -> idle.put(key, "with one symbol in a vector, which leaves no interferer"));
    }
    return idle;
  }

  /** It is sized for a filter that it does not run, so another block takes its formats. */
  private boolean lendsFormats() {
    return !EnumSet.of(use.start, use.later).equals(spec.filters());
  }

  @Override
  public Map<String, Format> signals() {
    return spec.signals();
  }

  @Override
  public long memoryBits() {
    return (long) spec.shape().matrixLength() * spec.matrix().width();
  }
}
