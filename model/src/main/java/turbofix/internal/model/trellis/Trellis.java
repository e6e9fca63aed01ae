package turbofix.internal.model.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The branches of one step of a code or a channel, and the states in which a frame may start and
 * end. A state may have any number of branches. Those with the same bits share a label, and so a
 * branch metric; what the bits mean and what the metric is are the caller's business.
 */
public final class Trellis {
  public static final IntPredicate STATE_ZERO = state -> state == 0;
  public static final IntPredicate ANY_STATE = state -> true;

  public record Branch(int from, int to, int bits) {}

  private final List<Branch> branches;
  private final IntPredicate start;
  private final IntPredicate end;
  private final int[] labels;
  private final Fan forward;
  private final Fan backward;
  private final Fan byLabel;

  /** Sums and ties follow the order of the branches. Each state needs a way in and a way out. */
  public Trellis(int states, List<Branch> branches, IntPredicate start, IntPredicate end) {
    this.branches = List.copyOf(branches);
    this.start = start;
    this.end = end;
    labels = branches.stream().mapToInt(Branch::bits).distinct().sorted().toArray();
    forward = new Fan(states, branches, Branch::to, Branch::from, this::labelOf);
    backward = new Fan(states, branches, Branch::from, Branch::to, this::labelOf);
    byLabel = new Fan(labels.length, branches, this::labelOf, Branch::from, Branch::to);
  }

  /**
   * Returns the trellis of exactly those paths that end where they began. Each of its states also
   * remembers the path's first, so there are that many times more. Hardware walks the open trellis
   * instead, and starts from the metrics that it reached before.
   */
  public Trellis circular() {
    int count = states();
    List<Branch> remembering =
        IntStream.range(0, count)
            .mapToObj(first -> first * count)
            .flatMap(
                base ->
                    branches.stream().map(it -> new Branch(base + it.from, base + it.to, it.bits)))
            .toList();
    IntPredicate home = state -> state / count == state % count;
    return new Trellis(count * count, remembering, home, home);
  }

  public int states() {
    return forward.size();
  }

  public int from(int branch) {
    return branches.get(branch).from();
  }

  public int to(int branch) {
    return branches.get(branch).to();
  }

  public boolean canStartIn(int state) {
    return start.test(state);
  }

  public boolean canEndIn(int state) {
    return end.test(state);
  }

  /** For each state after a step: the states before it, and the labels between. */
  public Fan forward() {
    return forward;
  }

  /** The same from some states only. A state that none of them leads to keeps its first way. */
  Fan forwardFrom(IntPredicate alive) {
    List<Branch> kept = new ArrayList<>(branches);
    kept.removeIf(it -> !alive.test(it.from()));
    Set<Integer> reached = new HashSet<>(kept.stream().map(Branch::to).toList());
    for (Branch branch : branches) {
      if (reached.add(branch.to())) {
        kept.add(branch);
      }
    }
    return new Fan(states(), kept, Branch::to, Branch::from, this::labelOf);
  }

  /** For each state before a step: the states after it, and the labels between. */
  public Fan backward() {
    return backward;
  }

  /** For each label: the states before its branches, and those after them. */
  public Fan byLabel() {
    return byLabel;
  }

  /** How many labels occur. They are numbered in the ascending order of their bits. */
  public int labelCount() {
    return labels.length;
  }

  public int labelOf(int branch) {
    return labelOf(branches.get(branch));
  }

  private int labelOf(Branch branch) {
    return Arrays.binarySearch(labels, branch.bits());
  }

  public IntStream branchesOf(int label) {
    return IntStream.range(0, branches.size()).filter(branch -> labelOf(branch) == label);
  }

  public int bits(int label) {
    return labels[label];
  }

  public int bit(int label, int position) {
    return labels[label] >> position & 1;
  }

  /** The labels with this value at this position, ascending. */
  public int[] labelsWith(int position, int value) {
    return IntStream.range(0, labels.length).filter(it -> bit(it, position) == value).toArray();
  }
}
