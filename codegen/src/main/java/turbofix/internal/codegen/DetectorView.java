package turbofix.internal.codegen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.Elimination;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.netlist.Cancel;
import turbofix.internal.model.netlist.Decorrelate;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.WnraMedium;

/**
 * The detector as a pipeline, with a unit for each elimination. It works on the LLRs of real users,
 * or on the means and variances of complex symbols, which it may also combine.
 *
 * @param start the filter of a codeword's first iteration
 * @param later that of every other
 * @param oneMatrix whether the receiver gives all of a frame's steps one P
 */
public record DetectorView(
    DetectorSpec spec, int steps, Filter start, Filter later, boolean oneMatrix)
    implements BlockView {
  private static final int ELIMINATION_STAGES = 5;
  private static final int COMBINER_STAGES = 7;

  /** The detector of BPSK users' LLRs. */
  public DetectorView(DetectorSpec spec, int steps) {
    this(spec, steps, Filter.MMSE, Filter.MMSE, true);
  }

  /** Groups of unequal size would leave the pipeline at different depths, so they have no view. */
  static Optional<BlockView> betweenSymbols(Design design, DetectorSpec spec) {
    List<Cancel> runs =
        design.iteration().stream()
            .flatMap(block -> Stream.concat(block.opening().stream(), block.activations().stream()))
            .map(run -> run instanceof Decorrelate second ? second.zeroForcing() : run)
            .filter(run -> run instanceof Cancel cancel && cancel.spec().equals(spec))
            .map(Cancel.class::cast)
            .toList();
    DetectorShape shape = spec.shape();
    if (runs.isEmpty()
        || !shape.complex()
        || shape.groups().stream().map(List::size).distinct().count() > 1) {
      return Optional.empty();
    }
    Cancel first = runs.get(0);
    return Optional.of(
        new DetectorView(
            spec,
            first.variance().addresses().length / spec.users(),
            first.filter(),
            runs.get(runs.size() - 1).filter(),
            design.link().medium() instanceof WnraMedium));
  }

  /**
   * One elimination, with the names of the signals at its ports.
   *
   * @param depth how many eliminations come before it
   * @param updatesMatrix false where one user remains, whose LLR needs no P
   */
  public record Unit(int system, int depth, Elimination plan, boolean updatesMatrix) {
    /** The pipeline stages that a vector has passed when it reaches this unit. */
    public int firstStage() {
      return 1 + ELIMINATION_STAGES * depth;
    }

    public String ownResidual() {
      return residual(plan.source(), plan.user());
    }

    public String diagonal() {
      return entry(plan.source(), plan.user(), plan.user());
    }

    public List<String> couplings() {
      return plan.remaining().stream().map(i -> entry(plan.source(), i, plan.user())).toList();
    }

    /** The same for complex values, where an entry below the diagonal is a conjugate. */
    public List<String> complexCouplings() {
      return plan.remaining().stream().map(i -> coupling(plan.source(), i, plan.user())).toList();
    }

    public List<String> residuals(int ofSystem) {
      return plan.remaining().stream().map(i -> residual(ofSystem, i)).toList();
    }

    /** The upper triangle of the remaining users, if it is updated. */
    public List<String> entries(int ofSystem) {
      return updatesMatrix ? triangle(ofSystem, plan.remaining()) : List.of();
    }
  }

  /** A delay that brings a user's soft symbol and variance from one depth to a later one. */
  public record Tap(int user, int from, int to, int stages) {}

  private static String residual(int system, int user) {
    return "residual" + system + "_" + user;
  }

  private static String entry(int system, int i, int j) {
    return "matrix" + system + "_" + Math.min(i, j) + "_" + Math.max(i, j);
  }

  private static String coupling(int system, int i, int j) {
    return (i < j ? "coupling(" : "conjugate(") + entry(system, i, j) + ")";
  }

  private static List<String> triangle(int system, List<Integer> users) {
    return users.stream()
        .flatMap(i -> users.stream().filter(j -> j >= i).map(j -> entry(system, i, j)))
        .toList();
  }

  @Override
  public String kind() {
    return "detector";
  }

  @Override
  public Ports ports() {
    if (!spec.takesLlrs()) {
      return symbolPorts();
    }
    Ports.Word in =
        new Ports.Word()
            .add("input", spec.input(), spec.users())
            .add("prior", spec.prior(), spec.users())
            .addPerFrame("matrix", spec.matrix(), spec.matrixEntries());
    Ports.Word out = new Ports.Word().add("extrinsic", spec.extrinsic(), spec.users());
    return new Ports(in.fields(), out.fields(), steps, 1, "");
  }

  private Ports symbolPorts() {
    DetectorShape shape = spec.shape();
    Ports.Word in = new Ports.Word().addEven("input", spec.input(), 2 * spec.users());
    if (oneMatrix) {
      in.addPerFrame("matrix", spec.matrix(), shape.matrixLength());
    } else {
      in.addEven("matrix", spec.matrix(), shape.matrixLength());
    }
    if (takesBeliefs()) {
      in.addEven("soft", spec.soft(), 2 * spec.users());
      in.addEven("variance", spec.variance(), spec.users());
    }
    Ports.Word out =
        new Ports.Word()
            .addEven("statistic", spec.residual(), shape.statisticLength())
            .addEven("precision", spec.matrix(), shape.precisionLength());
    return new Ports(in.fields(), out.fields(), steps, 1, start == later ? "" : "first");
  }

  private boolean runs(Filter filter) {
    return start == filter || later == filter;
  }

  public boolean combines() {
    return runs(Filter.MRC);
  }

  /** Whether it has a filter that removes interferers, even if there are none. */
  public boolean suppresses() {
    return runs(Filter.MMSE) || runs(Filter.ZERO_FORCING);
  }

  /** Whether it has units that force zeros. */
  public boolean nulls() {
    return runs(Filter.ZERO_FORCING) && !spec.eliminations().isEmpty();
  }

  /** False where it only forces zeros, which needs no means or variances. */
  public boolean takesBeliefs() {
    return runs(Filter.MMSE) || runs(Filter.MRC);
  }

  /** Whether a symbol's mean and variance are read: only an interferer's are. */
  public boolean cancels(int symbol) {
    return takesBeliefs()
        && spec.shape().groups().stream().anyMatch(group -> !group.contains(symbol));
  }

  /** Those symbols, ascending. */
  public List<Integer> cancelled() {
    return IntStream.range(0, spec.users()).filter(this::cancels).boxed().toList();
  }

  /** The symbols that are left together. */
  public int groupSize() {
    return spec.shape().groups().get(0).size();
  }

  /** Whether every symbol is wanted, and by itself. */
  public boolean leavesEachAlone() {
    return spec.shape().groups().size() == spec.users();
  }

  /** For the C, which holds few systems at a time. */
  public SystemSlots slots() {
    return SystemSlots.of(spec.eliminations());
  }

  @Override
  public List<String> parts() {
    if (!spec.takesLlrs()) {
      List<String> parts = new ArrayList<>(units().isEmpty() ? List.of() : List.of("eliminate"));
      parts.addAll(combines() ? List.of("combine") : List.of());
      parts.addAll(parts.isEmpty() ? List.of() : List.of("reciprocal"));
      return parts;
    }
    return switch (spec.users()) {
      case 1 -> List.of();
      case 2 -> List.of("eliminate_last", "reciprocal");
      default -> List.of("eliminate", "eliminate_last", "reciprocal");
    };
  }

  @Override
  public List<String> commonParts() {
    return List.of("delay", "skid");
  }

  @Override
  public int latency() {
    return stages() + 1;
  }

  @Override
  public String latencyFormula() {
    if (!leavesEachAlone()) {
      return "5 (K - G) + 3, with K = %s symbols and G = %s in a group"
          .formatted(spec.users(), groupSize());
    }
    String formula = !combines() ? "5K - 2" : suppresses() ? "max(10, 5K - 2)" : "10";
    return formula + ", with K = " + spec.users() + (spec.takesLlrs() ? " users" : " symbols");
  }

  @Override
  public boolean wordByWord() {
    return true;
  }

  /** The deeper filter's stages, with a register on either side. */
  public int stages() {
    return Math.max(suppressorStages(), combinerStages()) + 2;
  }

  /** Every output is the same number of eliminations deep: one for each symbol beside its group. */
  public int suppressorStages() {
    return suppresses() ? ELIMINATION_STAGES * (spec.users() - groupSize()) : 0;
  }

  public int combinerStages() {
    return combines() ? COMBINER_STAGES : 0;
  }

  public int eliminationStages() {
    return ELIMINATION_STAGES;
  }

  public List<Unit> units() {
    return spec.eliminations().stream()
        .filter(it -> suppresses())
        .map(
            it ->
                new Unit(
                    spec.eliminations().indexOf(it) + 1,
                    spec.users() - 1 - it.remaining().size(),
                    it,
                    !it.isLast() || !spec.takesLlrs()))
        .toList();
  }

  public List<Tap> taps() {
    List<Tap> taps = new ArrayList<>();
    int[] reached = new int[spec.users()];
    for (Unit unit : units().stream().sorted(Comparator.comparingInt(Unit::depth)).toList()) {
      int user = unit.plan().user();
      if (takesBeliefs() && unit.depth() > reached[user]) {
        int stages = ELIMINATION_STAGES * (unit.depth() - reached[user]);
        taps.add(new Tap(user, reached[user], unit.depth(), stages));
        reached[user] = unit.depth();
      }
    }
    return taps;
  }

  /** The bits of a soft symbol and its variance. */
  public int tapBits() {
    return spec.shape().parts() * spec.soft().width() + spec.variance().width();
  }

  public List<String> inputEntries() {
    return triangle(0, IntStream.range(0, spec.users()).boxed().toList());
  }

  /** Diagonal entries that are computed along with the rest, and that no later unit reads. */
  public List<String> unusedEntries() {
    if (!spec.takesLlrs()) {
      return List.of();
    }
    Set<String> unused = new LinkedHashSet<>();
    for (Unit unit : units()) {
      unused.addAll(unit.entries(unit.system()));
      unused.remove(unit.diagonal());
      unit.couplings().forEach(unused::remove);
      unit.entries(unit.plan().source()).forEach(unused::remove);
    }
    return List.copyOf(unused);
  }

  /** The residuals that are left with each group, in the groups' order. */
  public List<String> finalResiduals() {
    return ofGroups((system, group) -> group.stream().map(i -> residual(system, i)).toList());
  }

  /** The upper triangles that are left with them. */
  public List<String> finalEntries() {
    return ofGroups(DetectorView::triangle);
  }

  private List<String> ofGroups(BiFunction<Integer, List<Integer>, List<String>> names) {
    if (spec.eliminations().isEmpty()) {
      return names.apply(0, spec.shape().groups().get(0));
    }
    return units().stream()
        .filter(unit -> unit.plan().isLast())
        .flatMap(unit -> names.apply(unit.system(), unit.plan().remaining()).stream())
        .toList();
  }

  /** For each value of {@code precision}, whether it lies on a diagonal. */
  public List<Boolean> precisionDiagonals() {
    return spec.shape().groups().stream()
        .flatMap(group -> triangle(0, group).stream())
        .flatMap(entry -> isDiagonal(entry) ? Stream.of(true) : Stream.of(false, false))
        .toList();
  }

  /** Whether an entry's name is that of one on the diagonal, which has no imaginary part. */
  public boolean isDiagonal(String entry) {
    String[] indices = entry.split("_", -1);
    return indices[1].equals(indices[2]);
  }

  /** For a combiner: the names of the other symbols' signals. */
  public List<String> ofOthers(String prefix, int k) {
    return others(k).mapToObj(j -> prefix + j).toList();
  }

  /** For a combiner: the input's P[k][j] for each other symbol j. */
  public List<String> row(int k) {
    return others(k).mapToObj(j -> coupling(0, k, j)).toList();
  }

  private IntStream others(int k) {
    return IntStream.range(0, spec.users()).filter(j -> j != k);
  }

  public ReciprocalUnit reciprocal() {
    return arithmetic().reciprocal();
  }

  public DetectorArithmetic arithmetic() {
    return new DetectorArithmetic(spec, spec.shape().complex());
  }
}
